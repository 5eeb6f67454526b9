import { Lists, parameters, Table } from "../kernel/table.ts";
import { type Dual, linksOf } from "../mesh/dual.ts";

export interface Vector {
  x: number;
  y: number;
}

export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y;
export const scale = (factor: number, a: Vector): Vector => ({ x: factor * a.x, y: factor * a.y });
export const length = (a: Vector): number => Math.sqrt(dot(a, a));

/** The median dual on the backend, in metres. See Dual for the order of the faces. */
export interface Cells {
  nodes: number;
  edges: number;
  faces: number;
  /** Walls are the first group of boundary faces; water can cross those from here on. */
  firstOpenFace: number;
  /** The same counts, for kernels. */
  counts: Table<"edges" | "firstOpenFace">;
  /** By node: the inverse of the cell's area, and the length of its faces that water can cross. */
  sizes: Table<"perArea" | "perimeter">;
  links: Lists<"node" | "face">;
  ends: Table<"from" | "to">;
  normals: Table<"x" | "y">;
  spans: Table<"x" | "y">;
}

export function createCells(dual: Dual): Cells {
  const { nodes, edges, from, to, normalX, normalY } = dual;
  const faces = from.length;
  const firstOpenFace = dual.groupStarts[1];
  const perimeter = new Float64Array(nodes);
  for (let face = 0; face < faces; face++) {
    const size = Math.sqrt(normalX[face] ** 2 + normalY[face] ** 2);
    if (face < edges) perimeter[to[face]] += size;
    if (face < edges || face >= firstOpenFace) perimeter[from[face]] += size;
  }
  const { offsets, node, face } = linksOf(dual);
  const perArea = dual.area.map((area) => 1 / area);
  return {
    nodes,
    edges,
    faces,
    firstOpenFace,
    counts: parameters("counts", { edges, firstOpenFace }, { integers: true }),
    sizes: new Table("sizes", nodes, ["perArea", "perimeter"], { initial: { perArea, perimeter } }),
    links: new Lists("links", offsets, { node, face }),
    ends: new Table("ends", faces, ["from", "to"], { integers: true, initial: { from, to } }),
    normals: new Table("normals", faces, ["x", "y"], { gathered: true, initial: { x: normalX, y: normalY } }),
    spans: new Table("spans", faces, ["x", "y"], { initial: { x: dual.spanX, y: dual.spanY } }),
  };
}

/** How far along a boundary edge its half is sampled, for sums over faces to be exact on linear fields. */
export const BOUNDARY_SAMPLE = 1 / 6;

/** One face of a cell, as that cell sees it. */
export interface Link {
  node: number;
  face: number;
  /** 1 where the face's own normal points out of this cell, otherwise −1. */
  sign: number;
  /** Outwards, and as long as the face. */
  normal: Vector;
  /** Green-Gauss: the cell's area times the gradient of w is the sum of weight · (w[node] − w[i]). */
  weight: Vector;
}

/** In a kernel: visits the faces of cell i. */
export function forEachLink(cells: Cells, i: number, visit: (link: Link) => void): void {
  const { edges } = cells.counts[0];
  for (const { node, face } of cells.links[i]) {
    const inner = face < edges;
    const sign = node < i && inner ? -1 : 1;
    const normal = scale(sign, cells.normals[face]);
    visit({ node, face, sign, normal, weight: scale(inner ? 0.5 : BOUNDARY_SAMPLE, normal) });
  }
}
