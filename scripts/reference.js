// npm run docs: writes case.schema.json and docs/reference/keys.md from the schema of the case file, docs/reference/command.md
// from the help, docs/reference/cases.md from the bundled cases, and a table of docs/reference/limits.md.
// With --check it writes nothing, and fails if any is out of date. A key or a case with no description fails in both ways.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { casesPage } from "./reference-cases.js";
import { commandPage } from "./reference-command.js";
import { withConflicts } from "./reference-conflicts.js";
import { jsonSchema } from "./reference-json.js";
import { referencePage } from "./reference-page.js";

const schema = jsonSchema();
const { page, undescribed } = referencePage(schema);
const faults = undescribed.map((key) => `${key} has no description. Give it a .describe("…") in src/case/schema.`);
const cases = casesPage();
faults.push(
  ...cases.undescribed.map((name) => `cases/${name}.yaml needs a description, and a first comment with its source.`),
);

const files = {
  "case.schema.json": `${JSON.stringify(schema, null, 1)}\n`,
  "docs/reference/keys.md": page,
  "docs/reference/command.md": commandPage(),
  "docs/reference/cases.md": cases.page,
  "docs/reference/limits.md": withConflicts(
    readFileSync(new URL("../docs/reference/limits.md", import.meta.url), "utf8"),
  ),
};
for (const [name, text] of Object.entries(files)) {
  const file = new URL(`../${name}`, import.meta.url);
  if (existsSync(file) && readFileSync(file, "utf8") === text) continue;
  if (process.argv.includes("--check")) faults.push(`${name} is out of date. Run: npm run docs`);
  else writeFileSync(file, text);
}

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
