import { relative } from "node:path";
import { type Comparison, hasFailed, type Row } from "./compare.ts";
import { normNames } from "./norms.ts";
import type { TextTable } from "./tables.ts";

function status({ result, errors }: Row, { reference }: Comparison): string {
  if (hasFailed(result)) return "failed";
  if (result === reference) return "reference";
  return errors ? "completed" : "reference failed";
}

/** Numbers to the digits that are worth reading. A run's status is shown only if some run has no errors. */
export function readableTable(comparison: Comparison): TextTable {
  const { keys, rows } = comparison;
  const numbers = ["triangles", "edge (m)", "L1", "order", "L2", "order", "largest", "order", "steps", "time (s)"];
  const hasStatus = rows.some(({ errors }) => !errors);
  return {
    columns: [
      ...keys.map((heading) => ({ heading })),
      ...numbers.map((heading) => ({ heading, isNumeric: true })),
      ...(hasStatus ? [{ heading: "status" }] : []),
    ],
    rows: rows.map((row) => {
      const { values, size, errors, orders, result } = row;
      const { triangles, steps, seconds } = result.summary;
      const norms = normNames.flatMap((norm) => [
        errors?.[norm].toExponential(2) ?? "",
        orders && Number.isFinite(orders[norm]) ? orders[norm].toFixed(2) : "",
      ]);
      const edge = size < 1000 ? size.toPrecision(3) : size.toFixed(0);
      const cells = [...values, `${triangles}`, edge, ...norms, `${steps}`, seconds.solve.toFixed(2)];
      return hasStatus ? [...cells, status(row, comparison)] : cells;
    }),
  };
}

/** The last profile of each flume, under the label of the first run that is measured against it. */
export function flumeTable({ rows }: Comparison): TextTable {
  const names = ["x", "bed", "eta", "u"] as const;
  return {
    columns: [...names, "run"].map((heading) => ({ heading })),
    rows: rows.flatMap(({ flume, label }, k) => {
      if (!flume || rows.findIndex((row) => row.flume === flume) < k) return [];
      return Array.from(flume.profile.x, (_, i) => [...names.map((name) => `${flume.profile[name][i]}`), label]);
    }),
  };
}

/** Every digit, with the folder of each run as seen from the study's. */
export function fullTable(comparison: Comparison, folder: string): TextTable {
  const cell = (value?: number) => (Number.isFinite(value) ? `${value}` : "");
  const norms = normNames.flatMap((norm) => [norm, `${norm}Order`]);
  const headings = [...comparison.keys, "triangles", "edge", ...norms, "steps", "seconds", "status", "folder"];
  return {
    columns: headings.map((heading) => ({ heading })),
    rows: comparison.rows.map((row) => {
      const { triangles, steps, seconds } = row.result.summary;
      const figures = normNames.flatMap((norm) => [row.errors?.[norm], row.orders?.[norm]]);
      const numbers = [triangles, row.size, ...figures, steps, seconds.solve].map(cell);
      return [...row.values, ...numbers, status(row, comparison), relative(folder, row.result.folder ?? folder)];
    }),
  };
}
