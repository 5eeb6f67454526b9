// The compiler and the runtime, loaded once in a process.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RunError } from "../../errors.ts";
import { compilerRemedy, findCompiler, gistOf, Unavailable } from "./compiler.ts";
import { runtimeSource } from "./runtime.ts";

const CACHE_LINE = 64;

function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "seiche-kernels-"));
  process.once("exit", () => {
    try {
      rmSync(folder, { recursive: true });
    } catch {
      // Windows keeps the libraries that are loaded.
    }
  });
  return folder;
}

/** Builds and loads the runtime in the cache, or else in a temporary folder. */
async function loadRuntime() {
  const loading = import("koffi").catch((error) => {
    throw new Unavailable(`the package koffi does not load (${gistOf(error)}). Install seiche again on this machine.`);
  });
  let isBuilding = false;
  async function attempt(notes: string[], folderOf?: () => string) {
    const [{ default: koffi }, compiler] = await Promise.all([loading, findCompiler({ folderOf })]);
    isBuilding = true;
    const path = await compiler.build(runtimeSource);
    isBuilding = false;
    return { koffi, compiler, notes, runtime: koffi.load(path) };
  }
  try {
    return await attempt([]);
  } catch (first) {
    if (first instanceof Unavailable) throw first;
    const remedy = "Set SEICHE_CACHE to a folder of your own, on a disk that has room and lets programs run.";
    const note = `Kernels are built for this run only, since the cache cannot be used (${gistOf(first)}). ${remedy}`;
    isBuilding = false;
    return attempt([note], temporaryFolder).catch((error) => {
      throw new Unavailable(
        isBuilding && !error.syscall
          ? `the C compiler builds no library (${gistOf(error)}). ${compilerRemedy()}`
          : `neither the cache nor a temporary folder can hold the kernels (${gistOf(first)}). ${remedy}`,
      );
    });
  }
}

async function findTools() {
  const { koffi, compiler, notes, runtime } = await loadRuntime();
  const runPlan = runtime.func("int run_plan(void *plan, int length, int threads)");
  /** Arrays made on an ArrayBuffer never move, so C may keep their addresses. */
  const addressOf = runtime.func("int64_t address_of(void *memory)") as (memory: ArrayBufferView) => number;
  const libraries = new Map<string, { library: unknown; address: number }>();
  return {
    koffi,
    compiler,
    notes,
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
  return found;
}
