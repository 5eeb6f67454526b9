// GeoClaw's moving topography. Type 3 has nine lines of header, then a grid for each time, north row first.
import { InputError } from "../errors.ts";
import type { Grid } from "./grid.ts";
import type { Table } from "./table.ts";
import { parseNumber } from "./text.ts";
import { latticeOf } from "./xyz.ts";

const HEADER = ["mx", "my", "mt", "xlower", "ylower", "t0", "dx", "dy", "dt"];

/** Whether a text begins as such a file does: nine lines of one number each, the first three of them counts. */
export function isDtopo(start: string): boolean {
  const lines = start.trimStart().split(/\s*\n\s*/, HEADER.length);
  const isHeader = (line: string, k: number) =>
    (k < 3 ? /^\d+(\s+[^\s\d.+-].*)?$/ : /^\S+(\s+[^\s\d.+-].*)?$/).test(line);
  return /^\d+\s+mx\b/i.test(lines[0]) || (lines.length === HEADER.length && lines.every(isHeader));
}

/** How far the ground has risen [m] at each time [s]. */
export function readDtopo(text: string, source: string): { times: number[]; grids: Grid[] } {
  const lines = text.split(/\r\n|\r|\n/);
  const first = lines.findIndex((line) => line.trim() !== "");
  const fault = (index: number, message: string) => new InputError(`${source}, line ${index + 1}: ${message}`);
  const [mx, my, mt, west, south, t0, dx, dy, dt] = HEADER.map((name, k) => {
    const value = parseNumber((lines[first + k] ?? "").trim().split(/\s+/)[0]);
    if (!Number.isNaN(value)) return value;
    throw fault(first + k, `expected a number for ${name}. The header has a line for each of ${HEADER.join(", ")}.`);
  });
  if (![mx - 1, my - 1, mt].every((count) => Number.isInteger(count) && count >= 1)) {
    throw fault(first, "the grid needs at least 2 by 2 points and one time. Check mx, my and mt.");
  }
  if (dx <= 0 || dy <= 0 || (mt > 1 && dt <= 0)) throw fault(first + 6, "dx, dy and dt must be above 0. Correct them.");
  if (t0 < 0) throw fault(first + 5, `t0 is ${t0}, but a run starts at 0. Count the times from there.`);

  const size = mx * my;
  const values = new Float64Array(Math.min(size * mt, text.length));
  let count = 0;
  for (let index = first + HEADER.length; index < lines.length; index++) {
    for (const word of lines[index].match(/[^\s,]+/g) ?? []) {
      const value = parseNumber(word);
      if (Number.isNaN(value)) throw fault(index, `"${word}" is not a number. Write 0 where the ground does not move.`);
      const [frame, row, column] = [Math.floor(count / size), Math.floor((count % size) / mx), count % mx];
      values[frame * size + (my - 1 - row) * mx + column] = value;
      count++;
    }
  }
  if (count !== size * mt) {
    const promised = `${mt} times of ${mx} by ${my} points, which is ${size * mt} values`;
    throw new InputError(`${source}: the header gives ${promised}, but there are ${count}. Check that it is whole.`);
  }

  const x = Float64Array.from({ length: mx }, (_, column) => west + column * dx);
  const y = Float64Array.from({ length: my }, (_, row) => south + row * dy);
  const extent = { x: [west, x[mx - 1]], y: [south, y[my - 1]] } as const;
  const times = Array.from({ length: mt }, (_, frame) => t0 + frame * dt);
  return { times, grids: times.map((_, k) => ({ x, y, extent, values: values.subarray(k * size, (k + 1) * size) })) };
}

/** Type 1 is a table of t, x, y and the rise, with one lattice for each time. Any other table gives nothing. */
export function dtopoOfTable(table: Table): { times: number[]; grids: Grid[] } | undefined {
  if (table.width !== 4 || !/^(t|time|)$/i.test(table.columns[0] ?? "")) return undefined;
  const [t, x, y, z] = [1, 2, 3, 4].map(table.numbers);
  const size = t.lastIndexOf(t[0]) + 1;
  const frameAt = (from: number): Grid | undefined => {
    const [xs, ys, rises] = [x, y, z].map((values) => values.subarray(from, from + size));
    return latticeOf({ x: xs, y: ys, z: rises });
  };
  if (!frameAt(0)) return undefined;
  const fault = (row: number, message: string) =>
    new InputError(`${table.source}, line ${table.lineOf(row)}: ${message}`);
  const odd = t.findIndex((time, row) => {
    const first = row - (row % size);
    return (
      time !== t[first] ||
      time < 0 ||
      time <= t[first - 1] ||
      x[row] !== x[row % size] ||
      y[row] !== y[row % size] ||
      Number.isNaN(z[row])
    );
  });
  const rule =
    "a dtopo file of type 1 has a value at the same points for each time, and its times rise from 0 or later.";
  if (odd >= 0 || t.length % size > 0) throw fault(odd < 0 ? t.length - 1 : odd, `${rule} Check that it is whole.`);
  const starts = Array.from({ length: t.length / size }, (_, k) => k * size);
  return { times: starts.map((row) => t[row]), grids: starts.map((row) => frameAt(row) as Grid) };
}
