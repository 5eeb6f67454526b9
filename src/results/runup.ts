// Run-up on a transect: at the farthest place that the water wetted, along a line from sea to land.
import { formatPlace } from "../mesh/geometry.ts";
import { createLocator, interpolate } from "../mesh/locate.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { STATIONS, stationOf } from "../setup/water/transects.ts";
import type { Maxima } from "../solver/simulation.ts";
import { lowestRunup } from "./hazard.ts";
import type { Runup } from "./result.ts";

export function measureRunup({ case: { spec }, problem }: PreparedCase, { eta, bed }: Maxima) {
  const { mesh } = problem;
  const locator = createLocator(mesh);
  const lowest = lowestRunup(problem);
  const transects: Record<string, Runup> = {};
  const [notes, warnings]: string[][] = [[], []];
  for (const [name, transect] of Object.entries(spec.output.runup)) {
    let reached: Runup = { height: null, at: null };
    for (let station = 0; station <= STATIONS && reached.at === null; station++) {
      const at = stationOf(transect, station);
      const location = locator.locate(...at);
      const level = interpolate(mesh, eta, location);
      if (!(level > interpolate(mesh, bed, location) && level >= lowest)) continue;
      reached = { height: level - spec.seaLevel, at };
      if (station > 0) continue;
      notes.push(`The water reached the landward end of the transect "${name}".`);
      if (!locator.locate(...stationOf(transect, -1))) continue;
      warnings.push(
        `The water passed the end of the transect "${name}" at ${formatPlace(...at)}, so its height is a level there, ` +
          "and no run-up. Extend the transect inland.",
      );
    }
    transects[name] = transect.measured === undefined ? reached : { ...reached, measured: transect.measured };
  }
  return { transects, notes, warnings };
}
