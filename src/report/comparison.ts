// What a study leaves in its folder: its table in three forms, and a page of plots.
import { join } from "node:path";
import { INK } from "../plot/axes.ts";
import { linePlot, type Series } from "../plot/line-plot.ts";
import { type Content, markup } from "../plot/markup.ts";
import { inFolder } from "../results/folder.ts";
import { type Comparison, hasFailed, type Row } from "../study/compare.ts";
import { flumeTable, fullTable, readableTable } from "../study/comparison-table.ts";
import { quantities } from "../study/errors.ts";
import { refinementSeries } from "../study/orders.ts";
import { csvTable, latexTable, markdownTable } from "../study/tables.ts";
import { solutionsSection } from "./comparison-solutions.ts";
import { FIGURE_WIDTH, figures, page, paragraph, section, table } from "./page.ts";

/** Lines of first and second order, which start under the coarsest run. */
function slopeGuides(series: Series[]): Series[] {
  const longest = series.reduce((best, next) => (next.x.length > best.x.length ? next : best));
  if (longest.x.length < 2) return [];
  const x = [longest.x[0], longest.x[longest.x.length - 1]];
  const start = Math.min(...series.map(({ y }) => y[0]).filter((error) => error > 0)) / 1.5;
  return [1, 2].map((order) => ({
    label: `order ${order}`,
    x,
    y: x.map((size) => start * (size / x[0]) ** order),
    style: "dashed",
    colour: order === 1 ? "#a9b3bc" : INK,
  }));
}

function errorSection({ keys, rows, quantity }: Comparison): Content {
  const hasError = ({ errors }: Row) => errors !== undefined && errors.l1 > 0;
  if (!rows.some(hasError)) return undefined;
  const against = (measure: (row: Row) => number): Series[] =>
    refinementSeries(keys, rows).map(({ label, rows }) => ({
      label,
      x: rows.filter(hasError).map(measure),
      y: rows.filter(hasError).map(({ errors }) => errors?.l1 ?? Number.NaN),
      style: "line-markers",
    }));
  const y = { label: `L1 error (${quantities[quantity].unit})`, log: true };
  const plot = (title: string, label: string, series: Series[]) =>
    linePlot({ title, x: { label, log: true }, y, series, width: FIGURE_WIDTH[2], height: 340 });
  const bySize = against(({ size }) => size);
  const byTime = against(({ result }) => result.summary.seconds.solve);
  return section(
    "Errors",
    figures(
      plot("Error against mesh size", "mean edge (m)", [...bySize, ...slopeGuides(bySize)]),
      plot("Error against time", "time to solve (s)", byTime),
    ),
  );
}

function failures({ rows, reference }: Comparison): Content {
  const runs = rows.filter(({ result }) => result !== reference).map(({ label, result }) => ({ label, result }));
  if (typeof reference !== "string") runs.push({ label: "The reference", result: reference });
  return runs
    .filter(({ result }) => hasFailed(result))
    .map(({ label, result }) => markup`<p class="alert"><b>${label} failed.</b> ${result.summary.message}</p>`);
}

/** Writes comparison.csv, .md, .tex and .html, and any flume.csv, and returns the path of the page. */
export async function writeComparison(comparison: Comparison, folder: string, overwrite = false): Promise<string> {
  const { title, caption, rows } = comparison;
  const readable = readableTable(comparison);
  const { backend, precision, threads, seiche } = rows[0].result.summary;
  const html = page(title, [
    paragraph(
      caption,
      ` Times are for the ${backend} backend in ${precision}, on ${threads} thread${threads > 1 ? "s" : ""}.`,
    ),
    failures(comparison),
    table(
      readable.columns.map(({ heading }) => heading),
      readable.rows,
    ),
    errorSection(comparison),
    solutionsSection(comparison),
    markup`<footer>Made by seiche ${seiche}.</footer>`,
  ]);
  const files = {
    "comparison.csv": csvTable(fullTable(comparison, folder)),
    "comparison.md": `${markdownTable(readable)}\n${caption}\n`,
    "comparison.tex": `% ${caption.replaceAll("\n", " ")}\n${latexTable(readable)}`,
    ...(comparison.reference === "flume" && { "flume.csv": csvTable(flumeTable(comparison)) }),
    "comparison.html": html,
  };
  await inFolder(folder, "compare", ({ clear, write }) => {
    clear({ writes: Object.keys(files), overwrite });
    for (const [name, text] of Object.entries(files)) write(name, text);
  });
  return join(folder, "comparison.html");
}
