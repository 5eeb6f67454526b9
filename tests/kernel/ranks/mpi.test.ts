import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { loadCase } from "../../../src/case/load.ts";
import { runCase } from "../../../src/run/run.ts";
import { scratch } from "../../helpers/cases.ts";
import { seiche } from "../../helpers/command.ts";
import { mpirun, riverFile, withMpi } from "./launch.ts";

withMpi("a rank that fails ends the job with its message, at the start or later", async () => {
  const folder = scratch({
    cc: '#!/bin/sh\nfor file; do case $file in *.c) grep -q kernel_ "$file" && { echo "the disk is full" >&2; exit 1; };; esac; done\nexec cc "$@"',
  });
  chmodSync(join(folder, "cc"), 0o755);
  const command = [...seiche, "run", riverFile(), "--out", join(folder, "out")];
  const withSecond = (...settings) => ["-n", 1, ...command, ":", "-n", 1, "env", ...settings, ...command];

  const early = await mpirun("MPICH", "memory", withSecond(`SEICHE_MPI=${join(folder, "libmpi.so")}`));
  expect(early.stderr).toMatch(/Rank 1 cannot start: The MPI library cannot be loaded .* SEICHE_MPI/);
  const late = await mpirun("Open MPI", "memory", withSecond(`CC=${join(folder, "cc")}`, `SEICHE_CACHE=${folder}`));
  expect(late.stderr).toMatch(/Rank 1 failed: .*the disk is full/);
  for (const { code, hung } of [early, late]) expect({ hung, failed: code > 0 }).toEqual({ hung: false, failed: true });
});

withMpi("two ranks write the fields of one process", async () => {
  const [file, whole, out] = [riverFile(), scratch(), scratch()];
  await runCase(await loadCase(file), { out: whole, threads: 1 });
  const { stdout, stderr } = await mpirun("Open MPI", "memory", ["-n", 2, ...seiche, "run", file, "--out", out]);
  expect(stdout, stderr).toMatch(/Took .* 2 ranks/);
  expect(readFileSync(join(out, "fields.nc")).equals(readFileSync(join(whole, "fields.nc")))).toBe(true);
});
