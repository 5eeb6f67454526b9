import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { loadCase } from "../../../src/case/load.ts";
import { runCase } from "../../../src/run/run.ts";
import { scratch } from "../../helpers/cases.ts";
import { fromSource, seiche } from "../../helpers/command.ts";
import { highest, lowest } from "../../helpers/extremes.ts";
import { mpirun, riverFile, withMpi } from "./launch.ts";

withMpi(
  "four ranks give the bits of one process, with RD, with local steps, and with a moving mesh, dispersion and breaking",
  async () => {
    const names = ["river, RD", "river, with a tide and a wall", "surf, moving"];
    names.push(
      "river, with local steps",
      "weather",
      "river, dispersive, with a wall that absorbs",
      "surf, with three coarse levels",
      "earthquake, with local steps and a focus",
      "vortex through given sides, with a nest",
    );
    const { stdout, stderr } = await mpirun("Open MPI", "memory", [
      "-n",
      4,
      ...fromSource("tests/kernel/ranks/compare.ts"),
      ...names,
    ]);
    const lines = stdout.split("\n").filter(Boolean);
    expect(lines, stderr).toHaveLength(names.length);
    for (const { steps, nodesPerRank, differing } of lines.map((line) => JSON.parse(line))) {
      expect(differing).toEqual([]);
      expect(steps).toBeGreaterThan(30);
      expect(nodesPerRank).toHaveLength(4);
    }
  },
);

withMpi(
  "a run on two ranks of MPICH, in memory and over TCP, goes on on three of Open MPI to the bytes of one process",
  async () => {
    const [file, whole, out] = [riverFile(), scratch(), scratch()];
    const unbroken = await runCase(await loadCase(file), { out: whole, threads: 1 });
    const command = [...seiche, "run", file, "--out", out, "--resume"];
    for (const [transport, end] of Object.entries({ memory: 0.5, tcp: 1 })) {
      const first = await mpirun("MPICH", transport, ["-n", 2, ...command, "--set", `time.end=${end}`]);
      expect(first, first.stderr).toMatchObject({ code: 0, hung: false });
    }
    const second = await mpirun("Open MPI", "tcp", ["-n", 3, ...command]);
    expect(second.stdout.match(/Took .* 3 ranks/g), second.stderr).toHaveLength(1);

    for (const name of ["gauges.csv", "fields.nc", "final.csv"]) {
      expect(readFileSync(join(out, name)).equals(readFileSync(join(whole, name))), name).toBe(true);
    }
    const { resumedFrom, nodes, nodesPerRank, volume } = JSON.parse(readFileSync(join(out, "summary.json"), "utf8"));
    expect(resumedFrom).toBe(1);
    expect(volume).toEqual(unbroken.summary.volume);
    expect(nodesPerRank.reduce((sum, each) => sum + each)).toBe(nodes);
    expect(highest(nodesPerRank) - lowest(nodesPerRank)).toBeLessThan(32);
  },
);

withMpi("a rank that fails ends the job with its message, at the start or later", async () => {
  const folder = scratch({
    cc: '#!/bin/sh\nfor file; do case $file in *.c) grep -q kernel_ "$file" && { echo "the disk is full, under $(cat /proc/$PPID/comm)" >&2; exit 1; };; esac; done\nexec cc "$@"',
  });
  chmodSync(join(folder, "cc"), 0o755);
  const command = [...seiche, "run", riverFile(), "--out", join(folder, "out")];
  const withSecond = (...settings) => ["-n", 1, ...command, ":", "-n", 1, "env", ...settings, ...command];

  const early = await mpirun("MPICH", "memory", withSecond(`SEICHE_MPI=${join(folder, "libmpi.so")}`));
  expect(early.stderr).toMatch(/Rank 1 cannot start: The MPI library cannot be loaded .* SEICHE_MPI/);
  const late = await mpirun("Open MPI", "memory", withSecond(`CC=${join(folder, "cc")}`, `SEICHE_CACHE=${folder}`));
  expect(late.stderr, "a shell starts the compiler, and not the rank").toMatch(
    /Rank 1 failed: .*the disk is full, under sh/,
  );
  for (const { code, hung } of [early, late]) expect({ hung, failed: code > 0 }).toEqual({ hung: false, failed: true });
});
