// Installs the dependencies and builds dist/, each only if it is missing or older than its sources.
import { execFileSync, execSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const changed = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);
const toStandardError = { stdio: ["ignore", 2, 2] };

const compiler = join("node_modules", "typescript", "bin", "tsc");
const installing = process.env.npm_lifecycle_event === "prepare";
const outdated = !installing && changed("package-lock.json") > changed(join("node_modules", ".package-lock.json"));
if (!existsSync(compiler) || outdated) {
  console.error("Installing dependencies…");
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --dry-run=false", toStandardError);
}

const stamp = join("dist", ".built");
const sources = readdirSync("src", { recursive: true }).map((name) => join("src", name));
if (sources.some((path) => changed(path) > changed(stamp))) {
  console.error("Building…");
  rmSync("dist", { recursive: true, force: true });
  execFileSync(process.execPath, [compiler], toStandardError);
  execFileSync(process.execPath, [compiler, "-p", join("src", "viewer", "browser")], toStandardError);
  writeFileSync(stamp, "");
}
