import { spawnSync } from "node:child_process";
import { expect } from "vitest";

export const python = process.env.SEICHE_PYTHON ?? "/usr/bin/python3";

/** What a program prints. Without it the test is skipped, aloud. In CI that is a failure. */
export function outputOf(context, needs, command, args, input?) {
  const { error, status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1e8, input });
  if (!process.env.CI && (error || /ModuleNotFoundError/.test(stderr))) {
    console.warn(`Skipped a test: it needs ${needs}.`);
    context.skip();
  }
  expect(status, error?.message ?? stderr).toBe(0);
  return stdout;
}
