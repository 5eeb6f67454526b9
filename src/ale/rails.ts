// Nodes on the boundary slide along the first outline. Those at its corners, and where one side meets another, stay.
import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { add, dot, length, scale, subtract, type Vector } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { type Frame, shiftAt } from "./frame.ts";

/** A sharper turn than this is a corner. */
const CORNER = Math.cos((25 * Math.PI) / 180);
/** A lesser turn than this [rad] is the rounding of a straight side. */
const STRAIGHT = 1e-7;
const MOST_HOPS = 3;

export interface Rails {
  /** Whether any node slides along a curve, so that the boundary sweeps some area. */
  curved: boolean;
  /** In a kernel: the part of a node's move that the boundary allows, to first order. */
  allow(node: number, move: Vector): Vector;
  /** Puts the displacements in a table back on the outline, where it is curved, at most one edge on. */
  snap(targets: Table<"x" | "y">): Kernel;
}

/** `pinnedSides` names the sides whose nodes must stay, and `pinnedNodes` any others that must. */
export function createRails(frame: Frame, pinnedSides: string[], pinnedNodes: Iterable<number>): Rails {
  const { mesh, dual } = frame;
  const { x, y, boundary } = mesh;
  const count = boundary.sides.length;
  const [tails, heads] = [0, 1].map((end) => new Int32Array(count).map((_, k) => boundary.edges[2 * k + end]));
  const along = (k: number): Vector => ({ x: x[heads[k]] - x[tails[k]], y: y[heads[k]] - y[tails[k]] });
  const unit = (k: number): Vector => scale(1 / length(along(k)), along(k));
  const arriving = new Map(Array.from(heads, (vertex, k) => [vertex, k]));
  const visits = new Map<number, number>();
  for (const vertex of tails) visits.set(vertex, (visits.get(vertex) ?? 0) + 1);

  // Each node moves by its projector [xx, xy; xy, yy]: the identity inside, t tᵀ on a side, and zero at a corner.
  const xx = new Float64Array(dual.nodes).fill(1);
  const xy = new Float64Array(dual.nodes);
  const yy = xx.slice();
  const before = new Int32Array(count).map((_, k) => k);
  const after = before.slice();
  const pinned = new Set(pinnedNodes);
  const sliding = new Map<number, number>();
  const bent = new Set<number>();
  for (let k = 0; k < count; k++) {
    const node = dual.nodeOfVertex[tails[k]];
    const last = arriving.get(tails[k]) as number;
    const [a, b] = [unit(last), unit(k)];
    const changes = boundary.sides[last] !== boundary.sides[k] || visits.get(tails[k]) !== 1;
    if (changes || dot(a, b) < CORNER || pinnedSides.includes(boundary.names[boundary.sides[k]])) {
      pinned.add(node);
      continue;
    }
    [before[k], after[last]] = [last, k];
    sliding.set(node, k);
    if (length(subtract(a, b)) > STRAIGHT) bent.add(boundary.sides[k]);
    [xx[node], xy[node], yy[node]] = [b.x * b.x, b.x * b.y, b.y * b.y];
  }
  for (const node of pinned) [xx[node], xy[node], yy[node]] = [0, 0, 0];
  const projectors = new Table("projectors", dual.nodes, ["xx", "xy", "yy"], { initial: { xx, xy, yy }, state: true });

  const riders = [...sliding].filter(([node, k]) => !pinned.has(node) && bent.has(boundary.sides[k]));
  const seats = new Table("riderSeats", riders.length, ["node", "edge"], {
    integers: true,
    state: true,
    initial: { node: riders.map(([node]) => node), edge: riders.map(([, k]) => k) },
  });
  // From the rider's first place to the tail of the edge that it is on.
  const offsets = new Table("riderOffsets", riders.length, ["x", "y"], { state: true });
  const spans = { x: Array.from(tails, (_, k) => along(k).x), y: Array.from(tails, (_, k) => along(k).y) };
  const track = new Table("track", count, ["x", "y"], { gathered: true, initial: spans });
  const order = new Table("order", count, ["before", "after"], {
    integers: true,
    gathered: true,
    initial: { before, after },
  });

  return {
    curved: riders.length > 0,
    allow(node, move) {
      const p = projectors[node];
      return { x: p.xx * move.x + p.xy * move.y, y: p.xy * move.x + p.yy * move.y };
    },
    snap: (targets) =>
      kernel("snap", riders.length, (rider) => {
        const { node } = seats[rider];
        let { edge } = seats[rider];
        let tail: Vector = offsets[rider];
        // The guard may shorten the move along its chord, so the chord must be short.
        const here = shiftAt(frame, node, 1);
        const move = subtract(targets[node], here);
        const target = add(here, scale(Math.min(1, length(track[edge]) / (length(move) + TINY)), move));
        const shareOn = (): number => dot(subtract(target, tail), track[edge]) / dot(track[edge], track[edge]);
        const forwards = shareOn() > 1;
        for (let hop = 0; hop < MOST_HOPS; hop++) {
          const { before: back, after: ahead } = order[edge];
          if (forwards && shareOn() > 1 && ahead !== edge) {
            tail = add(tail, track[edge]);
            edge = ahead;
          } else if (!forwards && shareOn() < 0 && back !== edge) {
            tail = subtract(tail, track[back]);
            edge = back;
          }
        }
        const place = add(tail, scale(Math.max(0, Math.min(1, shareOn())), track[edge]));
        const tangent = scale(1 / length(track[edge]), track[edge]);
        targets[node].x = place.x;
        targets[node].y = place.y;
        seats[rider].edge = edge;
        offsets[rider] = tail;
        projectors[node] = { xx: tangent.x * tangent.x, xy: tangent.x * tangent.y, yy: tangent.y * tangent.y };
      }),
  };
}
