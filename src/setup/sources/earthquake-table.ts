// A table of subfaults: its columns, their units, and what `set` adds to them.
import { faultAt, type KeyPath, type Setup, within } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import { QUANTITIES, type Quantity, type SubfaultSpec, type SubfaultTable } from "../../case/schema/earthquake.ts";
import { suggest } from "../../case/suggest.ts";
import { readQuantity } from "../../case/units.ts";
import { InputError } from "../../errors.ts";
import type { Column, Table } from "../../io/table.ts";
import { unitOf } from "../../io/table-units.ts";
import { type Dimension, UNITS, unitCalled, unitSpelled } from "../../io/units.ts";
import { openTable, readColumn, siUnit } from "../inputs/tables.ts";

const PATH = ["earthquake", "subfaults"];
const NAMES = Object.keys(QUANTITIES) as Quantity[];
const OPTIONAL: string[] = ["time", "rise", "rigidity"];

const isQuantity = (name: string): name is Quantity => Object.hasOwn(QUANTITIES, name);

/** A subfault, and where it was written, to begin a message with. */
export interface SubfaultRow {
  spec: SubfaultSpec;
  place: string;
}

/** The columns under each name that the case or the header gives. Only the slip may have several. */
function nameColumns(setup: Setup, table: Table, { columns, file, set }: SubfaultTable): Map<string, Column[]> {
  const isSet = (name: string): boolean => [set].flat().some((values) => name in values);
  const refuse = (message: string) => faultAt(setup, [...PATH, "columns"], message);
  if (Array.isArray(columns)) {
    if (columns.length > table.width) throw refuse(`${file} has only ${table.width} columns. Name no more than that.`);
    const twice = columns.find((name, k) => isQuantity(name) && columns.indexOf(name) < k);
    if (twice) throw refuse(`Two columns are called "${twice}". Give one another name.`);
    if (table.hasIndex && isQuantity(columns[0]))
      throw refuse(`Column 1 of ${file} only numbers the rows. Give it a name too, such as "row".`);
    return new Map(columns.map((name, k) => [name, [k + 1]]));
  }
  const named = new Map(Object.entries(columns).map(([name, column]) => [name, [column].flat()]));
  for (const [name, list] of named) {
    if (list.length > 1 && name !== "slip") throw refuse(`Only "slip" may have several columns. Give "${name}" one.`);
  }
  const taken = [...named.values()].flat().map((column) => String(column).toLowerCase());
  for (const [k, heading] of table.columns.entries()) {
    const lower = heading.toLowerCase();
    // A unit may follow the name, as in "slip (cm)" and "depth_km".
    const [, word = "", unit = ""] = /^([a-z]+)\s*(?:[[(].*|[_/ ](.+))?$/.exec(lower) ?? [];
    const isPlain =
      isQuantity(word) &&
      (unit === "" || unitSpelled(unit)) &&
      !isSet(word) &&
      (word === lower || !table.columns.includes(word));
    const name = isQuantity(lower) ? lower : isPlain && !named.has(word) ? word : heading;
    if (heading !== "" && !named.has(name) && !taken.includes(lower) && !taken.includes(`${k + 1}`))
      named.set(name, [heading]);
  }
  return named;
}

/** A column that is not one of the quantities is taken as it is, unless the case gives it a unit. */
function dimensionOf(name: string, unit: string | undefined, onSphere: boolean): Dimension | undefined {
  if (["strike", "dip", "rake", ...(onSphere ? ["x", "y"] : [])].includes(name)) return "angle";
  if (isQuantity(name)) return name === "rigidity" ? "pressure" : (QUANTITIES[name] as "length" | "time");
  return unitCalled(unit ?? "")?.dimension;
}

/** In SI and degrees. A length, a time or a rigidity needs its unit, from the case or from the file. */
function readQuantities(
  setup: Setup,
  table: Table,
  name: string,
  column: Column,
  given: string | undefined,
  onSphere: boolean,
) {
  const unit = given && /^degrees?$/.test(given) ? "deg" : given;
  const dimension = dimensionOf(name, unit, onSphere);
  const refuse = (message: string) => faultAt(setup, [...PATH, "units", name], message);
  if (unit !== undefined && (!dimension || unitCalled(unit)?.dimension !== dimension)) {
    if (dimension === "angle") throw refuse(`"${name}" is in degrees. Remove its unit.`);
    const names = Object.keys(dimension ? UNITS[dimension] : { ...UNITS.length, ...UNITS.time }).join(", ");
    throw refuse(
      `"${unit}" is not a unit of ${name === "rigidity" ? name : (dimension ?? "anything known")}. Use one of ${names}.`,
    );
  }
  if (!dimension) return table.numbers(column);
  const key = `units.${name}`;
  const values = readColumn(setup, table, column, dimension, { unit, key });
  if (dimension === "angle" || unitOf(table, column, dimension, unit, key).isStated) return values;
  const orSphere = name === "x" || name === "y" ? ' For degrees, the case needs "coordinates: sphere".' : "";
  throw refuse(`Give the unit of this column, as in "units: {${name}: ${siUnit(dimension)}}".${orSphere}`);
}

function matcher(pattern: string | number): (cell: string) => boolean {
  if (typeof pattern === "number") return (cell) => cell !== "" && Number(cell) === pattern;
  const parts = pattern.split("*").map((part) => part.replace(/[^\p{L}\p{N}]/gu, (mark) => `\\u{${hex(mark)}}`));
  const expression = new RegExp(`^${parts.join(".*")}$`, "u");
  return (cell) => expression.test(cell);
}

const hex = (mark: string) => mark.codePointAt(0)?.toString(16);

export async function readSubfaultTable(setup: Setup, spec: SubfaultTable, onSphere: boolean): Promise<SubfaultRow[]> {
  const { file, skip, units, set } = spec;
  const table = await within(setup, [...PATH, "file"], () => openTable(setup, file, skip));
  const named = nameColumns(setup, table, spec);
  const used = new Set<string>();
  const rows = Array.from({ length: table.rows }, (): Partial<Record<Quantity, number | number[]>> => ({}));

  function columnsOf(name: string): Column[] {
    const columns = named.get(name);
    if (!columns) throw new InputError(`No column is called "${name}". ${suggest(name, [...named.keys()])}`);
    used.add(name);
    return columns;
  }

  /** In SI, for each of the name's columns. */
  function numbersOf(name: string): Float64Array[] {
    const unit = Object.hasOwn(units, name) ? units[name] : undefined;
    return columnsOf(name).map((column) => readQuantities(setup, table, name, column, unit, onSphere));
  }

  // An expression sees the columns through getters, so that one which it does not use may hold text.
  let row = 0;
  const cells: Record<string, number> = {};
  for (const name of named.keys()) {
    let columns: Float64Array[] | undefined;
    const get = () => {
      columns ??= numbersOf(name);
      return columns.reduce((sum, values) => sum + values[row], 0);
    };
    Object.defineProperty(cells, name, { get });
  }

  function assign(name: Quantity, value: string | number, chosen: number[]): void {
    if (named.has(name)) {
      throw new InputError(`The table has a column for "${name}". Remove this, or give that column another name.`);
    }
    const number = typeof value === "string" ? readQuantity(value, QUANTITIES[name]) : value;
    const formula = compileExpression(number ?? value, [...named.keys()], setup.spec.constants);
    for (row of chosen) {
      if (name in rows[row]) throw new InputError(`This is set twice for line ${table.lineOf(row)}. Keep one.`);
      rows[row][name] = formula(cells);
    }
  }

  function choose(where: Record<string, string | number>): number[] {
    const tests = Object.entries(where).map(([name, text]) => table.texts(columnsOf(name)[0]).map(matcher(text)));
    const chosen = [...rows.keys()].filter((k) => tests.every((matches) => matches[k]));
    if (chosen.length === 0) throw new InputError(`No row of ${file} matches. Correct the pattern, or remove it.`);
    return chosen;
  }

  for (const name of Object.keys(units)) await within(setup, [...PATH, "units", name], () => columnsOf(name));
  used.clear();
  for (const name of NAMES.filter((name) => named.has(name))) {
    const columns = await within(setup, [...PATH, "columns", name], () => numbersOf(name));
    for (const k of rows.keys()) rows[k][name] = name === "slip" ? columns.map((values) => values[k]) : columns[0][k];
  }
  for (const [index, { where = {}, ...values }] of [set].flat().entries()) {
    const path: KeyPath = Array.isArray(set) ? [...PATH, "set", index] : [...PATH, "set"];
    const chosen = await within(setup, [...path, "where"], () => choose(where));
    for (const name of NAMES) {
      const value = values[name];
      if (value !== undefined) await within(setup, [...path, name], () => assign(name, value, chosen));
    }
  }

  const idle = Object.keys(Array.isArray(spec.columns) ? units : { ...spec.columns, ...units }).find(
    (name) => !used.has(name),
  );
  if (idle) throw faultAt(setup, [...PATH, "columns", idle], `Nothing uses this column. ${suggest(idle, NAMES)}`);
  const unused = [...named.keys()].filter((name) => !used.has(name));
  if (unused.length > 0) setup.notes.push(`${file}: these columns are not used: ${unused.join(", ")}.`);

  const { earthquake = {} } = setup.spec;
  const optional = "random" in earthquake && earthquake.random ? [...OPTIONAL, "slip"] : OPTIONAL;
  return rows.map((values, k) => {
    const place = `${file}, line ${table.lineOf(k)}`;
    const missing = NAMES.filter((name) => !(name in values) && !optional.includes(name));
    if (missing.length === 0) return { spec: values as SubfaultSpec, place };
    const headings = table.columns.length > 0 ? ` The header has ${table.columns.join(", ")}.` : "";
    const remedy = `Name its column under "columns", or give its value under "set".${headings}`;
    throw faultAt(setup, PATH, `${place} has no ${missing.join(", ")}. ${remedy}`);
  });
}
