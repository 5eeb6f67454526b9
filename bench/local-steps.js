// Local steps, sleep and the focus, beside the release's Hancock step and our own global one.
import { execFile } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { parse } from "yaml";
import { dataFolder } from "../dist/data/folder.js";
import { measureHazard } from "../dist/results/hazard.js";
import { CHECKOUT } from "./command.js";
import { cpuSeconds, inScratchFolder, inTurns, problemOf, timeRun, withRange } from "./measure.js";
import { findLaunchers, launching } from "./ranks.js";
import { refuse } from "./refuse.js";
import { builtRelease, RELEASE } from "./release-build.js";
import { sanriku } from "./sanriku.js";
import { job } from "./setup.js";
import { BAY_GAUGES, BAYS, bays30, bays120 } from "./tohoku-cases.js";

/** The runs of a row take this many turns, so that a busy moment falls on all of them. */
const TURNS = 20;
const TURN_SAMPLES = 200;

const byHancock = (spec, changes = {}) => ({ ...spec, scheme: { type: "fv", integrator: "hancock" }, ...changes });
const focused = { focus: [{ rectangle: BAYS }] };
/** Every gauge belongs to the focus, and the DART buoys would keep most of the ocean in it. */
const baysAlone = { ...focused, output: { ...bays120.output, gauges: BAY_GAUGES } };

async function start(root, spec) {
  const load = (path) => import(pathToFileURL(join(root, "dist", path)).href);
  const { loadCase, prepareCase } = await load("index.js");
  const { problem, gauges } = await prepareCase(await loadCase(spec));
  const backend = await (await load("kernel/choose.js")).chooseBackend({ backend: "native", threads: 1 });
  const simulation = await (await load("solver/simulation.js")).createSimulation(problem, backend);
  const run = {
    problem,
    simulation,
    cpu: 0,
    times: [],
    levels: Object.fromEntries(gauges.map(({ name }) => [name, []])),
  };
  async function advanceTo(until) {
    const [began, batches] = [cpuSeconds(), []];
    while (simulation.time < until) batches.push(await simulation.advance(until));
    run.cpu += cpuSeconds() - began;
    for (const { times, values } of batches) {
      run.times.push(...times);
      for (let k = 0; k < values.length / 4; k++) run.levels[gauges[k % gauges.length].name].push(values[4 * k]);
    }
  }
  return Object.assign(run, { advanceTo });
}

/** A gauge's level at equal intervals. */
function recordOf({ times, levels }, name) {
  let k = 1;
  return Array.from({ length: TURNS * TURN_SAMPLES }, (_, sample) => {
    const time = (times.at(-1) * sample) / (TURNS * TURN_SAMPLES);
    while (times[k] < time) k++;
    const [before, after] = [levels[name][k - 1], levels[name][k]];
    return after + ((before - after) * (times[k] - time)) / (times[k] - times[k - 1]);
  });
}

/** The worst gauges, and then each. */
function distances(run, reference) {
  const crestOf = ({ levels }, name) => Math.max(...levels[name].filter(Number.isFinite));
  const found = Object.keys(run.levels).map((name) => {
    const theirs = recordOf(reference, name);
    const gaps = recordOf(run, name)
      .map((level, k) => Math.abs(level - theirs[k]))
      .filter(Number.isFinite);
    const rms = Math.sqrt(gaps.reduce((sum, gap) => sum + gap * gap, 0) / gaps.length);
    const crest = 100 * (crestOf(run, name) / crestOf(reference, name) - 1);
    return { name, crest, rms, largest: Math.max(0, ...gaps) };
  });
  const worst = (key, unit) => {
    const [first] = found.toSorted((a, b) => (Math.abs(b[key]) || 0) - (Math.abs(a[key]) || 0));
    return `${key} ${first[key].toPrecision(2)} ${unit} (${first.name})`;
  };
  const each = found.map(({ name, crest, largest }) => `${name} ${crest.toFixed(1)} %, ${largest.toPrecision(2)} m`);
  return `${[worst("crest", "%"), worst("rms", "m")].join(", ")}\n        crest, and largest distance: ${each.join("; ")}`;
}

/** Each of the `variants` is held against the run with local steps alone, and that against the global step. */
async function loops(spec, end, variants = {}) {
  const ours = (changes, local) => start(CHECKOUT, byHancock(spec, { time: { end, local }, ...changes }));
  const runs = { release: await start(builtRelease(), byHancock(spec, { time: { end } })) };
  Object.assign(runs, { global: await ours({}, false), local: await ours({}) });
  for (const [name, changes] of Object.entries(variants)) runs[name] = await ours(changes);
  for (let turn = 1; turn <= TURNS; turn++)
    for (const run of Object.values(runs)) await run.advanceTo((turn * end) / TURNS);

  for (const [name, run] of Object.entries(runs)) {
    const { simulation, problem, cpu } = run;
    const { steps, nodes, nodeSteps = steps * nodes, thresholds } = simulation;
    const { floodedArea } = measureHazard(problem, await simulation.maxima(), thresholds.floodDepth);
    console.log(
      `    ${name.padEnd(22)}${cpu.toFixed(1).padStart(6)} s, ${(runs.release.cpu / cpu).toFixed(2)} times less; ` +
        `${problem.mesh.triangles.length / 3} triangles, ${(nodeSteps / 1e6).toFixed(0)} million node-steps, ` +
        `${(floodedArea / 1e6).toPrecision(4)} km² flooded`,
    );
    const reference = { release: undefined, global: undefined, local: "global" }[name] ?? (name in variants && "local");
    if (reference) console.log(`      from ${reference}: ${distances(run, runs[reference])}`);
    simulation.close();
  }
}

function wholeCommand() {
  inScratchFolder((folder) => {
    const cpuOf = (root, spec) => {
      for (const cache of ["setups", "kernels"]) rmSync(join(folder, cache), { recursive: true, force: true });
      writeFileSync(join(folder, "case.json"), JSON.stringify(spec));
      return job(folder, root, true).cpu;
    };
    const release = cpuOf(builtRelease(), bays120);
    console.log(`    ${"release".padEnd(22)}${release.toFixed(1).padStart(6)} s, with empty caches`);
    for (const [name, changes] of Object.entries({ focus: focused, "focus, bay gauges": baysAlone })) {
      const cpu = cpuOf(CHECKOUT, { ...bays120, ...changes });
      console.log(`    ${name.padEnd(22)}${cpu.toFixed(1).padStart(6)} s, ${(release / cpu).toFixed(2)} times less`);
    }
  });
}

/** A basin in which nothing sleeps, and the same with waves in one corner. */
async function sleep(rounds) {
  const basin = (eta) =>
    problemOf({
      mesh: { rectangle: { x: [0, 100], y: [0, 100] }, size: 0.3 },
      bed: -1,
      initial: { eta },
      time: { end: 2 },
    });
  const problems = [await basin("0.01 * sin(x) * sin(y)"), await basin("x + y < 1 ? 0.01 : 0")];
  const [awake, asleep] = await inTurns(
    rounds,
    problems.map((problem) => () => timeRun(problem, 2)),
  );
  const shares = asleep.map(({ cpu, steps }, k) => cpu / steps / (awake[k].cpu / awake[k].steps));
  console.log(`    a sleeping node costs ${withRange(shares)} of a waking one`);
}

async function twoCores(rounds) {
  const program = join(CHECKOUT, "bench", "local-steps-job.js");
  const node = async (threads, [command, ...args] = [process.execPath]) =>
    JSON.parse((await promisify(execFile)(command, [...args, program, String(threads)])).stdout);
  const [launcher] = findLaunchers();
  const ways = {
    threads: () => node(2),
    ...(launcher && { ranks: () => node(1, [launcher.program, ...launching(launcher, "memory", 2)]) }),
  };
  const [pairs, ...shared] = await inTurns(rounds, [() => Promise.all([node(1), node(1)]), ...Object.values(ways)]);
  Object.keys(ways).forEach((name, k) => {
    const shares = pairs.map(([a, b], turn) => 1 / shared[k][turn].seconds / (1 / a.seconds + 1 / b.seconds));
    const bits = shared[k].every(({ digest }) => digest === pairs[0][0].digest) ? "the same bits" : "OTHER BITS";
    console.log(`    two ${name}: ${withRange(shares)} of the work of two runs side by side, and ${bits}`);
  });
}

function okushiri() {
  const spec = parse(readFileSync(join(CHECKOUT, "cases", "okushiri.yaml"), "utf8"));
  return loops({ ...spec, output: { gauges: spec.output.gauges } }, 1200);
}

const allRows = {
  sleep,
  sanriku: () => loops(sanriku(1), 3000),
  bays120: () => loops(bays120, 7200, { focus: focused, "focus, bay gauges": baysAlone }),
  bays30: () => loops(bays30, 3000),
  okushiri,
  command: wholeCommand,
  cores: twoCores,
};

export async function benchLocalSteps({ rounds, rows = Object.keys(allRows) }) {
  const unknown = rows.find((name) => !Object.hasOwn(allRows, name));
  if (unknown) refuse(`There is no row "${unknown}". Take any of: ${Object.keys(allRows).join(", ")}.`);
  console.log(`Local steps beside seiche ${RELEASE.version}: CPU time in f64, on one thread`);
  if (!["tohoku-2011", "okushiri-1993"].every((name) => existsSync(join(dataFolder(), name))))
    return console.log('  This needs public data. Run "seiche data get tohoku-2011 okushiri-1993".');
  process.env.SEICHE_DATA = dataFolder();
  for (const name of rows) {
    console.log(`  ${name}`);
    await allRows[name](rounds);
  }
}
