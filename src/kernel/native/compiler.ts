// The system's C compiler, and the cache of what it has built.
import { createHash, randomUUID } from "node:crypto";
import {
  accessSync,
  appendFileSync,
  constants,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors.ts";
import { cacheFolder } from "../cache-folder.ts";
import { usableCores } from "../cores.ts";
import { execute } from "./execute.ts";

export interface Compiler {
  description: string;
  /** The width of this processor's vectors. */
  vectorBytes: number;
  /** The path of the shared library built from this source. */
  build(source: string): Promise<string>;
}

/** `reason` ends with the remedy. */
export class Unavailable extends InputError {
  readonly reason: string;

  constructor(reason: string) {
    super(`The native backend cannot be used: ${reason} Or use --backend wasm, which needs no compiler.`);
    this.reason = reason;
  }
}

const FLAGS = ["-O2", "-shared", "-fno-math-errno", "-fno-trapping-math", "-ffp-contract=fast", "-w"];
const ON_POSIX = ["-fPIC", "-pthread"];
/** Kernels are long chains of arithmetic, which gcc interleaves only when asked. */
const SCHEDULING = ["-fschedule-insns", "-fsched-pressure", "-fno-tree-ter"];
/** Windows aligns the stack to 16 bytes, where gcc counts on 32 for wider vectors (its bug 54412). */
const GCC_ON_WINDOWS = ["-static-libgcc", "-Wa,-muse-unaligned-vector-move"];

const WHERE_TO_GET: Partial<Record<NodeJS.Platform, string>> = {
  win32: "Install MinGW-w64's gcc, as from MSYS2, and put it on the PATH or name it in the variable CC.",
  darwin: "Install clang with xcode-select --install, or name a compiler in the variable CC.",
};

export const compilerRemedy = (platform = process.platform): string =>
  WHERE_TO_GET[platform] ?? "Install gcc or clang with the C library's headers, or name a compiler in the variable CC.";

/** Splits at spaces that are not within quotes. A backslash stays, as paths on Windows need. */
export const wordsOf = (text = ""): string[] =>
  text.match(/(?:"[^"]*"|'[^']*'|\S)+/g)?.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2")) ?? [];

/** The line of a complaint that tells most. */
export function gistOf(error: unknown): string {
  const lines = (error as Error).message.split("\n");
  return (lines.find((line) => /\berror:/.test(line)) ?? lines[0]).trim().replace(/\.$/, "");
}

/** The first compiler and way of asking for this processor's instructions that work, and the macros that result. */
async function probe(): Promise<{ command: string[]; target: string[]; macros: string }> {
  const { CC = "", SEICHE_CFLAGS } = process.env;
  const named = existsSync(CC) ? [CC] : wordsOf(CC);
  let complaint: string | undefined;
  for (const command of named.length ? [named] : [["cc"], ["gcc"], ["clang"]]) {
    for (const processor of [["-march=native"], ["-mcpu=native"], []]) {
      const target = [...processor, ...wordsOf(SEICHE_CFLAGS)];
      try {
        return { command, target, macros: await execute([...command, ...target, "-dM", "-E", "-x", "c", "-"]) };
      } catch (error) {
        if (/\bENOENT$/.test(gistOf(error))) break;
        if (processor.length === 0) complaint ??= `${command.join(" ")} does not work (${gistOf(error)}).`;
      }
    }
  }
  const missing = named.length ? `CC names ${named[0]}, which is not found.` : "no C compiler is found.";
  const advice = complaint && SEICHE_CFLAGS ? " Check SEICHE_CFLAGS." : "";
  throw new Unavailable(`${complaint ?? missing}${advice} ${compilerRemedy()}`);
}

/** The last line of the source that is kept beside a library. */
const sealOf = (library: string) =>
  `\n// SHA-256 of the library: ${createHash("sha256").update(readFileSync(library)).digest("hex")}\n`;

function keptKernels(): string {
  const folder = cacheFolder("kernels");
  accessSync(folder, constants.W_OK);
  return folder;
}

export async function findCompiler({ folderOf = keptKernels } = {}): Promise<Compiler> {
  const { command, target, macros } = await probe();
  const folder = folderOf();
  const defines = (name: string): boolean => macros.includes(`#define ${name} `);
  const [isGcc, isForWindows] = [!defines("__clang__"), defines("_WIN32")];
  const ofSystem = isForWindows ? (isGcc ? GCC_ON_WINDOWS : []) : ON_POSIX;
  const flags = [...FLAGS, ...ofSystem, ...(isGcc ? SCHEDULING : []), ...target];
  const ending = isForWindows ? ".dll" : ".so";
  const identity = [command, flags, macros.split("\n").sort()].join("\n");

  /** A library that is cut short or altered would kill the process that loads it, or give wrong numbers. */
  function isSound(path: string): boolean {
    try {
      return readFileSync(`${path}.c`, "utf8").endsWith(sealOf(path + ending));
    } catch {
      return false;
    }
  }

  async function compile(source: string, path: string): Promise<string> {
    // Runs side by side each build under a name of their own, then rename.
    const draft = join(folder, randomUUID());
    try {
      writeFileSync(`${draft}.c`, source);
      await execute([...command, ...flags, `${draft}.c`, "-o", draft + ending, ...(isForWindows ? [] : ["-lm"])]);
      appendFileSync(`${draft}.c`, sealOf(draft + ending));
      // Windows lets nothing replace a library that another run has loaded.
      if (!isSound(path)) for (const each of [ending, ".c"]) renameSync(draft + each, path + each);
    } finally {
      for (const each of [".c", ending]) rmSync(draft + each, { force: true });
    }
    return path + ending;
  }

  // Builds wait in as many queues as there are cores.
  const queues: Promise<unknown>[] = Array(usableCores()).fill(Promise.resolve());
  const builds = new Map<string, Promise<string>>();
  return {
    description: `${command.join(" ")} ${macros.match(/#define __VERSION__ "(.*)"/)?.[1] ?? ""}`.trim(),
    vectorBytes: defines("__AVX512DQ__") ? 64 : defines("__AVX2__") ? 32 : 16,
    async build(source) {
      const path = join(folder, createHash("sha256").update(identity).update(source).digest("hex").slice(0, 32));
      if (!builds.has(path) && isSound(path)) return path + ending;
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
