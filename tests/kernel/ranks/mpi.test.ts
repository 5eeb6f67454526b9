import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { loadCase } from "../../../src/case/load.ts";
import { runCase } from "../../../src/run/run.ts";
import { scratch } from "../../helpers/cases.ts";
import { seiche } from "../../helpers/command.ts";
import { mpirun, riverFile, withMpi } from "./launch.ts";

withMpi("two ranks write the fields of one process", async () => {
  const [file, whole, out] = [riverFile(), scratch(), scratch()];
  await runCase(await loadCase(file), { out: whole, threads: 1 });
  const { stdout, stderr } = await mpirun("Open MPI", "memory", ["-n", 2, ...seiche, "run", file, "--out", out]);
  expect(stdout, stderr).toMatch(/Took .* 2 ranks/);
  expect(readFileSync(join(out, "fields.nc")).equals(readFileSync(join(whole, "fields.nc")))).toBe(true);
});
