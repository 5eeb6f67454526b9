// Shortens the nodes' moves so that no triangle can fall below its floor, anywhere along them, whatever they are.
// Two local passes hold back the corners of triangles that near the floor. Then one factor for the whole mesh, which is
// mostly 1, gives the guarantee. A bound that holds for any mix of local factors would also stop nodes that travel together.
import { kernel, type Step } from "../kernel/program.ts";
import { Lists, parameters, Reduction, Table } from "../kernel/table.ts";
import { groupByKey } from "../mesh/halfedges.ts";
import { areaOf, cornersOf, inwardNormals } from "../operators/elements.ts";
import { rowOfCorner } from "../operators/linear-elements.ts";
import { add, dot, scale, subtract, sumOf, type Vector } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { edgesAt, type Frame, nodesOf, shiftAt } from "./frame.ts";

export interface Limits {
  /** The least share of its first area that a triangle keeps. */
  floor: number;
  /** The most that a corner may move towards or from the opposite edge, as a share of its height. */
  reach: number;
}

/** The local passes aim at this many times the floor. */
const CUSHION = 1.6;

const longestSquared = (places: Vector[]): number =>
  Math.max(...inwardNormals(places).map((normal) => dot(normal, normal)));

/** The share of these moves along which a triangle keeps this area. Its own is A + B t + C t² ≥ A + (B − C⁻) t. */
export function allowedShare(places: Vector[], moves: Vector[], leastArea: number): number {
  const area = areaOf(places);
  const linear = 0.5 * sumOf(inwardNormals(places).map((normal, k) => dot(subtract(moves[k], moves[0]), normal)));
  const loss = Math.max(0, -areaOf(moves)) - linear;
  const spare = Math.max(0, area - leastArea);
  return loss > spare ? spare / loss : 1;
}

function localShares(first: Vector[], places: Vector[], moves: Vector[], { floor, reach }: Limits): number[] {
  // A triangle that is stretched keeps more area, which resists slivers.
  const stretch = Math.sqrt(longestSquared(places) / longestSquared(first));
  const area = areaOf(places);
  // It keeps half of its area in any case, so that strides which suit it now still do at the end of the move.
  const kept = Math.max(0.5 * area, CUSHION * floor * areaOf(first) * Math.max(1, stretch));
  const share = allowedShare(places, moves, kept);
  return moves.map((move) => {
    const travel = Math.max(...inwardNormals(places).map((normal) => Math.abs(dot(move, normal))));
    return Math.min(share, (2 * reach * area) / (travel + TINY * area));
  });
}

/** The guard shortens `targets`, the displacements that the nodes should reach, in place. */
export function createGuard(frame: Frame, targets: Table<"x" | "y">) {
  const { triangles, dual, nodeOfCorner } = frame;
  const { start, items } = groupByKey(nodeOfCorner, dual.nodes);
  const row = items.map((corner) => rowOfCorner(corner, triangles));
  const rows = new Lists("guardRows", start.subarray(0, dual.nodes + 1), { row });
  const shares = new Table("shares", 3 * triangles, ["share"], { gathered: true });
  const starts = parameters("starts", { b: triangles, c: 2 * triangles }, { integers: true });
  const moveOf = (node: number): Vector => subtract(targets[node], shiftAt(frame, node, 1));
  const firstOf = (t: number): Vector[] => cornersOf(frame.shapes[t]);
  const smallest = new Reduction("smallest", "min");
  const farthest = new Reduction("farthest", "max");
  const record = parameters("meshRecord", { leastAreaShare: 1, squaredDisplacement: 0 }, { state: true });

  const noteArea = (t: number): void => smallest.include(areaOf(edgesAt(frame, t, 1)) / areaOf(firstOf(t)));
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
    const leastLocal = new Reduction("leastLocal", "min");
    const overall = new Reduction("overall", "min");
    const crowded = new Table("crowded", 1, ["now"], { integers: true });
    const judge = kernel("guardTriangles", triangles, (t) => {
      const [places, moves] = [edgesAt(frame, t, 1), nodesOf(frame, t).map(moveOf)];
      const allowed = localShares(firstOf(t), places, moves, limits);
      shares[t].share = allowed[0];
      shares[t + starts[0].b].share = allowed[1];
      shares[t + starts[0].c].share = allowed[2];
      leastLocal.include(Math.min(...allowed));
      // A triangle spends at most half of what it has above the floor, so that the others are never stopped for good.
      overall.include(allowedShare(places, moves, 0.5 * (areaOf(places) + limits.floor * areaOf(firstOf(t)))));
      noteArea(t);
    });
    const decide = kernel("crowded", 1, () => {
      crowded[0].now = leastLocal.value < 1 ? 1 : 0;
    });
    const holdBack = kernel("guardNodes", dual.nodes, (i) => {
      let share = 1;
      for (const entry of rows[i]) share = Math.min(shares[entry.row].share, share);
      const target = add(shiftAt(frame, i, 1), scale(share, moveOf(i)));
      targets[i].x = target.x;
      targets[i].y = target.y;
    });
    const set = kernel("stride", dual.nodes, (i) => {
      noteShift(i);
      const next = scale(overall.value / parts, moveOf(i));
      frame.shifts[i] = { ...shiftAt(frame, i, 1), strideX: next.x, strideY: next.y };
    });
    return [judge, decide, { flag: crowded, most: 2, steps: [holdBack, judge, decide] }, set, keepRecord];
  }

  // How many times thinner each triangle is than it first was, and the most of that round a node.
  const measureSqueeze = kernel("squeeze", triangles, (t) => {
    const [first, places] = [firstOf(t), edgesAt(frame, t, 1)];
    const squeeze = (Math.sqrt(longestSquared(places) / longestSquared(first)) * areaOf(first)) / areaOf(places);
    for (const row of [t, t + starts[0].b, t + starts[0].c]) shares[row].share = squeeze;
  });
  function squeezeAt(i: number): number {
    let most = 0;
    for (const entry of rows[i]) most = Math.max(most, shares[entry.row].share);
    return most;
  }

  /** Brings the record up to the end of the last step. */
  const takeStock = [kernel("noteAreas", triangles, noteArea), kernel("noteShifts", dual.nodes, noteShift), keepRecord];
  return { stride, takeStock, record, measureSqueeze, squeezeAt };
}
