import { relative } from "node:path";
import { type Comparison, hasFailed, type Row } from "./compare.ts";
import { normNames } from "./norms.ts";
import type { TextTable } from "./tables.ts";
import { clockOf, STEADY } from "./timing.ts";

function status({ result, errors }: Row, { reference }: Comparison): string {
  if (hasFailed(result)) return "failed";
  if (result === reference) return "reference";
  return errors ? "completed" : "reference failed";
}

/** Numbers to the digits that are worth reading. A run's status is shown only if some run has no errors. */
export function readableTable(comparison: Comparison): TextTable {
  const { keys, rows } = comparison;
  const time = `${clockOf(rows[0].result.summary.backend)} (s)`;
  const numbers = ["triangles", "edge (m)", "L1", "order", "L2", "order", "largest", "order", "steps", time];
  const hasStatus = rows.some(({ errors }) => !errors);
  return {
    columns: [
      ...keys.map((heading) => ({ heading })),
      ...numbers.map((heading) => ({ heading, isNumeric: true })),
      ...(hasStatus ? [{ heading: "status" }] : []),
    ],
    rows: rows.map((row) => {
      const { values, size, errors, orders, result, timing } = row;
      const { triangles, steps } = result.summary;
      const norms = normNames.flatMap((norm) => [
        errors?.[norm].toExponential(2) ?? "",
        orders && Number.isFinite(orders[norm]) ? orders[norm].toFixed(2) : "",
      ]);
      const edge = size < 1000 ? size.toPrecision(3) : size.toFixed(0);
      const seconds = timing.seconds < 100 ? timing.seconds.toPrecision(3) : timing.seconds.toFixed(0);
      const cells = [...values, `${triangles}`, edge, ...norms, `${steps}`, seconds];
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

/** As seen from the study's folder. */
export const folderOf = ({ result }: Pick<Row, "result">, folder: string): string =>
  relative(folder, result.folder ?? folder);

/** How the times were taken, and how far they can be trusted. */
export function timingNote({ rows }: Comparison): string {
  const { backend, precision, threads, nodesPerRank = [] } = rows[0].result.summary;
  const timings = rows.filter(({ result }) => !hasFailed(result)).map(({ timing }) => timing);
  const ranks = nodesPerRank.length > 1 ? `${nodesPerRank.length} ranks of ` : "";
  const engine = `the ${backend} backend in ${precision}, on ${ranks}${threads} thread${threads > 1 ? "s" : ""}`;
  const once = timings.filter(({ spread }) => spread === undefined).length;
  const widest = Math.max(0, ...timings.map(({ spread = 0 }) => spread));
  const agreement = `the two fastest timings of a run differ by at most ${Math.max(1, Math.ceil(100 * widest))} %`;
  return [
    `Times are the least ${clockOf(backend)} of the steps, for ${engine}`,
    once < timings.length && (widest > STEADY ? `they are not all steady: ${agreement}` : agreement),
    once > 0 && `${once} of the ${timings.length} runs ${once > 1 ? "were" : "was"} timed only once`,
  ]
    .filter(Boolean)
    .join("; ")
    .concat(".");
}

/** Every digit. */
export function fullTable(comparison: Comparison, folder: string): TextTable {
  const cell = (value?: number) => (Number.isFinite(value) ? `${value}` : "");
  const norms = normNames.flatMap((norm) => [norm, `${norm}Order`]);
  const headings = [...comparison.keys, "triangles", "edge", ...norms, "steps", "seconds", "status", "folder"];
  headings.push("cpuSeconds", "cpuSpread", "timings");
  return {
    columns: headings.map((heading) => ({ heading })),
    rows: comparison.rows.map((row) => {
      const { triangles, steps, seconds } = row.result.summary;
      const figures = normNames.flatMap((norm) => [row.errors?.[norm], row.orders?.[norm]]);
      const numbers = [triangles, row.size, ...figures, steps, seconds.solve].map(cell);
      const timing = [row.timing.seconds, row.timing.spread, row.timing.repeats].map(cell);
      return [...row.values, ...numbers, status(row, comparison), folderOf(row, folder), ...timing];
    }),
  };
}
