// Imports run down the floors of src/ and never up or sideways (docs/code.md).
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

const floors = [
  ["errors.ts"],
  ["mesh", "kernel"],
  ["physics", "operators", "io"],
  ["fv", "rd", "ale", "dispersion", "breaking", "forcing", "structures"],
  ["solver"],
  ["case"],
  ["study", "report"],
  ["cli", "index.ts"],
];
const allowedSideways = ["breaking > dispersion", "report > study"];

const roomOf = (path) => relative("src", path).split(sep)[0];
const floorOf = (room) => floors.findIndex((rooms) => rooms.includes(room));

const faults = [];
const files = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
for (const file of files.map((name) => join("src", name))) {
  const room = roomOf(file);
  if (floorOf(room) < 0) faults.push(`${file}: give "${room}" a floor in scripts/check-floors.js`);
  for (const [, target] of readFileSync(file, "utf8").matchAll(/(?:from|import)\s*\(?\s*"(\.[^"]+)"/g)) {
    const other = roomOf(join(dirname(file), target));
    const below = floorOf(other) >= 0 && floorOf(other) < floorOf(room);
    if (other !== room && !below && !allowedSideways.includes(`${room} > ${other}`)) {
      faults.push(`${file} imports ${target}, which is not on a lower floor`);
    }
  }
}
console.log(faults.length ? faults.join("\n") : `Imports run downwards in all ${files.length} files.`);
process.exitCode = faults.length ? 1 : 0;
