// Puts the carried bed back on the given one wherever that stirs no lake: on dry land, and under water that is running.
// Depths are kept, so the level goes with the bed. Without this a film takes its bed along, and ground piles up under the sea.
import { kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";

/** A bed that is off by less than this share of the depth is left to the exchange. */
const NEGLIGIBLE = 1e-3;
/** Water keeps its level unless its unrest is about this many times the misfit of its bed. */
const ROUGH = 3;
const NO_WATER = -1e30;

/** In a kernel: a depth or a difference of levels under this is rounding. */
export const roundingOf = ({ roundOff, scales }: Flow): number => 1e7 * roundOff * scales[0].dryDepth;

/** `givenBed` is for kernels. `misfits` says how far the bed in use stands above it. */
export function settleBed(
  cells: Cells,
  flow: Flow,
  givenBed: (i: number) => number,
): { steps: Step[]; misfits: Table<"excess"> } {
  const { nodes } = cells;
  const { water, scales } = flow;
  const misfits = new Table("misfits", nodes, ["excess"], { state: true });
  /** By node: how far its bed may move, and the level below which its water keeps dry neighbours from sinking. */
  const [plays, holds] = ["plays", "holds"].map((name) => new Table(name, nodes, ["value"]));

  /** A height that is zero in a lake: the largest step of the surface to a neighbour, plus the head of the flow. */
  function unrestAt(i: number): number {
    const { eta, u, v } = water[i];
    let step = 0;
    for (const { node } of cells.links[i]) {
      const other = water[node];
      // A film that stands high on a bank hardly stirs the sea below it.
      const share = depthOf(other) > roundingOf(flow) ? Math.min(1, depthOf(other) / depthOf(water[i])) : 0;
      step = Math.max(step, eta - other.eta, share * (other.eta - eta));
    }
    return step + (u * u + v * v) * (0.5 / flow.gravity);
  }

  const weigh = kernel("weighUnrest", nodes, (i) => {
    const own = water[i];
    const h = depthOf(own);
    const isWet = h > roundingOf(flow);
    let play = 0;
    const misfit = Math.abs(own.bed - givenBed(i));
    if (isWet && misfit > NEGLIGIBLE * h) {
      // The high power frees a film or a swash, and leaves alone a wave that is small beside the depth.
      // Or beside the misfit: on rough ground the level would ride up with the bed, raise the unrest, and run away.
      const unrest = unrestAt(i);
      play = unrest * Math.min(1e3, unrest / (h + ROUGH * misfit + scales[0].dryDepth)) ** 3;
    }
    plays[i].value = play;
    holds[i].value = isWet ? own.eta - play : NO_WATER;
  });

  const settle = kernel("settleBed", nodes, (i) => {
    const [own, given, play] = [water[i], givenBed(i), plays[i].value];
    const isDry = depthOf(own) <= roundingOf(flow);
    let bed = isDry ? given : Math.max(own.bed - play, Math.min(own.bed + play, given));
    if (isDry && given < own.bed) {
      // Dry ground does not sink under a lake beside it: it must be filled.
      let highest = NO_WATER;
      for (const { node } of cells.links[i]) highest = Math.max(highest, holds[node].value);
      bed = Math.max(given, Math.min(own.bed, highest));
    }
    if (bed !== own.bed) {
      const eta = isDry ? bed + depthOf(own) : Math.max(bed, own.eta + (bed - own.bed));
      water[i] = { ...own, eta, bed };
      flow.state[i].eta = eta;
    }
    misfits[i].excess = bed - given;
  });
  return { steps: [weigh, settle], misfits };
}
