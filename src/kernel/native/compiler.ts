// The system's C compiler, and the cache of what it has built.
import { execFile } from "node:child_process";
import { createHash, randomUUID } from "node:crypto";
import { appendFileSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { InputError } from "../../errors.ts";
import { cacheFolder } from "../cache-folder.ts";

export interface Compiler {
  description: string;
  /** The width of this processor's vectors. */
  vectorBytes: number;
  /** The path of the shared library built from this source. */
  build(source: string): Promise<string>;
}

const FLAGS = [
  "-O2",
  "-fPIC",
  "-shared",
  "-pthread",
  "-fno-math-errno",
  "-fno-trapping-math",
  "-ffp-contract=fast",
  "-w",
];
/** Kernels are long chains of arithmetic, which gcc interleaves only when asked. */
const SCHEDULING = ["-fschedule-insns", "-fsched-pressure", "-fno-tree-ter"];

function execute(command: string, flags: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(command, flags, (error, output, complaint) =>
      error ? reject(new Error(complaint.trim() || error.message)) : resolve(output),
    );
    child.stdin?.end();
  });
}

/** The first way of asking for this processor's instructions that the compiler accepts, and the macros that result. */
async function probe(command: string): Promise<{ target: string[]; macros: string }> {
  let failure: unknown;
  for (const target of [["-march=native"], ["-mcpu=native"], []]) {
    try {
      const flags = [...target, ...(process.env.SEICHE_CFLAGS?.split(/\s+/).filter(Boolean) ?? [])];
      return { target: flags, macros: await execute(command, [...flags, "-dM", "-E", "-x", "c", "-"]) };
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

/** The last line of the source that is kept beside a library. */
const sealOf = (library: string) =>
  `\n// SHA-256 of the library: ${createHash("sha256").update(readFileSync(library)).digest("hex")}\n`;

/** A library that is cut short or altered would kill the process that loads it, or give wrong numbers. */
function isSound(path: string): boolean {
  try {
    return readFileSync(`${path}.c`, "utf8").endsWith(sealOf(`${path}.so`));
  } catch {
    return false;
  }
}

export function unavailable(error: unknown): InputError {
  return new InputError(
    `The native backend cannot be used: ${(error as Error).message.split("\n")[0]}. ` +
      "Install a C compiler (gcc or clang; the variable CC names it), or use --backend js.",
  );
}

export async function findCompiler(): Promise<Compiler> {
  const command = process.env.CC || "cc";
  const { target, macros } = await probe(command);
  const folder = cacheFolder("kernels");
  const defines = (name: string): boolean => macros.includes(`#define ${name} `);
  const flags = [...FLAGS, ...(defines("__clang__") ? [] : SCHEDULING), ...target];
  const identity = [flags, macros.split("\n").sort()].join("\n");

  // Builds wait in as many queues as there are cores.
  const queues: Promise<unknown>[] = Array(availableParallelism()).fill(Promise.resolve());
  const builds = new Map<string, Promise<string>>();
  async function compile(source: string, path: string): Promise<string> {
    // Runs side by side each build under a name of their own, then rename.
    const draft = join(folder, randomUUID());
    try {
      writeFileSync(`${draft}.c`, source);
      await execute(command, [...flags, `${draft}.c`, "-o", `${draft}.so`, "-lm"]);
      appendFileSync(`${draft}.c`, sealOf(`${draft}.so`));
      renameSync(`${draft}.c`, `${path}.c`);
      renameSync(`${draft}.so`, `${path}.so`);
    } finally {
      for (const ending of [".c", ".so"]) rmSync(draft + ending, { force: true });
    }
    return `${path}.so`;
  }

  return {
    description: `${command} ${macros.match(/#define __VERSION__ "(.*)"/)?.[1] ?? ""}`.trim(),
    vectorBytes: defines("__AVX512DQ__") ? 64 : defines("__AVX2__") ? 32 : 16,
    async build(source) {
      const path = join(folder, createHash("sha256").update(identity).update(source).digest("hex").slice(0, 32));
      if (!builds.has(path) && isSound(path)) return `${path}.so`;
      if (!builds.has(path)) {
        const queue = builds.size % queues.length;
        const build = queues[queue].then(() => compile(source, path));
        builds.set(path, build);
        queues[queue] = build.catch(() => undefined);
      }
      return builds.get(path) as Promise<string>;
    },
  };
}
