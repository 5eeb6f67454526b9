// The flooded area of each zone that the case names.
import Flatbush from "flatbush";
import { csvRow } from "../io/csv.ts";
import { areaWithin } from "../mesh/clip.ts";
import { boundsOf } from "../mesh/polygons.ts";
import type { Zone } from "../setup/water/zones.ts";
import type { Flood } from "./flood.ts";

/** By name [m²]. Of a zone that lies outside the mesh, nothing is known. */
export type ZoneAreas = Record<string, { floodedArea: number | null }>;

/** There must be at least one zone. */
export function measureZones(zones: Zone[], flood: Flood): ZoneAreas {
  const index = new Flatbush(zones.length);
  for (const { polygons } of zones) index.add(...boundsOf(polygons.flatMap(([outer]) => outer)));
  index.finish();
  const measures: ReturnType<typeof areaWithin>[] = [];
  const areas = zones.map(() => 0);
  for (const { corners, scale } of flood.pieces()) {
    for (const k of index.search(...boundsOf(corners))) {
      measures[k] ??= areaWithin(zones[k].polygons);
      areas[k] += scale * measures[k](corners);
    }
  }
  return Object.fromEntries(zones.map(({ name, isInMesh }, k) => [name, { floodedArea: isInMesh ? areas[k] : null }]));
}

/** The content of zones.csv. */
export const zonesText = (areas: ZoneAreas): string =>
  [["zone", "floodedArea"], ...Object.entries(areas).map(([name, { floodedArea }]) => [name, floodedArea ?? undefined])]
    .map(csvRow)
    .join("");
