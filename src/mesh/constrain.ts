import { createRequire } from "node:module";
import Delaunator from "delaunator";
import { next } from "./halfedges.ts";
import type { Outline } from "./outline.ts";
import type { Quadtree } from "./quadtree.ts";
import { NONE, Triangulation } from "./triangulation.ts";

// The package's types are its own sources, which do not compile under our settings; `require` keeps them out.
const Constrainautor: new (delaunay: Delaunator<Float64Array>) => { constrainAll(edges: number[][]): void } =
  createRequire(import.meta.url)("@kninnug/constrainautor");

/** Far corners keep the outline off the hull, where points in line would make slivers. */
const FRAME = [-2, -2.1, 3.2, -2.3, 3.4, 3.5, -2.6, 3.7];

/**
 * The constrained Delaunay triangulation of the divided outline and the inner points (x, y, x, y, …).
 * Its first vertices are the outline's corners.
 */
export function triangulate(outline: Outline, field: Quadtree, divisions: number[][], inner: number[]): Triangulation {
  const count = divisions.reduce((sum, division) => sum + 1 + division.length, inner.length / 2);
  const mesh = new Triangulation(Math.ceil(1.02 * count));
  const add = (x: number, y: number, side: number): number => mesh.addVertex(x, y, field.valueAt(x, y), side);
  for (let corner = 0; corner < outline.count; corner++) add(outline.x[corner], outline.y[corner], corner);
  const following: number[] = new Array(count - inner.length / 2);
  divisions.forEach((division, side) => {
    let v = side;
    for (const along of division) v = following[v] = add(...outline.pointOn(side, along), side);
    following[v] = outline.after[side];
  });
  for (let k = 0; k < inner.length; k += 2) add(inner[k], inner[k + 1], NONE);

  const coordinates = new Float64Array(2 * count + FRAME.length);
  for (let v = 0; v < count; v++) {
    coordinates[2 * v] = mesh.x[v];
    coordinates[2 * v + 1] = 1 - mesh.y[v]; // Delaunator's y points down
  }
  coordinates.set(FRAME, 2 * count);
  const delaunay = new Delaunator(coordinates);
  new Constrainautor(delaunay).constrainAll(following.map((to, from) => [from, to]));
  copyInside(delaunay, following, mesh);
  return mesh;
}

/** Copies the triangles that can be reached from the left of the outline without crossing it. */
function copyInside(
  { triangles, halfedges }: Delaunator<Float64Array>,
  following: number[],
  mesh: Triangulation,
): void {
  const onOutline = (e: number): boolean =>
    triangles[e] < following.length && following[triangles[e]] === triangles[next(e)];
  const inside = new Uint8Array(triangles.length / 3);
  const reached = [triangles.findIndex((_, e) => onOutline(e))];
  for (let e = reached.pop(); e !== undefined; e = reached.pop()) {
    const t = Math.floor(e / 3);
    if (inside[t]) continue;
    inside[t] = 1;
    for (let f = 3 * t; f < 3 * t + 3; f++) if (!onOutline(f)) reached.push(halfedges[f]);
  }
  const renamed = new Int32Array(triangles.length).fill(NONE);
  for (let e = 0; e < triangles.length; e++) if (inside[Math.floor(e / 3)]) renamed[e] = mesh.halfedgeCount++;
  for (let e = 0; e < triangles.length; e++) {
    if (renamed[e] !== NONE) mesh.setHalfedge(renamed[e], triangles[e], renamed[halfedges[e]]);
  }
}
