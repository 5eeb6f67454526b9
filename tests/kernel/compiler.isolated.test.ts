// The tools are found once in a process, so each test loads the modules afresh.
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { compilerRemedy, wordsOf } from "../../src/kernel/native/compiler.ts";
import { scratchFolder } from "../helpers/scratch.ts";

async function chooseWith(variables, request) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  vi.resetModules();
  return (await import("../../src/kernel/choose.ts")).chooseBackend(request);
}

function script(text) {
  const folder = join(scratchFolder(), "Program Files");
  mkdirSync(folder);
  writeFileSync(join(folder, "cc"), `#!/bin/sh\n${text}`);
  chmodSync(join(folder, "cc"), 0o755);
  return join(folder, "cc");
}

test("CC may have arguments and quotes, or be a path with spaces", async () => {
  expect(wordsOf(`"C:\\Program Files\\cc.exe"  -I'a b' -m64`)).toEqual(["C:\\Program Files\\cc.exe", "-Ia b", "-m64"]);
  const wrapper = script('echo "$1" >>"$0.log"; case $1 in -*) set -- cc "$@";; esac; exec "$@"');
  for (const CC of [`"${wrapper}" cc -O1`, wrapper]) {
    expect((await chooseWith({ CC }, { backend: "native" })).compiler).toContain(wrapper);
  }
  expect(readFileSync(`${wrapper}.log`, "utf8")).toMatch(/^cc\n.*-march=native\n/s);
});

test("without a compiler, auto takes wasm with its precision and threads, and says what would be faster", async () => {
  const backend = await chooseWith({ CC: "", PATH: scratchFolder() }, { precision: "f32", threads: 2 });
  expect(backend).toMatchObject({ name: "wasm", precision: "f32", threads: 2 });
  expect(backend.notes[0]).toMatch(/Taking the wasm backend.* no C compiler is found\. Install gcc/);
  expect(compilerRemedy("win32")).toMatch(/MinGW-w64/);
  expect(compilerRemedy("darwin")).toMatch(/xcode-select/);
});

test.for([
  [() => ({ CC: "no-such-cc -O1" }), /CC names no-such-cc, which is not found.* --backend wasm/],
  [() => ({ SEICHE_CFLAGS: "-fno-such-flag" }), /no-such-flag.* Check SEICHE_CFLAGS/],
  [() => ({ CC: "cc -nostdinc" }), /builds no library .*stdatomic.h.* headers/],
  [() => ({ SEICHE_CACHE: script(""), TMPDIR: script("") }), /neither the cache nor a temporary .* SEICHE_CACHE/],
])("a native backend that cannot work gives the cause and a remedy (%#)", async ([variables, message]) => {
  await expect(chooseWith(variables(), { backend: "native" })).rejects.toThrow(message);
});

test("a cache that cannot be written costs only a note", async () => {
  const TMPDIR = scratchFolder();
  const backend = await chooseWith({ SEICHE_CACHE: join(script(""), "cache"), TMPDIR }, {});
  expect(backend.name).toBe("native");
  expect(backend.notes[0]).toMatch(/for this run only.*ENOTDIR.*SEICHE_CACHE/);
  expect(readdirSync(TMPDIR).join()).toMatch(/^seiche-kernels-\w+$/);
});

test("once forking has stopped, a shell starts the programs, side by side, and passes their complaints on", async () => {
  vi.resetModules();
  const { execute, stopForking } = await import("../../src/kernel/native/execute.ts");
  const parent = async () => Number(await execute(["sh", "-c", "echo $PPID"]));
  expect(await parent()).toBe(process.pid);
  stopForking();
  expect(await parent()).not.toBe(process.pid);
  const odd = join(scratchFolder(), `it's "$HOME" \\ *`);
  const waits = execute(["sh", "-c", 'until [ -e "$0" ]; do sleep 0.01; done', odd]);
  await Promise.all([waits, execute(["touch", odd])]);
  expect(existsSync(odd)).toBe(true);
  await expect(execute(["sh", "-c", "echo one; echo two >&2; exit 3"])).rejects.toThrow("one\ntwo");
});
