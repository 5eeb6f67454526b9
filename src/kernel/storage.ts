import type { Columns, Table } from "./table.ts";

export type Precision = "f64" | "f32";
export type Storage = Float64Array | Float32Array | Int32Array;

export function storageType(table: Pick<Table, "integers">, precision: Precision) {
  return table.integers ? Int32Array : precision === "f64" ? Float64Array : Float32Array;
}

/** Where a row's first column lies. The next columns follow at steps of `table.block`. */
export function rowOffset(row: number, block: number, width: number): number {
  const within = row & (block - 1);
  return (row - within) * width + within;
}

/** The same offset as an expression that is valid in C, WGSL and JavaScript. */
export function printRowOffset({ block, columns }: Table, row: string): string {
  if (block === 1 || columns.length === 1) return `${row} * ${columns.length}`;
  return `(${row} & ${-block}) * ${columns.length} + (${row} & ${block - 1})`;
}

export function pack(table: Table, data: Partial<Columns>, storage: Storage): void {
  const { block, columns } = table;
  columns.forEach((name, column) => {
    const values = data[name];
    if (!values) return;
    if (values.length > table.rows)
      throw new Error(`${values.length} values for the ${table.rows} rows of ${table.name}`);
    for (let row = 0; row < values.length; row++) {
      storage[rowOffset(row, block, columns.length) + column * block] = values[row];
    }
  });
}

export function unpack<C extends string>(table: Table<C>, storage: Storage, rows: number): Record<C, Float64Array> {
  const { block, columns } = table;
  const data = {} as Record<C, Float64Array>;
  columns.forEach((name, column) => {
    const values = new Float64Array(rows);
    for (let row = 0; row < rows; row++) values[row] = storage[rowOffset(row, block, columns.length) + column * block];
    data[name] = values;
  });
  return data;
}
