// The meaning of `a.b` and `a[b]`, read and assigned.
import { asScalar } from "./arithmetic.ts";
import { type Builder, type Scalar, Unsupported } from "./builder.ts";
import { Value } from "./ir.ts";
import { Lists, Reduction, Table } from "./table.ts";
import { entriesOf, Fields, Intrinsic, ListAt } from "./values.ts";

/** The same row of each of the tables, as one record, after any `further` fields. */
export function loadRow(builder: Builder, tables: Table[], row: Scalar, further: [string, unknown][] = []): Fields {
  const cells = (table: Table) =>
    builder.load(table, row).map((cell, k): [string, unknown] => [table.columns[k], cell]);
  return new Fields("row", [...further, ...tables.flatMap(cells)]);
}

export function storeRow(builder: Builder, table: Table, row: unknown, record: unknown, whole: boolean): void {
  const fields = new Map(entriesOf(record));
  const missing = whole ? table.columns.find((name) => !fields.has(name)) : undefined;
  if (missing) throw new Unsupported(`a row of ${table.name} needs the field ${missing}`);
  const values = table.columns.map((name) => (fields.has(name) ? asScalar(fields.get(name)) : undefined));
  builder.store(table, asScalar(row), values);
}

export function readMember(builder: Builder, object: unknown, key: unknown): unknown {
  if (object instanceof Unsupported) throw object;
  if (typeof key !== "string") {
    if (object instanceof Table) return loadRow(builder, [object], asScalar(key));
    if (object instanceof Lists) return new ListAt(object, asScalar(key));
  }
  if (key instanceof Value)
    throw new Unsupported("only a Table can be indexed by a value that changes at run time. Choose with ?: instead");
  if (object instanceof Reduction && key === "value") return builder.load(object.result, 0)[0];
  if (object instanceof Reduction && key === "include") {
    return new Intrinsic(([value]) => {
      builder.append({ kind: "reduce", reduction: object, value: builder.convert(asScalar(value), "real") });
    });
  }
  if (object instanceof Fields) {
    return object.kind === "array" && key === "length" ? object.slots.size : object.slots.get(String(key))?.value;
  }
  if (object === undefined || object === null || object instanceof Value) {
    throw new Unsupported(
      `${object instanceof Value ? "a number" : object} has no field ${key}. Check the name before the dot`,
    );
  }
  return (object as Record<string, unknown>)[key as string];
}
