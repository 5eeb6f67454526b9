// Built-in parts, passed in from outside as a user's own: the time of a step against that of the same part by name.
import { isDeepStrictEqual } from "node:util";
import { builtIn, createSimulation } from "../dist/index.js";
import { cpuSeconds, median, withRange } from "./measure.js";
import { basinOfWaves } from "./problems.js";

const TRIANGLES = 50_000;
/** A pair takes so many turns, each of so many simulated seconds. */
const [TURNS, TURN] = [15, 0.25];

/** The keys of the case with the part by name, those with the part from outside if they differ, and that part. */
const kinds = {
  // Two runs with no part show the noise.
  none: {},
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

/** The median ratio of the times of one pair, and whether they end with the same bits. */
async function timePair(kind, { named = {}, own = named, part }, isOutsideFirst) {
  const basin = { ...basinOfWaves(TRIANGLES), time: { end: (TURNS + 1) * TURN } };
  const options = { backend: "native", threads: 1 };
  const makers = [
    () => createSimulation({ ...basin, ...named }, options),
    () => createSimulation({ ...basin, ...own }, { ...options, parts: part && { [kind]: part } }),
  ];
  const pair = [];
  for (const k of isOutsideFirst ? [1, 0] : [0, 1]) pair[k] = await makers[k]();
  const ratios = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const seconds = [];
    for (const k of turn % 2 ? [0, 1] : [1, 0]) seconds[k] = await timeTurn(pair[k]);
    ratios.push(seconds[1] / seconds[0]);
  }
  const isSame = isDeepStrictEqual(await pair[0].fields(), await pair[1].fields());
  for (const simulation of pair) simulation.close();
  return { ratio: median(ratios), isSame };
}

/** Where a simulation's memory lies changes its speed by some per cent, so each row takes several pairs. */
export async function benchParts({ rounds, rows = Object.keys(kinds) }) {
  const count = 2 * rounds + 1;
  console.log(
    `Parts from outside on ${TRIANGLES} triangles: CPU time over that by name, median and range of ${count} pairs`,
  );
  for (const kind of Object.keys(kinds).filter((each) => rows.includes(each))) {
    const pairs = [];
    for (let k = 0; k < count; k++) pairs.push(await timePair(kind, kinds[kind], k % 2 > 0));
    const bits = pairs.every(({ isSame }) => isSame) ? "the same bits" : "OTHER BITS";
    console.log(`  ${kind.padEnd(14)}${withRange(pairs.map(({ ratio }) => ratio))}, ${bits}`);
  }
}
