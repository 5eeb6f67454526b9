// The user's cache.
import { mkdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export const cacheRoot = (): string =>
  process.env.SEICHE_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "seiche");

/** Makes a folder in the cache. What lies there is run or believed, so nobody else may be able to write it. */
export function cacheFolder(name: string): string {
  const folder = join(cacheRoot(), name);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = statSync(folder);
  if (process.getuid && (uid !== process.getuid() || mode & 0o022)) {
    throw new Error(`others can write to ${folder}; set SEICHE_CACHE to a folder of your own`);
  }
  return folder;
}
