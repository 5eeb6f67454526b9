// The help of the command as a page.
import { columnsOf, commands, environment, exitCodes, general } from "../src/cli/help.ts";
import { markdownTable } from "./reference-table.js";

const code = (text) => `\`${text}\``;
/** Flags and the names of variables are set as code. */
const prose = (text) => text.replaceAll(/--[a-z]+|\b[A-Za-z]+_\w+|~\/\.\w+/g, code);

const entryTable = (heading, entries) =>
  markdownTable(
    [heading, "Meaning"],
    entries.map(columnsOf).map(([name, meaning]) => [code(name), prose(meaning)]),
  );

const everyFlag = Object.values(commands).flatMap(({ flags = [] }) => flags);
const isShared = (flag) => everyFlag.indexOf(flag) !== everyFlag.lastIndexOf(flag);

function sectionOf([name, { usage, details, flags = [], examples }]) {
  const own = flags.filter((flag) => !isShared(flag));
  const shared = flags.filter(isShared).map((flag) => code(flag.split(" ")[0]));
  return [
    `## ${name}`,
    `${code(`seiche ${usage}`)}${details ? `. ${prose(details)}` : ""}`,
    own.length > 0 && entryTable("Flag", own),
    shared.length > 0 && `[Shared flags](#shared-flags): ${shared.join(", ")}.`,
    examples?.map((line) => `    ${line}`).join("\n"),
  ];
}

export function commandPage() {
  const entries = Object.entries(commands);
  const overview = entries.map(([name, { purpose, flags }]) => [
    flags ? `[${code(name)}](#${name})` : code(name),
    purpose,
  ]);
  const blocks = [
    "# The command",
    "<!-- Written by `npm run docs` from src/cli/help.ts. Change the text there. -->",
    `${prose(general)} See also [the case file](case-file.md), [the bundled cases](cases.md) and [the results](results.md).`,
    markdownTable(["`seiche` …", "Purpose"], overview),
    ...entries.filter(([, { flags }]) => flags).flatMap(sectionOf),
    "## Shared flags",
    entryTable("Flag", [...new Set(everyFlag.filter(isShared))]),
    "## Exit codes",
    entryTable("Code", exitCodes),
    "## Environment variables",
    entryTable("Variable", environment),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
