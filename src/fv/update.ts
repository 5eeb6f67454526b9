import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { type Cells, forEachLink, type Link, perAreaAt } from "../operators/cells.ts";
import { scale } from "../operators/vector.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Sources } from "../step/sources.ts";
import type { Stiffness } from "../step/stage.ts";
import type { Tally } from "../step/tally.ts";
import { createTrickle } from "../step/trickle.ts";
import { type Column, createUpdate } from "../step/update.ts";
import { type Crossing, NOTHING } from "./face-step.ts";
import type { Crossings } from "./faces.ts";
import type { LocalSchedule } from "./local.ts";
import type { Survey } from "./survey.ts";

/**
 * A stage in Shu and Osher's form: an Euler step from the flow's water, then `share` of the way from the state at the
 * start of the step to that. `from` and `reaches` are the times, as shares of the step, of that water and of the new.
 */
export interface Blend {
  from: number;
  reaches: number;
  share: number;
  isLast: boolean;
}

/**
 * Euler's step bears a decay of 2, of which upwinding may take 3/2. A drag that grows as the square of the speed makes a
 * small change decay twice as fast as the flow.
 */
export const EULER_STIFFNESS: Stiffness = { mostDecay: 0.5, explicitDrag: 0.25 };

export const WHOLE_STEP: Blend = { from: 0, reaches: 1, share: 1, isLast: true };

export type Loss = Record<"volume" | "x" | "y", number>;

/** In a kernel: adds what leaves a cell through one of its faces. */
function addLoss(loss: Loss, { sign, normal }: Link, { volume, x, y, thrust }: Crossing): void {
  loss.volume += sign * volume;
  loss.x += sign * (x + thrust * normal.x);
  loss.y += sign * (y + thrust * normal.y);
}

/** With local steps: what each node has lost so far in its step, to neighbours that take shorter ones. */
export function createDebts(cells: Cells, { flows }: Crossings, { isWaiting, hasWaited, isDue }: LocalSchedule) {
  const debts = new Table("debts", cells.nodes, ["volume", "x", "y"]);
  const collect = kernel("collectDebts", cells.nodes, (i) => {
    if (!isWaiting(i)) return;
    const loss = { ...debts[i] };
    forEachLink(cells, i, (link) => {
      // The row of an edge that is not due may be out of date.
      if (!link.inner || isDue(link.node)) addLoss(loss, link, flows[link.face]);
    });
    debts[i] = loss;
  });
  /** In a kernel: gives a node's debts, and clears them. */
  function take(i: number): Loss {
    if (!hasWaited(i)) return { volume: 0, x: 0, y: 0 };
    const loss = { ...debts[i] };
    debts[i] = NOTHING;
    return loss;
  }
  return { collect, take };
}

/** Gathers what crosses each cell's faces. Depths stay positive; on a fixed mesh, to the last bit. */
export function updateKernel(
  flow: Flow,
  survey: Survey,
  { flows, lifts }: Crossings,
  sources: Sources,
  { from, reaches, share, isLast }: Blend,
  tally: Tally,
  takeDebts?: (i: number) => Loss,
): Kernel {
  const { geometry, items, stepAt } = sources.stage;
  const { cells } = geometry;
  const { motion } = cells;
  const update = createUpdate(flow, sources, tally, isLast);
  const trickle = createTrickle(sources, "blendLeft");

  function blended(i: number, stepped: Column): Column {
    const part = motion ? (share * perAreaAt(cells, i, reaches)) / perAreaAt(cells, i, from + 1) : share;
    const blend = (start: number, end: number): number => start + part * (end - start);
    const { eta, qx, qy } = flow.state[i];
    const bed = motion?.carriesBed ? blend(survey.startBed[i].bed, stepped.bed) : stepped.bed;
    const level = trickle ? trickle(i, eta, part * (stepped.eta - eta), bed) : blend(eta, stepped.eta);
    return { eta: level, qx: blend(qx, stepped.qx), qy: blend(qy, stepped.qy), bed };
  }

  /** Gives the node's new water. */
  function advance(i: number): Water {
    const loss = takeDebts?.(i) ?? { volume: 0, x: 0, y: 0 };
    let lift = 0;
    forEachLink(cells, i, (link) => {
      const { face, sign } = link;
      addLoss(loss, link, flows[face]);
      if (motion?.carriesBed) lift += sign > 0 ? lifts[face].from : lifts[face].to;
    });

    const own = flow.water[i];
    const { dt } = stepAt(i);
    const over = takeDebts ? 1 : dt;
    const perArea = perAreaAt(cells, i, from + 1);
    // A cell that grows spreads its own water thinner. The faces have counted what it takes in.
    const { gain, intrusion } = motion ? motion.growth[i] : { gain: 0, intrusion: 0 };
    const spread = (gain - intrusion) * depthOf(own);
    // A source acts on the cell as it is at mid-step, like the fluxes that it may balance.
    const impulse = motion ? (dt * perArea) / perAreaAt(cells, i, 0.5) : dt;
    const force = sources.force?.(i) ?? { x: 0, y: 0 };
    if (motion?.carriesBed && from === 0 && !isLast) survey.startBed[i].bed = own.bed;
    return update(i, {
      from: { eta: own.eta, qx: depthOf(own) * own.u, qy: depthOf(own) * own.v, bed: own.bed },
      perArea,
      volume: lift - (over * loss.volume + spread),
      discharge: {
        x: impulse * force.x - perArea * (over * loss.x + spread * own.u),
        y: impulse * force.y - perArea * (over * loss.y + spread * own.v),
      },
      bedRise: motion?.carriesBed ? perArea * (lift + intrusion * depthOf(own)) : 0,
      supplied: impulse * (sources.supply?.(i) ?? 0),
      speedLimit: (outcome) => survey.speedLimit.at(i, own, scale(dt, force), outcome),
      blend: share < 1 ? (stepped) => blended(i, stepped) : undefined,
    });
  }

  return kernel("update", items.nodes, (i) => {
    if (!survey.schedule.isDue(i)) return;
    const after = advance(i);
    if (isLast) flow.observe(i, after);
  });
}
