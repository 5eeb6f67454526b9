// The crest and the trough of the wave front that each node is on, and the rollers around it. Kazolea et al. (2014) draw
// a box round each whole front. Here heights and distances pass along the edges, one edge a step. That is several times
// as fast as a wave, knows no axes, and lets each part of a long front break by itself.
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { length } from "../operators/vector.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";

/**
 * The levels at the top and the foot of a front, both 0 off it; 1 where it carries a roller; how far beyond the node a
 * roller reaches [m]; and the age of the breaker, which goes from 0 at its onset to 1.
 */
export const FRONT = ["crest", "trough", "rolls", "reach", "age"] as const;
export type Front = Record<(typeof FRONT)[number], number>;
export type Fronts = Table<keyof Front>;

export const createFronts = ({ nodes }: Cells): Fronts =>
  new Table("fronts", nodes, FRONT, { gathered: true, state: true });

/** In a kernel: what the neighbours know of the front that node i is on, or behind. */
export function frontAround(cells: Cells, { water, scales }: Flow, fronts: Fronts, i: number): Front {
  const [own, past] = [water[i], fronts[i]];
  const front = { crest: own.eta, trough: own.eta, rolls: past.rolls, reach: 0, age: past.age };
  // Only the highest and the lowest neighbour count: heights that passed along the front would never be renewed.
  let [highest, lowest] = [own.eta, own.eta];
  for (const { node, face } of cells.links[i]) {
    const [other, known] = [water[node], fronts[node]];
    const isOnFront = known.crest > known.trough;
    if (other.eta > highest && depthOf(other) > scales[0].dryDepth) {
      highest = other.eta;
      front.crest = isOnFront ? Math.max(known.crest, highest) : highest;
      // A roller passes only down the front. Passed to all neighbours, it would run along a crest that is far from breaking.
      front.rolls = Math.max(past.rolls, known.rolls);
    }
    if (other.eta < lowest) {
      lowest = other.eta;
      front.trough = isOnFront ? Math.min(known.trough, lowest) : lowest;
    }
    front.reach = Math.max(front.reach, known.reach - length(cells.spans[face]));
    front.age = Math.max(front.age, known.age);
  }
  return front;
}

/** For a kernel. */
export function isNearRoller({ links }: Cells, fronts: Fronts, i: number): boolean {
  let reach = 0;
  for (const { node } of links[i]) reach = Math.max(reach, fronts[node].reach);
  return reach > 0;
}
