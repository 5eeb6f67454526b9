// Sparse matrices on the host, row by row.
import { groupByKey } from "../mesh/halfedges.ts";

/** Row i has the entries from offsets[i] up to offsets[i + 1]. */
export interface Sparse {
  rows: number;
  columns: number;
  offsets: Int32Array;
  column: Int32Array;
  value: Float64Array;
}

export type Visit = (column: number, value: number) => void;

export function forEachEntry({ offsets, column, value }: Sparse, row: number, visit: Visit): void {
  for (let k = offsets[row]; k < offsets[row + 1]; k++) visit(column[k], value[k]);
}

/** `fill` adds to the entries of one row. */
export function sparseOf(rows: number, columns: number, fill: (row: number, add: Visit) => void): Sparse {
  const offsets = new Int32Array(rows + 1);
  const places = new Int32Array(columns).fill(-1);
  let [column, value] = [new Int32Array(rows + 1), new Float64Array(rows + 1)];
  let [first, length] = [0, 0];
  function add(at: number, amount: number): void {
    if (places[at] < first) {
      if (length === column.length) {
        const before = { column, value };
        [column, value] = [new Int32Array(2 * length), new Float64Array(2 * length)];
        column.set(before.column);
        value.set(before.value);
      }
      places[at] = length;
      column[length++] = at;
    }
    value[places[at]] += amount;
  }
  for (let row = 0; row < rows; row++) {
    fill(row, add);
    offsets[row + 1] = first = length;
  }
  return { rows, columns, offsets, column: column.subarray(0, length), value: value.subarray(0, length) };
}

export const productOf = (left: Sparse, { columns, offsets, column, value }: Sparse): Sparse =>
  sparseOf(left.rows, columns, (row, add) => {
    for (let k = left.offsets[row]; k < left.offsets[row + 1]; k++) {
      const middle = left.column[k];
      for (let m = offsets[middle]; m < offsets[middle + 1]; m++) add(column[m], left.value[k] * value[m]);
    }
  });

export function transposed({ rows, columns, offsets, column, value }: Sparse): Sparse {
  const rowOf = new Int32Array(column.length);
  for (let row = 0; row < rows; row++) rowOf.fill(row, offsets[row], offsets[row + 1]);
  const { start, items } = groupByKey(column, columns);
  return {
    ...{ rows: columns, columns: rows, offsets: start.subarray(0, columns + 1) },
    column: items.map((k) => rowOf[k]),
    value: value.map((_, k) => value[items[k]]),
  };
}

/** For each row, the sum of what `term` makes of its entries. */
export function rowSums(matrix: Sparse, term: (row: number, column: number, value: number) => number): Float64Array {
  const { rows, offsets, column, value } = matrix;
  const sums = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    for (let k = offsets[row]; k < offsets[row + 1]; k++) sums[row] += term(row, column[k], value[k]);
  }
  return sums;
}

export const times = (matrix: Sparse, vector: Float64Array): Float64Array =>
  rowSums(matrix, (_, column, value) => value * vector[column]);
