import { Lists, parameters, Table } from "../kernel/table.ts";
import { type Dual, linksOf } from "../mesh/dual.ts";
import { type Metric, plane } from "../mesh/metric.ts";
import { scale, type Vector } from "./vector.ts";

/** The median dual on the backend, in metres. See Dual for the order of the faces. */
export interface Cells {
  nodes: number;
  edges: number;
  faces: number;
  /** Walls are the first group of boundary faces; water can cross those from here on. */
  firstOpenFace: number;
  /** The same counts, for kernels. */
  counts: Table<"edges" | "firstOpenFace">;
  /** By node: the inverse of the cell's area at the end of the step, and the length of the faces that water can cross. */
  sizes: Table<"perArea" | "perimeter">;
  /** The same at the start, on the host. */
  firstSizes: Record<"perArea" | "perimeter", Float64Array>;
  links: Lists<"node" | "face">;
  ends: Table<"from" | "to">;
  /** On a moving mesh, normals and spans are those of the middle of the step. */
  normals: Table<"x" | "y">;
  spans: Table<"x" | "y">;
  motion?: Motion;
}

/** How the cells change in this step. They obey the geometric conservation law: a cell gains what its faces sweep. */
export interface Motion {
  /**
   * By face: the area [m²] that it sweeps along its normal n, which is n·(sᵢ + sⱼ)/2 for the strides s of its ends, and its
   * `stretch` n·(sⱼ − sᵢ)/4. Of a field w, it sweeps area (wᵢ + wⱼ)/2 − stretch (wⱼ − wᵢ). Then a plane stays a plane
   * however unevenly the nodes move; otherwise the monitor would follow the ripples of its own mesh.
   */
  sweeps: Table<"area" | "stretch">;
  /**
   * By node [m²]: the area at the start, and its gain. `intrusion` is the part of the gain that comes from sliding
   * along a curved boundary, and `exposure` is the sum of what the inner faces lose.
   */
  growth: Table<"start" | "gain" | "intrusion" | "exposure">;
  /** Whether the bed is uneven, so that the scheme must carry it with the cells. */
  carriesBed: boolean;
}

/** A normal, as long as its face, from the mesh's coordinates to metres; `east` is the metric there. */
export const normalInMetres = (normal: Vector, east: number, north: number): Vector => ({
  x: normal.x * north,
  y: normal.y * east,
});
export const spanInMetres = (span: Vector, east: number, north: number): Vector => ({
  x: span.x * east,
  y: span.y * north,
});

/** `nodeY` is each node's y, and `area` that of its cell in m². Set `gathersSpans` where nodes read them in every step. */
export function createCells(
  dual: Dual,
  metric: Metric,
  nodeY: Float64Array,
  area: Float64Array,
  gathersSpans = false,
): Cells {
  const { east, north } = metric;
  const { nodes, edges, from, to } = dual;
  const faces = from.length;
  const firstOpenFace = dual.groupStarts[1];
  const perimeter = new Float64Array(nodes);
  // On a plane the dual's own arrays serve, and the loop stores what they already hold.
  const inMetres = (x: Float64Array, y: Float64Array) => (metric === plane ? { x, y } : { x: x.slice(), y: y.slice() });
  const [normals, spans] = [inMetres(dual.normalX, dual.normalY), inMetres(dual.spanX, dual.spanY)];
  for (let face = 0; face < faces; face++) {
    const eastHere = east(nodeY[from[face]] + 0.5 * dual.spanY[face]);
    const normal = normalInMetres({ x: dual.normalX[face], y: dual.normalY[face] }, eastHere, north);
    const span = spanInMetres({ x: dual.spanX[face], y: dual.spanY[face] }, eastHere, north);
    normals.x[face] = normal.x;
    normals.y[face] = normal.y;
    spans.x[face] = span.x;
    spans.y[face] = span.y;
    const size = Math.sqrt(normal.x ** 2 + normal.y ** 2);
    if (face < edges) perimeter[to[face]] += size;
    if (face < edges || face >= firstOpenFace) perimeter[from[face]] += size;
  }
  const { offsets, node, face } = linksOf(dual);
  const perArea = area.map((each) => 1 / each);
  return {
    nodes,
    edges,
    faces,
    firstOpenFace,
    counts: parameters("counts", { edges, firstOpenFace }, { integers: true }),
    sizes: new Table("sizes", nodes, ["perArea", "perimeter"], { initial: { perArea, perimeter }, state: true }),
    firstSizes: { perArea, perimeter },
    links: new Lists("links", offsets, { node, face }),
    ends: new Table("ends", faces, ["from", "to"], { integers: true, initial: { from, to } }),
    normals: new Table("normals", faces, ["x", "y"], { gathered: true, initial: normals, state: true }),
    spans: new Table("spans", faces, ["x", "y"], { gathered: gathersSpans, initial: spans, state: true }),
  };
}

/** How far along a boundary edge its half is sampled, for sums over faces to be exact on linear fields. */
export const BOUNDARY_SAMPLE = 1 / 6;

/** One face of a cell, as that cell sees it. */
export interface Link {
  node: number;
  face: number;
  inner: boolean;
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
    visit({ node, face, inner, sign, normal, weight: scale(inner ? 0.5 : BOUNDARY_SAMPLE, normal) });
  }
}

/** In a kernel: 1 over the area of cell i, a share of the way through the step. */
export function perAreaAt({ sizes, motion }: Cells, i: number, share: number): number {
  if (!motion || share === 1) return sizes[i].perArea;
  return 1 / (motion.growth[i].start + share * motion.growth[i].gain);
}

/** In a kernel: the share of a Courant number of one that the motion of cell i leaves to the water. */
export function leftByMotion({ motion }: Cells, i: number, weight: number): number {
  if (!motion) return 1;
  return Math.max(0.25, 1 - (weight * motion.growth[i].exposure) / motion.growth[i].start);
}

/** In a kernel: whether water can leave the mesh through this face, or through any face of cell i. */
export const isOpenFace = ({ counts }: Cells, face: number): boolean => face >= counts[0].firstOpenFace;

export function isOpenCell(cells: Cells, i: number): boolean {
  let isOpen = false;
  for (const { face } of cells.links[i]) isOpen = isOpen || isOpenFace(cells, face);
  return isOpen;
}
