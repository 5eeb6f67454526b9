// Where a step's time goes, and how near each kernel comes to what this machine can move and compute.
import { chooseBackend } from "../dist/kernel/choose.js";
import { walk } from "../dist/kernel/ir.js";
import { kernel } from "../dist/kernel/program.js";
import { Table } from "../dist/kernel/table.js";
import { translate } from "../dist/kernel/translate.js";
import { createSimulation } from "../dist/solver/simulation.js";
import { measureBandwidth } from "../dist/study/machine/bandwidth.js";
import { median, problemOf } from "./measure.js";
import { basinOfWaves, settings } from "./problems.js";

/** A node has six neighbours on average, and every loop that matters runs over them. */
const TRIPS = 6;
const LEAST_SHARE = 0.01;

async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The backend, but with each kernel launched and timed by itself. `times` gets a list of seconds for each. */
function withStopwatch(backend, times) {
  async function load(program) {
    const device = await backend.load(program);
    const isUp = async (flag) => (await device.read(flag))[flag.columns[0]][0] !== 0;
    async function run(steps, flags = []) {
      for (const step of steps) {
        for (const flag of flags) if (!(await isUp(flag))) return false;
        if ("body" in step) {
          if (!times.has(step)) times.set(step, []);
          times.get(step).push(await secondsOf(() => device.run([step])));
        } else for (let trip = 0; trip < step.most && (await run(step.steps, [...flags, step.flag])); trip++);
      }
      return true;
    }
    return { ...device, run };
  }
  return { ...backend, load };
}

/** Arithmetic on reals for one item. Of a branch's two sides, the longer counts. */
function operationsOf(block) {
  const count = (each) => {
    if (each.kind === "branch") return Math.max(operationsOf(each.yes), operationsOf(each.no));
    if (each.kind === "loop") return TRIPS * operationsOf(each.body);
    return each.kind === "operation" && each.inputs.some(({ type }) => type === "real") ? 1 : 0;
  };
  return block.reduce((sum, each) => sum + count(each), 0);
}

/** The least traffic of one launch: each table that is read or written passes once. */
export function bytesOf({ body, count }, realBytes) {
  const accesses = [...walk(body)].filter(({ kind }) => kind === "load" || kind === "store");
  const bytesFor = (kind) =>
    [...new Set(accesses.filter((each) => each.kind === kind).map(({ table }) => table))].reduce(
      (sum, { rows, columns, integers }) =>
        sum + Math.min(rows, 8 * count) * columns.length * (integers ? 4 : realBytes),
      0,
    );
  return bytesFor("load") + bytesFor("store");
}

/** Bytes a second, and operations a second of ten independent chains of multiply-adds. */
async function measureMachine(backend) {
  const [a, b] = ["a", "b"].map((name) => new Table(name, 2 ** 18, ["value"]));
  const [starts, rounds] = [[1, 2, 3, 4, 5, 6, 7, 8, 9, 10], Array(100).fill(0)];
  const chains = kernel("chains", a.rows, (i) => {
    const factor = 1 / (2 + b[i].value);
    let values = starts;
    for (const _ of rounds) values = values.map((value) => value * factor + 0.5);
    let sum = 0;
    for (const value of values) sum += value;
    a[i].value = sum;
  });
  const device = await backend.load([chains]);
  const best = async (step) => {
    let least = Infinity;
    for (let round = 0; round < 7; round++) least = Math.min(least, await secondsOf(() => device.run([step])));
    return least;
  };
  const bandwidth = await measureBandwidth(backend);
  const peak = (2 * starts.length * rounds.length * chains.count) / (await best(chains));
  device.close();
  return { bandwidth, peak };
}

/** For the kernels of each name: seconds, bytes and operations in one step. `typical` picks one of a kernel's times. */
export async function profileOf(problem, backend, { steps = 20, typical = median } = {}) {
  const times = new Map();
  const simulation = await createSimulation(problem, withStopwatch(backend, times));
  await simulation.advance(1e3);
  times.clear();
  const first = simulation.steps;
  while (simulation.steps < first + steps) await simulation.advance(1e3);
  const byName = {};
  for (const [step, seconds] of times) {
    const launches = seconds.length / (simulation.steps - first);
    const routine = translate(step);
    byName[step.name] ??= { seconds: 0, bytes: 0, operations: 0 };
    byName[step.name].seconds += launches * typical(seconds);
    byName[step.name].bytes += launches * bytesOf(routine, backend.precision === "f64" ? 8 : 4);
    byName[step.name].operations += launches * step.count * operationsOf(routine.body);
  }
  simulation.close();
  return byName;
}

export async function benchProfile() {
  const backend = await chooseBackend({ backend: "native", threads: 1 });
  const { bandwidth, peak } = await measureMachine(backend);
  console.log(
    `One core moves ${(bandwidth / 1e9).toFixed(1)} GB/s and does ${(peak / 1e9).toFixed(1)} Gflop/s in f64.`,
  );
  for (const [title, setting] of Object.entries(settings)) {
    const problem = await problemOf({ ...basinOfWaves(250_000), ...setting });
    const triangles = problem.mesh.triangles.length / 3;
    const kernels = Object.entries(await profileOf(problem, backend)).sort(([, a], [, b]) => b.seconds - a.seconds);
    const whole = kernels.reduce((sum, [, { seconds }]) => sum + seconds, 0);
    console.log(`${title}, ${triangles} triangles: ${((1e9 * whole) / triangles).toFixed(0)} ns a triangle-step`);
    console.log("  kernel                       share   bytes  of bandwidth  operations  of peak   (a triangle-step)");
    for (const [name, { seconds, bytes, operations }] of kernels) {
      if (seconds < LEAST_SHARE * whole) continue;
      const percent = (share, width) => `${(100 * share).toFixed(0)} %`.padStart(width);
      const each = (amount, width) => (amount / triangles).toFixed(0).padStart(width);
      const moving = `${each(bytes, 8)}${percent(bytes / seconds / bandwidth, 14)}`;
      const computing = `${each(operations, 12)}${percent(operations / seconds / peak, 9)}`;
      console.log(`  ${name.padEnd(28)}${percent(seconds / whole, 6)}${moving}${computing}`);
    }
  }
}
