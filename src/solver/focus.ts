// Water that can no longer reach the places that matter is retired (docs/methods/local-steps.md).
import { atNodes } from "../mesh/dual.ts";
import { greatestByPatch, patchOf } from "../step/patches.ts";
import type { Basin } from "./basin.ts";
import { expectedHeight, simpleWave } from "./expected.ts";
import { travelTimes } from "./travel.ts";

/** A wave is taken to be this many times its expected height, since it grows as it nears a coast. */
const GROWTH = 2;
/** On regular triangles, the straight way is at least this share of the shortest one along edges. */
const STRAIGHT = Math.sqrt(3) / 2;
/** The scheme spreads a front over a few cells, so water lives on for this many edges beyond what is needed. */
const MARGIN = 4;

export type Windows = ReturnType<typeof createWindows>;

/** `isTarget` is by vertex, and `twins` gives the nodes across a thin wall from a node. */
export function createWindows(basin: Basin, isTarget: Uint8Array, end: number, twins: Map<number, number[]>) {
  const { problem, dual, initial } = basin;
  const targets = dual.nodeOfVertex.filter((_, vertex) => isTarget[vertex]);

  /** By node: the last time at which it can send a signal that reaches a target by the end. */
  function deadlinesAt(speeds: Float64Array): Float64Array {
    return travelTimes(basin, targets, speeds, twins).map((time) => Math.max(-1, end - STRAIGHT * time));
  }

  const { eta, u, v, bed } = initial;
  const height = GROWTH * expectedHeight(problem);
  const speeds = eta.map((level, i) => {
    const wave = simpleWave(problem.gravity, level - bed[i], Math.hypot(u[i], v[i]), height);
    return wave.u + wave.c;
  });
  const deadlines = deadlinesAt(speeds);

  let latest = deadlines;
  for (let ring = 0; ring < MARGIN; ring++) {
    const before = latest;
    latest = before.slice();
    const spread = (a: number, b: number): void => {
      latest[a] = Math.max(latest[a], before[b]);
      latest[b] = Math.max(latest[b], before[a]);
    };
    for (let edge = 0; edge < dual.edges; edge++) spread(dual.from[edge], dual.to[edge]);
    for (const [node, others] of twins) for (const other of others) spread(node, other);
  }
  // Rounding must not retire a target at the very end.
  const retirement = greatestByPatch(latest).map((time) => (time < end ? time : 2 * end));

  return {
    /** By node: until when its water is true. */
    deadlines,
    /** By patch. */
    retirement,
    /**
     * After a run, from the greatest speed and depth at each vertex: a node that was retired though a signal at those speeds
     * could have reached a target from it, or else −1.
     */
    findEarly(speed: Float64Array, depth: Float64Array): number {
      const seen = atNodes(
        dual,
        speed.map((each, k) => each + Math.sqrt(problem.gravity * depth[k]) || 0),
      );
      const needed = deadlinesAt(seen);
      const excess = needed.map((time, i) => time - Math.max(0, retirement[patchOf(i)]));
      const worst = excess.reduce((best, each, i) => (each > excess[best] ? i : best), 0);
      return excess[worst] > 0 ? worst : -1;
    },
  };
}
