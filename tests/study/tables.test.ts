import Papa from "papaparse";
import { expect, test } from "vitest";
import { csvTable, latexTable, markdownTable } from "../../src/study/tables.ts";

const table = {
  columns: [{ heading: "initial.eta" }, { heading: "L1", isNumeric: true }],
  rows: [['[x < 1, "a_b|c^2 & 5%"]', "1.20e-4"]],
};

test("CSV reads back as it was", () => {
  expect(Papa.parse(csvTable(table).trim()).data).toEqual([["initial.eta", "L1"], ...table.rows]);
});

test("a bar in a cell does not add a column to Markdown", () => {
  const lines = markdownTable(table).trim().split("\n");
  expect(lines.map((line) => line.split(/(?<!\\)\|/).length)).toEqual([4, 4, 4]);
  expect(lines[1]).toMatch(/^\| -+ \| -+: \|$/);
});

test("LaTeX has its special characters escaped and its powers of ten set", () => {
  expect(latexTable(table)).toContain(
    String.raw`{[}x \textless{} 1, "a\_b\textbar{}c\textasciicircum{}2 \& 5\%"] & $1.20 \times 10^{-4}$ \\`,
  );
});
