import { Lists, parameters, Table } from "../kernel/table.ts";
import { groupByKey } from "../mesh/halfedges.ts";
import type { Cells } from "../operators/cells.ts";
import type { Elements } from "../operators/elements.ts";
import { rowOfCorner } from "../operators/linear-elements.ts";
import type { Flow } from "../step/flow.ts";
import type { SpeedLimit } from "../step/speed.ts";
import { createSpeedLimit } from "../step/speed.ts";
import type { Corner } from "./residual.ts";

const levelColumns = ["eta", "u", "v", "bed", "celerity", "sourceVolume", "sourceX", "sourceY"] as const;
export type Level = Table<(typeof levelColumns)[number]>;

export function cornerAt(level: Level, node: number, hasSource: { volume: boolean; force: boolean }): Corner {
  const { eta, u, v, bed, celerity, sourceVolume, sourceX, sourceY } = level[node];
  const force = hasSource.force ? { x: sourceX, y: sourceY } : { x: 0, y: 0 };
  return { eta, u, v, bed, celerity, source: { volume: hasSource.volume ? sourceVolume : 0, ...force } };
}

/** The tables that the kernels of residual distribution share. */
export interface Workspace {
  /** The nodes at the start of the step, and after the predictor. */
  levels: Level[];
  /** What a node loses to one triangle or boundary face in a second, and the volume by which its bed gains. */
  losses: Table<"volume" | "x" | "y" | "bed">;
  /** Where the rows of `losses` start for the corners b and c of the triangles. Face f has row f + faces. */
  starts: Table<"b" | "c" | "faces">;
  /** For each node, its rows of `losses`. */
  rows: Lists<"row">;
  /** By row of `losses`: the length by which its node's water is shared out. By node: their sum. */
  reaches: Table<"length">;
  totalReach: Table<"length">;
  /** By node: the volume that it may lose in this step for each metre of reach, and of open face. */
  budgets: Table<"volume" | "open">;
  speedLimit: SpeedLimit;
  /** By triangle: the share of SUPG in the blend. The predictor uses that of the last corrector. */
  smoothness: Table<"share">;
}

export function createWorkspace(
  flow: Flow,
  cells: Cells,
  { triangles, nodeOfCorner }: Elements,
  faceNodes: Int32Array,
): Workspace {
  const { nodes, edges, faces } = cells;
  const corners = 3 * triangles;
  const count = corners + faces - edges;
  const owners = new Int32Array(count).map((_, k) => (k < corners ? nodeOfCorner[k] : faceNodes[edges + k - corners]));
  const { start, items } = groupByKey(owners, nodes);
  const row = items.map((k) => (k < corners ? rowOfCorner(k, triangles) : k));
  return {
    levels: [0, 1].map(() => new Table("level", nodes, levelColumns, { gathered: true })),
    losses: new Table("losses", count, ["volume", "x", "y", "bed"], { gathered: true }),
    starts: parameters("starts", { b: triangles, c: 2 * triangles, faces: corners - edges }, { integers: true }),
    rows: new Lists("rows", start.subarray(0, nodes + 1), { row }),
    reaches: new Table("reaches", count, ["length"], { gathered: true }),
    totalReach: new Table("totalReach", nodes, ["length"]),
    budgets: new Table("budgets", nodes, ["volume", "open"]),
    speedLimit: createSpeedLimit(flow, cells),
    smoothness: new Table("smoothness", triangles, ["share"], { state: true }),
  };
}
