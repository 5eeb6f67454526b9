// The JSON Schema of the case file as a page of tables.
import { namesOf } from "./reference-json.js";
import { markdownTable } from "./reference-table.js";

const introduction = `# The keys of a case

<!-- Written by \`npm run docs\` from src/case/schema. Change the descriptions there. -->

[The case file](case-file.md) explains [units](case-file.md#numbers-and-units), [expressions](case-file.md#expressions),
[fields](case-file.md#fields) and [series](case-file.md#series), with examples. Below, \`NAME\` is a name of your own, and
\`[]\` an item of a list. A row in bold is a choice of \`type\`, and its own keys follow it. \`key: name\` is short for
\`key: {type: name}\`. A required key is needed only where the key above it is given.`;

const definitionTitles = {
  scenario: "A scenario",
  field: "A field from a file",
  series: "A series from a file",
  weather: "The weather from a file",
  size: "Rules for the mesh size",
};
const plainKinds = { string: "text", integer: "whole number", boolean: "true or false" };
const bounds = { minimum: "≥", exclusiveMinimum: ">", maximum: "≤", exclusiveMaximum: "<" };

const code = (value) => `\`${typeof value === "string" ? value : JSON.stringify(value)}\``;
const link = (title) => `[${title.toLowerCase()}](#${title.toLowerCase().replaceAll(" ", "-")})`;
const isMapping = (node) => typeof node === "object";

/** What may be written for a value: one phrase for each of its forms. */
function kinds(node) {
  if (node.$ref) return [link(definitionTitles[node.$ref.split("/").pop()])];
  const range = Object.keys(bounds).filter((bound) => bound in node);
  const within = range.map((bound) => ` ${bounds[bound]} ${node[bound]}`).join(" and");
  if (node.title) return [node.title.replace(/"(.*?)"/g, "`$1`") + within];
  if (node.oneOf) return node.oneOf.flatMap(namesOf).map(code);
  if (node.anyOf) return [...new Set((node.anyOf.at(-1).oneOf ? node.anyOf.slice(-1) : node.anyOf).flatMap(kinds))];
  if (node.enum || "const" in node) return (node.enum ?? [node.const]).map(code);
  if (Array.isArray(node.items)) return [`[${node.items.flatMap(kinds).join(", ")}]`];
  if (node.items) return [`list of ${kinds(node.items).join(" or ")}`];
  if (node.type !== "object")
    return [node.type ?? "anything"].flat().map((type) => (plainKinds[type] ?? type) + within);
  const named = node.additionalProperties;
  return [
    isMapping(named) && named.type !== undefined
      ? `by name: ${kinds(named).join(" or ")}`
      : isMapping(named)
        ? "by name"
        : "keys",
  ];
}

function keyRow(path, node, required) {
  const empty = isMapping(node.default) && Object.keys(node.default).length === 0;
  const fallback = required ? "required" : node.default === undefined || empty ? "" : code(node.default);
  return { path, key: code(path), value: kinds(node).join(", "), fallback, meaning: node.description };
}

const keyRows = (path, { properties, required = [] }, names = Object.keys(properties)) =>
  names.flatMap((name) => {
    const inner = path ? `${path}.${name}` : name;
    return [keyRow(inner, properties[name], required.includes(name)), ...rowsWithin(inner, properties[name])];
  });

/** The keys that all choices share, and then each choice with its own. */
function choiceRows(path, choices) {
  const keysOf = (choice) => Object.keys(choice.properties).filter((name) => name !== "type");
  const text = (choice, name) => JSON.stringify(choice.properties[name]);
  const common = keysOf(choices[0]).filter((name) => choices.every((c) => text(c, name) === text(choices[0], name)));
  const ownRows = (choice) => {
    const names = namesOf(choice).join(", ");
    const meaning = choice.description ?? choice.properties.type.description;
    const own = keysOf(choice).filter((name) => !common.includes(name));
    const heading = { path: `${path}: ${names}`, key: `**${path}: ${names}**`, value: "", fallback: "", meaning };
    return [heading, ...keyRows(path, choice, own)];
  };
  return [...keyRows(path, choices[0], common), ...choices.flatMap(ownRows)];
}

/** A row for each key inside a value, at any depth. A value with a title is not opened. */
function rowsWithin(path, node) {
  if (node.title) return [];
  if (node.oneOf) return choiceRows(path, node.oneOf);
  if (node.anyOf) {
    const itemOfList = (form) => node.anyOf.some(({ items }) => JSON.stringify(items) === JSON.stringify(form));
    const forms = node.anyOf.filter((form) => !itemOfList(form)).map((form) => rowsWithin(path, form));
    const hasChoices = forms.some((rows) => rows.some(({ value }) => value === ""));
    const apart = { path, key: `**${path}**`, value: "", fallback: "", meaning: "With no `type`." };
    return forms.flatMap((rows, i) => (hasChoices && i > 0 && node.anyOf[i].properties ? [apart, ...rows] : rows));
  }
  if (node.type === "array") return isMapping(node.items) ? rowsWithin(`${path}[]`, node.items) : [];
  const named = isMapping(node.additionalProperties) ? rowsWithin(`${path}.NAME`, node.additionalProperties) : [];
  return [...(node.properties ? keyRows(path, node) : []), ...named];
}

const table = (rows) =>
  markdownTable(
    ["Key", "Value", "Default", "Meaning"],
    rows.map(({ key, value, fallback, meaning }) => [key, value, fallback, meaning]),
  );

export function referencePage({ properties, required, definitions }) {
  const parts = Object.entries(properties).map(([name, node]) => ({ name, node, rows: rowsWithin(name, node) }));
  const overview = parts.map(({ name, node, rows }) => {
    const row = keyRow(name, node, required.includes(name));
    return rows.length > 0 ? { ...row, key: `[${row.key}](#${name.toLowerCase()})` } : row;
  });
  const shared = Object.entries(definitions).map(([name, node]) => ({
    name: definitionTitles[name],
    rows: keyRows("", node),
  }));
  const sections = [...parts.filter(({ rows }) => rows.length > 0), ...shared];
  const blocks = [introduction, table(overview), ...sections.map(({ name, rows }) => `## ${name}\n\n${table(rows)}`)];
  const undescribed = [...overview, ...sections.flatMap(({ rows }) => rows)].filter(({ meaning }) => !meaning);
  return { page: `${blocks.join("\n\n")}\n`, undescribed: undescribed.map(({ path }) => path) };
}
