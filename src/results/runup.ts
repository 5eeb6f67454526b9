// Run-up: the highest level of the water at the farthest place that it wetted, along a line from sea to land.
import { createLocator, interpolate } from "../mesh/locate.ts";
import type { Point } from "../mesh/mesh.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { Maxima } from "../solver/simulation.ts";
import type { Runup } from "./result.ts";

/** A transect is searched at this many intervals. */
const STATIONS = 10_000;

export function measureRunup({ case: { spec }, problem: { mesh } }: PreparedCase, { eta, bed }: Maxima) {
  const locator = createLocator(mesh);
  const transects: Record<string, Runup> = {};
  const notes: string[] = [];
  for (const [name, { from, to, measured }] of Object.entries(spec.output.runup)) {
    let reached: Runup = { height: null, at: null };
    for (let station = 0; station <= STATIONS && reached.at === null; station++) {
      const back = station / STATIONS;
      const at: Point = [to[0] + back * (from[0] - to[0]), to[1] + back * (from[1] - to[1])];
      const location = locator.locate(...at);
      const level = interpolate(mesh, eta, location);
      if (level > interpolate(mesh, bed, location)) reached = { height: level - spec.seaLevel, at };
      if (reached.at && station === 0) notes.push(`The water reached the landward end of the transect "${name}".`);
    }
    transects[name] = measured === undefined ? reached : { ...reached, measured };
  }
  return { transects, notes };
}
