// What `seiche analyse` leaves in its folder: a CSV file for each table, and a page with the plots.
import { join } from "node:path";
import { version } from "../case/package.ts";
import { firstBytes, isFile } from "../io/file.ts";
import { INK } from "../plot/axes.ts";
import { LINE_COLOURS } from "../plot/colours.ts";
import { type LinePlot, linePlot, type Series } from "../plot/line-plot.ts";
import { markup } from "../plot/markup.ts";
import { inFolder } from "../results/folder.ts";
import { csvTable, type TextTable } from "../study/tables.ts";
import { FIGURE_WIDTH, figures, page, paragraph, section, table } from "./page.ts";

/** One topic's findings. */
export interface Sheet {
  title: string;
  /** To the digits that are worth reading. */
  table: TextTable;
  caption: string;
  /** Rows with every digit, by the name of their CSV file. */
  files: Record<string, Record<string, string | number>[]>;
  plots: LinePlot[];
}

/** A text is set to the left, and a number to the right. */
export function tableOf<Row>(
  rows: Row[],
  labels: Record<string, (row: Row) => string>,
  numbers: typeof labels,
): TextTable {
  return {
    columns: [
      ...Object.keys(labels).map((heading) => ({ heading })),
      ...Object.keys(numbers).map((heading) => ({ heading, isNumeric: true })),
    ],
    rows: rows.map((row) => [...Object.values(labels), ...Object.values(numbers)].map((cell) => cell(row))),
  };
}

/** One curve for each label. The colours come round again as dashes. */
export function curvesOf<Row>(
  rows: Row[],
  labelOf: (row: Row) => string,
  x: (row: Row) => number,
  y: typeof x,
  style: Series["style"] = "line",
): Series[] {
  const colours = LINE_COLOURS.filter((colour) => colour !== INK);
  return [...new Set(rows.map(labelOf))].map((label, k) => {
    const own = rows.filter((row) => labelOf(row) === label).sort((a, b) => x(a) - x(b));
    return {
      label,
      x: own.map(x),
      y: own.map(y),
      colour: colours[k % colours.length],
      style: k < colours.length ? style : "dashed",
    };
  });
}

/** Gives the path of the page. */
export async function writeAnalysis(sheets: Sheet[], folder: string): Promise<string> {
  const sections = sheets.map(({ title, caption, plots, table: { columns, rows } }) =>
    section(
      title,
      paragraph(caption),
      figures(plots.map((plot) => linePlot({ ...plot, width: FIGURE_WIDTH[2], height: 320 }))),
      table(
        columns.map(({ heading }) => heading),
        rows,
      ),
    ),
  );
  const files: Record<string, string> = {};
  for (const [name, rows] of sheets.flatMap((sheet) => Object.entries(sheet.files))) {
    const columns = Object.keys(rows[0]).map((heading) => ({ heading }));
    files[`${name}.csv`] = csvTable({ columns, rows: rows.map((row) => Object.values(row).map(String)) });
  }
  files["analysis.html"] = page("Linear analysis", [sections, markup`<footer>Made by seiche ${version}.</footer>`]);
  const writes = Object.keys(files);
  await inFolder(folder, "analyse", ({ listed, adopt, check, write }) => {
    // Beside a page of ours, a table with our own heading is one that 0.1.0 left.
    const hasOurHeading = (name: string) =>
      isFile(join(folder, name)) && `${firstBytes(join(folder, name))}`.startsWith(`${files[name].split("\n")[0]}\n`);
    const known = listed();
    if (known.includes("analysis.html")) adopt(writes.filter((name) => !known.includes(name) && hasOurHeading(name)));
    check({ writes, keeps: known.filter((name) => !writes.includes(name)) });
    for (const name of writes) write(name, files[name]);
  });
  return join(folder, "analysis.html");
}
