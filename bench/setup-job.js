// node setup-job.js ROOT CASE [OUT]: prepares a case with the package in ROOT, or with OUT runs the whole command.
// Its last line gives the CPU and wall seconds.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [root, source, out] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(join(root, path)).href);
let start = { wall: 0 };
process.on("exit", () => {
  const { user, system } = process.cpuUsage(start.cpu);
  console.log((user + system) / 1e6, (performance.now() - start.wall) / 1000);
});

if (out) {
  process.argv.splice(2, 3, "run", source, "--out", out, "--overwrite", "--threads", "1");
  await load("dist/cli/main.js");
} else {
  const { loadCase, prepareCase } = await load("dist/index.js");
  const loaded = await loadCase(source);
  start = { cpu: process.cpuUsage(), wall: performance.now() };
  await prepareCase(loaded);
}
