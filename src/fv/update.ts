import { type Kernel, kernel } from "../kernel/program.ts";
import { type Cells, forEachLink, isOpenFace, perAreaAt } from "../operators/cells.ts";
import { depthOf, type Flow, setState, type Water, waterOf } from "../physics/flow.ts";
import { leftByFriction } from "../physics/friction.ts";
import { keptShare, notBelowBed, type Tally, takeSupply } from "../physics/tally.ts";
import type { Crossings } from "./faces.ts";
import { foreseen } from "./hancock.ts";
import type { Survey } from "./slopes.ts";

/** `delay` and `reaches` are the times, as shares of the step, of the water that a stage takes and of the water it gives. */
export interface Stage {
  delay: number;
  reaches: number;
  share: number;
  isLast: boolean;
}

/** The fastest front around node i. Nearly all water is slower than its own front, and need not look at the others. */
function speedLimit(cells: Cells, { bounds }: Survey, i: number, discharge: number, h: number): number {
  let fastest = bounds[i].speed;
  if (discharge > fastest * h) {
    for (const { node, face } of cells.links[i]) {
      fastest = Math.max(fastest, isOpenFace(cells, face) ? Infinity : bounds[node].speed);
    }
  }
  return fastest;
}

/**
 * A stage in Shu and Osher's form: an Euler step from the present water, then `share` of the way from the state at the
 * start of the step to that. Both keep depths positive; on a fixed mesh, to the last bit.
 */
export function updateKernel(
  cells: Cells,
  flow: Flow,
  survey: Survey,
  { flows, lifts }: Crossings,
  stage: Stage,
  tally: Tally,
): Kernel {
  const { state, water, drag } = flow;
  const { motion } = cells;
  const { delay } = stage;

  /** Gives the node's new water. */
  function advance(i: number): Water {
    const loss = { volume: 0, x: 0, y: 0 };
    let lift = 0;
    forEachLink(cells, i, ({ face, sign, normal }) => {
      const { volume, x, y, thrust } = flows[face];
      loss.volume += sign * volume;
      loss.x += sign * (x + thrust * normal.x);
      loss.y += sign * (y + thrust * normal.y);
      if (motion?.carriesBed) lift += sign > 0 ? lifts[face].from : lifts[face].to;
    });

    const own = water[i];
    const { time, dt } = flow.clock[0];
    const { dryDepth } = flow.scales[0];
    const perArea = perAreaAt(cells, i, delay + 1);
    // A cell that grows spreads its own water thinner. The faces have counted what it takes in.
    const { gain, intrusion } = motion ? motion.growth[i] : { gain: 0, intrusion: 0 };
    const spread = (gain - intrusion) * depthOf(own);
    // A force acts on the cell as it is at mid-step, like the pressures that it may balance.
    const impulse = motion ? (dt * perArea) / perAreaAt(cells, i, 0.5) : dt;
    const [forced, when] = [foreseen(flow, survey.trends, i), time + delay * dt];
    const force = flow.force ? flow.force(i, forced, when) : { x: 0, y: 0 };
    const perStorage = perArea / (flow.capacity?.(i) ?? 1);
    const perInertia = 1 / (flow.inertia?.(i, own) ?? 1);
    const stepped = {
      eta: own.eta - perStorage * (dt * loss.volume + spread - lift),
      qx: depthOf(own) * own.u + perInertia * (impulse * force.x - perArea * (dt * loss.x + spread * own.u)),
      qy: depthOf(own) * own.v + perInertia * (impulse * force.y - perArea * (dt * loss.y + spread * own.v)),
      bed: own.bed + (motion?.carriesBed ? perArea * (lift + intrusion * depthOf(own)) : 0),
    };
    if (flow.supply) {
      const asked = (dt * flow.supply(i, forced, when)) / (flow.capacity?.(i) ?? 1);
      stepped.eta += takeSupply(flow, asked, stepped.eta - stepped.bed, perStorage, tally);
    }
    const h = stepped.eta - stepped.bed;
    const discharge = Math.sqrt(stepped.qx * stepped.qx + stepped.qy * stepped.qy);
    const unbraked = drag ? leftByFriction(drag(i, Math.max(h, dryDepth)), discharge, dt, flow.linearDrag?.(i)) : 1;
    const kept = keptShare(flow, h, discharge, unbraked, speedLimit(cells, survey, i, discharge, h), tally);

    const share =
      motion && stage.share < 1 ? (stage.share * perAreaAt(cells, i, stage.reaches)) / perArea : stage.share;
    const blend = (start: number, end: number): number => (stage.share === 1 ? end : start + share * (end - start));
    if (motion?.carriesBed && delay === 0) survey.firstBed[i].bed = own.bed;
    const bed = motion?.carriesBed ? blend(survey.firstBed[i].bed, stepped.bed) : own.bed;
    const eta = blend(state[i].eta, stepped.eta);
    const next = {
      eta: motion || flow.supply ? notBelowBed(eta, bed, perStorage, tally) : eta,
      qx: blend(state[i].qx, kept * stepped.qx),
      qy: blend(state[i].qy, kept * stepped.qy),
    };
    if (stage.isLast) return setState(flow, i, next, bed);
    const between = waterOf(next, bed, dryDepth);
    water[i] = between;
    return between;
  }

  return kernel("update", cells.nodes, (i) => {
    const after = survey.sleep.isAwake(i) ? advance(i) : water[i];
    if (stage.isLast) flow.observe(i, after);
  });
}
