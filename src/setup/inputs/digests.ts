// Checksums of values, of files, and of the code that is running.
import { createHash, type Hash } from "node:crypto";
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

function feed(hash: Hash, value: unknown): Hash {
  if (ArrayBuffer.isView(value)) {
    return hash.update(`${value.constructor.name} ${value.byteLength} `).update(value as Uint8Array);
  }
  if (Object(value) !== value) {
    const text = Object.is(value, -0) ? "-0" : String(value);
    return hash.update(`${typeof value} ${text.length} ${text}`);
  }
  if (!Array.isArray(value) && ![Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    throw new Error("an input is not plain data");
  }
  hash.update(Array.isArray(value) ? "[" : "{");
  for (const [key, part] of Object.entries(value as object)) feed(feed(hash, key), part);
  return hash.update("}");
}

export const digestOf = (value: unknown): string => feed(createHash("sha256"), value).digest("hex");

export function digestOfFiles(paths: string[], { withNames = true } = {}): string {
  const hash = createHash("sha256");
  const buffer = Buffer.allocUnsafe(1 << 18);
  for (const path of paths) {
    const file = openSync(path, "r");
    try {
      let size = 0;
      for (let got = readSync(file, buffer); got > 0; got = readSync(file, buffer)) {
        hash.update(buffer.subarray(0, got));
        size += got;
      }
      feed(hash, [withNames && path, size]);
    } finally {
      closeSync(file);
    }
  }
  return hash.digest("hex");
}

let code: string | undefined;

/** Of Node, of every module of seiche, and of the version of each package that it uses. */
export function digestOfCode(): string {
  if (code) return code;
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const manifest = join(root, "..", "package.json");
  const modules = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) =>
    /(?<!\.d)\.[jt]s$/.test(name),
  );
  const packages = Object.keys(JSON.parse(readFileSync(manifest, "utf8")).dependencies).flatMap((name) => {
    const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
    return folders.map((folder) => join(folder, name, "package.json")).find(existsSync) ?? [];
  });
  const files = [manifest, ...modules.sort().map((name) => join(root, name)), ...packages];
  const digest = digestOf([process.version, process.platform, process.arch, digestOfFiles(files)]);
  if (files.some((path) => statSync(path).ctimeMs > performance.timeOrigin)) {
    throw new Error("seiche's own files have changed since it started");
  }
  code = digest;
  return code;
}
