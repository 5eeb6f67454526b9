// One process at a time writes to a folder (docs/reference/results.md). Each that wants to leaves a file of its own there, and has
// the folder if it then finds no other. A name is never used twice, so removing a dead one's file cannot hit a live one's.
import { createHash, randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { InputError } from "../errors.ts";

/** A holder rewrites its file at each beat. One that we cannot see as a process is dead after this much silence. */
const BEAT_MS = 1000;
const SILENCE_MS = 30_000;

/** The machine, the process's number, its start, the folder's inode, and a random part. */
const LOCK_FILE = /^\.seiche-lock-(\w+)-(\d+)-(\d*)-(\d+)-\w+$/;

export const isLockFile = (name: string): boolean => LOCK_FILE.test(name);

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The same for all who mean the same process by one number: not after a new boot, or in another container. */
function thisMachine(): string {
  const boot = orNothing(() => fs.readFileSync("/proc/sys/kernel/random/boot_id", "utf8"));
  const numbers = orNothing(() => fs.readlinkSync("/proc/self/ns/pid"));
  return createHash("sha256").update([hostname(), boot, numbers].join()).digest("hex").slice(0, 12);
}

/** When a process began, in ticks since the boot. It is "" where the system does not say, and undefined once it has ended. */
function startOf(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ESRCH") return undefined;
  }
  const status = orNothing(() => fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  if (!status) return "";
  // proc(5): the state is the first field after the name, and the start is the twentieth.
  const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
  return fields[0] === "Z" ? undefined : fields[19];
}

/** By the disk's clock. Opening the file makes a network disk look again. */
function lastBeat(path: string): number | undefined {
  const file = orNothing(() => fs.openSync(path, "r"));
  if (file === undefined) return fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const { mtimeMs } = fs.fstatSync(file);
  fs.closeSync(file);
  return mtimeMs;
}

/** `now` is by the disk's clock too, so the clocks of two machines need not agree. */
async function isAlive(folder: string, name: string, now: number): Promise<boolean> {
  const [, machine, pid, start, inode] = LOCK_FILE.exec(name) as string[];
  const first = lastBeat(join(folder, name));
  if (first === undefined) return false;
  if (machine === thisMachine()) {
    const found = startOf(Number(pid));
    if (found === undefined || (found && start && found !== start)) return false;
    // In a copy of its folder, a live process's file proves nothing.
    if (found === start && start && inode === inodeOf(folder)) return true;
  }
  const until = performance.now() + SILENCE_MS - Math.max(0, now - first);
  while (performance.now() < until) {
    await sleep(BEAT_MS / 10);
    const latest = lastBeat(join(folder, name));
    if (latest !== first) return latest !== undefined;
  }
  return false;
}

/** Whether a process has lately shown that it holds the folder. It is for those who only read, and does not wait. */
export const isInUse = (folder: string): boolean =>
  (orNothing(() => fs.readdirSync(folder)) ?? []).some(
    (name) => isLockFile(name) && Date.now() - (lastBeat(join(folder, name)) ?? 0) < SILENCE_MS,
  );

const inodeOf = (folder: string) => String(fs.statSync(folder, { bigint: true }).ino);

const HOLDER = `process ${process.pid} on ${hostname()}`;

/** It has its own thread, since a set-up can keep the main one busy for minutes. "r+" never brings a file back. */
const HEART = `
  const { parentPort, workerData } = require("node:worker_threads");
  let paths = [];
  parentPort.on("message", (held) => { paths = held; });
  setInterval(() => {
    for (const path of paths) try { require("node:fs").writeFileSync(path, workerData, { flag: "r+" }); } catch {}
  }, ${BEAT_MS});`;

const held = new Set<string>();
let heart: Worker | undefined;

function tellHeart(): void {
  heart ??= new Worker(HEART, { eval: true, execArgv: [], workerData: HOLDER });
  heart.unref();
  heart.postMessage([...held]);
}

export interface Lock {
  /** False if another has taken the folder, as it may from a process that was suspended on another machine. */
  isHeld(): boolean;
  release(): void;
}

/** Throws an InputError if a live process has the folder. */
export async function lockFolder(folder: string): Promise<Lock> {
  const parts = [thisMachine(), process.pid, startOf(process.pid), inodeOf(folder)];
  for (;;) {
    const own = `.seiche-lock-${parts.join("-")}-${randomBytes(6).toString("hex")}`;
    const path = resolve(folder, own);
    fs.writeFileSync(path, HOLDER, { flag: "wx" });
    const others = fs.readdirSync(folder).filter((name) => isLockFile(name) && name !== own);
    if (others.length === 0) {
      held.add(path);
      tellHeart();
      return {
        isHeld: () => fs.existsSync(path),
        release() {
          held.delete(path);
          tellHeart();
          fs.rmSync(path, { force: true });
        },
      };
    }
    // Each steps back before it judges the others, so of those that start at once, one is always left to go on.
    const now = lastBeat(path) ?? Date.now();
    fs.rmSync(path, { force: true });
    for (const name of others) {
      if (await isAlive(folder, name, now)) {
        const holder = orNothing(() => fs.readFileSync(join(folder, name), "utf8")) || "another process";
        throw new InputError(`${folder} is in use by another run (${holder}). Let it end, or name another --out.`);
      }
      fs.rmSync(join(folder, name), { force: true });
    }
    await sleep(20 * Math.random());
  }
}
