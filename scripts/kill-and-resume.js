// Kills a run at random moments, resumes it each time, and compares its files with those of an unbroken run.
//   node scripts/kill-and-resume.js [KILLS] [CASE and flags of seiche run]
import { spawn } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  watch,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

/** These hold the wall time, or show that the run went on: the case in its checkpoint then has its thresholds written out. */
const UNCOMPARED = ["summary.json", "report.html", "seiche-manifest.json", "checkpoint.bin"];
const DRAFTS = ".seiche-drafts";
/** After so many kills a run is let finish, and the next starts from the beginning. */
const KILLS_A_ROUND = 20;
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

/** The same on a fixed mesh that is finer at the shore, with local steps. */
export const gradedBeach = (end) => ({
  ...beach(end),
  mesh: { ...beach(end).mesh, size: "0.15 + abs(x - 8) / 12" },
  adapt: "none",
  time: { end, local: true },
});

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

/** Starts a run. `hasBegun` waits until it first writes to its folder, since a kill before that proves nothing. */
export function start(command, args, out) {
  const manifest = join(out, "seiche-manifest.json");
  const before = changedAt(manifest);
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
    while (!hasEnded && changedAt(manifest) === before) await sleep(2);
  }
  return { child, ended, hasBegun };
}

/** Until the run next begins a file among its drafts, which is most often a checkpoint. */
async function nextDraft(out, ended) {
  let watcher;
  const begun = new Promise((resolve) => {
    watcher = watch(out, (_, name) => name === DRAFTS && resolve());
  });
  await Promise.race([begun, ended]);
  watcher.close();
}

/** Gives the time from which each run went on, and how many kills left a checkpoint half made. */
async function killRound(kills, solve, launch, out) {
  const times = [];
  let inCheckpoint = 0;
  for (let killed = 0; ; ) {
    const startedAt = Date.now();
    const { child, ended, hasBegun } = launch(out);
    if (killed < kills) {
      await hasBegun();
      await sleep((Math.random() * 2000 * solve) / kills);
      if (killed % 3 === 1) await nextDraft(out, ended);
      child.kill("SIGKILL");
    }
    const { code, signal, messages } = await ended;
    if (signal !== "SIGKILL" && code !== 0) throw new Error(messages);
    if (killed === kills) return { times, inCheckpoint };
    if (signal !== "SIGKILL") continue;
    killed++;
    times.push(Number(/Resuming from t = (\S+) s/.exec(messages)?.[1] ?? 0));
    const drafts = ["checkpoint.bin", "checkpoint.bin.part"].map((name) => changedAt(join(out, DRAFTS, name)));
    if (drafts.some((time) => time > startedAt)) inCheckpoint++;
  }
}

/** Gives the files that differ from an unbroken run's, and what `killRound` gives. `command` starts seiche. */
export async function killAndResume({ kills, args, folder, command = [process.execPath, BUILT] }) {
  const [whole, out] = [join(folder, "whole"), join(folder, "killed")];
  const launch = (into) => start(command, [...args, "--set", "output.csv=true", "--resume"], into);
  const unbroken = await launch(whole).ended;
  if (unbroken.code !== 0) throw new Error(unbroken.messages);
  const { seconds, localSteps } = JSON.parse(readFileSync(join(whole, "summary.json"), "utf8"));
  const filesIn = (at) => readdirSync(at, { recursive: true }).filter((name) => statSync(join(at, name)).isFile());
  const isSame = (name) =>
    [whole, out].every((at) => existsSync(join(at, name))) &&
    (UNCOMPARED.includes(name) || readFileSync(join(out, name)).equals(readFileSync(join(whole, name))));

  const [differing, times] = [new Set(), []];
  let inCheckpoint = 0;
  while (times.length < kills) {
    rmSync(out, { recursive: true, force: true });
    const round = await killRound(Math.min(KILLS_A_ROUND, kills - times.length), seconds.solve, launch, out);
    times.push(...round.times);
    inCheckpoint += round.inCheckpoint;
    for (const name of [whole, out].flatMap(filesIn)) if (!isSame(name)) differing.add(name);
  }
  const compared = filesIn(whole).filter((name) => !UNCOMPARED.includes(name));
  return { differing: [...differing], compared, times, inCheckpoint, localSteps };
}

async function report(kills, args, folder) {
  const { differing, compared, times, inCheckpoint, localSteps } = await killAndResume({ kills, args, folder });
  console.log(
    `${kills} kills with ${localSteps ? "local steps" : "one global step"}, ${inCheckpoint} during a checkpoint.`,
  );
  console.log(`The runs began at t = ${times.map((time) => time.toFixed(1)).join(", ")} s.`);
  console.log(differing.length ? `These differ: ${differing.join(", ")}.` : `Same bytes: ${compared.join(", ")}.`);
  if (differing.length > 0) process.exitCode = 1;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [kills = 200, ...args] = process.argv.slice(2);
  const root = mkdtempSync(join(tmpdir(), "seiche-kills-"));
  try {
    if (args.length > 0) await report(Number(kills), args, root);
    else {
      for (const [k, source] of [beach(100), gradedBeach(100)].entries()) {
        const folder = join(root, String(k));
        mkdirSync(folder);
        writeFileSync(join(folder, "beach.json"), JSON.stringify(source));
        await report(Math.floor((Number(kills) + k) / 2), [join(folder, "beach.json"), "--threads", "1"], folder);
      }
    }
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
