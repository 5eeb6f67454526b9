// The bundled cases as a page: each one's description, and its first comment up to a line that holds only "#".
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { bundledCases } from "../src/case/package.ts";
import { dataPathsIn, neededDataPaths } from "../src/data/folder.ts";
import { validations } from "../src/validation/checks/index.ts";
import { markdownTable } from "./reference-table.js";

const introduction = `# Bundled cases

<!-- Written by \`npm run docs\` from the description and the first comment of each file in cases/. Change them there. -->

\`seiche run NAME\` runs a case, and \`seiche init NAME\` copies its file for you to change. \`seiche data get NAME\` downloads its
[public data](../how-to/data.md). Optional data are measurements: the case runs without them. In a narrow flume, refine the mesh with
\`--set constants.edge=…\`. [Validation](../validation/benchmarks.md) gives the errors, and [keys](keys.md#exact) the parameters of the exact solutions.`;

const typeOf = (part) => part?.type ?? part;
const isDispersive = ({ model = "shallow-water" }) => typeOf(model) !== "shallow-water";
const hasStructure = ({ porous, bodies, walls, buildings }) => porous ?? bodies ?? walls ?? buildings;
const isRealSite = (keys) => neededDataPaths(keys).length > 0 && (keys.coordinates ?? keys.mesh.file);

/** A case belongs to the first family that it fits. */
const families = [
  ["Field cases", isRealSite],
  ["Exact solutions", ({ exact }) => exact],
  ["Structures and floating bodies", hasStructure],
  ["Dispersive and breaking waves", isDispersive],
  ["Laboratory benchmarks in shallow water", ({ output }) => output?.credit],
  ["Other test problems", () => true],
];

function dataOf(name, keys) {
  if (neededDataPaths(keys).length > 0) return "needed";
  if (dataPathsIn(keys).length > 0) return "optional";
  return validations.some((each) => each.case === name && each.needs) ? "for `validate`" : "none";
}

/** On one line, and safe from Markdown outside its code. */
const plain = (text = "") =>
  text
    .trim()
    .replaceAll(/\s+/g, " ")
    .replaceAll(/`[^`]*`|[*<]/g, (found) => (found.length > 1 ? found : `\\${found}`));

export function casesPage() {
  const cases = [...bundledCases()].map(([name, file]) => {
    const text = readFileSync(file, "utf8");
    const keys = parse(text);
    const source = plain(text.match(/^(# .*\n)*/)[0].replaceAll(/^#/gm, ""));
    const [family] = families.find(([, fits]) => fits(keys));
    return { name, family, shows: plain(keys.description), source, data: dataOf(name, keys) };
  });
  const sections = families.map(([family]) => {
    const rows = cases
      .filter((each) => each.family === family)
      .map(({ name, shows, source, data }) => [`[\`${name}\`](../../cases/${name}.yaml)`, shows, source, data]);
    return `## ${family}\n\n${markdownTable(["Case", "What it shows", "Source and notes", "Public data"], rows)}`;
  });
  const undescribed = cases.filter(({ shows, source }) => !shows || !source).map(({ name }) => name);
  return { page: `${[introduction, ...sections].join("\n\n")}\n`, undescribed };
}
