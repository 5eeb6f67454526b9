import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { backendFlags, backendRequest, parseFlags } from "../../src/cli/flags.ts";
import { createProgress } from "../../src/cli/progress.ts";
import { basin, scratch } from "../helpers/cases.ts";
import { seiche as command } from "../helpers/command.ts";

const seiche = (cwd, ...args) => spawnSync(command[0], [...command.slice(1), ...args], { cwd, encoding: "utf8" });

test("the template of init runs, beside an earlier run's results", () => {
  const folder = scratch({ "results/bay/summary.json": "earlier" });
  expect(seiche(folder, "init", "bay").status).toBe(0);
  const { status, stdout, stderr } = seiche(folder, "run", "bay.yaml", "--set", "mesh.size=8", "--backend", "js");
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/Run-up, beach: 0\.\d+ m\nVolume error: .*\nReport: .*bay-2.report.html\n$/);
  expect(stderr).toMatch(/100%/);
  expect(readFileSync(join(folder, "results/bay/summary.json"), "utf8")).toBe("earlier");
});

test("a mesh that is written out can be read back, bed and sides included", () => {
  const folder = scratch({
    "a.json": JSON.stringify({ ...basin, bed: "-x" }),
    "b.json": JSON.stringify({ ...basin, mesh: { file: "a.msh" }, bed: "mesh" }),
  });
  const written = seiche(folder, "mesh", "a.json", "--out", "a.msh");
  expect(written.stdout).toMatch(/Bed +-10 to 0 m/);
  const unsure = seiche(folder, "mesh", "b.json");
  expect(unsure.status).toBe(2);
  expect(unsure.stderr).toMatch(/^b.json:1:\d+: mesh.file: .*could be degrees.*\n$/);
  const facts = ({ stdout }) => stdout.split("\n").filter((line) => /^(Nodes|Triangles|Bed|Side)/.test(line));
  expect(facts(seiche(folder, "mesh", "b.json", "--set", "coordinates=plane"))).toEqual(facts(written));
});

test("a run that blows up gives exit code 1, and keeps its files", () => {
  const boundaries = { west: { type: "level", eta: "t < 0.3 ? 0 : 1e200" } };
  const folder = scratch({ "a.json": JSON.stringify({ ...basin, boundaries, output: { gauges: { a: [5, 2] } } }) });
  const { status, stderr } = seiche(folder, "run", "a.json", "--out", "out", "--backend", "js");
  expect(status, stderr).toBe(1);
  expect(stderr).not.toMatch(/\n\s+at /);
  const summary = JSON.parse(readFileSync(join(folder, "out/summary.json"), "utf8"));
  expect(summary.status).toBe("failed");
  expect(stderr).toContain(summary.message);
  const files = ["case.yaml", "fields.nc", "gauges.csv", "report.html", "seiche-manifest.json", "summary.json"];
  expect(readdirSync(join(folder, "out")).sort()).toEqual(files);
});

test("bad flags are refused with a remedy", () => {
  expect(() => parseFlags(["--bakend", "js"], backendFlags)).toThrow(/Did you mean "--backend"/);
  expect(() => parseFlags(["--backend"], backendFlags)).toThrow(/missing/);
  expect(() => backendRequest({ backend: "cuda" })).toThrow(/auto, native, wasm, gpu, js/);
  expect(() => backendRequest({ threads: "1.5" })).toThrow(/whole number/);
});

test("progress is a bar on a terminal, and four plain lines elsewhere", () => {
  function shown(isTTY) {
    let text = "";
    const progress = createProgress({ isTTY, columns: 80, write: (part) => (text += part) });
    for (let steps = 50; steps <= 5000; steps += 50) progress.update({ time: steps, end: 5000, steps });
    return text;
  }
  expect(shown(true)).toMatch(/^\r[^\n]*░ +1%[^\n]*$/);
  expect(shown(false).match(/^ *\d+%/gm)).toEqual([" 25%", " 50%", " 75%", "100%"]);
});
