// The released version, built from git in the user's cache.
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { CHECKOUT } from "./command.js";
import { refuse } from "./refuse.js";

export const RELEASE = { version: "0.1.0", commit: "29956149cd7480533d713f5d650026c5860e2614" };

function build(commit, folder) {
  const there = { cwd: folder, stdio: ["ignore", 2, 2] };
  execFileSync("git", ["archive", "--output", join(folder, "source.tar"), commit], { cwd: CHECKOUT });
  execFileSync("tar", ["-xf", "source.tar"], there);
  rmSync(join(folder, "source.tar"));
  execSync("npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund", there);
  execFileSync(process.execPath, [join("scripts", "ready.js")], there);
}

/** The folder of the built release. */
export function builtRelease() {
  const { version, commit } = RELEASE;
  const { SEICHE_CACHE, XDG_CACHE_HOME } = process.env;
  const releases = resolve(SEICHE_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "seiche"), "releases");
  const folder = join(releases, commit);
  if (existsSync(folder)) return folder;
  if (spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: CHECKOUT }).status !== 0) {
    refuse(
      `git does not find the commit of seiche ${version}, ${commit}, in this folder. ` +
        'In a shallow clone, run "git fetch --unshallow". Otherwise use a full git clone of the repository.',
    );
  }
  console.error(`Building seiche ${version} in ${folder}…`);
  mkdirSync(releases, { recursive: true });
  // It gets its name last, so that a build that was cut short is never reused.
  const draft = mkdtempSync(`${folder}-`);
  try {
    build(commit, draft);
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
