// The cost of a triangle-step as the mesh outgrows the caches.
import { inTurns, median, problemOf, rateOf, timeRun, withRange } from "./measure.js";
import { basinOfWaves } from "./problems.js";

export async function benchSize({ backend, rounds }) {
  const sizes = [250_000, 2_500_000];
  const runs = [];
  for (const triangles of sizes) {
    const problem = await problemOf(basinOfWaves(triangles));
    const end = 3 * (sizes[0] / triangles) ** 1.25;
    runs.push(async () => 1000 / rateOf(problem, await timeRun(problem, end, { backend })));
  }
  const costs = await inTurns(rounds, runs);
  console.log(`Nanoseconds a triangle-step, backend ${backend}: median and range of ${rounds}`);
  sizes.forEach((triangles, k) => {
    const ratio = (median(costs[k]) / median(costs[0])).toFixed(2);
    console.log(`  ${String(triangles).padStart(8)} triangles  ${withRange(costs[k]).padEnd(24)}× ${ratio}`);
  });
}
