import { createRequire } from "node:module";
import Delaunator from "delaunator";
import { halfedgeFinder, previous } from "./halfedges.ts";
import type { Outline } from "./outline.ts";
import type { Quadtree } from "./quadtree.ts";
import type { Partners } from "./sides.ts";
import { NONE, Triangulation } from "./triangulation.ts";

// The package's types are its own sources, which do not compile under our settings; `require` keeps them out.
const Constrainautor: new (delaunay: Delaunator<Float64Array>) => { constrainAll(edges: number[][]): void } =
  createRequire(import.meta.url)("@kninnug/constrainautor");

/** Far corners keep the outline off the hull, where points in line would make slivers. */
const FRAME = [-2, -2.1, 3.2, -2.3, 3.4, 3.5, -2.6, 3.7];

/**
 * The constrained Delaunay triangulation of the divided outline and the inner points (x, y, x, y, …).
 * It has room for the `expected` number of vertices. Its first vertices are the outline's corners. Where sides touch or lie back to back, each has its own vertices.
 */
export function triangulate(
  outline: Outline,
  field: Quadtree,
  divisions: number[][],
  inner: number[],
  backs: Partners,
  expected: number,
): Triangulation {
  const count = divisions.reduce((sum, division) => sum + 1 + division.length, inner.length / 2);
  const mesh = new Triangulation(Math.ceil(Math.max(1.02 * count, expected)));
  // Delaunator takes each place once. A vertex's place is new, unless `shared` names an earlier vertex that is there.
  const placeOf = new Int32Array(count);
  const vertexAt: number[] = [];
  function add(x: number, y: number, side: number, shared?: number): number {
    const v = mesh.addVertex(x, y, field.valueAt(x, y), side);
    placeOf[v] = shared === undefined ? vertexAt.push(v) - 1 : placeOf[shared];
    return v;
  }
  const cornerAt = new Map<string, number>();
  for (let corner = 0; corner < outline.count; corner++) {
    const [x, y] = [outline.x[corner], outline.y[corner]];
    cornerAt.set(`${x} ${y}`, add(x, y, corner, cornerAt.get(`${x} ${y}`)));
  }
  const following: number[] = new Array(count - inner.length / 2);
  const onSide: number[][] = [];
  divisions.forEach((division, side) => {
    const behind = onSide[backs.get(side) ?? side];
    onSide[side] = division.map((along, k) => add(...outline.pointOn(side, along), side, behind?.at(-1 - k)));
    following[onSide[side].reduce((v, ahead) => (following[v] = ahead), side)] = outline.after[side];
  });
  for (let k = 0; k < inner.length; k += 2) add(inner[k], inner[k + 1], NONE);

  const coordinates = new Float64Array(2 * vertexAt.length + FRAME.length);
  vertexAt.forEach((v, place) => {
    coordinates[2 * place] = mesh.x[v];
    coordinates[2 * place + 1] = 1 - mesh.y[v]; // Delaunator's y points down
  });
  coordinates.set(FRAME, 2 * vertexAt.length);
  const delaunay = new Delaunator(coordinates);
  const edges = following.map((to, from) => [placeOf[from], placeOf[to]]);
  new Constrainautor(delaunay).constrainAll(edges);
  const find = halfedgeFinder(
    new Int32Array(delaunay.triangles.buffer, 0, delaunay.triangles.length),
    coordinates.length / 2,
  );
  copyInside(
    delaunay,
    edges.map(([from, to]) => find(from, to)),
    vertexAt,
    mesh,
  );
  return mesh;
}

/**
 * Copies the triangles that can be reached from the left of the outline without crossing it.
 * `leaving` has the half-edge that goes along the outline from each of its vertices.
 */
function copyInside(
  { triangles, halfedges }: Delaunator<Float64Array>,
  leaving: number[],
  vertexAt: number[],
  mesh: Triangulation,
): void {
  const across = halfedges.slice();
  for (const e of leaving) across[e] = across[halfedges[e]] = NONE;
  const vertices = new Int32Array(triangles.length);
  for (let e = 0; e < vertices.length; e++) vertices[e] = vertexAt[triangles[e]] ?? NONE;
  leaving.forEach((first, v) => {
    for (let e = first; e !== NONE; e = across[previous(e)]) vertices[e] = v;
  });
  const inside = new Uint8Array(triangles.length / 3);
  const reached = [...leaving];
  for (let e = reached.pop(); e !== undefined; e = reached.pop()) {
    const t = Math.floor(e / 3);
    if (inside[t]) continue;
    inside[t] = 1;
    for (let f = 3 * t; f < 3 * t + 3; f++) if (across[f] !== NONE) reached.push(across[f]);
  }
  const renamed = new Int32Array(triangles.length).fill(NONE);
  for (let e = 0; e < triangles.length; e++) if (inside[Math.floor(e / 3)]) renamed[e] = mesh.halfedgeCount++;
  for (let e = 0; e < triangles.length; e++) {
    if (renamed[e] !== NONE) mesh.setHalfedge(renamed[e], vertices[e], across[e] === NONE ? NONE : renamed[across[e]]);
  }
}
