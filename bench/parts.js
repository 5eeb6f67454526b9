// Built-in parts, passed in from outside as a user's own: the time of a step against that of the same part by name.
import { isDeepStrictEqual } from "node:util";
import { builtIn, createSimulation } from "../dist/index.js";
import { cpuSeconds, median } from "./measure.js";
import { basinOfWaves } from "./problems.js";

const TRIANGLES = 100_000;
const TURN = 0.2;

/** The keys of the case with the part by name, those with the part from outside if they differ, and that part. */
const kinds = {
  flux: { part: builtIn.flux.roe },
  limiter: { part: builtIn.limiter.smooth },
  distribution: { named: { scheme: "rd" }, part: builtIn.distribution.blend },
  source: {
    named: { source: { mass: "x / 1024000", x: "t / 1024", y: "y / 1024000" } },
    own: {},
    part: ({ x, y, t }) => ({ mass: x / 1024000, x: t / 1024, y: y / 1024000 }),
  },
  boundary: {
    named: { boundaries: { west: { type: "level", eta: "t / 1024" } } },
    own: { boundaries: { west: "own" } },
    part: builtIn.boundary.level(({ t }) => t / 1024),
  },
  monitor: { named: { adapt: "ale" }, part: builtIn.monitor.mean },
};

async function timeTurn(simulation) {
  const start = cpuSeconds();
  await simulation.advanceTo(simulation.time + TURN);
  return cpuSeconds() - start;
}

export async function benchParts({ rounds, rows = Object.keys(kinds) }) {
  const turns = 20 * rounds;
  console.log(
    `Parts from outside on ${TRIANGLES} triangles: CPU time over that by name, median and quartiles of ${turns} turns`,
  );
  for (const [kind, { named = {}, own = named, part }] of Object.entries(kinds)) {
    if (!rows.includes(kind)) continue;
    const basin = { ...basinOfWaves(TRIANGLES), time: { end: (turns + 1) * TURN } };
    const options = { backend: "native", threads: 1 };
    const inside = await createSimulation({ ...basin, ...named }, options);
    const outside = await createSimulation({ ...basin, ...own }, { ...options, parts: { [kind]: part } });
    const ratios = [];
    for (let turn = 0; turn < turns; turn++) {
      const order = turn % 2 ? [inside, outside] : [outside, inside];
      const seconds = [await timeTurn(order[0]), await timeTurn(order[1])];
      ratios.push(seconds[order.indexOf(outside)] / seconds[order.indexOf(inside)]);
    }
    const bits = isDeepStrictEqual(await inside.fields(), await outside.fields()) ? "the same bits" : "OTHER BITS";
    const [low, high] = [0.25, 0.75].map((share) => ratios.toSorted((a, b) => a - b)[share * turns].toFixed(3));
    console.log(
      `  ${kind.padEnd(14)}${median(ratios).toFixed(3)} (${low} to ${high}), ${bits} after ${inside.steps} steps`,
    );
    for (const simulation of [inside, outside]) simulation.close();
  }
}
