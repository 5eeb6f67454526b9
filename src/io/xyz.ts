// Tables of x, y and a value.
import { InputError } from "../errors.ts";
import type { Grid } from "./grid.ts";
import type { Column, Table } from "./table.ts";

export interface Points {
  x: Float64Array;
  y: Float64Array;
  /** NaN where the value is missing. */
  z: Float64Array;
}

export const X_NAME = /^(x|lon|long|longitude|east|easting)(?![a-z])/i;
export const Y_NAME = /^(y|lat|latitude|north|northing)(?![a-z])/i;
const Z_NAME = /^(z|elev|elevation|depth|height|bed)(?![a-z])/i;

/** Columns go by their names where these are plain, and otherwise in the order x, y, value. */
export function pointsOfTable(table: Table, source: string, variable?: Column): Points {
  if (table.width < 3) {
    throw new InputError(`${source}: a list of points needs three columns (x, y, value), and this has ${table.width}.`);
  }
  const all = Array.from({ length: table.width }, (_, index) => index + 1);
  const named = (pattern: RegExp) => all.filter((column) => pattern.test(table.columns[column - 1] ?? ""));
  const [xs, ys] = [named(X_NAME), named(Y_NAME)];
  if (xs.length > 1 || ys.length > 1) {
    const names = [...xs, ...ys].map((column) => table.columns[column - 1]).join(", ");
    throw new InputError(`${source}: several columns could be the position (${names}). Keep one pair.`);
  }
  const [xColumn, yColumn] = xs.length && ys.length ? [xs[0], ys[0]] : [1, 2];
  const others = all.filter((column) => column !== xColumn && column !== yColumn);
  const values = others.length === 1 ? others : named(Z_NAME);
  if (variable === undefined && values.length !== 1) {
    const choices = others.map((column) => table.columns[column - 1] ?? column).join(", ");
    throw new InputError(`${source}: several columns could hold the value. Set "variable" to one of: ${choices}.`);
  }
  const isPlace = /^\d+$/.test(`${variable}`) && !table.columns.includes(`${variable}`);
  const x = table.numbers(xColumn);
  const y = table.numbers(yColumn);
  const z = table.numbers(isPlace ? Number(variable) : (variable ?? values[0]));
  const unplaced = x.findIndex((value, row) => Number.isNaN(value + y[row]));
  if (unplaced >= 0) {
    throw new InputError(
      `${source}, line ${table.lines[unplaced]}: the point has no position. Fill it in or remove it.`,
    );
  }
  return { x, y, z };
}

/** Drops points that are listed twice, and refuses a place that is given two values. */
export function withoutRepeats(points: Points, lines: number[], source: string): Points {
  const { x, y, z } = points;
  const order = Int32Array.from(x, (_, row) => row).sort((a, b) => x[a] - x[b] || y[a] - y[b] || a - b);
  const kept = order.filter((row, rank) => {
    const before = order[rank - 1];
    if (rank === 0 || x[row] !== x[before] || y[row] !== y[before]) return true;
    if (z[row] === z[before] || Object.is(z[row], z[before])) return false;
    throw new InputError(
      `${source}, lines ${lines[before]} and ${lines[row]}: the point (${x[row]}, ${y[row]}) has two values, ` +
        `${z[before]} and ${z[row]}. Keep one.`,
    );
  });
  const pick = (values: Float64Array) => Float64Array.from(kept, (row) => values[row]);
  return { x: pick(x), y: pick(y), z: pick(z) };
}

/** The grid that distinct points make if they fill a lattice, in whatever order. */
export function latticeOf(points: Points): Grid | undefined {
  const distinct = (values: Float64Array) => values.toSorted().filter((value, k, all) => value !== all[k - 1]);
  const x = distinct(points.x);
  const y = distinct(points.y);
  if (x.length < 2 || y.length < 2 || x.length * y.length !== points.z.length) return undefined;
  const places = (axis: Float64Array) => new Map(Array.from(axis, (value, index) => [value, index]));
  const [columns, rows] = [places(x), places(y)];
  const values = new Float64Array(points.z.length);
  for (let k = 0; k < values.length; k++) {
    values[(rows.get(points.y[k]) as number) * x.length + (columns.get(points.x[k]) as number)] = points.z[k];
  }
  return { x, y, values, extent: { x: [x[0], x[x.length - 1]], y: [y[0], y[y.length - 1]] } };
}
