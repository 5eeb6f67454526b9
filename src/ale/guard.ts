// Shortens the nodes' moves so that no triangle can fall below its floor, anywhere along them, whatever they are.
import { kernel, type Step } from "../kernel/program.ts";
import { Lists, parameters, Reduction, Table } from "../kernel/table.ts";
import { groupByKey } from "../mesh/halfedges.ts";
import { areaOf, cornersOf, inwardNormals } from "../operators/elements.ts";
import { cross, dot, scale, subtract, sumOf, type Vector } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { edgesAt, type Frame, nodesOf, shiftAt } from "./frame.ts";

export interface Limits {
  /** The least share of its first area that a triangle keeps. */
  floor: number;
  /** The most that a corner may move towards or from the opposite edge, as a share of its height. */
  reach: number;
}

const longestSquared = (places: Vector[]): number =>
  Math.max(...inwardNormals(places).map((normal) => dot(normal, normal)));

/**
 * For each corner, the share of its move that this triangle allows. With shares f, twice the area falls by at most
 * Σ f·loss, since f_a f_b ≤ (f_a + f_b)/2; so a triangle spends at most half of what it has above its floor.
 */
export function allowedShares(first: Vector[], places: Vector[], moves: Vector[], { floor, reach }: Limits): number[] {
  const normals = inwardNormals(places);
  const area = areaOf(places);
  const closing = moves.map((move, k) => 0.5 * Math.max(0, -cross(move, moves[(k + 1) % 3])));
  const losses = moves.map((move, k) => closing[k] + closing[(k + 2) % 3] - dot(move, normals[k]));
  // A triangle that is stretched keeps more area, which resists slivers.
  const stretch = Math.sqrt(longestSquared(places) / longestSquared(first));
  const spare = Math.max(0, area - floor * areaOf(first) * Math.max(1, 1.25 * stretch));
  const share = Math.min(1, spare / (sumOf(losses.map((loss) => Math.max(0, loss))) + TINY * area));
  return moves.map((move, k) => {
    const travel = Math.max(...normals.map((normal) => Math.abs(dot(move, normal))));
    return Math.min(losses[k] > 0 ? share : 1, (2 * reach * area) / (travel + TINY * area));
  });
}

export function createGuard(frame: Frame, targets: Table<"x" | "y">) {
  const { triangles, dual, nodeOfCorner } = frame;
  const { start, items } = groupByKey(nodeOfCorner, dual.nodes);
  const row = items.map((corner) => (corner % 3) * triangles + Math.floor(corner / 3));
  const rows = new Lists("guardRows", start.subarray(0, dual.nodes + 1), { row });
  const shares = new Table("shares", 3 * triangles, ["share"], { gathered: true });
  const starts = parameters("starts", { b: triangles, c: 2 * triangles }, { integers: true });
  const moveOf = (node: number): Vector => subtract(targets[node], shiftAt(frame, node, 1));
  const smallest = new Reduction("smallest", "min");
  const farthest = new Reduction("farthest", "max");
  const record = parameters("meshRecord", { leastAreaShare: 1, squaredDisplacement: 0 });

  const noteArea = (t: number): void =>
    smallest.include(areaOf(edgesAt(frame, t, 1)) / areaOf(cornersOf(frame.shapes[t])));
  function noteShift(node: number): void {
    const { x, y } = shiftAt(frame, node, 1);
    const { east, north } = frame.metric;
    farthest.include((x * east(frame.origins[node].y + 0.5 * y)) ** 2 + (y * north) ** 2);
  }
  const keepRecord = kernel("meshRecord", 1, () => {
    const { leastAreaShare, squaredDisplacement } = record[0];
    record[0] = {
      leastAreaShare: Math.min(leastAreaShare, smallest.value),
      squaredDisplacement: Math.max(squaredDisplacement, farthest.value),
    };
  });

  /** Ends the last step, and sets each node's stride to a part of its allowed move to its target. */
  function stride(limits: Limits, parts: number): Step[] {
    const byTriangle = kernel("guardTriangles", triangles, (t) => {
      const allowed = allowedShares(
        cornersOf(frame.shapes[t]),
        edgesAt(frame, t, 1),
        nodesOf(frame, t).map(moveOf),
        limits,
      );
      shares[t].share = allowed[0];
      shares[t + starts[0].b].share = allowed[1];
      shares[t + starts[0].c].share = allowed[2];
      noteArea(t);
    });
    const byNode = kernel("guardNodes", dual.nodes, (i) => {
      let share = 1;
      for (const entry of rows[i]) share = Math.min(shares[entry.row].share, share);
      noteShift(i);
      const next = scale(share / parts, moveOf(i));
      frame.shifts[i] = { ...shiftAt(frame, i, 1), strideX: next.x, strideY: next.y };
    });
    return [byTriangle, byNode, keepRecord];
  }

  /** Brings the record up to the end of the last step. */
  const takeStock = [kernel("noteAreas", triangles, noteArea), kernel("noteShifts", dual.nodes, noteShift), keepRecord];
  return { stride, takeStock, record };
}
