// Imports run down the floors of src/, never up or sideways, and never in a circle. Type imports count (docs/methods/code.md).
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** From the bottom. A subfolder that is not named here is one part of its folder, as each file there is. */
const FLOORS = {
  "": [
    ["errors.ts"],
    ["mesh", "kernel"],
    ["physics", "operators", "io"],
    ["step", "plot"],
    ["fv", "rd", "ale", "dispersion", "breaking", "forcing", "structures", "ground"],
    ["solver", "flume"],
    ["data"],
    ["case"],
    ["setup"],
    ["results"],
    ["run"],
    ["study", "analysis"],
    ["validation"],
    ["report", "viewer"],
    ["cli", "index.ts"],
  ],
  setup: [["inputs"], ["domain"], ["water"], ["sources", "structures"], ["scenarios"], ["*.ts"]],
};
const SIDEWAYS = ["breaking > dispersion"];

/** The folder in which two paths part, and the file or subfolder of it that holds each. */
function parting(a, b) {
  const [first, second] = [a.split("/"), b.split("/")];
  const depth = first.findIndex((name, k) => name !== second[k]);
  return { folder: first.slice(0, depth).join("/"), from: first[depth], to: second[depth] };
}

function floorOf(folder, part) {
  return FLOORS[folder].findIndex((parts) => parts.includes(part) || (parts.includes("*.ts") && part.endsWith(".ts")));
}

/** One circle for each way back that a search in depth finds. */
function circlesOf(uses) {
  const [circles, done] = [[], new Set()];
  function visit(part, path) {
    if (path.includes(part)) circles.push([...path.slice(path.indexOf(part)), part]);
    else if (!done.has(part)) {
      for (const next of uses.get(part) ?? []) visit(next, [...path, part]);
      done.add(part);
    }
  }
  for (const part of uses.keys()) visit(part, []);
  return circles;
}

/** `sources` has the text of each file, by its path within src/. */
export function floorFaults(sources) {
  const faults = [];
  const uses = new Map();
  for (const [file, text] of Object.entries(sources)) {
    for (const folder of Object.keys(FLOORS).filter((name) => !name || file.startsWith(`${name}/`))) {
      const [part] = posix.relative(folder, file).split("/");
      if (floorOf(folder, part) < 0) faults.push(`${file}: give "${part}" a floor in scripts/check-floors.js`);
    }
    for (const [, target] of text.matchAll(/(?:from|import)\s*\(?\s*"(\.[^"]+)"/g)) {
      const { folder, from, to } = parting(file, posix.join(posix.dirname(file), target));
      const [user, used] = [from, to].map((part) => posix.join(folder, part));
      uses.set(user, (uses.get(user) ?? new Set()).add(used));
      const areFilesOfOneFolder = folder !== "" && from.endsWith(".ts") && to.endsWith(".ts");
      if (!FLOORS[folder] || areFilesOfOneFolder || SIDEWAYS.includes(`${user} > ${used}`)) continue;
      if (floorOf(folder, to) >= floorOf(folder, from)) faults.push(`${file} imports ${target}, which is not below it`);
    }
  }
  return [...faults, ...circlesOf(uses).map((circle) => `Imports run in a circle: ${circle.join(" > ")}`)];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const files = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const sources = files.map((name) => [name.replaceAll(sep, "/"), readFileSync(`src/${name}`, "utf8")]);
  const faults = floorFaults(Object.fromEntries(sources));
  console.log(faults.length ? faults.join("\n") : `Imports run downwards in all ${files.length} files.`);
  process.exitCode = faults.length ? 1 : 0;
}
