// The native backend's own C and flags, built for another system and run by an emulator.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { vi } from "vitest";
import { createHostMemory } from "../../../src/kernel/host-memory.ts";
import { tablesOf, writtenBy } from "../../../src/kernel/ir.ts";
import { findCompiler } from "../../../src/kernel/native/compiler.ts";
import { chunkOf, createPins, launchWords, loopWords } from "../../../src/kernel/native/plan.ts";
import { printC } from "../../../src/kernel/native/print-c.ts";
import { runtimeSource } from "../../../src/kernel/native/runtime.ts";
import { kernelsOf } from "../../../src/kernel/program.ts";
import { translateAll } from "../../../src/kernel/translate.ts";

const [BASE, BYTES] = [2 ** 36, 2 ** 25];

/** `emulator` is the words that start a program of the system. */
export async function crossBackend({ cc, emulator, env }, folder, precision, threads) {
  vi.stubEnv("CC", cc);
  const compiler = await findCompiler({ folderOf: () => folder });
  const source = fileURLToPath(new URL("driver.c", import.meta.url));
  execFileSync(cc, [`-DBASE=${BASE}`, `-DBYTES=${BYTES}`, source, "-o", join(folder, "driver.exe")]);

  async function load(program) {
    const kernels = kernelsOf(program);
    const routines = translateAll(kernels);
    const sources = [runtimeSource, ...routines.map((routine) => printC(routine, precision, compiler.vectorBytes))];
    const libraries = (await Promise.all(sources.map(compiler.build))).map((path) => `./${basename(path)}`);

    const image = new Uint8Array(BYTES);
    let used = 0;
    function place(bytes) {
      const offset = used;
      used += 64 * Math.ceil(bytes / 64);
      return { buffer: image.buffer, offset };
    }
    function copyIn({ buffer }) {
      const { offset } = place(buffer.byteLength);
      image.set(new Uint8Array(buffer), offset);
      return BASE + offset;
    }
    const memory = createHostMemory(tablesOf(routines), precision, place);
    const pointer = (table) => BASE + memory.storageOf(table).byteOffset;
    const pins = createPins({ addressOf: copyIn });
    const launches = routines.map(({ tables, reductions, count }, k) => {
      const results = reductions.map(({ kind, result }) => ({ kind, result: pointer(result) }));
      const launch = { entry: -2 - k, tables: tables.map(pointer), count, chunk: chunkOf(count), reductions: results };
      return launchWords(pins, { ...launch, realBytes: precision === "f64" ? 8 : 4 }).words;
    });
    const planOf = (steps) =>
      steps.flatMap((step) =>
        "body" in step ? launches[kernels.indexOf(step)] : loopWords(pointer(step.flag), step.most, planOf(step.steps)),
      );

    async function run(steps) {
      const plan = planOf(steps);
      const start = pins.words(plan) - BASE;
      writeFileSync(join(folder, "image"), image.subarray(0, used));
      const words = [...emulator, "./driver.exe", "image", start, plan.length, threads, ...libraries].map(String);
      execFileSync(words[0], words.slice(1), { cwd: folder, env: { ...process.env, ...env }, stdio: "ignore" });
      image.set(readFileSync(join(folder, "image")));
    }
    return { ...memory, written: writtenBy(routines), run };
  }
  return { name: "native", precision, threads, notes: [], load };
}
