// Sets of rows, as stretches: from, up to, from, up to, … in rising order.
import type { Columns } from "../table.ts";

export type Runs = Int32Array;

/** The rows of some groups of `size` rows, in a table that has `rows`. */
export function runsOf(groups: Iterable<number>, size = 1, rows = Infinity): Runs {
  const ends: number[] = [];
  for (const group of Int32Array.from(groups).sort()) {
    const [from, to] = [group * size, Math.min(rows, (group + 1) * size)];
    if (from >= to) continue;
    if (from <= (ends.at(-1) ?? -1)) ends[ends.length - 1] = to;
    else ends.push(from, to);
  }
  return Int32Array.from(ends);
}

/** The stretches that lie below a row, each with the number of rows that come before it. */
export function* stretches(runs: Runs, below = Infinity): Generator<{ from: number; to: number; before: number }> {
  for (let k = 0, before = 0; k < runs.length && runs[k] < below; k += 2) {
    const [from, to] = [runs[k], Math.min(below, runs[k + 1])];
    yield { from, to, before };
    before += to - from;
  }
}

export function* rowsOf(runs: Runs): Generator<number> {
  for (const { from, to } of stretches(runs)) for (let row = from; row < to; row++) yield row;
}

export function countOf(runs: Runs, below?: number): number {
  let count = 0;
  for (const { from, to } of stretches(runs, below)) count += to - from;
  return count;
}

/** The values in those rows. A column that is short gives as many as it has. */
export function pick(data: Partial<Columns>, runs: Runs): Record<string, Float64Array> {
  const picked: Record<string, Float64Array> = {};
  for (const [name, values] of Object.entries(data)) {
    if (!values) continue;
    const some = new Float64Array(countOf(runs, values.length));
    for (const { from, to, before } of stretches(runs, values.length)) {
      for (let row = from; row < to; row++) some[before + row - from] = values[row];
    }
    picked[name] = some;
  }
  return picked;
}
