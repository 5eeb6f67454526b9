// Measures a whole process: the time to its first step, and its peak memory.
import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inScratchFolder } from "./measure.js";

export const CHECKOUT = fileURLToPath(new URL("..", import.meta.url));

export function peakOf(program, ...args) {
  const peak = new URL("peak.js", import.meta.url).href;
  const output = execFileSync(process.execPath, ["--import", peak, program, ...args], { stdio: "pipe" });
  return Number(String(output).trim().split("\n").at(-1));
}

/** `seiche run` of the package in `root`, from the call to the end of its set-up, which is when it creates its results. */
export function wholeCommand(spec, root = CHECKOUT) {
  return inScratchFolder((folder) => {
    const [source, out] = [join(folder, "waves.json"), join(folder, "out")];
    writeFileSync(source, JSON.stringify(spec));
    const called = Date.now();
    const peakBytes = peakOf(join(root, "dist/cli/main.js"), "run", source, "--out", out, "--threads", "1");
    const { seconds } = JSON.parse(readFileSync(join(out, "summary.json"), "utf8"));
    // The summary is written when `seconds.total` is up.
    const ended = statSync(join(out, "summary.json")).mtimeMs;
    return { peakBytes, firstStep: (ended - called) / 1000 - (seconds.total - seconds.setup) };
  });
}
