import { spawn } from "node:child_process";
import { once } from "node:events";
import { linkSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { isLockFile, lockFolder } from "../../src/results/lock.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { fromSource } from "../helpers/command.ts";
import { beach, expectSameFiles, run } from "../helpers/resuming.ts";

const locksIn = (folder) => readdirSync(folder).filter(isLockFile);

/** A lock that this process left, with one part of its name changed: 2 is the machine, and 4 the process's start. */
async function leaveLock(folder, part, value) {
  const lock = await lockFolder(folder);
  const path = join(folder, locksIn(folder)[0].split("-").with(part, value).join("-"));
  lock.release();
  writeFileSync(path, "process 7 on node12");
  return path;
}

test("a run that is resumed while it still runs is refused, and comes to no harm", async () => {
  const [whole, out] = [scratch(), scratch()];
  const source = { ...beach, output: { ...beach.output, checkpoint: 0.1 } };
  await run(source, { out: whole });
  let reach: () => void;
  const hasCheckpoint = new Promise<void>((resolve) => (reach = resolve));
  const first = run(source, { out, onProgress: ({ time }) => time > 0.2 && reach() });
  await hasCheckpoint;
  const seconds = [{ resume: true }, { overwrite: true }].map((flag) => refusal(run(source, { out, ...flag })));
  for (const message of await Promise.all(seconds))
    expect(message).toContain(`in use by another run (process ${process.pid}`);
  await first;
  expectSameFiles(out, whole);
  expect(locksIn(out)).toEqual([]);
});

test("of many that find a dead lock at once, exactly one gets the folder", async () => {
  const folder = scratch();
  await leaveLock(folder, 4, "1");
  const outcomes = await Promise.allSettled(Array.from({ length: 8 }, () => lockFolder(folder)));
  const winners = outcomes.filter(({ status }) => status === "fulfilled");
  expect([winners.length, locksIn(folder).length]).toEqual([1, 1]);
  winners[0].value.release();
});

test("a lock holds while its process lives, though busy or suspended, and no longer", async () => {
  const folder = scratch();
  const [node, ...flags] = fromSource("src/results/lock.ts");
  const script = `await (await import(${JSON.stringify(flags.pop())})).lockFolder(${JSON.stringify(folder)});
    (await import("node:fs")).writeSync(1, "held");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);`;
  const child = spawn(node, [...flags, "--input-type=module", "-e", script]);
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");

  // As another machine sees it: under a second name, its file is known only by its beats.
  const [name] = locksIn(folder);
  const elsewhere = scratch();
  linkSync(join(folder, name), join(elsewhere, name.split("-").with(2, "other").join("-")));
  expect(await refusal(lockFolder(elsewhere))).toContain(`process ${child.pid}`);

  child.kill("SIGSTOP");
  utimesSync(join(folder, name), 0, 0);
  expect(await refusal(lockFolder(folder))).toContain(`process ${child.pid}`);
  child.kill("SIGKILL");
  await once(child, "exit");
  utimesSync(join(folder, name), new Date(), new Date());
  const start = performance.now();
  (await lockFolder(folder)).release();
  expect(performance.now() - start).toBeLessThan(10_000);
  expect(readdirSync(folder)).toEqual([]);
});

test("a lock of another machine ends after 30 s of silence", async () => {
  const folder = scratch();
  const lastBeat = new Date(Date.now() - 29_700);
  utimesSync(await leaveLock(folder, 2, "other"), lastBeat, lastBeat);
  (await lockFolder(folder)).release();
  expect(Date.now() - lastBeat.getTime()).toBeGreaterThan(29_950);
  expect(readdirSync(folder)).toEqual([]);
});

test("a live run's lock does not hold a copy of its folder", async () => {
  const [folder, copy] = [scratch(), scratch()];
  const lock = await lockFolder(folder);
  const [name] = locksIn(folder);
  lock.release();
  writeFileSync(join(copy, name), "");
  utimesSync(join(copy, name), 0, 0);
  (await lockFolder(copy)).release();
  expect(readdirSync(copy)).toEqual([]);
});

test("a run whose folder has been taken over stops writing", async () => {
  const out = scratch();
  const onProgress = () => rmSync(join(out, locksIn(out)[0]));
  await expect(run(beach, { out, onProgress })).rejects.toThrow(/taken over by another run/);
  expect(readdirSync(out)).not.toContain("checkpoint.bin");
});
