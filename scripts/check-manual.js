// Tries the manual's links, commands, cases and programs: npm run manual -- [--redraw] [--seconds N] [PAGE.md...]
// A tutorial is followed word for word, and must give the output and pictures that it shows; --redraw renews the pictures,
// and prints the output.
// On other pages, a command that is still at work after some seconds of CPU time has got past its input, and is stopped.
import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { parse } from "yaml";
import { z } from "zod";
import { isBroken, linksOf, mentionsIn, stepsOf } from "./manual-pages.js";
import { differenceOf, figureAt } from "./manual-pictures.js";

/** A shown number may be off by this share, and a picture in this share of its ink. */
const TOLERANCE = 0.1;
/** A word such as CASE or DIR, for the reader to fill in. */
const PLACEHOLDER = /\b(?!UTC|EPSG)[A-Z]{3,}\b| N\b|…|\[get\]/;
const NUMBER = /-?\d[\d.]*(?:e[-+]?\d+)?/g;

const { values: flags, positionals } = parseArgs({
  options: { redraw: { type: "boolean" }, seconds: { type: "string", default: "6" } },
  allowPositionals: true,
});
const root = fileURLToPath(new URL("..", import.meta.url));
const filesIn = (folder, pattern) =>
  fs
    .readdirSync(join(root, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(root, folder, name));
const everyPage = [join(root, "README.md"), ...filesIn("docs", /\.md$/)];
const schema = JSON.parse(fs.readFileSync(join(root, "case.schema.json"), "utf8"));
const leastCase = { mesh: { rectangle: { x: [0, 1], y: [0, 1] }, size: 1 }, bed: -1, time: { end: 1 } };

// Each page gets a folder below this one, where `seiche` is both a command and a package.
const scratch = fs.mkdtempSync(join(tmpdir(), "seiche-manual-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));
fs.mkdirSync(join(scratch, "node_modules"));
fs.symlinkSync(root, join(scratch, "node_modules", "seiche"));
const launcher = `#!/bin/sh\nexec node "${join(root, "dist/cli/main.js")}" "$@"\n`;
fs.writeFileSync(join(scratch, "seiche"), launcher, { mode: 0o755 });
const asRoot = { OMPI_ALLOW_RUN_AS_ROOT: "1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1" };
const onFewCores = { OMPI_MCA_rmaps_base_oversubscribe: "1" };
const env = { ...process.env, ...asRoot, ...onFewCores, PATH: scratch + delimiter + process.env.PATH };

/** `seconds` are of CPU time, so that a busy machine lets a command get as far. A server is stopped once it listens. */
function shell(command, cwd, seconds = "unlimited") {
  const limited = `ulimit -S -c 0 -t ${seconds}; ${command}`;
  const child = spawn("bash", ["-c", limited], { cwd, env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  let [output, served] = ["", false];
  function hear(text) {
    output += text;
    if (/http:\/\/(127\.0\.0\.1|localhost)/.test(output)) served ||= process.kill(-child.pid, "SIGTERM");
  }
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", hear);
  return new Promise((done) =>
    child.on("close", (code, signal) => {
      const stopped = served || signal === "SIGXCPU" || output.includes("CPU time limit exceeded");
      done({ output, code, stopped });
    }),
  );
}

/** Whether a printed line starts like the shown one, up to any "…", with nearly its numbers. */
function isShown(line, shown) {
  const start = shown.split("…")[0];
  const words = (text) => text.replaceAll(NUMBER, "0").replaceAll(/\s+/g, " ").trim();
  const printed = line.match(NUMBER) ?? [];
  const isNear = (number, k) => Math.abs(printed[k] - number) <= TOLERANCE * Math.abs(number);
  return words(line).startsWith(words(start)) && (start.match(NUMBER) ?? []).every(isNear);
}

const tried = new Set();

/** What to do with each kind of step. Each gives its outcome, or throws its fault. */
function readerOf(page) {
  const folder = fs.mkdtempSync(join(scratch, "page-"));
  const isTutorial = basename(dirname(page)) === "tutorials";
  for (const { file } of linksOf(page).filter((link) => link.file.startsWith(join(root, "examples/"))))
    fs.copyFileSync(file, join(folder, basename(file)));
  let last = { output: "" };

  async function execute(line) {
    last = await shell(line, folder, isTutorial ? undefined : flags.seconds);
    if (last.stopped) return "started";
    last.lacksData = last.code === 2 && last.output.includes("seiche data get");
    if (last.lacksData) return "skipped for want of data";
    // What validate finds is for its own page to say.
    if (last.code !== 0 && !(last.code === 1 && line.includes("seiche validate"))) throw new Error(last.output);
    return "ran";
  }

  async function command({ text }) {
    if (PLACEHOLDER.test(text)) return undefined;
    if (text.startsWith("seiche data get")) {
      const { output } = await shell(text.replace(" get", ""), folder);
      if (output.includes("To download")) return "skipped for want of data";
    }
    // A reference page may speak of a case or of results that it has not made.
    for (const file of isTutorial || text.startsWith("seiche init") ? [] : (text.match(/[\w-]+\.yaml/g) ?? []))
      if (!fs.existsSync(join(folder, file))) await shell(`seiche init ${file}`, folder);
    for (const results of text.startsWith("seiche view") ? (text.match(/results\/\S+/g) ?? []) : [])
      if (!fs.existsSync(join(folder, results))) await shell(`seiche run stoker --out ${results}`, folder);
    tried.add(text);
    return execute(text);
  }

  return {
    command,
    inline: (step) => (tried.has(step.text) ? undefined : command(step)),
    yaml({ text }) {
      const keys = parse(text);
      const named = text.match(/^# (\S+\.yaml)\n/)?.[1];
      fs.writeFileSync(join(folder, named ?? "shown.yaml"), text);
      if (named) return "saved";
      if (keys.mesh && keys.bed !== undefined && keys.time) return execute("seiche run shown.yaml");
      const part = keys.record ? { output: { gauges: { a: { at: [0, 0], ...keys } } } } : keys;
      const { error } = z.fromJSONSchema(schema).safeParse({ ...leastCase, ...part });
      if (error) throw new Error(z.prettifyError(error));
      return "fit the schema";
    },
    js({ text }) {
      const named = text.match(/^\/\/ (\S+\.mjs)\n/)?.[1];
      fs.writeFileSync(join(folder, named ?? "shown.mjs"), text);
      return named ? "saved" : execute("node shown.mjs");
    },
    text({ text }) {
      if (!isTutorial) return undefined;
      if (flags.redraw) console.log(last.output);
      const lines = last.output.split("\n");
      const missing = text.split("\n").find((shown) => !lines.some((line) => isShown(line, shown)));
      if (missing !== undefined) throw new Error(`"${missing}" is not in:\n${last.output}`);
      return "matched";
    },
    picture({ text, image }) {
      if (last.lacksData) return "skipped for want of data";
      const figure = figureAt(folder, text);
      if (flags.redraw) fs.writeFileSync(image, figure);
      const share = differenceOf(figure, fs.readFileSync(image, "utf8"), folder);
      if (!(share <= TOLERANCE)) throw new Error(`${share.toFixed(2)} of it differs. If that is right, use --redraw.`);
      return "matched";
    },
  };
}

const counts = {};
function tell(outcome, what, fault = "") {
  counts[outcome] = (counts[outcome] ?? 0) + 1;
  console.log(`  ${outcome}: ${what.split("\n")[0].slice(0, 110)}${fault && `\n${fault}`}`);
}

for (const page of positionals.length > 0 ? positionals.map((path) => resolve(path)) : everyPage) {
  console.log(relative(root, page));
  const reader = readerOf(page);
  for (const step of stepsOf(page)) {
    try {
      const outcome = await reader[step.kind](step);
      if (outcome) tell(outcome, step.text);
    } catch (error) {
      tell("FAILED", step.text, error.message);
    }
  }
  for (const { written } of linksOf(page).filter(isBroken)) tell("FAILED", `the link to ${written}`);
  const isListed = page === everyPage[0] || linksOf(everyPage[0]).some(({ file }) => file === page);
  if (!isListed) tell("FAILED", "the README does not list this page");
}
for (const file of ["src", "cases", "bench", "scripts"].flatMap((folder) => filesIn(folder, /\.(ts|js|yaml)$/)))
  for (const { written } of mentionsIn(file, root).filter(isBroken))
    tell("FAILED", `the link to ${written} in ${relative(root, file)}`);
console.log(
  Object.entries(counts)
    .map(([outcome, count]) => `${count} ${outcome}`)
    .join(", "),
);
process.exitCode = counts.FAILED ? 1 : 0;
