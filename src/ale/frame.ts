// The mesh as it first lay, and how far its nodes have gone since. Lengths here are in the mesh's own coordinates.
import { Table } from "../kernel/table.ts";
import { atNodes, type Dual, numberEdges } from "../mesh/dual.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { type Metric, metricOf } from "../mesh/metric.ts";
import { cornersOf, cornerTable, type Shape, shapeColumns, shapesOf } from "../operators/elements.ts";
import { add, scale, subtract, type Vector } from "../operators/vector.ts";

export interface Frame {
  mesh: Mesh;
  dual: Dual;
  metric: Metric;
  triangles: number;
  /** On the host, for corner 3t + k: its node, and the edge from it to the next corner. */
  nodeOfCorner: Int32Array;
  edgeOfCorner: Int32Array;
  corners: Table<"a" | "b" | "c">;
  shapes: Table<keyof Shape>;
  /** By node: its first position. */
  origins: Table<"x" | "y">;
  /** By node: its displacement at the start of the step, and its stride in the step. f32 keeps these where it would lose positions. */
  shifts: Table<"x" | "y" | "strideX" | "strideY">;
}

export function createFrame(mesh: Mesh, dual: Dual, metric: Metric): Frame {
  const { nodes, nodeOfVertex } = dual;
  const nodeOfCorner = mesh.triangles.map((vertex) => nodeOfVertex[vertex]);
  const triangles = nodeOfCorner.length / 3;
  const [x, y] = [mesh.x, mesh.y].map((values) => atNodes(dual, values));
  return {
    mesh,
    dual,
    metric,
    triangles,
    nodeOfCorner,
    edgeOfCorner: numberEdges(mesh.triangles, nodeOfVertex, nodes).edgeOfCorner,
    corners: cornerTable(nodeOfCorner, "frameCorners", true),
    shapes: new Table("frameShapes", triangles, shapeColumns, { gathered: true, initial: shapesOf(mesh, metricOf()) }),
    origins: new Table("origins", nodes, ["x", "y"], { initial: { x, y } }),
    shifts: new Table("shifts", nodes, ["x", "y", "strideX", "strideY"], { gathered: true, state: true }),
  };
}

// The functions below are for kernels.

export const strideOf = ({ shifts }: Frame, node: number): Vector => ({
  x: shifts[node].strideX,
  y: shifts[node].strideY,
});

/** A node's displacement, a share of the way through the step. */
export function shiftAt(frame: Frame, node: number, share: number): Vector {
  return add(frame.shifts[node], scale(share, strideOf(frame, node)));
}

export function nodesOf({ corners }: Frame, triangle: number): number[] {
  const { a, b, c } = corners[triangle];
  return [a, b, c];
}

/** The places of a triangle's corners a share of the way through the step, from the first place of its corner a. */
export function placesAt(frame: Frame, triangle: number, share: number): Vector[] {
  const first = cornersOf(frame.shapes[triangle]);
  return nodesOf(frame, triangle).map((node, k) => add(first[k], shiftAt(frame, node, share)));
}

/** The same from the present place of corner a. */
export function edgesAt(frame: Frame, triangle: number, share: number): Vector[] {
  const first = cornersOf(frame.shapes[triangle]);
  const shifts = nodesOf(frame, triangle).map((node) => shiftAt(frame, node, share));
  return first.map((place, k) => (k === 0 ? place : add(place, subtract(shifts[k], shifts[0]))));
}

/** Metres for each unit of x, at a displacement from a node's first place. */
export function eastAt({ metric, origins }: Frame, node: number, northwards: number): number {
  return metric.east(origins[node].y + northwards);
}
