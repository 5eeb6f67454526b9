// The keys `breaking`, `wavemaker`, `sponge` and `output.waves`.
import { type Breaking, breakingDefaults } from "../breaking/options.ts";
import { faultAt, rounded, type Setup } from "../case/case.ts";
import type { CaseSpec } from "../case/schema.ts";
import { suggest } from "../case/suggest.ts";
import { addSponge } from "../forcing/sponge.ts";
import type { Wavemaker } from "../forcing/wavemaker.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Problem } from "../solver/problem.ts";
import type { Surf } from "../solver/surf.ts";
import type { WaveWindow } from "../solver/wave-statistics.ts";
import { readWavemaker } from "./sources/wavemaker.ts";
import { verticesOfSide } from "./water/boundaries.ts";

/** The closure in use. */
export function breakingOf({ model, scheme, breaking }: CaseSpec): Breaking | { type: "none" } {
  const hasNone = model.type === "shallow-water" || scheme.type === "consistent-rd";
  return breaking ?? (hasNone ? { type: "none" } : { type: "hybrid", ...breakingDefaults.hybrid });
}

/** The time over which waves are averaged. With a period it starts late enough to hold a whole number of them. */
export function waveWindowOf({ output: { waves }, wavemaker, time: { end } }: CaseSpec): WaveWindow | undefined {
  if (!waves) return undefined;
  const period = waves.period ?? (wavemaker?.type === "regular" ? wavemaker.period : undefined);
  return { period, from: period ? end - period * Math.floor((end - waves.from) / period + 1e-9) : waves.from };
}

function readBreaking(setup: Setup): Breaking | undefined {
  const breaking = breakingOf(setup.spec);
  if (breaking.type === "none") return undefined;
  if (setup.spec.model.type !== "shallow-water") return breaking;
  setup.notes.push(`Under shallow-water a wave breaks as a bore, so "breaking: ${breaking.type}" is not used.`);
  return undefined;
}

function readSponges(setup: Setup, widths: Record<string, number>, mesh: Mesh): Float64Array {
  const damping = new Float64Array(mesh.x.length);
  const { names } = mesh.boundary;
  for (const [side, width] of Object.entries(widths)) {
    const fault = (message: string) => faultAt(setup, ["sponge", side], message);
    if (!names.includes(side)) throw fault(`The mesh has no side of this name. ${suggest(side, names)}`);
    if (mesh.periodic?.sides.includes(side))
      throw fault("This side is periodic. Make it a wall, or remove its sponge.");
    addSponge(damping, mesh, verticesOfSide(mesh, side), width);
  }
  return damping;
}

/** Sponges along the sides that a wavemaker ends on are meant; one that covers all of it is not. */
function checkClearOfSponges(
  setup: Setup,
  { normal, position, breadth }: Wavemaker,
  mesh: Mesh,
  damping: Float64Array,
) {
  const isOnLine = (v: number) => Math.abs(normal.x * mesh.x[v] + normal.y * mesh.y[v] - position) < breadth;
  if (!damping.some((each, v) => each === 0 && isOnLine(v))) {
    throw faultAt(setup, ["wavemaker"], "The wavemaker lies in a sponge. Move it clear, or narrow the sponge.");
  }
}

function readWaveWindow(setup: Setup): WaveWindow | undefined {
  const window = waveWindowOf(setup.spec);
  if (!window) return undefined;
  const { end } = setup.spec.time;
  if (window.from >= end) {
    const need = window.period ? `a whole period of ${rounded(window.period)} s` : "some time";
    throw faultAt(setup, ["output", "waves", "from"], `The run ends at ${end} s. Leave ${need} before that.`);
  }
  if (setup.spec.adapt.type === "none") return window;
  setup.notes.push("On a moving mesh output.waves gives the figures and spectra at the gauges, and no maps.");
  return undefined;
}

export async function readSurf(setup: Setup, problem: Problem): Promise<Surf> {
  const { spec } = setup;
  for (const key of ["wavemaker", "sponge"] as const) {
    if (spec[key] && problem.sphere) {
      throw faultAt(setup, [key], `A ${key} works only on the plane. On the sphere, use a "wave" or "open" boundary.`);
    }
  }
  const sponge = spec.sponge && readSponges(setup, spec.sponge, problem.mesh);
  const wavemaker = spec.wavemaker && (await readWavemaker(setup, spec.wavemaker, problem));
  if (wavemaker && sponge) checkClearOfSponges(setup, wavemaker, problem.mesh, sponge);
  return { breaking: readBreaking(setup), wavemaker, sponge, waves: readWaveWindow(setup) };
}
