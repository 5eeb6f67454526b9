// The key `sponge`.

import { faultAt, rounded, type Setup } from "../../case/case.ts";
import { suggest } from "../../case/suggest.ts";
import type { SpongeTide } from "../../forcing/sponge.ts";
import { addSponge } from "../../forcing/sponge.ts";
import { distanceFrom } from "../../forcing/wave-line.ts";
import type { Point } from "../../mesh/mesh.ts";
import { metresBetween } from "../../mesh/metric.ts";
import type { Problem } from "../../solver/problem.ts";
import type { Ground } from "../domain/ground.ts";
import { middleOf, verticesOfSide } from "../water/boundaries.ts";
import { crossingTime, periodsOf, SLOW } from "../water/tide.ts";
import { pathOfWavemaker } from "./wavemaker.ts";

export function readSponges(setup: Setup, { mesh, sphere }: Ground): Float64Array | undefined {
  const widths = setup.spec.sponge;
  if (!widths) return undefined;
  const damping = new Float64Array(mesh.x.length);
  const { names } = mesh.boundary;
  for (const [side, width] of Object.entries(widths)) {
    const fault = (message: string) => faultAt(setup, ["sponge", side], message);
    if (!names.includes(side)) throw fault(`The mesh has no side of this name. ${suggest(side, names)}`);
    if (mesh.periodic?.sides.includes(side))
      throw fault("This side is periodic. Make it a wall, or remove its sponge.");
    addSponge(damping, mesh, verticesOfSide(mesh, side), width, sphere);
  }
  return damping;
}

/** From this lag [radians] of the tide across the mesh, a sponge that follows it at one place is noticeably wrong. */
const MOST_LAG = 0.2;

/** Every sponge follows the tide of its own side, or else of the nearest side that has one. */
export function readSpongeTides(setup: Setup, problem: Problem): SpongeTide[] {
  const { mesh, sphere, bed, boundaries } = problem;
  const sponges = Object.keys(setup.spec.sponge ?? {});
  if (sponges.length === 0) return [];
  const distance = (from: Point, to: Point) => metresBetween(from, to, sphere);
  const crossing = crossingTime(problem);

  const tides = Object.entries(boundaries).flatMap(([side, boundary]) => {
    if ((boundary.type === "state" || "record" in boundary) && sponges.includes(side)) {
      setup.warnings.push(
        `${setup.place(["sponge", side])}: This sponge absorbs what its own side sends in. Remove it: the side lets waves leave.`,
      );
    }
    if (boundary.type !== "level" && boundary.type !== "tide") return [];
    const at = middleOf(mesh, side);
    const period = periodsOf(setup, boundary.eta, at)[0]?.period ?? Infinity;
    const isTide = boundary.type === "tide" || period > SLOW * crossing;
    if (isTide && 2 * Math.PI * crossing > MOST_LAG * period) {
      setup.warnings.push(
        `${setup.place(["sponge"])}: The sponges follow the level of the side ${side}, and hold back its currents. A long wave ` +
          `takes ${rounded(crossing, 2)} s to cross the mesh, so the tide inside may be that much late. A "tide" side needs no sponge.`,
      );
    } else if (!isTide && sponges.includes(side)) {
      setup.warnings.push(
        `${setup.place(["sponge", side])}: This sponge absorbs what its own side sends in. Remove it, and use a "wave" or a "tide" side.`,
      );
    }
    return isTide ? [{ side, level: boundary.eta, at, share: new Float64Array(bed.length) }] : [];
  });
  if (tides.length === 0) return [];

  const strongest = new Float64Array(bed.length);
  for (const [side, width] of Object.entries(setup.spec.sponge ?? {})) {
    const middle = middleOf(mesh, side);
    const nearest = tides.reduce((a, b) => (distance(middle, b.at) < distance(middle, a.at) ? b : a));
    const damping = new Float64Array(bed.length);
    addSponge(damping, mesh, verticesOfSide(mesh, side), width, sphere);
    damping.forEach((each, v) => {
      if (each <= strongest[v]) return;
      strongest[v] = each;
      for (const tide of tides) tide.share[v] = Number(tide === nearest);
    });
  }
  return tides;
}

/** Sponges along the sides that a wavemaker ends on are meant; one that covers all of it is not. */
export function checkClearOfSponges(setup: Setup, { mesh, sphere, wavemakers = [], sponge }: Problem): void {
  for (const [k, wavemaker] of wavemakers.entries()) {
    const isOnLine = (v: number) => distanceFrom(wavemaker, [mesh.x[v], mesh.y[v]], sphere) < wavemaker.breadth;
    if (sponge && !sponge.some((each, v) => each === 0 && isOnLine(v))) {
      throw faultAt(
        setup,
        pathOfWavemaker(setup, k),
        "The wavemaker lies in a sponge. Move it clear, or narrow the sponge.",
      );
    }
  }
}
