import { type Kernel, kernel } from "../kernel/program.ts";
import { type Cells, forEachLink } from "../operators/cells.ts";
import { depthOf, type Flow, waterOf } from "../physics/flow.ts";
import { TINY } from "../physics/flux.ts";
import { leftByFriction } from "../physics/friction.ts";
import type { Crossings } from "./faces.ts";
import type { Survey } from "./slopes.ts";

/**
 * A stage in Shu and Osher's form: an Euler step from the present water, then `share` of the way from the state at the
 * start of the step to that. Both keep depths positive, to the last bit.
 */
export function updateKernel(
  cells: Cells,
  flow: Flow,
  { bounds }: Survey,
  crossings: Crossings,
  { share, isLast }: { share: number; isLast: boolean },
): Kernel {
  const { state, water, drag } = flow;
  return kernel("update", cells.nodes, (i) => {
    const loss = { volume: 0, x: 0, y: 0 };
    forEachLink(cells, i, ({ face, sign, normal }) => {
      const { volume, x, y, thrust } = crossings[face];
      loss.volume += sign * volume;
      loss.x += sign * (x + thrust * normal.x);
      loss.y += sign * (y + thrust * normal.y);
    });

    const own = water[i];
    const { dt } = flow.clock[0];
    const { dryDepth } = flow.scales[0];
    const factor = dt * cells.sizes[i].perArea;
    const stepped = {
      eta: own.eta - factor * loss.volume,
      qx: depthOf(own) * own.u - factor * loss.x,
      qy: depthOf(own) * own.v - factor * loss.y,
    };
    const h = stepped.eta - own.bed;
    const discharge = Math.sqrt(stepped.qx * stepped.qx + stepped.qy * stepped.qy);
    const unbraked = drag ? leftByFriction(drag(i, Math.max(h, dryDepth)), discharge, dt) : 1;
    const kept = h > dryDepth ? Math.min(unbraked, (bounds[i].speed * h) / (discharge + TINY)) : 0;

    const blend = (start: number, end: number): number => (share === 1 ? end : start + share * (end - start));
    const eta = blend(state[i].eta, stepped.eta);
    const [qx, qy] = [blend(state[i].qx, kept * stepped.qx), blend(state[i].qy, kept * stepped.qy)];
    const next = waterOf(eta, qx, qy, own.bed, dryDepth);
    water[i] = next;
    if (isLast) {
      state[i] = eta - own.bed > dryDepth ? { eta, qx, qy } : { eta, qx: 0, qy: 0 };
      flow.observe(i, next);
    }
  });
}
