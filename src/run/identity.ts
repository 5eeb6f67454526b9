// Whether two runs solve the same problem, so that one may go on from the other's checkpoint.

import { createHash } from "node:crypto";
import type { UpliftFrames } from "../ground/uplift.ts";
import { SLITS } from "../mesh/slit.ts";
import type { Boundary } from "../physics/boundary.ts";
import type { Signal } from "../physics/signal.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { Body } from "../structures/body.ts";

export function digest(...parts: (Float64Array | Int32Array | Uint8Array | string | undefined)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part ?? "");
  return hash.digest("hex").slice(0, 16);
}

const upliftDigests = new WeakMap<UpliftFrames, string>();

function digestOfUplift(uplift?: UpliftFrames): string {
  if (!uplift) return digest();
  if (!upliftDigests.has(uplift)) upliftDigests.set(uplift, digest(uplift.times.join(), ...uplift.frames));
  return upliftDigests.get(uplift) as string;
}

/** Once a backend has the frames, only their checksum and the last of them are needed. The others are left empty. */
export function shedFrames(uplift: UpliftFrames): void {
  digestOfUplift(uplift);
  const { frames } = uplift;
  const last = frames[frames.length - 1].slice();
  frames.fill(new Float64Array(0)).fill(last, -1);
}

/** A record may grow, or change after `time`. */
function samplesUpTo(signal: Signal<never>, time: number): Float64Array[] {
  if ("formula" in signal) return [];
  const count = signal.times.findLastIndex((each) => each <= time) + 1;
  return [signal.times.subarray(0, count), signal.values.subarray(0, count)];
}

function samplesOfSide(side: Boundary, time: number): Float64Array[] {
  if (side.type === "state") return [side.eta, side.u, side.v].flatMap((signal) => samplesUpTo(signal, time));
  return "eta" in side ? samplesUpTo(side.eta, time) : "flow" in side ? samplesUpTo(side.flow, time) : [];
}

function waterOfNest(side: Boundary, time: number): Float64Array[] {
  if (side.type !== "nest") return [];
  const { vertices, times, eta, u, v } = side.record;
  const count = times.findLastIndex((each) => each <= time) + 1;
  return [times.subarray(0, count), ...[eta, u, v].map((values) => values.subarray(0, count * vertices.length))];
}

const pathOf = ({ motion }: Body, time: number) => (motion.type === "forced" ? samplesUpTo(motion.heave, time) : []);

/** So many vertices show whether a program's exact solution is another. */
const EXACT_SAMPLES = 500;

/** An exact solution that a program has supplied may drive a side, and has no keys that could be compared. */
function digestOfExact({ case: { supplied = {} }, problem, exact }: PreparedCase, time: number): string | undefined {
  const given = Object.entries(supplied).flatMap(([key, value]) => (key.startsWith("exact.") ? [value] : []));
  if (!exact || given.length === 0) return undefined;
  const { x, y } = problem.mesh;
  const vertices = [...x.keys()].filter((vertex) => vertex % Math.ceil(x.length / EXACT_SAMPLES) === 0);
  const samples = [0, time / 2, time].flatMap((t) => vertices.flatMap((k) => Object.values(exact.at(x[k], y[k], t))));
  return digest(Float64Array.from(samples), ...given.filter((value) => typeof value !== "function"));
}

/** Checksums of the numbers that have decided the run up to `time`, by what a message calls them. */
export function digestsOf(prepared: PreparedCase, time: number): Record<string, string> {
  const { problem, gauges, meshChecksum } = prepared;
  const { spec } = prepared.case;
  const { bed, initial, friction, uplift, boundaries, wavemakers, waveWindow } = problem;
  // The samples of an exact solution are spread over the whole run, and its keys tell all.
  const records = spec.exact ? [] : Object.values(boundaries).flatMap((side) => samplesOfSide(side, time));
  const waves = wavemakers
    ?.flatMap(({ components }) => components)
    .flatMap((wave) => [wave.amplitude, wave.frequency, wave.phase, wave.angle]);
  const weirs = boundaries[SLITS];
  const exact = digestOfExact(prepared, time);
  const ofForces = (problem.forces ?? []).flatMap(({ record }) =>
    record ? [[record.name, digest(...record.upTo(time))]] : [],
  );
  return {
    ...(exact && { "the exact solution": exact }),
    "the mesh": digest(meshChecksum),
    "the bed": digest(bed),
    "the initial water": digest(initial.eta, initial.u, initial.v),
    "the friction": digest(friction?.n),
    "the porous ground": digest(...Object.values(problem.porous ?? {})),
    "a body": digest(...(problem.bodies ?? []).flatMap((body) => [body.drafts, ...pathOf(body, time)])),
    "the earthquake": digestOfUplift(uplift),
    "a boundary's record": digest(...records),
    "the water of the large run": digest(...Object.values(boundaries).flatMap((side) => waterOfNest(side, time))),
    "the shape of a nest": digest(problem.probes?.join(" ")),
    ...Object.fromEntries(ofForces),
    ...(weirs?.type === "weir" && { "the crest of a wall": digest(weirs.crest) }),
    ...(problem.focus && {
      "the focus, which depends on time.end, the gauges, the maps and the transects,": digest(
        problem.focus,
        String(problem.end),
      ),
    }),
    ...(problem.lines && { "a line of output.lines": digest(JSON.stringify(problem.lines)) }),
    "the list of gauges": digest(gauges.map(({ name, at }) => `${name},${at}`).join("\n")),
    "the wavemaker's sea, which may depend on time.end,": digest(waves?.join()),
    "the window of output.waves, which ends at time.end,": digest(
      waveWindow && waveWindow.from < time ? String(waveWindow.from) : undefined,
    ),
  };
}
