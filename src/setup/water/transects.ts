// The lines along which run-up is measured. Only their parts within the mesh count.
import { faultAt, type Setup } from "../../case/case.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Locator } from "../../mesh/locate.ts";
import type { Point } from "../../mesh/mesh.ts";
import { outsideMesh } from "./gauges.ts";

/** A transect is searched at this many intervals. */
export const STATIONS = 10_000;

/** Stations count from the landward end. */
export function stationOf({ from, to }: Record<"from" | "to", Point>, station: number): Point {
  const back = station / STATIONS;
  return [to[0] + back * (from[0] - to[0]), to[1] + back * (from[1] - to[1])];
}

export function checkTransects(setup: Setup, locator: Locator): void {
  const why = setup.spec.mesh.maxElevation === undefined ? "" : " Ground above mesh.maxElevation is left out.";
  for (const [name, transect] of Object.entries(setup.spec.output.runup)) {
    const isInside = (station: number): boolean => !!locator.locate(...stationOf(transect, station));
    if (isInside(0) && isInside(STATIONS)) continue;
    const inside = Array.from({ length: STATIONS + 1 }, (_, station) => station).filter(isInside);
    if (inside.length === 0) {
      const fault = `No part of this transect is in the mesh.${why} ${outsideMesh(locator, transect.from)}`;
      throw faultAt(setup, ["output", "runup", name, "from"], fault);
    }
    const [from, to] = [inside[inside.length - 1], inside[0]].map((each) => formatPlace(...stationOf(transect, each)));
    setup.notes.push(`The transect "${name}" is clipped to the mesh, from ${from} to ${to}.${why}`);
  }
}
