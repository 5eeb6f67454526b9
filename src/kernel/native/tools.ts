// The compiler and the runtime, loaded once in a process.
import { RunError } from "../../errors.ts";
import { findCompiler, unavailable } from "./compiler.ts";
import { runtimeSource } from "./runtime.ts";

const CACHE_LINE = 64;

async function findTools() {
  const [{ default: koffi }, compiler] = await Promise.all([import("koffi"), findCompiler()]);
  const runtime = koffi.load(await compiler.build(runtimeSource));
  const runPlan = runtime.func("int run_plan(void *plan, int length, int threads)");
  /** Arrays made on an ArrayBuffer never move, so C may keep their addresses. */
  const addressOf = runtime.func("int64_t address_of(void *memory)") as (memory: ArrayBufferView) => number;
  const libraries = new Map<string, { library: unknown; address: number }>();
  return {
    koffi,
    compiler,
    addressOf,
    preferHugePages: runtime.func("void prefer_huge_pages(int64_t address, int64_t bytes)"),
    avoidHugePages: runtime.func("void avoid_huge_pages(int64_t address, int64_t bytes)"),
    /** Zeros that start on a cache line. The system gives a page of them memory only once it is written. */
    allocate(bytes: number): { buffer: ArrayBuffer; offset: number; address: number } {
      const buffer = new ArrayBuffer(bytes + CACHE_LINE);
      const start = addressOf(new Uint8Array(buffer));
      const offset = (CACHE_LINE - (start % CACHE_LINE)) % CACHE_LINE;
      return { buffer, offset, address: start + offset };
    },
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
    run(plan: number[], threads: number): void {
      const started = runPlan(BigInt64Array.from(plan, BigInt), plan.length, threads);
      if (started < threads) throw new RunError(`Only ${started} of ${threads} threads started. Lower --threads.`);
    },
  };
}

export type Tools = Awaited<ReturnType<typeof findTools>>;
let found: Promise<Tools> | undefined;

export function nativeTools(): Promise<Tools> {
  found ??= findTools();
  return found.catch((error) => {
    throw unavailable(error);
  });
}
