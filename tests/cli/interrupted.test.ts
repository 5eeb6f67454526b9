import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { beach, start } from "../../scripts/kill-and-resume.js";
import { scratch } from "../helpers/cases.ts";
import { seiche as command } from "../helpers/command.ts";

test("Ctrl-C stops a run with a checkpoint, and says how to go on", async () => {
  const folder = scratch({ "beach.json": JSON.stringify({ ...beach(30), adapt: "none" }) });
  const out = join(folder, "out");
  const args = [join(folder, "beach.json"), "--backend", "js", "--set", "output.checkpoint=1000"];
  const { child, ended } = start(command, args, out);
  child.stderr.on("data", (text) => / steps/.test(text) && child.kill("SIGINT"));
  const { code, messages } = await ended;
  expect(messages).toMatch(/stopped at t = .* --resume .*\n$/);
  expect(code).toBe(1);
  expect(existsSync(join(out, "checkpoint.bin"))).toBe(true);
});
