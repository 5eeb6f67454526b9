// Kills a run at random moments, resumes it each time, and compares its files with those of an unbroken run.
//   node scripts/kill-and-resume.js [KILLS] [CASE and flags of seiche run]
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const COMPARED = ["gauges.csv", "fields.nc", "final.csv"];
const BUILT = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

/** Waves on a beach, with a moving mesh. Its frames and checkpoints are so close that many kills fall on a write. */
export const beach = (end) => ({
  mesh: { rectangle: { x: [0, 10], y: [0, 3] }, size: 0.5 },
  bed: "-1 + x / 8",
  boundaries: { west: { type: "wave", eta: "0.1 * sin(2 * t)" } },
  adapt: "ale",
  time: { end },
  output: { every: 0.4, checkpoint: 0.6, gauges: { sea: [2, 1], shore: [8.1, 2] } },
});

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

/** Starts a run. `hasBegun` waits until it first writes to its folder, since a kill before that proves nothing. */
export function start(command, args, out) {
  const summary = join(out, "summary.json");
  const before = changedAt(summary);
  const child = spawn(command[0], [...command.slice(1), "run", ...args, "--out", out], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  let [messages, hasEnded] = ["", false];
  child.stderr.on("data", (text) => {
    messages += text;
  });
  const ended = new Promise((resolve) => {
    child.on("close", (code, signal) => {
      hasEnded = true;
      resolve({ code, signal, messages });
    });
  });
  async function hasBegun() {
    while (!hasEnded && changedAt(summary) === before) await sleep(2);
  }
  return { child, ended, hasBegun };
}

/** Gives the files that differ, and the times from which the runs went on. `command` starts seiche. */
export async function killAndResume({ kills, args, folder, command = [process.execPath, BUILT] }) {
  const [whole, out] = [join(folder, "whole"), join(folder, "killed")];
  const flags = [...args, "--set", "output.csv=true", "--resume"];
  const unbroken = await start(command, flags, whole).ended;
  if (unbroken.code !== 0) throw new Error(unbroken.messages);
  const { solve } = JSON.parse(readFileSync(join(whole, "summary.json"), "utf8")).seconds;

  const times = [];
  for (let killed = 0; ; ) {
    const { child, ended, hasBegun } = start(command, flags, out);
    if (killed < kills) {
      await hasBegun();
      await sleep((Math.random() * 2000 * solve) / kills);
      child.kill("SIGKILL");
    }
    const { code, signal, messages } = await ended;
    times.push(Number(/Resuming from t = (\S+) s/.exec(messages)?.[1] ?? 0));
    if (signal === "SIGKILL") killed++;
    else if (code !== 0) throw new Error(messages);
    else if (killed === kills) break;
  }
  const isSame = (file) =>
    existsSync(join(out, file)) && readFileSync(join(out, file)).equals(readFileSync(join(whole, file)));
  return { differing: COMPARED.filter((file) => !isSame(file)), times };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [kills = 50, ...args] = process.argv.slice(2);
  const folder = mkdtempSync(join(tmpdir(), "seiche-kills-"));
  try {
    if (args.length === 0) {
      args.push(join(folder, "beach.json"), "--threads", "1");
      writeFileSync(args[0], JSON.stringify(beach(200)));
    }
    const { differing, times } = await killAndResume({ kills: Number(kills), args, folder });
    console.log(`${kills} kills. The runs began at t = ${times.map((time) => time.toFixed(1)).join(", ")} s.`);
    console.log(differing.length ? `These differ: ${differing.join(", ")}.` : `Same bytes: ${COMPARED.join(", ")}.`);
    process.exitCode = differing.length ? 1 : 0;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
