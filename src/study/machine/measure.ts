// Checks each backend's answer, and times it on ever larger meshes while time and memory last (docs/how-to/speed.md).
import { freemem } from "node:os";
import { InputError, RunError } from "../../errors.ts";
import type { Backend } from "../../kernel/program.ts";
import { createSimulation, type Simulation } from "../../solver/simulation.ts";
import { measureBandwidth, secondsNow } from "./bandwidth.ts";
import { type Method, methods, standingWaves, type Wave } from "./standing-wave.ts";

/** In triangles. */
export const SIZES = [20_000, 160_000, 1_250_000, 10_000_000];
const CHECKED_SIZE = 3700;
/** The check ends where the level passes through zero, so that an error of phase shows in full. */
const CHECKED_PERIODS = 1.25;
/** The error that is allowed, and as much again for each period of a timed run. Without its dispersion, the wave is off by 0.24. */
export const TOLERANCE = 0.05;
/** The seconds of each turn. The first warms up: it builds pipelines, and lets V8 optimise. */
const [TURNS, TURN_SECONDS] = [4, 0.2];
/** A step that takes this long has filled the device, and a larger mesh would show nothing new. */
const FULL_SECONDS = 0.03;
/** The memory of a whole run over that of the solver's arrays, with a margin. */
const MEMORY_FACTOR = 3;

export interface Row {
  backend: Backend;
  method: Method;
  /** Of the check. */
  error?: number;
  /** Triangle-steps a second, for the first of the sizes. */
  rates: number[];
  /** Why no larger mesh was timed. */
  limit?: "filled" | "time" | "memory" | "wrong";
  /** What went wrong, or what refused the memory. */
  reason?: string;
}

export interface Measured {
  rows: Row[];
  /** Bytes a second. */
  bandwidths: Map<Backend, number>;
}

/** What the last size took, from which the next is foreseen. */
interface Cost {
  setUp: number;
  step: number;
  bytes: number;
}

async function withSimulation<T>(wave: Wave, backend: Backend, use: (simulation: Simulation) => Promise<T>) {
  const simulation = await createSimulation(wave.problem, backend);
  return use(simulation).finally(() => simulation.close());
}

const check = (wave: Wave, backend: Backend): Promise<number> =>
  withSimulation(wave, backend, async (simulation) => {
    const end = CHECKED_PERIODS * wave.period;
    while (simulation.time < end) await simulation.advance(end);
    return wave.errorOf(await simulation.fields(), end);
  });

/** With local steps, only the triangles that are updated count. */
async function time(wave: Wave, backend: Backend) {
  const start = secondsNow();
  return withSimulation(wave, backend, async (simulation) => {
    const { nodes, bytes } = simulation;
    const setUp = wave.seconds + secondsNow() - start;
    const rates: number[] = [];
    for (let turn = 0, until = 0; turn < TURNS; turn++) {
      const [began, before] = [secondsNow(), simulation.nodeSteps];
      do {
        if (simulation.time === until) until += 8 * wave.period;
        await simulation.advance(until);
      } while (secondsNow() - began < TURN_SECONDS);
      rates.push((((simulation.nodeSteps - before) / nodes) * wave.triangles) / (secondsNow() - began));
    }
    const rate = rates.slice(1).sort((a, b) => a - b)[(TURNS - 1) >> 1];
    const error = wave.errorOf(await simulation.fields(), simulation.time) / (1 + simulation.time / wave.period);
    return { rate, error, cost: { setUp, step: wave.triangles / rate, bytes } };
  });
}

function judge(row: Row, error: number, triangles: number): void {
  if (error <= TOLERANCE) return;
  row.limit = "wrong";
  row.reason = `On ${triangles} triangles the level is off by ${error.toPrecision(2)} of the wave, and ${TOLERANCE} is allowed.`;
}

/** A backend that refuses a mesh for its size is not wrong. One that stops in a run is. */
async function attempt(row: Row, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof RunError)) throw error;
    const isTooLarge =
      error instanceof InputError || /out of (device )?memory|OUT_OF_DEVICE_MEMORY/i.test(error.message);
    row.limit = isTooLarge && row.rates.length > 0 ? "memory" : "wrong";
    row.reason = error.message;
  }
}

const going = (rows: Row[]): Row[] => rows.filter(({ limit }) => !limit);

/** A measurement may take half the time that is left, so that one that was foreseen badly still ends in time. */
function fits(row: Row, deadline: number, seconds = 0, bytes = 0): boolean {
  const room = Math.min(freemem(), (process.constrainedMemory() || Infinity) - process.memoryUsage.rss());
  if (secondsNow() + 2 * seconds > deadline) row.limit = "time";
  else if (bytes > room) row.limit = "memory";
  return !row.limit;
}

type OnNote = (note: string) => void;

async function checkRows(rows: Row[], deadline: number, onNote: OnNote): Promise<void> {
  const waveOf = standingWaves(CHECKED_SIZE);
  for (const row of rows) {
    if (!fits(row, deadline)) continue;
    if (row.method === "fv") onNote(`Checking the answers of ${row.backend.name}…`);
    await attempt(row, async () => {
      const wave = await waveOf(row.method);
      row.error = await check(wave, row.backend);
      judge(row, row.error, wave.triangles);
    });
  }
}

/** The row whose last step was shortest is the furthest from filling its device, and takes its next size first. */
async function timeRows(rows: Row[], sizes: number[], deadline: number, onNote: OnNote): Promise<void> {
  const waves = sizes.map(standingWaves);
  const costs = new Map(rows.map((row): [Row, Cost] => [row, { setUp: 0, step: 0, bytes: 0 }]));
  const costOf = (row: Row) => costs.get(row) as Cost;
  const next = (): Row | undefined =>
    going(rows)
      .filter(({ rates }) => rates.length < sizes.length)
      .sort((a, b) => costOf(a).step - costOf(b).step)[0];
  let largest = -1;
  for (let row = next(); row; row = next()) {
    const { backend, method, rates } = row;
    const k = rates.length;
    const { setUp, step, bytes } = costOf(row);
    const growth = k && sizes[k] / sizes[k - 1];
    const seconds = growth * (setUp + 2 * TURNS * step) + TURNS * TURN_SECONDS;
    if (!fits(row, deadline, seconds, MEMORY_FACTOR * growth * bytes)) continue;
    if (k > largest) onNote(`Timing up to ${sizes[++largest]} triangles…`);
    await attempt(row, async () => {
      const wave = await waves[k](method);
      const { rate, error, cost } = await time(wave, backend);
      costs.set(row, cost);
      if (cost.step > FULL_SECONDS) row.limit = "filled";
      judge(row, error, wave.triangles);
      if (row.limit !== "wrong") rates.push(rate);
    });
  }
}

export interface BenchOptions {
  /** The time that it may take. */
  seconds: number;
  sizes?: number[];
  onNote?: OnNote;
}

export async function measureMachine(backends: Backend[], options: BenchOptions): Promise<Measured> {
  const { sizes = SIZES, onNote = () => {} } = options;
  const deadline = secondsNow() + options.seconds;
  const rows = backends.flatMap((backend) =>
    (Object.keys(methods) as Method[]).map((method): Row => ({ backend, method, rates: [] })),
  );
  await checkRows(rows, deadline, onNote);
  const bandwidths = new Map<Backend, number>();
  for (const backend of new Set(going(rows).map((row) => row.backend))) {
    if (secondsNow() > deadline) break;
    await measureBandwidth(backend).then(
      (bandwidth) => bandwidths.set(backend, bandwidth),
      (error: Error) => onNote(`The bandwidth of ${backend.name} is not measured. ${error.message}`),
    );
  }
  await timeRows(rows, sizes, deadline, onNote);
  return { rows, bandwidths };
}
