// A table of subfaults: its columns, their units, and what `set` adds to them.
import { faultAt, type KeyPath, type Setup, within } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import { QUANTITIES, type Quantity, type SubfaultSpec, type SubfaultTable } from "../../case/schema/earthquake.ts";
import { suggest } from "../../case/suggest.ts";
import { readQuantity, unitSize } from "../../case/units.ts";
import { InputError } from "../../errors.ts";
import { type Column, readTable, type Table } from "../../io/table.ts";
import { readBytes } from "../inputs/files.ts";

const PATH = ["earthquake", "subfaults"];
const NAMES = Object.keys(QUANTITIES) as Quantity[];
const OPTIONAL: string[] = ["time", "rise", "rigidity"];
const RIGIDITY_UNITS: Record<string, number> = { Pa: 1, MPa: 1e6, GPa: 1e9, "dyne/cm^2": 0.1 };

const isQuantity = (name: string): name is Quantity => Object.hasOwn(QUANTITIES, name);

/** A subfault, and where it was written, to begin a message with. */
export interface SubfaultRow {
  spec: SubfaultSpec;
  place: string;
}

/** The columns under each name that the case or the header gives. Only the slip may have several. */
function nameColumns(setup: Setup, table: Table, { columns, file }: SubfaultTable): Map<string, Column[]> {
  const refuse = (message: string) => faultAt(setup, [...PATH, "columns"], message);
  if (Array.isArray(columns)) {
    if (columns.length > table.width) throw refuse(`${file} has only ${table.width} columns. Name no more than that.`);
    const twice = columns.find((name, k) => isQuantity(name) && columns.indexOf(name) < k);
    if (twice) throw refuse(`Two columns are called "${twice}". Give one another name.`);
    return new Map(columns.map((name, k) => [name, [k + 1]]));
  }
  const named = new Map(Object.entries(columns).map(([name, column]) => [name, [column].flat()]));
  for (const [name, list] of named) {
    if (list.length > 1 && name !== "slip") throw refuse(`Only "slip" may have several columns. Give "${name}" one.`);
  }
  const taken = [...named.values()].flat().map((column) => String(column).toLowerCase());
  for (const [k, heading] of table.columns.entries()) {
    const lower = heading.toLowerCase();
    const name = isQuantity(lower) ? lower : heading;
    if (!named.has(name) && !taken.includes(lower) && !taken.includes(`${k + 1}`)) named.set(name, [heading]);
  }
  return named;
}

/** What brings a column to SI. A column that is not one of the quantities is taken as it is, unless it has a unit. */
function scaleOf(name: string, unit: string | undefined, onSphere: boolean): number {
  if (!isQuantity(name)) return unit === undefined ? 1 : unitSize(unit, "any");
  if (["strike", "dip", "rake", ...(onSphere ? ["x", "y"] : [])].includes(name)) {
    if (unit === undefined || /^deg(rees?)?$/.test(unit)) return 1;
    throw new InputError(`"${name}" is in degrees. Remove its unit.`);
  }
  if (unit === undefined) {
    const example = name === "rigidity" ? "Pa" : QUANTITIES[name] === "time" ? "s" : "m";
    const orSphere = name === "x" || name === "y" ? ' For degrees, the case needs "coordinates: sphere".' : "";
    throw new InputError(`Give the unit of this column, as in "units: {${name}: ${example}}".${orSphere}`);
  }
  if (name !== "rigidity") return unitSize(unit, QUANTITIES[name]);
  if (Object.hasOwn(RIGIDITY_UNITS, unit)) return RIGIDITY_UNITS[unit];
  throw new InputError(`"${unit}" is not a unit of rigidity. Use one of ${Object.keys(RIGIDITY_UNITS).join(", ")}.`);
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
  const table = await within(setup, [...PATH, "file"], () => readTable(readBytes(file), file, { skip }));
  setup.notes.push(...table.notes);
  const named = nameColumns(setup, table, spec);
  const used = new Set<string>();
  const rows = table.lines.map((): Partial<Record<Quantity, number | number[]>> => ({}));

  function columnsOf(name: string): Column[] {
    const columns = named.get(name);
    if (!columns) throw new InputError(`No column is called "${name}". ${suggest(name, [...named.keys()])}`);
    used.add(name);
    return columns;
  }

  /** In SI, for each of the name's columns. */
  function numbersOf(name: string): Float64Array[] {
    const columns = columnsOf(name).map(table.numbers);
    try {
      const scale = scaleOf(name, Object.hasOwn(units, name) ? units[name] : undefined, onSphere);
      return columns.map((values) => values.map((value) => value * scale));
    } catch (error) {
      throw faultAt(setup, [...PATH, "units", name], (error as InputError).message);
    }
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
      if (name in rows[row]) throw new InputError(`This is set twice for line ${table.lines[row]}. Keep one.`);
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

  return rows.map((values, k) => {
    const place = `${file}, line ${table.lines[k]}`;
    const missing = NAMES.filter((name) => !(name in values) && !OPTIONAL.includes(name));
    if (missing.length === 0) return { spec: values as SubfaultSpec, place };
    const headings = table.columns.length > 0 ? ` The header has ${table.columns.join(", ")}.` : "";
    const remedy = `Name its column under "columns", or give its value under "set".${headings}`;
    throw faultAt(setup, PATH, `${place} has no ${missing.join(", ")}. ${remedy}`);
  });
}
