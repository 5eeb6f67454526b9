import fs, { readdirSync, statSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { refuseLoneTasks } from "../../src/kernel/ranks/launcher.ts";
import { checkCase } from "../../src/run/check.ts";
import { checkCounts, diskNeed } from "../../src/run/limits.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { run } from "../helpers/resuming.ts";

const pond = { mesh: { rectangle: { x: [0, 100], y: [0, 50] }, size: 10 }, bed: -1, time: { end: 10 } };
const gauges = { a: [1, 1] };
const many = Object.fromEntries(Array.from({ length: 20 }, (_, k) => [`g${k}`, [k + 1, 1]]));

function withRoom(bytes) {
  const spy = vi.spyOn(fs, "statfsSync").mockReturnValue({ blocks: 1e9, bavail: bytes / 1000, bsize: 1000 });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

test.for([
  [{ every: 1e-9 }, /output.every: 1e-9 s makes 1.0e10 frames in 10 s, and the limit is 1000000/],
  [{ gaugeEvery: 1e-9, gauges }, /output.gaugeEvery: .* 1.0e10 samples .* limit is 10000000/],
  [{ gaugeEvery: 1e-300 }, /output.gaugeEvery: .* samples/],
  [{ gauges, waves: { from: 0, period: 1e-9 } }, /output.waves.period: .* 1.0e10 periods .* limit is 100000/],
  [{ gaugeEvery: 1.25e-6, gauges: many }, /output.gaugeEvery: 8000001 samples of 81 values .* limit is 500000000/],
  [{ every: 1e-4 }, /output.every: With 100001 frames the results need about \d+ MB, .* has room for 100 MB/],
  [{ gaugeEvery: 5e-6, gauges }, /output.gaugeEvery: With 2000001 samples the results need about 200 MB/],
])("run and check both refuse %j", async ([output, message]) => {
  withRoom(100e6);
  const [source, out] = [{ ...pond, output }, scratch()];
  expect(await refusal(run(source, { out }))).toMatch(message);
  expect(await refusal(checkCase(await loadCase(source), { backend: "js" }, out))).toMatch(message);
  expect(readdirSync(out)).toEqual([]);
});

test("the files that a run replaces count as room", async () => {
  const out = scratch();
  await run(pond, { out });
  withRoom(0);
  expect((await run(pond, { out })).summary.status).toBe("completed");
});

test("the interval that a refusal offers is accepted", async () => {
  for (const end of [10, 10.49, 86_400]) {
    const check = async (every) => checkCounts(await loadCase({ ...pond, time: { end }, output: { every } }));
    const [, offered] = /Take (\S+) s/.exec(await refusal(check(1e-9)));
    await expect(check(Number(offered))).resolves.toBeUndefined();
  }
});

test("the disk that is foreseen is within a fifth of what a run takes", async () => {
  const out = scratch();
  const maps = { m: { x: [0, 100], y: [0, 50], cell: 0.5 } };
  const output = { every: 0.25, gaugeEvery: 0.01, gauges: many, csv: true, paraview: true, maps };
  const source = { ...pond, mesh: { ...pond.mesh, size: 3 }, initial: { eta: "0.1 * sin((x + y) / 9)" }, output };
  const result = await run(source, { out });
  const sizes = readdirSync(out, { recursive: true }).map((name) => statSync(join(out, name)).size);
  const taken = sizes.reduce((a, b) => a + b);
  expect(Math.abs(diskNeed(result.prepared, result.maps).total / taken - 1)).toBeLessThan(0.2);
});

test("tasks that Slurm starts without MPI are refused, and a batch script or a shell is not", () => {
  const task = (SLURM_PROCID) => ({ SLURM_PROCID, SLURM_NTASKS: "4", SLURM_STEP_NUM_TASKS: "4" });
  for (const env of [task("0"), task("3")])
    expect(() => refuseLoneTasks(env)).toThrow(/4 tasks without MPI.*--mpi=pmix/);
  for (const env of [
    {},
    { SLURM_PROCID: "0", SLURM_NTASKS: "4" },
    { ...task("0"), SLURM_STEP_NUM_TASKS: "1" },
    { ...task("0"), SLURM_PTY_PORT: "4242" },
    { ...task("3"), PMIX_RANK: "3" },
    { ...task("3"), PMI_RANK: "3" },
    { ...task("3"), SEICHE_MPI: "off" },
  ]) {
    expect(() => refuseLoneTasks(env)).not.toThrow();
  }
});
