import { RunError } from "../../errors.ts";
import { createHostMemory } from "../host-memory.ts";
import { type Routine, tablesOf, writtenBy } from "../ir.ts";
import { type Backend, type Device, kernelsOf, type Step } from "../program.ts";
import type { Precision } from "../storage.ts";
import type { Table } from "../table.ts";
import { translate } from "../translate.ts";
import { findCompiler, unavailable } from "./compiler.ts";
import { printC } from "./print-c.ts";
import { CHUNK, runtimeSource } from "./runtime.ts";

const CACHE_LINE = 64;
const reductionCodes = { min: -1, sum: 0, max: 1 };

async function findTools() {
  const [{ default: koffi }, compiler] = await Promise.all([import("koffi"), findCompiler()]);
  const runtime = koffi.load(await compiler.build(runtimeSource));
  const libraries = new Map<string, { library: unknown; address: number }>();
  return {
    compiler,
    runPlan: runtime.func("int run_plan(void *plan, int length, int threads)"),
    addressOf: runtime.func("int64_t address_of(void *memory)") as (memory: ArrayBufferView) => number,
    preferHugePages: runtime.func("void prefer_huge_pages(int64_t address, int64_t bytes)"),
    /** Builds and loads a kernel, which stays loaded, and gives the address of its function. */
    async link(source: string): Promise<number> {
      const path = await compiler.build(source);
      let loaded = libraries.get(path);
      if (!loaded) {
        const library = koffi.load(path);
        loaded = { library, address: library.func("int64_t entry()")() };
        libraries.set(path, loaded);
      }
      return loaded.address;
    },
  };
}
let found: ReturnType<typeof findTools> | undefined;

export async function nativeBackend(precision: Precision, threads: number): Promise<Backend & { compiler: string }> {
  found ??= findTools();
  const { compiler, runPlan, addressOf, preferHugePages, link } = await found.catch((error) => {
    throw unavailable(error);
  });
  const realBytes = precision === "f64" ? 8 : 4;

  function place(bytes: number): { buffer: ArrayBuffer; offset: number } {
    const buffer = new ArrayBuffer(bytes + CACHE_LINE);
    const address = addressOf(new Uint8Array(buffer));
    preferHugePages(address, bytes);
    return { buffer, offset: (CACHE_LINE - (address % CACHE_LINE)) % CACHE_LINE };
  }

  async function load(program: Step[]): Promise<Device> {
    const kernels = kernelsOf(program);
    const routines = kernels.map(translate);
    const linking = Promise.all(routines.map((routine) => link(printC(routine, precision, compiler.vectorBytes))));
    const memory = createHostMemory(tablesOf(routines), precision, place);
    const functions = await linking;
    const pointer = (table: Table): number => addressOf(memory.storageOf(table));

    // Arrays made on an ArrayBuffer never move, so C may keep their addresses.
    const prepare = ({ tables, reductions, count }: Routine, entry: number) => {
      const pointers = new BigInt64Array(new ArrayBuffer(8 * tables.length + 8));
      pointers.set(tables.map((table) => BigInt(pointer(table))));
      const parts = new Float64Array(new ArrayBuffer(8 * Math.ceil(count / CHUNK) * reductions.length + 8));
      const results = reductions.flatMap(({ kind, result }) => [reductionCodes[kind], pointer(result)]);
      const words = [0, entry, addressOf(pointers), count, addressOf(parts), realBytes, reductions.length, ...results];
      return { pointers, parts, words };
    };
    const launches = new Map(kernels.map((kernel, k) => [kernel, prepare(routines[k], functions[k])]));

    const plan = (steps: Step[]): number[] =>
      steps.flatMap((step) => {
        if ("body" in step) return (launches.get(step) as ReturnType<typeof prepare>).words;
        const body = plan(step.steps);
        return [1, pointer(step.flag), step.most, body.length, ...body];
      });
    return {
      ...memory,
      written: writtenBy(routines),
      async run(steps) {
        const words = BigInt64Array.from(plan(steps), BigInt);
        const started = runPlan(words, words.length, threads);
        if (started < threads) throw new RunError(`Only ${started} of ${threads} threads started. Lower --threads.`);
      },
      close() {
        launches.clear();
        memory.close();
      },
    };
  }
  const vectors = `${compiler.vectorBytes * 8}-bit vectors`;
  return { name: "native", precision, threads, notes: [], load, compiler: `${compiler.description}, ${vectors}` };
}
