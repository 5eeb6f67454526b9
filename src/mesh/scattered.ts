import Delaunator from "delaunator";
import { InputError } from "../errors.ts";
import { assembleMesh } from "./assemble.ts";
import { angleAt, boxOf, formatPlace, type Positions } from "./geometry.ts";
import { next, previous } from "./halfedges.ts";
import type { Mesh } from "./mesh.ts";
import { RADIANS_PER_DEGREE, type Sphere } from "./metric.ts";
import { checkDegrees, continuousLongitudes, northingOf } from "./sphere.ts";

export interface ScatteredPoints {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  z?: ArrayLike<number>;
}

/** Points are compared on a grid of this many steps across their extent, which hides the rounding of an offset. */
const STEPS = 2 ** 22 * 1.0137;
/** A triangle on the outline is a sliver when the angle that faces the outline is wider than this. */
const SLIVER = 160 * RADIANS_PER_DEGREE;

/**
 * The Delaunay triangulation of scattered points. Repeated points count once, and slivers are peeled off the hull,
 * which is named "outline".
 */
export function meshPoints(points: ScatteredPoints, sphere?: Sphere): Mesh {
  const given = Float64Array.from(points.x);
  const positions = { x: sphere ? continuousLongitudes(given) : given, y: Float64Array.from(points.y) };
  const z = points.z && Float64Array.from(points.z);
  const { x, y } = positions;
  if (y.length !== x.length || (z && z.length !== x.length)) {
    throw new InputError("The points' x, y and z differ in length. Give each point all of them.");
  }
  const bad = x.findIndex((_, v) => !Number.isFinite(x[v] + y[v]));
  if (bad >= 0) throw new InputError(`Point ${bad + 1} has a coordinate that is not a number. Correct or remove it.`);

  if (sphere) checkDegrees(positions);
  const flat = { x, y: sphere ? y.map(northingOf) : y };
  const box = boxOf(x, flat.y);
  const step = Math.max(box.width, box.height) / STEPS || 1;
  const coordinates = new Float64Array(2 * x.length);
  for (let v = 0; v < x.length; v++) {
    coordinates[2 * v] = Math.round((x[v] - box.left) / step);
    coordinates[2 * v + 1] = -Math.round((flat.y[v] - box.bottom) / step); // Delaunator's y points down
  }
  const delaunay = new Delaunator(coordinates);
  if (z) checkRepeats(positions, z, coordinates, delaunay.triangles);
  const triangles = peelSlivers(flat, Int32Array.from(delaunay.triangles), delaunay.halfedges);
  if (triangles.length === 0) {
    throw new InputError(`The ${x.length} points cover no area. Give at least three that are not in line.`);
  }
  const { mesh } = assembleMesh({ x, y, z, triangles }, "The mesh of the points");
  return { ...mesh, boundary: { ...mesh.boundary, names: ["outline"] } };
}

/** Delaunator leaves out repeats. That is harmless only if they agree in elevation with the point that stays. */
function checkRepeats({ x, y }: Positions, z: Float64Array, coordinates: Float64Array, triangles: Uint32Array): void {
  const used = new Uint8Array(x.length);
  for (let e = 0; e < triangles.length; e++) used[triangles[e]] = 1;
  if (triangles.length === 0 || !used.includes(0)) return;
  const key = (v: number): number => coordinates[2 * v] * 2 * Math.ceil(STEPS) + coordinates[2 * v + 1];
  const leftOut = new Map<number, number[]>();
  for (let v = 0; v < x.length; v++) if (!used[v]) leftOut.set(key(v), [v, ...(leftOut.get(key(v)) ?? [])]);
  for (let v = 0; v < x.length; v++) {
    const other = used[v] ? leftOut.get(key(v))?.find((w) => z[w] !== z[v]) : undefined;
    if (other === undefined) continue;
    throw new InputError(
      `Points ${v + 1} and ${other + 1} are both at ${formatPlace(x[v], y[v])}, with elevations ${z[v]} and ` +
        `${z[other]}. Keep one of them.`,
    );
  }
}

/** Removes slivers from the outside in, but never one whose tip is on the outline: that would pinch the mesh. */
function peelSlivers(positions: Positions, triangles: Int32Array, opposite: Int32Array): Int32Array {
  const onOutline = new Uint8Array(positions.x.length);
  const removed = new Uint8Array(triangles.length / 3);
  const exposed: number[] = [];
  for (let e = 0; e < triangles.length; e++) {
    if (opposite[e] >= 0) continue;
    exposed.push(e);
    onOutline[triangles[e]] = 1;
  }
  for (const e of exposed) {
    const tip = triangles[previous(e)];
    if (onOutline[tip] || angleAt(positions, tip, triangles[e], triangles[next(e)]) < SLIVER) continue;
    removed[Math.floor(e / 3)] = onOutline[tip] = 1;
    exposed.push(opposite[next(e)], opposite[previous(e)]);
  }
  return triangles.filter((_, e) => !removed[Math.floor(e / 3)]);
}
