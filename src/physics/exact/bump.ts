import { findRoot } from "./root.ts";
import type { ExactSolution } from "./solution.ts";

export interface BumpParameters {
  /** q, towards +x, for each metre of width [m²/s]. */
  discharge: number;
  /** Depth [m] that is held downstream for as long as the flow there is subcritical. */
  tailwater: number;
  /** The bump is a parabola on a flat bed at level 0: x of its crest, its height and half its length [m]. */
  position: number;
  height: number;
  halfLength: number;
}

/**
 * Steady flow over a bump without friction, which keeps its head h + q²/(2gh²) + b except at a jump.
 * Deep tailwater leaves it subcritical throughout. Otherwise it turns supercritical at the crest, and jumps
 * back where the thrust q²/h + gh²/2 of the two branches is equal, if there is such a place.
 */
export function bumpFlow(parameters: BumpParameters, gravity: number): ExactSolution {
  const { discharge, position, height, halfLength } = parameters;
  const bed = (x: number) => height * Math.max(0, 1 - ((x - position) / halfLength) ** 2);
  const criticalDepth = Math.cbrt(discharge ** 2 / gravity);
  const tailwater = Math.max(parameters.tailwater, criticalDepth);
  const tailHead = tailwater + criticalDepth ** 3 / (2 * tailwater ** 2);
  const criticalHead = height + 1.5 * criticalDepth;

  /** The two positive roots of Bernoulli's cubic, in Viète's form. */
  function depths(head: number, x: number) {
    const energy = head - bed(x);
    const angle = Math.acos(Math.max(-1, 1 - 6.75 * (criticalDepth / energy) ** 3));
    const root = (turn: number) => (energy / 3) * (1 + 2 * Math.cos((angle - turn) / 3));
    return { subcritical: root(0), supercritical: root(2 * Math.PI) };
  }

  function jumpPosition(): number {
    if (tailHead >= criticalHead) return -Infinity;
    const thrust = (h: number) => discharge ** 2 / h + (gravity * h * h) / 2;
    const push = (x: number) => thrust(depths(criticalHead, x).supercritical) - thrust(depths(tailHead, x).subcritical);
    const foot = position + halfLength;
    const reachOfTailwater = position + halfLength * Math.sqrt((criticalHead - tailHead) / height);
    return push(foot) >= 0 ? Infinity : findRoot(push, reachOfTailwater, foot);
  }

  const jump = jumpPosition();
  return {
    bed,
    at(x) {
      const { subcritical, supercritical } = depths(x > jump ? tailHead : criticalHead, x);
      const h = x > position && x <= jump ? supercritical : subcritical;
      return { eta: bed(x) + h, u: discharge / h, v: 0 };
    },
  };
}
