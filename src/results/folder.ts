// A folder of results. Files enter it through `publish` alone, which lists them, and only listed files ever leave it.
import { AsyncLocalStorage } from "node:async_hooks";
import * as fs from "node:fs";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import type { Case } from "../case/case.ts";
import { InputError, RunError } from "../errors.ts";
import { replaceFile } from "../io/atomic.ts";
import { isFile } from "../io/file.ts";
import { isLockFile, type Lock, lockFolder } from "./lock.ts";
import { type Listing, MANIFEST_FILE, manifestText, readManifest, stampOf } from "./manifest.ts";
import { recognisers } from "./unlisted.ts";

/** Where files are written before they take their places. */
export const DRAFTS = ".seiche-drafts";

/** Each has its own list, so that several may share a folder. */
export type Command = keyof typeof recognisers;

export interface Plan {
  /** The names that are going to be written. */
  writes: string[];
  /** Listed files that stay as they are. */
  keeps?: string[];
  /** Paths of files that are read. */
  inputs?: string[];
  /** Whether a listed file may be replaced though it has been changed. Undefined if the command has no such flag. */
  overwrite?: boolean;
}

export interface Folder {
  path: string;
  /** The files of an earlier command, or of this one, that are there. */
  listed(): string[];
  /** Throws if the plan would cost the user a file. It changes nothing. */
  check(plan: Plan): void;
  /** Checks the plan, and removes the listed files that it does not keep. */
  clear(plan: Plan): void;
  /** Lists files that are there already, and are going to be continued. */
  adopt(names: string[]): void;
  /** Gives `write` an empty folder. All that it leaves there is listed, and then moved into this one. */
  publish<T>(write: (drafts: string) => T): T;
  /** The same for work that waits. Nothing else may be published meanwhile. */
  publishLater<T>(write: (drafts: string) => Promise<T>): Promise<T>;
  /** Publishes one file, which is on the disk before it takes its place. */
  write(name: string, content: string | Uint8Array): void;
  /** Throws if the folder is no longer ours. */
  checkLock(): void;
}

/** A link that leads nowhere is there too. */
const isThere = (path: string) => fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** A test of whether a path leads to one of these files, through whatever links. */
export function isAmong(files: string[]): (path: string) => boolean {
  function identityOf(path: string): string {
    const { dev, ino } = fs.statSync(path, { bigint: true });
    return `${dev} ${ino}`;
  }
  const identities = new Set(files.filter(isFile).map(identityOf));
  return (path) => isFile(path) && identities.has(identityOf(path));
}

/** The case file, and the files that it names. The schema has made their paths absolute. */
export function inputsOf({ file, spec }: Case): string[] {
  const pathsIn = (value: unknown): string[] => {
    if (typeof value === "string") return isAbsolute(value) ? [value] : [];
    return typeof value === "object" ? Object.values(value ?? {}).flatMap(pathsIn) : [];
  };
  return [...new Set(pathsIn([file, spec]))];
}

function filesUnder(folder: string): string[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => isFile(join(folder, name))).map((name) => name.replaceAll(sep, "/"));
}

function move(from: string, to: string): void {
  fs.mkdirSync(dirname(to), { recursive: true });
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
    fs.copyFileSync(from, to); // a subfolder is a link to another disk
    fs.rmSync(from);
  }
}

function openFolder(path: string, command: Command, lock: Lock): Folder & { close(): void } {
  const inside = (name: string) => join(path, name);
  const manifest = readManifest(path);
  const listing: Listing =
    manifest[command] ?? Object.fromEntries(recognisers[command](path).map((name) => [name, null]));
  const listed = () => Object.keys(listing).filter((name) => isFile(inside(name)));
  const isChanged = (name: string) => listing[name] !== null && listing[name] !== stampOf(inside(name));
  const emptyDrafts = () => fs.rmSync(inside(DRAFTS), { recursive: true, force: true });
  let isTouched = false;

  function checkLock(): void {
    if (!lock.isHeld()) throw new RunError(`${path} has been removed, or taken over by another run. This one stops.`);
  }

  function save(): void {
    checkLock();
    isTouched = true;
    const draft = join(path, DRAFTS, MANIFEST_FILE);
    fs.mkdirSync(dirname(draft), { recursive: true });
    replaceFile(draft, manifestText({ ...manifest, [command]: listing }));
    fs.renameSync(draft, inside(MANIFEST_FILE));
  }

  function refuseForeign(names: string[]): void {
    const isForeign = (name: string) => isThere(inside(name)) && !(name in listing && isFile(inside(name)));
    const isInTheWay = (name: string) => isFile(inside(name));
    const foreign = names.map(dirname).find(isInTheWay) ?? names.find(isForeign);
    if (foreign === undefined) return;
    throw new InputError(`${inside(foreign)} is not from a run, and would be lost. Move it, or name another --out.`);
  }

  function check({ writes, keeps = [], inputs = [], overwrite }: Plan): void {
    const going = listed().filter((name) => !keeps.includes(name));
    const input = [...going, ...writes.filter((name) => !keeps.includes(name))].map(inside).find(isAmong(inputs));
    if (input) {
      const clash = `${input} is an input of this case, and the results would take its place.`;
      throw new InputError(`${clash} Name another --out, or read a copy of it.`);
    }
    refuseForeign(writes);
    const written = new Set(writes);
    const changed = overwrite ? undefined : going.find((name) => written.has(name) && isChanged(name));
    if (changed) {
      const remedy = `Move it, or name another --out${overwrite === undefined ? "" : ", or add --overwrite"}.`;
      throw new InputError(`${inside(changed)} has changed since it was written, and would be lost. ${remedy}`);
    }
  }

  function adopt(names: string[]): void {
    if (isTouched && names.every((name) => listing[name] === null)) return;
    for (const name of names) listing[name] = null;
    save();
  }

  function openDrafts(): string {
    checkLock();
    emptyDrafts();
    fs.mkdirSync(inside(DRAFTS));
    return inside(DRAFTS);
  }

  function withDraftsMoved<T>(value: T): T {
    const names = filesUnder(inside(DRAFTS));
    refuseForeign(names);
    adopt(names);
    for (const name of names) move(join(path, DRAFTS, name), inside(name));
    return value;
  }

  const publish = <T>(write: (drafts: string) => T): T => withDraftsMoved(write(openDrafts()));

  return {
    ...{ path, listed, check, adopt, publish, checkLock },
    publishLater: (write) => write(openDrafts()).then(withDraftsMoved),
    write: (name, content) => publish((drafts) => replaceFile(join(drafts, name), content)),
    clear(plan) {
      check(plan);
      const [kept, written] = [new Set(plan.keeps), new Set(plan.writes)];
      save(); // so that a folder which had no manifest is still known, if this is cut short
      // The newest go first, so that a checkpoint never outlasts the files that it counts on.
      for (const name of Object.keys(listing).reverse()) {
        if (kept.has(name)) continue;
        if (isFile(inside(name)) && (written.has(name) || !isChanged(name))) fs.rmSync(inside(name));
        delete listing[name];
      }
      save();
    },
    close() {
      if (!lock.isHeld()) return;
      emptyDrafts();
      if (!isTouched) return;
      for (const name of listed()) listing[name] ??= stampOf(inside(name));
      save();
      emptyDrafts();
    },
  };
}

/** Removes the folders from `path` up to `made`, as long as they are empty. */
function removeEmpty(path: string, made: string): void {
  try {
    for (let folder = resolve(path); folder.startsWith(resolve(made)); folder = dirname(folder)) fs.rmdirSync(folder);
  } catch {
    // It holds something.
  }
}

const opened = new AsyncLocalStorage<Record<string, Folder>>();

/** Does work with a folder that no other process may write meanwhile. Work within it may ask for the same folder again. */
export async function inFolder<T>(
  path: string,
  command: Command,
  work: (folder: Folder) => T | Promise<T>,
): Promise<T> {
  const outer = opened.getStore();
  if (outer?.[resolve(path)]) return work(outer[resolve(path)]);
  let made: string | undefined;
  let lock: Lock;
  try {
    made = fs.mkdirSync(path, { recursive: true });
    lock = await lockFolder(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new InputError(`${path} cannot be used as a folder for results (${code}). Name another with --out.`);
  }
  let folder: ReturnType<typeof openFolder> | undefined;
  try {
    folder = openFolder(path, command, lock);
    return await opened.run({ ...outer, [resolve(path)]: folder }, work, folder);
  } finally {
    try {
      folder?.close();
    } catch {
      // The disk is full. The files are listed all the same, and lack only their stamps.
    }
    lock.release();
    if (made) removeEmpty(path, made);
  }
}

/** results/NAME, or else the first of results/NAME-2, results/NAME-3, … that holds nothing. To resume, the last run's. */
export function defaultFolder(name: string, resume = false): string {
  const numbered = (count: number) => join("results", count === 1 ? name : `${name}-${count}`);
  const holds = (count: number, isCounted: (file: string) => boolean) =>
    fs.existsSync(numbered(count)) && (isFile(numbered(count)) || fs.readdirSync(numbered(count)).some(isCounted));
  let count = 1;
  while (holds(count, () => true)) count++;
  // A run that was stopped during its set-up leaves only its lock.
  while (resume && count > 1 && !holds(count, (file) => !isLockFile(file))) count--;
  return numbered(count);
}
