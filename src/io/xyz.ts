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
const FEW = 20_000;

/** Columns go by their names where these are plain, and otherwise in the order x, y, value. */
export function pointColumns(table: Table, variable?: Column): Record<keyof Points, Column> {
  const { source } = table;
  if (table.width < 3) {
    throw new InputError(`${source}: a list of points needs three columns (x, y, value), and this has ${table.width}.`);
  }
  const all = Array.from({ length: table.width }, (_, index) => index + 1).slice(
    table.hasIndex && table.width > 3 ? 1 : 0,
  );
  const named = (pattern: RegExp) => all.filter((column) => pattern.test(table.columns[column - 1] ?? ""));
  const [xs, ys] = [named(X_NAME), named(Y_NAME)];
  if (xs.length > 1 || ys.length > 1) {
    const names = [...xs, ...ys].map((column) => table.columns[column - 1]).join(", ");
    throw new InputError(`${source}: several columns could be the position (${names}). Keep one pair.`);
  }
  const [xColumn, yColumn] = xs.length && ys.length ? [xs[0], ys[0]] : all;
  const others = all.filter((column) => column !== xColumn && column !== yColumn);
  const values = others.length === 1 ? others : named(Z_NAME);
  if (variable === undefined && values.length !== 1) {
    const choices = others.map((column) => table.columns[column - 1] ?? column).join(", ");
    throw new InputError(`${source}: several columns could hold the value. Set "variable" to one of: ${choices}.`);
  }
  const isPlace = /^\d+$/.test(`${variable}`) && !table.columns.includes(`${variable}`);
  return { x: xColumn, y: yColumn, z: isPlace ? Number(variable) : (variable ?? values[0]) };
}

/** `read` gives the values of one of the columns; by default as they stand. */
export function pointsOfTable(
  table: Table,
  source: string,
  variable?: Column,
  read: (column: Column, axis: keyof Points) => Float64Array = (column) => table.numbers(column),
): Points {
  const columns = pointColumns(table, variable);
  const [x, y, z] = (["x", "y", "z"] as const).map((axis) => read(columns[axis], axis));
  const unplaced = x.findIndex((value, row) => Number.isNaN(value + y[row]));
  if (unplaced >= 0) {
    throw new InputError(
      `${source}, line ${table.lineOf(unplaced)}: the point has no position. Fill it in or remove it.`,
    );
  }
  return { x, y, z };
}

/** The rows by x, then by y, then by place in the file. A counting sort by x spares most comparisons. */
function orderOf({ x, y }: Points): Int32Array {
  const xs = distinct(x);
  const rank = (value: number): number => {
    let [low, high] = [0, xs.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (xs[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const ends = new Int32Array(xs.length + 1);
  const ranks = new Int32Array(x.length).map((_, row) => rank(x[row]));
  for (const each of ranks) ends[each + 1]++;
  for (let k = 1; k < ends.length; k++) ends[k] += ends[k - 1];
  const order = new Int32Array(x.length);
  ranks.forEach((each, row) => {
    order[ends[each]++] = row;
  });
  for (let k = 0, from = 0; k < xs.length; from = ends[k++]) {
    if (ends[k] - from > 1) order.subarray(from, ends[k]).sort((a, b) => y[a] - y[b] || a - b);
  }
  return order;
}

/** In rising order. */
function distinct(values: Float64Array): Float64Array {
  // A lattice has few, and is then spared a sorted copy.
  const few = new Set<number>();
  for (let k = 0; k < values.length && few.size <= FEW; k++) few.add(values[k]);
  if (few.size <= FEW) return Float64Array.from(few).sort();
  const sorted = values.toSorted();
  let count = 0;
  for (const value of sorted) if (count === 0 || value !== sorted[count - 1]) sorted[count++] = value;
  return sorted.subarray(0, count);
}

/** Sorts the points in place. Drops those that are listed twice, and refuses a place that is given two values. */
export function withoutRepeats(points: Points, lineOf: Table["lineOf"], source: string): Points {
  const { x, y, z } = points;
  const order = orderOf(points);
  let count = 0;
  for (const row of order) {
    const before = order[count - 1];
    if (count === 0 || x[row] !== x[before] || y[row] !== y[before]) order[count++] = row;
    else if (!(z[row] === z[before] || Object.is(z[row], z[before]))) {
      throw new InputError(
        `${source}, lines ${lineOf(before)} and ${lineOf(row)}: the point (${x[row]}, ${y[row]}) has two values, ` +
          `${z[before]} and ${z[row]}. Keep one.`,
      );
    }
  }
  const copy = new Float64Array(x.length);
  function pick(values: Float64Array): Float64Array {
    copy.set(values);
    for (let k = 0; k < count; k++) values[k] = copy[order[k]];
    return values.subarray(0, count);
  }
  return { x: pick(x), y: pick(y), z: pick(z) };
}

/** The grid that distinct points make if they fill a lattice, in whatever order. */
export function latticeOf(points: Points): Grid | undefined {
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
