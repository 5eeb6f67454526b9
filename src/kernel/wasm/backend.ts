// The kernels as WebAssembly on vectors and threads. It needs nothing but Node.
import { InputError, RunError } from "../../errors.ts";
import { createHostMemory } from "../host-memory.ts";
import { linkSteps } from "../host-steps.ts";
import { type Routine, tablesOf, writtenBy } from "../ir.ts";
import { LARGEST_CHUNK } from "../native/plan.ts";
import { WORTH_SHARING } from "../native/runtime.ts";
import { type Backend, type Device, kernelsOf, type Step } from "../program.ts";
import { type Precision, type Storage, storageType } from "../storage.ts";
import { type ReductionKind, reductionStart } from "../table.ts";
import { translateAll } from "../translate.ts";
import { encodeModule, MOST_PAGES, PAGE_BYTES, Procedure, V128, VECTOR_BYTES } from "./binary.ts";
import type { Engine, Memory } from "./engine.ts";
import { importedFunctions } from "./lanes.ts";
import { shapeOf } from "./opcodes.ts";
import { printWasm } from "./print-wasm.ts";
import { type Job, MOST_CHUNKS, startTeam } from "./team.ts";

declare const WebAssembly: Engine;

const CACHE_LINE = 64;
/** Room for a table, and for a load that reaches past its last row. */
const roomFor = (bytes: number): number => Math.ceil((bytes + VECTOR_BYTES) / CACHE_LINE) * CACHE_LINE;

/** It depends on the count alone, so that threads do not change the order of a sum. */
function jobOf({ count, reductions }: Routine): Job {
  const chunk = LARGEST_CHUNK * Math.max(1, Math.ceil(count / LARGEST_CHUNK / MOST_CHUNKS));
  return { count, chunk, partBytes: reductions.length * VECTOR_BYTES };
}

const partBytesOf = ({ count, chunk, partBytes }: Job): number => Math.ceil(count / chunk) * partBytes;

/** V8 does not count shared memory, and would let that of finished runs pile up. It counts these, which are never written. */
const ballasts = new WeakMap<Memory, ArrayBuffer>();

function allocate(bytes: number, precision: Precision): Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  if (pages > MOST_PAGES) {
    throw new InputError(
      `This case needs ${(bytes / 2 ** 30).toFixed(1)} GiB for the solver's arrays, and WebAssembly can address 4 GiB. ` +
        `Take ${precision === "f64" ? "--precision f32, " : ""}a coarser mesh, or --backend native, gpu or js.`,
    );
  }
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    ballasts.set(memory, new ArrayBuffer(bytes));
    return memory;
  } catch {
    throw new InputError(
      "The system refuses WebAssembly its memory, for which Node reserves 10 GB of addresses. " +
        "Lift any limit on virtual memory (ulimit -v), or use --backend native or js.",
    );
  }
}

/** Joins the lanes of all chunks. */
function total(kind: ReductionKind, parts: Storage, first: number, end: number, stride: number, lanes: number): number {
  let result = reductionStart[kind];
  for (let start = first; start < end; start += stride) {
    for (let k = start; k < start + lanes; k++) {
      if (kind === "sum") result += parts[k];
      else if (kind === "min" ? parts[k] < result : parts[k] > result) result = parts[k];
    }
  }
  return result;
}

function checkSupport(precision: Precision): void {
  const trial = new Procedure();
  trial.keep(V128, shapeOf(precision).allReals(0));
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(encodeModule([], [trial]))) {
    throw new InputError("This Node has no WebAssembly with SIMD. Use --backend native or js.");
  }
  allocate(PAGE_BYTES, precision);
}

export async function wasmBackend(precision: Precision, threads: number): Promise<Backend> {
  checkSupport(precision);
  const shape = shapeOf(precision);
  const { realBytes, lanes } = shape;

  async function load(program: Step[]): Promise<Device> {
    const kernels = kernelsOf(program);
    const routines = translateAll(kernels);
    const [tables, jobs] = [tablesOf(routines), routines.map(jobOf)];

    // The parts of reductions come first in memory, and then the tables.
    const partBytes = Math.max(0, ...jobs.map(partBytesOf));
    let next = roomFor(partBytes);
    const sizes = tables.map((table) => roomFor(table.length * storageType(table, precision).BYTES_PER_ELEMENT));
    const memory = allocate(next + sizes.reduce((sum, size) => sum + size, 0), precision);
    const { buffer } = memory;
    const host = createHostMemory(tables, precision, (bytes) => {
      next += roomFor(bytes);
      return { buffer, offset: next - roomFor(bytes) };
    });
    const parts = new (storageType({ integers: false }, precision))(buffer, 0, partBytes / realBytes);

    const procedures = routines.map((each) => printWasm(each, shape, (table) => host.storageOf(table).byteOffset));
    const module = new WebAssembly.Module(encodeModule(importedFunctions, procedures));
    const isShared = ({ count }: Job): boolean => threads > 1 && count > WORTH_SHARING;
    const { leader, stop } = await startTeam({ module, memory, jobs }, jobs.some(isShared) ? threads : 1);

    function launcherOf({ name, reductions }: Routine, k: number): () => void {
      const results = reductions.map(({ result }) => host.storageOf(result));
      const [end, stride] = [partBytesOf(jobs[k]) / realBytes, lanes * reductions.length];
      return () => {
        if (!isShared(jobs[k])) leader.runAlone(k);
        else if (!leader.share(k)) throw new RunError(`The kernel ${name} reached outside its tables.`);
        for (let r = 0; r < results.length; r++) {
          results[r][0] = total(reductions[r].kind, parts, r * lanes, end, stride, lanes);
        }
      };
    }
    const launchers = new Map(kernels.map((kernel, k) => [kernel, launcherOf(routines[k], k)]));
    return {
      ...host,
      written: writtenBy(routines),
      run: async (steps) => void linkSteps(steps, launchers, host)(),
      close() {
        stop();
        launchers.clear();
        host.close();
      },
    };
  }
  return { name: "wasm", precision, threads, notes: [], load };
}
