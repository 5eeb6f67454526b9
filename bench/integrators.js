// Which integrator is fastest at equal error, for each kind of case. `scheme.integrator: auto` follows this table.
import { InputError, measureError, run } from "../dist/index.js";
import { inTurns, median, timeAt, timeRun } from "./measure.js";

const INTEGRATORS = ["rk2", "hancock", "ssp-rk3", "ab3"];
/** The error to match is that of rk2 with MARKED_EDGE. */
const EDGES = [0.8, 0.57, 0.4, 0.28, 0.2, 0.14];
const MARKED_EDGE = 0.28;
/** Of the reference, which is ssp-rk3 on a fixed mesh. */
const FINEST_EDGE = 0.07;

const hump = { eta: "0.05 * exp(-((x - 8) / 1.5)^2)" };
const dam = { eta: "x < 10 ? 1 : 0" };
const kinds = {
  "a smooth wave": { initial: hump },
  "a bore": { initial: dam, time: { end: 2 } },
  "run-up, with friction": {
    initial: hump,
    bed: "max(-1, (x - 22) / 8)",
    friction: { type: "manning", n: 0.02 },
    time: { end: 7 },
  },
  "green-naghdi": { initial: hump, model: "green-naghdi" },
  nwogu: { initial: hump, model: "nwogu" },
  breaking: {
    initial: { solitary: { height: 0.4, at: [7, 0], depth: 1 } },
    bed: "max(-1, min(-0.3, (x - 24) / 12))",
    model: "green-naghdi",
    time: { end: 5 },
  },
  stones: { initial: hump, porous: { porosity: "1 - 0.5 * max(0, 1 - ((x - 14) / 3)^2)^2", grainSize: 0.1 } },
  "a body": { initial: hump, bodies: { raft: { rectangle: { x: [12, 15], y: [-1, 5] }, draft: 0.3, motion: "free" } } },
  "a moving bed": { bedMotion: "0.05 * exp(-((x - 8 - 2 * t) / 1.5)^2)" },
  "a prescribed motion": { initial: hump, adapt: { type: "prescribed", x: "x + sin(pi * x / 26) * sin(2 * t)" } },
  "ale, a smooth wave": { initial: hump, adapt: "ale" },
  "ale, a bore": { initial: dam, adapt: "ale", time: { end: 2 } },
  "ale, run-up": { initial: hump, bed: "max(-1, (x - 22) / 8)", adapt: "ale", time: { end: 7 } },
  "rezone, a bore": { initial: dam, adapt: "rezone", time: { end: 2 } },
};

function solve(kind, integrator, size, changes) {
  const spec = {
    mesh: { rectangle: { x: [0, 26], y: [0, 3] }, size },
    bed: -1,
    scheme: { integrator },
    time: { end: 4 },
  };
  return run({ ...spec, ...kind, ...changes }, { backend: "native", threads: 1 });
}

/** Runs on ever finer meshes, until one has no more than this error. */
async function ladder(kind, integrator, errorOf, mark) {
  const runs = [];
  for (const size of EDGES) {
    const result = await solve(kind, integrator, size);
    runs.push({ error: errorOf(result), problem: result.prepared.problem, end: result.summary.time });
    if (runs.at(-1).error <= mark) break;
  }
  return runs.slice(-2);
}

function unlessRefused(error) {
  if (error instanceof InputError) return [];
  throw error;
}

export async function benchIntegrators({ rounds }) {
  console.log(
    `CPU time at equal mean error of the level, as a share of rk2's; medians of ${rounds + 2}, on one thread`,
  );
  console.log(`  ${"".padEnd(24)}${INTEGRATORS.map((name) => name.padStart(9)).join("")}     auto`);
  for (const [name, kind] of Object.entries(kinds)) {
    const reference = await solve(kind, "ssp-rk3", FINEST_EDGE, { adapt: "none" });
    const errorOf = (result) => measureError(result, reference, "eta").l1;
    const mark = errorOf(await solve(kind, "rk2", MARKED_EDGE));
    const ladders = [];
    for (const integrator of INTEGRATORS)
      ladders.push(await ladder(kind, integrator, errorOf, mark).catch(unlessRefused));
    const rungs = ladders.flat();
    const times = await inTurns(
      rounds + 2,
      rungs.map((rung) => async () => (await timeRun(rung.problem, rung.end)).cpu),
    );
    const costs = ladders.map((runs) => timeAt(mark, runs, (rung) => median(times[rungs.indexOf(rung)])));
    const cells = costs.map((cost) => (Number.isNaN(cost) ? "-" : (cost / costs[0]).toFixed(2)).padStart(9));
    const { summary } = await solve(kind, "auto", EDGES[0]);
    console.log(`  ${name.padEnd(24)}${cells.join("")}${summary.integrator.padStart(9)}`);
  }
}
