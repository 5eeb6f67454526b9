// What a study leaves in its folder: its table in three forms, a page of plots, and each plot by itself.
import { mkdirSync } from "node:fs";
import { join, sep } from "node:path";
import { replaceFile } from "../io/atomic.ts";
import { isFile } from "../io/file.ts";
import type { Series } from "../plot/line-plot.ts";
import { type Content, markup } from "../plot/markup.ts";
import { inFolder } from "../results/folder.ts";
import type { RunResult } from "../results/result.ts";
import { type Comparison, hasFailed, type Row } from "../study/compare.ts";
import { flumeTable, folderOf, fullTable, readableTable, timingNote } from "../study/comparison-table.ts";
import { quantities } from "../study/errors.ts";
import { csvTable, latexTable, markdownTable } from "../study/tables.ts";
import { clockOf } from "../study/timing.ts";
import { type Album, createAlbum } from "./comparison-figures.ts";
import { solutionsSection } from "./comparison-solutions.ts";
import { FIGURE_WIDTH, figures, page, paragraph, section, table } from "./page.ts";

/** Lines of first and second order, which start under the coarsest run. */
function slopeGuides(series: Series[]): Series[] {
  const longest = series.reduce((best, next) => (next.x.length > best.x.length ? next : best));
  if (longest.x.length < 2) return [];
  const x = [longest.x[0], longest.x[longest.x.length - 1]];
  const start = Math.min(...series.map(({ y }) => y[0]).filter((error) => error > 0)) / 1.5;
  return [1, 2].map((order) => ({
    label: order === 1 ? "first order" : "second order",
    x,
    y: x.map((size) => start * (size / x[0]) ** order),
    style: "dashed",
    colour: order === 1 ? "#a9b3bc" : "#5d6b77",
  }));
}

function errorSection({ rows, quantity }: Comparison, { variants, draw }: Album): Content {
  const hasError = ({ errors }: Row) => errors !== undefined && errors.l1 > 0;
  if (!rows.some(hasError)) return undefined;
  const against = (measure: (row: Row) => number): Series[] =>
    variants.map(({ look, rows }) => ({
      ...look,
      x: rows.filter(hasError).map(measure),
      y: rows.filter(hasError).map(({ errors }) => errors?.l1 ?? Number.NaN),
      style: "line-markers",
    }));
  const { name, unit } = quantities[quantity];
  const y = { label: `L1 error of the ${name} (${unit})`, log: true };
  const plot = (file: string, title: string, label: string, series: Series[]) =>
    draw(file, { title, x: { label, log: true }, y, series, width: FIGURE_WIDTH[2], height: 340 });
  const bySize = against(({ size }) => size);
  const byTime = against(({ timing }) => timing.seconds);
  return section(
    "Errors",
    figures(
      plot("error-size", "Error against mesh size", "mean edge (m)", [...bySize, ...slopeGuides(bySize)]),
      plot("error-time", "Error against time", `${clockOf(rows[0].result.summary.backend)} (s)`, byTime),
    ),
  );
}

/** To a run's report, or to its folder if it has none. */
function linkTo(result: RunResult, folder: string, text: string): Content {
  if (result.folder === undefined) return undefined;
  const page = isFile(join(result.folder, "report.html")) ? "report.html" : "";
  return markup`<a href="${folderOf({ result }, folder).replaceAll(sep, "/")}/${page}">${text}</a>`;
}

function failures({ rows, reference }: Comparison): Content {
  const runs = rows.filter(({ result }) => result !== reference).map(({ label, result }) => ({ label, result }));
  if (typeof reference !== "string") runs.push({ label: "The reference", result: reference });
  return runs
    .filter(({ result }) => hasFailed(result))
    .map(({ label, result }) => markup`<p class="alert"><b>${label} failed.</b> ${result.summary.message}</p>`);
}

/** Writes comparison.csv, .md, .tex and .html, the figures and any flume.csv, and returns the path of the page. */
export async function writeComparison(comparison: Comparison, folder: string, overwrite = false): Promise<string> {
  const { title, caption, verdict, rows, reference } = comparison;
  const readable = readableTable(comparison);
  const album = createAlbum(comparison);
  const timing = timingNote(comparison);
  const html = page(title, [
    verdict && paragraph(markup`<b>${verdict}</b>`),
    paragraph(
      caption,
      " ",
      timing,
      " ",
      typeof reference !== "string" && linkTo(reference, folder, "The reference run"),
    ),
    failures(comparison),
    table(
      [...readable.columns.map(({ heading }) => heading), ""],
      readable.rows.map((cells, k) => [...cells, linkTo(rows[k].result, folder, "run")]),
    ),
    errorSection(comparison, album),
    solutionsSection(comparison, album),
    markup`<footer>Made by seiche ${rows[0].result.summary.seiche}.</footer>`,
  ]);
  const sentences = [caption, timing, ...(verdict ? [verdict] : [])];
  const files = {
    "comparison.csv": csvTable(fullTable(comparison, folder)),
    "comparison.md": `${markdownTable(readable)}\n${sentences.join("\n")}\n`,
    "comparison.tex": `${sentences.map((each) => `% ${each.replaceAll("\n", " ")}\n`).join("")}${latexTable(readable)}`,
    ...(reference === "flume" && { "flume.csv": csvTable(flumeTable(comparison)) }),
    ...album.files,
    "comparison.html": html,
  };
  await inFolder(folder, "compare", ({ clear, publish }) => {
    clear({ writes: Object.keys(files), overwrite });
    publish((drafts) => {
      mkdirSync(join(drafts, "figures"));
      for (const [name, text] of Object.entries(files)) replaceFile(join(drafts, name), text);
    });
  });
  return join(folder, "comparison.html");
}
