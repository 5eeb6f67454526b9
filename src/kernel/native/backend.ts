import { createHostMemory } from "../host-memory.ts";
import { type Routine, tablesOf, writtenBy } from "../ir.ts";
import { type Backend, type Device, kernelsOf, type Step } from "../program.ts";
import type { Precision } from "../storage.ts";
import type { Table } from "../table.ts";
import { translateAll } from "../translate.ts";
import { chunkOf, createPins, LARGEST_CHUNK, launchWords, loopWords } from "./plan.ts";
import { printC } from "./print-c.ts";
import { nativeTools } from "./tools.ts";

export async function nativeBackend(precision: Precision, threads: number): Promise<Backend & { compiler: string }> {
  const tools = await nativeTools();
  const { compiler, addressOf, link } = tools;
  const realBytes = precision === "f64" ? 8 : 4;

  function place(bytes: number): { buffer: ArrayBuffer; offset: number } {
    const memory = tools.allocate(bytes);
    tools.preferHugePages(memory.address, bytes);
    return memory;
  }

  async function load(program: Step[]): Promise<Device> {
    const kernels = kernelsOf(program);
    const routines = translateAll(kernels);
    const linking = Promise.all(routines.map((routine) => link(printC(routine, precision, compiler.vectorBytes))));
    const memory = createHostMemory(tablesOf(routines), precision, place);
    const functions = await linking;
    const pointer = (table: Table): number => addressOf(memory.storageOf(table));

    const pins = createPins(tools);
    const prepare = ({ tables, reductions, count }: Routine, entry: number): number[] =>
      launchWords(pins, {
        entry,
        tables: tables.map(pointer),
        count,
        // The order counts only in a sum.
        chunk: reductions.some(({ kind }) => kind === "sum") ? chunkOf(count) : LARGEST_CHUNK,
        realBytes,
        reductions: reductions.map(({ kind, result }) => ({ kind, result: pointer(result) })),
      }).words;
    const launches = new Map(kernels.map((kernel, k) => [kernel, prepare(routines[k], functions[k])]));

    const plan = (steps: Step[]): number[] =>
      steps.flatMap((step) =>
        "body" in step ? (launches.get(step) as number[]) : loopWords(pointer(step.flag), step.most, plan(step.steps)),
      );
    return {
      ...memory,
      written: writtenBy(routines),
      run: async (steps) => tools.run(plan(steps), threads),
      close() {
        launches.clear();
        pins.release();
        memory.close();
      },
    };
  }
  const vectors = `${compiler.vectorBytes * 8}-bit vectors`;
  return {
    name: "native",
    precision,
    threads,
    notes: [...tools.notes],
    load,
    compiler: `${compiler.description}, ${vectors}`,
  };
}
