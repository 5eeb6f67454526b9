// node table-job.js ROOT KIND FILE: reads points or a series with the package in ROOT, and prints the CPU seconds.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [root, kind, file] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(join(root, "dist", path)).href);
const samples = ["setup/inputs/samples.js", "case/samples.js"].find((path) => existsSync(join(root, "dist", path)));
const [{ openSurfaceFile }, { readSamples }] = [await load("io/surface-file.js"), await load(samples)];
const spec = { file, column: 2, offset: 0, shift: 0, origin: kind === "dates" ? "2011-01-01T00:00:00Z" : undefined };
const start = process.cpuUsage();
if (kind === "points") await openSurfaceFile(file);
else await readSamples({ spec, notes: [], warnings: [], inputs: [] }, spec, "length", "record");
const { user, system } = process.cpuUsage(start);
console.log((user + system) / 1e6);
