import { Table } from "../kernel/table.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Metric } from "../mesh/metric.ts";
import { spanInMetres } from "./cells.ts";
import { cross, subtract, turn, type Vector } from "./vector.ts";

export const shapeColumns = ["bx", "by", "cx", "cy"] as const;
/** The edges from corner a to corners b and c. */
export type Shape = Record<(typeof shapeColumns)[number], number>;

/** The triangles on the backend, in metres. */
export interface Elements {
  triangles: number;
  /** Three nodes a triangle, on the host. */
  nodeOfCorner: Int32Array;
  corners: Table<"a" | "b" | "c">;
  /** On a moving mesh, at the middle of the step. */
  shapes: Table<keyof Shape>;
  /** On a sphere: how fast the parallels lengthen northwards, as a share of their length [1/m]. */
  flare?: Table<"rate">;
  /** In this step: the area that the dual face between each two corners sweeps, and the centroid's displacement. */
  motion?: Table<"ab" | "bc" | "ca" | "abStretch" | "bcStretch" | "caStretch" | "x" | "y">;
}

export function cornerTable(nodeOfCorner: Int32Array, name = "corners", gathered = false): Table<"a" | "b" | "c"> {
  const triangles = nodeOfCorner.length / 3;
  const [a, b, c] = [0, 1, 2].map((k) => new Int32Array(triangles).map((_, t) => nodeOfCorner[3 * t + k]));
  return new Table(name, triangles, ["a", "b", "c"], { integers: true, gathered, initial: { a, b, c } });
}

/** The shape of each triangle, with lengths by the metric at its centroid. */
export function shapesOf({ x, y, triangles }: Mesh, { east, north }: Metric): Record<keyof Shape, Float64Array> {
  const [bx, by, cx, cy] = shapeColumns.map(() => new Float64Array(triangles.length / 3));
  for (let t = 0; t < bx.length; t++) {
    const a = triangles[3 * t];
    const b = triangles[3 * t + 1];
    const c = triangles[3 * t + 2];
    const eastHere = east((y[a] + y[b] + y[c]) / 3);
    const toB = spanInMetres({ x: x[b] - x[a], y: y[b] - y[a] }, eastHere, north);
    const toC = spanInMetres({ x: x[c] - x[a], y: y[c] - y[a] }, eastHere, north);
    bx[t] = toB.x;
    by[t] = toB.y;
    cx[t] = toC.x;
    cy[t] = toC.y;
  }
  return { bx, by, cx, cy };
}

export function createElements(mesh: Mesh, nodeOfVertex: Int32Array, metric: Metric): Elements {
  const { y, triangles: vertices } = mesh;
  const triangles = vertices.length / 3;
  const nodeOfCorner = vertices.map((vertex) => nodeOfVertex[vertex]);
  const { flare } = metric;
  const rates = (of: (y: number) => number): Float64Array =>
    new Float64Array(triangles).map((_, t) =>
      of((y[vertices[3 * t]] + y[vertices[3 * t + 1]] + y[vertices[3 * t + 2]]) / 3),
    );
  return {
    triangles,
    nodeOfCorner,
    corners: cornerTable(nodeOfCorner),
    shapes: new Table("shapes", triangles, shapeColumns, { initial: shapesOf(mesh, metric) }),
    flare: flare && new Table("flare", triangles, ["rate"], { initial: { rate: rates(flare) } }),
  };
}

/** The corners' places, from corner a. */
export function cornersOf({ bx, by, cx, cy }: Shape): Vector[] {
  return [
    { x: 0, y: 0 },
    { x: bx, y: by },
    { x: cx, y: cy },
  ];
}

/** For each corner, the inward normal of the edge opposite, as long as that edge. */
export function inwardNormals(places: Vector[]): Vector[] {
  return [0, 1, 2].map((k) => turn(subtract(places[(k + 2) % 3], places[(k + 1) % 3])));
}

export function areaOf([a, b, c]: Vector[]): number {
  return 0.5 * cross(subtract(b, a), subtract(c, a));
}
