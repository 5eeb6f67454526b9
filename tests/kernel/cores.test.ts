import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { quotaOfCores, usableCores } from "../../src/kernel/cores.ts";
import { usualThreads } from "../../src/kernel/ranks/launcher.ts";
import { scratchFolder } from "../helpers/scratch.ts";

function quotaWith(groups, files) {
  const root = scratchFolder();
  const all = Object.entries(files).map(([path, text]) => [`sys/fs/cgroup/${path}`, text]);
  for (const [path, text] of [["proc/self/cgroup", groups], ...all]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  }
  return quotaOfCores(root);
}

test("the least quota of a control group and those above it counts, in both versions", () => {
  expect(quotaWith("0::/", { "cpu.max": "250000 100000" })).toBe(2.5);
  expect(quotaWith("0::/", { "cpu.max": "max 100000" })).toBe(Infinity);
  expect(quotaWith("0::/pod/box", { "pod/cpu.max": "150000 50000", "pod/box/cpu.max": "800000 100000" })).toBe(3);
  const first = (quota) => ({ "cpu/cpu.cfs_quota_us": quota, "cpu/cpu.cfs_period_us": 100000 });
  expect(quotaWith("5:cpuset:/a\n4:cpu,cpuacct:/docker/1f\n0::/", first(400000))).toBe(4);
  expect(quotaWith("4:cpu,cpuacct:/", first(-1))).toBe(Infinity);
  expect(quotaOfCores(scratchFolder())).toBe(Infinity);
});

test("threads keep within a quota and srun -c, and only srun gives a rank more than one", () => {
  expect([0.5, 2.5, 64].map((quota) => usableCores({}, quota))).toEqual([1, 2, 64]);
  const task = { SLURM_CPUS_PER_TASK: "4" };
  expect([2, 64].map((cores) => usableCores(task, cores))).toEqual([2, 4]);
  expect(usualThreads(task, 4)).toBe(4);
  expect(usualThreads({ ...task, PMIX_RANK: "3", SLURM_STEP_NUM_TASKS: "8" }, 4)).toBe(4);
  expect(usualThreads({ PMIX_RANK: "3", SLURM_STEP_NUM_TASKS: "8" }, 64)).toBe(1);
  expect(usualThreads({ ...task, OMPI_COMM_WORLD_RANK: "3", OMPI_COMM_WORLD_SIZE: "4" }, 4)).toBe(1);
});
