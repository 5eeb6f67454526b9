// How many cores this process may keep busy. Threads wait for one another by spinning, so one too many costs dearly.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { posix } from "node:path";

function read(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** The least CPU quota, in cores, of this process's control group and those above it. Node 20 does not heed it. */
export function quotaOfCores(root = ""): number {
  const quotas = [...read(`${root}/proc/self/cgroup`).matchAll(/^\d+:([^:]*):(\/.*)$/gm)].flatMap(
    ([, names, group]) => {
      const isUnified = names === "";
      if (!isUnified && !names.split(",").includes("cpu")) return [];
      // A container may see its own group at the top, whatever its name.
      const steps = group.split("/");
      return steps.map((_, k) => {
        const folder = posix.join(`${root}/sys/fs/cgroup`, isUnified ? "" : "cpu", ...steps.slice(0, k + 1));
        const [quota, period] = isUnified
          ? read(`${folder}/cpu.max`).split(" ")
          : ["quota", "period"].map((name) => read(`${folder}/cpu.cfs_${name}_us`));
        return Number(quota) / Number(period);
      });
    },
  );
  return Math.min(...quotas.filter((cores) => cores > 0));
}

export function usableCores(env = process.env, ofMachine = Math.min(availableParallelism(), quotaOfCores())): number {
  return Math.max(1, Math.floor(Math.min(ofMachine, Number(env.SLURM_CPUS_PER_TASK) || Infinity)));
}
