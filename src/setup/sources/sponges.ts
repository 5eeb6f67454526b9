// The key `sponge`.
import { faultAt, type Setup } from "../../case/case.ts";
import { suggest } from "../../case/suggest.ts";
import { addSponge } from "../../forcing/sponge.ts";
import { distanceAcross } from "../../forcing/wavemaker.ts";
import { metricOf } from "../../mesh/metric.ts";
import type { Problem } from "../../solver/problem.ts";
import type { Ground } from "../domain/ground.ts";
import { verticesOfSide } from "../water/boundaries.ts";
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

/** Sponges along the sides that a wavemaker ends on are meant; one that covers all of it is not. */
export function checkClearOfSponges(setup: Setup, { mesh, sphere, wavemaker, sponge }: Problem): void {
  if (!wavemaker || !sponge) return;
  const metric = metricOf(sphere);
  const isOnLine = (v: number) => Math.abs(distanceAcross(wavemaker, metric, mesh.x[v], mesh.y[v])) < wavemaker.breadth;
  if (!sponge.some((each, v) => each === 0 && isOnLine(v))) {
    throw faultAt(setup, ["wavemaker"], "The wavemaker lies in a sponge. Move it clear, or narrow the sponge.");
  }
}
