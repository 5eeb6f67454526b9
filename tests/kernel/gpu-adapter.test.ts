import { expect, test } from "vitest";
import { backendRequest } from "../../src/cli/flags.ts";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { listAdapters, nameOfAdapter } from "../../src/kernel/gpu/adapter.ts";
import { explainLoadFailure } from "../../src/kernel/gpu/dawn.ts";
import { gpu } from "../helpers/backends.ts";

test.skipIf(!gpu)("--adapter takes a GPU of the list, and names the others if there is no such", async () => {
  const names = await listAdapters();
  const choose = (adapter) => chooseBackend(backendRequest({ backend: "gpu", adapter }));
  expect((await choose("0")).notes[0].toLowerCase()).toContain(names[0].split(" ")[0].toLowerCase());
  await expect(choose(`${names.length}`)).rejects.toThrow(`This machine has 0: ${names[0]}`);
});

test("--adapter never gives another GPU than the one that was asked for", async () => {
  const names = ["NVIDIA RTX 4070 Ti", "AMD Radeon", "NVIDIA RTX 4070", "AMD Radeon", "Intel Arc"];
  expect(nameOfAdapter(names, 4)).toBe("Intel Arc");
  expect(() => nameOfAdapter(names, 2)).toThrow(/would take adapter 0 for --adapter 2/);
  expect(() => nameOfAdapter(names, 3)).toThrow(/would take adapter 1 for --adapter 3/);
  expect(() => backendRequest({ adapter: "first" })).toThrow(/number, which seiche info shows/);
  await expect(chooseBackend({ adapter: 0 })).rejects.toThrow(/Add --backend gpu/);
});

test.each([
  ["ERR_MODULE_NOT_FOUND", "Cannot find package 'webgpu'", /npm install webgpu/],
  ["MODULE_NOT_FOUND", "Cannot find module 'webgpu/dist/linux-ppc64/dawn.node'", /has no build for/],
  ["ERR_DLOPEN_FAILED", "/lib64/libc.so.6: version `GLIBC_2.34' not found (required by dawn.node)", /glibc 2.34, /],
  ["ERR_DLOPEN_FAILED", "/lib64/libstdc++.so.6: version `GLIBCXX_3.4.30' not found", /libstdc.*LD_LIBRARY_PATH/],
  ["ERR_DLOPEN_FAILED", "libgcc_s.so.1: cannot open shared object file", /cannot load it: libgcc_s/],
])("Dawn's failure to load is given its true cause: %s, %s", (code, message, expected) => {
  const text = explainLoadFailure({ code, message });
  expect(text).toMatch(expected);
  expect(text.includes("npm install")).toBe(code === "ERR_MODULE_NOT_FOUND");
});
