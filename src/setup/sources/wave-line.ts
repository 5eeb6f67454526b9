// The line of a wavemaker, and the water along it.
import { faultAt, type KeyPath, rangeOf, rounded, type Setup } from "../../case/case.ts";
import type { WavemakerSpec } from "../../case/schema/waves.ts";
import { lineBetween, overhang, placeOn, type WaveLine } from "../../forcing/wave-line.ts";
import type { Point } from "../../mesh/mesh.ts";
import { metricOf } from "../../mesh/metric.ts";
import { intoMeshRange } from "../../mesh/sphere.ts";
import type { Problem } from "../../solver/problem.ts";

export function lineOf({ x, y, from, to }: WavemakerSpec, { mesh, sphere }: Problem): WaveLine {
  const wrap = intoMeshRange(mesh, sphere);
  if (from && to) return lineBetween([wrap(from[0]), from[1]], [wrap(to[0]), to[1]], sphere);
  return x === undefined
    ? { normal: { x: 0, y: 1 }, position: y as number }
    : { normal: { x: 1, y: 0 }, position: wrap(x) };
}

/** The mean depth and edge length where the line crosses the mesh's edges under water, and one such place. */
export function surveyLine(setup: Setup, path: KeyPath, { mesh, sphere, bed, seaLevel }: Problem, line: WaveLine) {
  const { triangles, x, y } = mesh;
  const { east, north } = metricOf(sphere);
  const lengthOf = (a: number, b: number): number => Math.hypot((x[b] - x[a]) * east(y[a]), (y[b] - y[a]) * north);
  const across = x.map((_, v) => placeOn(line, [x[v], y[v]], sphere).across);
  const crossings: { depth: number; edge: number; at: Point }[] = [];
  for (let corner = 0; corner < triangles.length; corner++) {
    const [a, b] = [triangles[corner], triangles[corner % 3 === 2 ? corner - 2 : corner + 1]];
    if (across[a] < 0 === across[b] < 0) continue;
    const share = across[a] / (across[a] - across[b]);
    const between = (values: Float64Array): number => values[a] + share * (values[b] - values[a]);
    const [at, edge]: [Point, number] = [[between(x), between(y)], lengthOf(a, b)];
    if (line.segment && overhang(placeOn(line, at, sphere).along, line.segment.length) > edge) continue;
    if (between(bed) < seaLevel) crossings.push({ depth: seaLevel - between(bed), edge, at });
  }
  if (crossings.length === 0) {
    const axes = line.segment ? (["x", "y"] as const) : line.normal.x ? (["x"] as const) : (["y"] as const);
    const spans = axes.map(
      (axis) =>
        `${axis} = ${rangeOf(mesh[axis])
          .map((value) => rounded(value, 9))
          .join(" and ")}`,
    );
    const message = `This line meets no water below sea level. The mesh lies between ${spans.join(", and ")}.`;
    throw faultAt(setup, [...path, line.segment ? "from" : axes[0]], message);
  }
  const mean = (key: "depth" | "edge") => crossings.reduce((sum, each) => sum + each[key], 0) / crossings.length;
  const [least, most] = rangeOf(Float64Array.from(crossings, ({ depth }) => depth));
  if (most > 1.2 * least) {
    const range = `The depth along ${nameOf(path)} varies from ${rounded(least, 3)} to ${rounded(most, 3)} m.`;
    setup.notes.push(`${range} Its waves are right only where the depth is near the mean.`);
  }
  return { depth: mean("depth"), edge: mean("edge"), at: crossings[crossings.length >> 1].at };
}

/** In a message: "the wavemaker", or "wavemaker.1". */
export const nameOf = (path: KeyPath): string => (path.length > 1 ? path.join(".") : "the wavemaker");

/** The distance [m] along an endless line after which the mesh repeats, or 0. */
export function repeatAlong(
  { mesh: { x, y, periodic }, sphere }: Problem,
  { normal, position, segment }: WaveLine,
): number {
  const along = normal.x ? y : x;
  const [low, high] = rangeOf(along);
  const repeats = periodic?.twin.some((twin, v) => Math.abs(along[v] - along[twin]) > (high - low) / 2);
  const { east, north } = metricOf(sphere);
  return repeats && !segment ? (high - low) * (normal.x ? north : east(position)) : 0;
}
