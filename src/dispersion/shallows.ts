// Water that is too shallow for the mesh to feel dispersion obeys shallow water, and needs no work.
//
// On a depth h, a share χ of dispersion slows a wave of N edges Δ by χ (2π h / N Δ)² / 6. On the ramp below, what is left out
// is at most 0.03 / N². That is a tenth of the error of the schemes themselves.
import { Table } from "../kernel/table.ts";
import type { Geometry } from "../step/geometry.ts";

/** The least depth around a node, in edges, at which dispersion begins and at which it is whole. */
export const FELT = { from: 1 / 16, to: 1 / 8 };

/** 1/Δ of a cell: that of the edges in an even mesh, and about that of the shorter ones in a stretched mesh. */
export const perEdgeOf = (size: Record<"perArea" | "perimeter", number>): number =>
  0.25 * size.perArea * size.perimeter;

/** By node: up to this depth, neither it nor a neighbour has any share. A moving mesh knows that only of dry nodes. */
function idleDepths({ dual: { from, to }, cells, moves }: Geometry): Table<"depth"> {
  const { perArea, perimeter } = cells.firstSizes;
  const own = perArea.map((each, i) => (moves ? 0 : FELT.from / perEdgeOf({ perArea: each, perimeter: perimeter[i] })));
  const depth = own.slice();
  from.forEach((node, face) => {
    depth[node] = Math.min(depth[node], own[to[face]]);
    depth[to[face]] = Math.min(depth[to[face]], own[node]);
  });
  return new Table("idleDepths", cells.nodes, ["depth"], { initial: { depth } });
}

export type Shallows = ReturnType<typeof createShallows>;

/** The functions are for kernels. */
export function createShallows(geometry: Geometry) {
  const limits = idleDepths(geometry);
  const idle = new Table("idleNodes", geometry.cells.nodes, ["value"], { gathered: true });
  return {
    /** Notes a node's depth in this stage, and tells whether it is idle. */
    mark(node: number, depth: number): boolean {
      const isIdle = depth <= limits[node].depth;
      idle[node].value = isIdle ? 1 : 0;
      return isIdle;
    },
    isIdle: (node: number): boolean => idle[node].value > 0,
  };
}
