import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { beach, gradedBeach, killAndResume, start } from "../../scripts/kill-and-resume.js";
import { scratch } from "../helpers/cases.ts";
import { seiche as command } from "../helpers/command.ts";

test("a run that is killed, or stopped by Ctrl-C and by a full disk, goes on to the same bytes", async () => {
  const folder = scratch({ "beach.json": JSON.stringify({ ...beach(30), adapt: "none" }) });
  const args = [join(folder, "beach.json"), "--backend", "js"];
  expect((await killAndResume({ kills: 3, args, folder, command })).differing).toEqual([]);

  const [whole, out] = [join(folder, "whole"), join(folder, "stopped")];
  const flags = [...args, "--set", "output.csv=true", "--resume"];
  const { child, ended } = start(command, [...flags, "--set", "output.checkpoint=1000"], out);
  child.stderr.on("data", (text) => / steps/.test(text) && child.kill("SIGINT"));
  const stopped = await ended;
  expect(stopped.messages).toMatch(/stopped at t = .* --resume .*\n$/);
  expect(stopped.code).toBe(1);
  expect(existsSync(join(out, "checkpoint.bin"))).toBe(true);

  // POSIX counts the limit in blocks of 512 bytes.
  const blocks = Math.floor((0.9 * statSync(join(whole, "fields.nc")).size) / 512);
  const full = await start(["sh", "-c", `ulimit -f ${blocks}; exec "$@"`, "sh", ...command], flags, out).ended;
  expect(full.messages).toMatch(/no room for the results .* --resume .*\n$/);
  expect(full.code).toBe(1);

  expect((await start(command, flags, out).ended).code).toBe(0);
  expect(JSON.parse(readFileSync(join(out, "summary.json"), "utf8")).resumedFrom).toBeGreaterThan(24);
  expect(readdirSync(out)).toEqual(readdirSync(whole));
  for (const file of ["gauges.csv", "fields.nc", "final.csv"]) {
    expect(readFileSync(join(out, file)).equals(readFileSync(join(whole, file))), file).toBe(true);
  }
});

test("a run with local steps that is killed goes on to the same bytes", async () => {
  const folder = scratch({ "beach.json": JSON.stringify(gradedBeach(6)) });
  const args = [join(folder, "beach.json"), "--backend", "js"];
  expect(await killAndResume({ kills: 3, args, folder, command })).toMatchObject({ localSteps: true, differing: [] });
});
