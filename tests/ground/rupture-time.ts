// Slip that comes late must make the waves of the same slip at the start, put off by its time.
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { largestGap } from "../helpers/extremes.ts";
import { largest, simulate } from "../helpers/simulate.ts";

const thrust = { x: 0, y: 0, depth: 20e3, length: 100e3, width: 50e3, strike: 0, dip: 15, rake: 90, slip: 1 };
const gauges = Object.fromEntries([-6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4].map((k) => [`at${k + 6}`, [1e4 * k, 0]]));
/** A step on this mesh is about 10 s. */
export const ocean = { mesh: { rectangle: { x: [-1e5, 1e5], y: [-1e5, 1e5] }, size: 9e3 }, bed: -4000 };
export const slipping = (...changes) => ({
  reference: "centroid",
  subfaults: changes.map((change) => ({ ...thrust, ...change })),
});

/** Along a line across the fault. */
export async function levelsAt(end, earthquake, backend, keys = {}) {
  const { problem } = await prepareCase(
    await loadCase({ ...ocean, time: { end }, earthquake, output: { gauges }, ...keys }),
  );
  const { values } = (await simulate(problem, backend, end)).gauges;
  return values.slice(-4 * problem.gauges.length).filter((_, k) => k % 4 === 0);
}

/** As a share of the highest level, 60 s after a slip at 21 s. A delay of 1 s makes it about 0.011. */
export async function errorOfLateSlip(backend, keys, earlyTime = 0) {
  const early = await levelsAt(60 + earlyTime, slipping({ time: earlyTime }), backend, keys);
  return largestGap(await levelsAt(81, slipping({ time: 21 }), backend, keys), early) / largest(early);
}
