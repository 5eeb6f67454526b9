import type { Extent } from "../io/grid.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";
import type { Axis } from "./axes.ts";
import { formatDegrees, formatNumber, lengthUnit } from "./numbers.ts";

/** A part of the domain, in the case's coordinates. */
export interface Region {
  extent: Extent;
  sphere?: Sphere;
}

/** A domain this many times as long as it is wide is a flume, of which profiles say more than maps. */
const FLUME_ASPECT = 5;

/** Width and height in metres. On the sphere, shapes are true at the middle latitude. */
export function spansOf({ extent: { x, y }, sphere }: Region): [number, number] {
  const { east, north } = metricOf(sphere);
  return [(x[1] - x[0]) * east((y[0] + y[1]) / 2), (y[1] - y[0]) * north];
}

/** An axis that takes the case's coordinates, and shows them in degrees, kilometres or metres. */
export function positionAxis(region: Region, name: "x" | "y"): Axis {
  const range = region.extent[name];
  if (region.sphere) {
    return { label: name === "x" ? "longitude" : "latitude", range, format: (value) => formatDegrees(value, name) };
  }
  const [unit, metres] = lengthUnit(Math.max(...spansOf(region)));
  return { label: `${name} (${unit})`, range, format: (value) => formatNumber(value / metres, 14) };
}

export function isFlume(region: Region): boolean {
  const spans = spansOf(region);
  return Math.max(...spans) >= FLUME_ASPECT * Math.min(...spans);
}
