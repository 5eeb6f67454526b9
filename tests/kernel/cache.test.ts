import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import koffi from "koffi";
import { expect, test, vi } from "vitest";
import { findCompiler } from "../../src/kernel/native/compiler.ts";
import { scratchFolder } from "../helpers/scratch.ts";

function emptyCache() {
  const root = scratchFolder();
  vi.stubEnv("SEICHE_CACHE", root);
  return join(root, "kernels");
}

test("runs side by side build one kernel into a private folder, and each gets it whole", async () => {
  const folder = emptyCache();
  // Each has its own record of builds and its own compiler process, as another run would.
  const compilers = await Promise.all([1, 2, 3].map(findCompiler));
  const call = async (compiler) =>
    koffi.load(await compiler.build("int answer() { return 42; }")).func("int answer()")();
  expect(await Promise.all(compilers.map(call))).toEqual([42, 42, 42]);
  await expect(compilers[0].build("not C")).rejects.toThrow();
  expect(readdirSync(folder).join()).toMatch(/^(\w{32})\.c,\1\.so$/);
  expect(statSync(folder).mode & 0o777).toBe(0o700);
});

test.for([0o770, 0o707])("a cache that others can write to is not used (mode %i)", async (mode) => {
  const folder = emptyCache();
  mkdirSync(folder);
  chmodSync(folder, mode);
  await expect(findCompiler()).rejects.toThrow(/others can write to .* SEICHE_CACHE/);
});

const flip = (bytes, at) => bytes.with(at, bytes[at] ^ 1);

test.for([
  ["cut short", (path) => truncateSync(path, 4000)],
  ["empty", (path) => truncateSync(path)],
  ["altered in one bit", (path) => writeFileSync(path, flip(readFileSync(path), 5000))],
  ["without its checksum", (path) => rmSync(path.replace(/so$/, "c"))],
])("a library that is %s is built again, and a sound one is not", async ([, damage]) => {
  emptyCache();
  const build = async () => (await findCompiler()).build("int answer() { return 43; }");
  const path = await build();
  damage(path);
  const damaged = statSync(path).ino;
  await build();
  const { ino } = statSync(path);
  expect(ino).not.toBe(damaged);
  expect(koffi.load(await build()).func("int answer()")()).toBe(43);
  expect(statSync(path).ino).toBe(ino);
});
