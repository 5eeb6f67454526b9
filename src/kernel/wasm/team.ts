// The threads that share a kernel's chunks, in the manner of native/runtime.ts.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { RunError } from "../../errors.ts";
import type { Engine, Memory } from "./engine.ts";

declare const WebAssembly: Engine;

/** Chunk c of a kernel leaves its part of the reductions at the address c · `partBytes`. */
export interface Job {
  count: number;
  chunk: number;
  partBytes: number;
}

export interface Built {
  module: object;
  memory: Memory;
  jobs: Job[];
}

/** Two numbers of chunks fit in one word. */
export const MOST_CHUNKS = 2 ** 15 - 1;
/** The words of `board` that a thread has to itself, so that no two share a cache line. */
const SPACING = 32;

/**
 * One thread's view of the team. Helpers get this class as text, so it uses nothing from outside.
 * Each thread owns a range of chunks, packed as next << 16 | end. It helps with the others' ranges once its own is done.
 */
class Member {
  private readonly kernels: ((from: number, to: number, parts: number) => void)[];
  private readonly jobs: Job[];
  private readonly rank: number;
  private readonly ranges: Int32Array[];
  /** How many kernels were given out, and which is the last. */
  private readonly round: Int32Array;
  /** How many chunks are left, and whether any has failed. */
  private readonly left: Int32Array;

  constructor({ module, memory, jobs }: Built, board: Int32Array[], rank: number) {
    const { exports } = new WebAssembly.Instance(module, { host: { memory }, Math });
    this.kernels = Object.values(exports);
    this.jobs = jobs;
    this.rank = rank;
    [this.round, this.left, ...this.ranges] = board;
  }

  runAlone(kernel: number): void {
    const { count, chunk } = this.jobs[kernel];
    for (let k = 0; k * chunk < count; k++) this.runChunk(kernel, k);
  }

  /** Tells whether all went well. */
  share(kernel: number): boolean {
    const { ranges, round, left } = this;
    const chunks = Math.ceil(this.jobs[kernel].count / this.jobs[kernel].chunk);
    round[1] = kernel;
    left[0] = chunks;
    for (let k = 0; k < ranges.length; k++) {
      Atomics.store(ranges[k], 0, (((chunks * k) / ranges.length) << 16) | ((chunks * (k + 1)) / ranges.length));
    }
    Atomics.add(round, 0, 1);
    Atomics.notify(round, 0);
    this.work();
    for (let seen = Atomics.load(left, 0); seen > 0; ) seen = this.awaitChange(left, seen);
    return left[1] === 0;
  }

  help(): never {
    for (let seen = 0; ; this.work()) seen = this.awaitChange(this.round, seen);
  }

  /** The next kernel follows within microseconds, and waking takes longer. */
  private awaitChange(word: Int32Array, seen: number): number {
    for (let spins = 0; Atomics.load(word, 0) === seen; spins++) if (spins > 20_000) Atomics.wait(word, 0, seen);
    return Atomics.load(word, 0);
  }

  private runChunk(kernel: number, k: number): void {
    const { count, chunk, partBytes } = this.jobs[kernel];
    this.kernels[kernel](k * chunk, Math.min(count, (k + 1) * chunk), k * partBytes);
  }

  private work(): void {
    const { ranges, round, left } = this;
    let done = 0;
    for (let k = 0; k < ranges.length; k++) {
      const range = ranges[(this.rank + k) % ranges.length];
      for (let seen = Atomics.load(range, 0); seen >> 16 < (seen & 0xffff); seen = Atomics.load(range, 0)) {
        // The owner takes from the front and helpers from the back, so each keeps to its own memory.
        if (Atomics.compareExchange(range, 0, seen, k ? seen - 1 : seen + 0x10000) !== seen) continue;
        try {
          this.runChunk(round[1], k ? (seen & 0xffff) - 1 : seen >> 16);
        } catch {
          left[1] = 1;
        }
        done++;
      }
    }
    if (done && Atomics.sub(left, 0, done) === done) Atomics.notify(left, 0);
  }
}

// tsx wraps a class in a call of __name.
const helperSource = `const __name = (named) => named;
import("node:worker_threads").then(({ parentPort, workerData }) => {
  const member = new (${Member})(...workerData);
  parentPort.postMessage("ready");
  member.help();
});`;

export async function startTeam(built: Built, threads: number) {
  const words = new Int32Array(new SharedArrayBuffer(4 * SPACING * (threads + 2)));
  const board = Array.from({ length: threads + 2 }, (_, k) => words.subarray(k * SPACING));
  const helpers: Worker[] = [];
  function stop(): void {
    for (const helper of helpers) void helper.terminate();
  }
  try {
    for (let rank = 1; rank < threads; rank++) {
      helpers.push(new Worker(helperSource, { eval: true, execArgv: [], workerData: [built, board, rank] }));
    }
    await Promise.all(helpers.map((helper) => once(helper, "message")));
  } catch (error) {
    stop();
    throw new RunError(`${threads} threads could not be started (${(error as Error).message}). Lower --threads.`);
  }
  for (const helper of helpers) helper.unref();
  return { leader: new Member(built, board, 0), stop };
}
