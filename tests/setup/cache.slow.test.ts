import { execFile } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { basin, scratch } from "../helpers/cases.ts";

test("commands side by side share the cache, and a change to the code leaves it behind", async () => {
  const root = scratch({ "large.yaml": JSON.stringify({ ...basin, mesh: { ...basin.mesh, size: 0.028 } }) });
  for (const name of ["dist", "cases", "package.json"]) cpSync(name, join(root, name), { recursive: true });
  symlinkSync(resolve("node_modules"), join(root, "node_modules"));
  const env = { ...process.env, SEICHE_CACHE: join(root, "cache"), SEICHE_SETUP_CACHE_GB: "1" };
  const mesh = () =>
    promisify(execFile)(process.execPath, ["dist/cli/main.js", "mesh", "large.yaml"], { cwd: root, env });

  const together = await Promise.all([mesh(), mesh(), mesh()]);
  const later = await mesh();
  for (const { stdout, stderr } of together) expect([stdout, /cannot/.test(stderr)]).toEqual([later.stdout, false]);
  expect(later.stderr).toMatch(/The mesh came from the cache/);
  expect(readdirSync(join(root, "cache", "setups"))).toHaveLength(2);

  appendFileSync(join(root, "dist/mesh/smooth.js"), "\n");
  expect((await mesh()).stderr).not.toMatch(/cache/);
});
