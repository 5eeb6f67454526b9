// How long a signal takes to reach some nodes, by the shortest paths along edges.
import FlatQueue from "flatqueue";
import { linksOf } from "../mesh/dual.ts";
import { spanInMetres } from "../operators/cells.ts";
import { length } from "../operators/vector.ts";
import type { Basin } from "./basin.ts";

/** By node [s], by Dijkstra's search. `speeds` are by node, and `twins` gives the nodes across a thin wall from a node. */
export function travelTimes(
  { dual, firstGeometry: { metric, origins } }: Basin,
  targets: Iterable<number>,
  speeds: Float64Array,
  twins: Map<number, number[]>,
): Float64Array {
  const links = linksOf(dual);
  const travel = new Float64Array(dual.nodes).fill(Infinity);
  const queue = new FlatQueue<number>();
  function reach(node: number, time: number): void {
    if (!(time < travel[node])) return;
    travel[node] = time;
    queue.push(node, time);
  }
  for (const node of targets) reach(node, 0);
  while (queue.length > 0) {
    const [time, node] = [queue.peekValue() as number, queue.pop() as number];
    if (time > travel[node]) continue;
    const east = metric.east(origins.y[node]);
    for (let k = links.offsets[node]; k < links.offsets[node + 1]; k++) {
      const [face, other] = [links.face[k], links.node[k]];
      const way = length(spanInMetres({ x: dual.spanX[face], y: dual.spanY[face] }, east, metric.north));
      reach(other, time + way / Math.max(speeds[node], speeds[other]));
    }
    for (const twin of twins.get(node) ?? []) reach(twin, time);
  }
  return travel;
}
