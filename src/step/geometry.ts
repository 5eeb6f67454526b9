import type { Table } from "../kernel/table.ts";
import type { Dual } from "../mesh/dual.ts";
import type { Metric } from "../mesh/metric.ts";
import type { Cells } from "../operators/cells.ts";
import type { Elements } from "../operators/elements.ts";
import type { Vector } from "../operators/vector.ts";

/** A property of the ground, such as its roughness. */
export interface GroundField {
  /** By vertex. */
  values: Float64Array;
  /** Anywhere in the mesh, for nodes that move. Without it the field is linear on the first triangles. */
  between?(x: number, y: number, bed: number): number;
}

/** Where the nodes are: on a plane or a sphere, fixed or moving. A term that asks here works on all four. */
export interface Geometry {
  dual: Dual;
  metric: Metric;
  /** In metres. */
  cells: Cells;
  elements?: Elements;
  /** Whether the nodes leave their first places. */
  moves: boolean;
  /** By node: its first place, in the case's coordinates. */
  origins: Record<"x" | "y", Float64Array>;
  /** In a kernel, a share of the way through the step: how far a node is from there, and its place. */
  shiftOf(node: number, share: number): Vector;
  placeOf(node: number, share: number): Vector;
  /** In a kernel: how far a node goes in this step [m]. */
  strideOf(node: number): Vector;
  /** These give functions for kernels: a field at each node, and what a formula of place gives there. */
  sample(name: string, field: GroundField): (node: number) => number;
  tabulate<C extends string>(
    name: string,
    at: (place: Vector) => Record<C, number>,
  ): (node: number) => Record<C, number>;
  /** By node, where the bed moves: its upward speed and acceleration in the middle of the step. */
  bedRates?: Table<"rate" | "acceleration">;
}
