// Where a wavemaker lies.
import type { Point } from "../mesh/mesh.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";
import { northingOf } from "../mesh/sphere.ts";
import { cross, dot, length, scale, turn, type Vector } from "../operators/vector.ts";

export interface WaveLine {
  /** Of unit length. The line runs a quarter turn counter-clockwise from it. */
  normal: Vector;
  /** Without a `segment`, the line is where x or y has this value. On a sphere that is a meridian or a parallel. */
  position: number;
  /** Its start, and its length [m]. On a sphere it keeps one bearing. */
  segment?: { from: Point; length: number };
}

/** On Mercator's map, where a line of one bearing is straight. */
const spanOnMap = ([x, y]: Point, [toX, toY]: Point, sphere?: Sphere): Vector => ({
  x: toX - x,
  y: sphere ? northingOf(toY) - northingOf(y) : toY - y,
});

export function lineBetween(from: Point, to: Point, sphere?: Sphere): WaveLine {
  const span = spanOnMap(from, to, sphere);
  const normal = scale(-1 / length(span), turn(span));
  const segment = { from, length: length(span) * metricOf(sphere).east((from[1] + to[1]) / 2) };
  return { normal, position: normal.x * from[0] + normal.y * from[1], segment };
}

/** In metres: how far a place is from the line on the side of its normal, and how far along it. */
export function placeOn({ normal, position, segment }: WaveLine, [x, y]: Point, sphere?: Sphere) {
  const { east, north } = metricOf(sphere);
  if (!segment) {
    const across = (normal.x * x + normal.y * y - position) * (normal.x * east(y) + normal.y * north);
    return { across, along: normal.x * y * north - normal.y * x * east(position) };
  }
  const span = spanOnMap(segment.from, [x, y], sphere);
  return { across: dot(normal, span) * east(y), along: cross(normal, span) * east((segment.from[1] + y) / 2) };
}

/** How far a place along a segment lies beyond its ends. */
export const overhang = (along: number, length: number): number => Math.max(0, -along, along - length);

/** From a place to the nearest point of the line [m]. */
export function distanceFrom(line: WaveLine, at: Point, sphere?: Sphere): number {
  const { across, along } = placeOn(line, at, sphere);
  return Math.hypot(across, line.segment ? overhang(along, line.segment.length) : 0);
}
