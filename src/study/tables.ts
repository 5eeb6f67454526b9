// One table of text, in the forms that people and their documents take.
import Papa from "papaparse";

export interface Column {
  heading: string;
  /** Numbers stand to the right. */
  isNumeric?: boolean;
}

export interface TextTable {
  columns: Column[];
  rows: string[][];
}

function padded({ columns, rows }: TextTable, protect = (cell: string) => cell): string[][] {
  const lines = [columns.map(({ heading }) => heading), ...rows].map((row) => row.map(protect));
  const widths = columns.map((_, i) => Math.max(3, ...lines.map((line) => line[i].length)));
  return lines.map((line) => line.map((cell, i) => cell[columns[i].isNumeric ? "padStart" : "padEnd"](widths[i])));
}

export function plainTable(table: TextTable): string {
  return padded(table)
    .map((line) => line.join("  ").trimEnd())
    .join("\n");
}

export function csvTable({ columns, rows }: TextTable): string {
  return `${Papa.unparse([columns.map(({ heading }) => heading), ...rows], { newline: "\n" })}\n`;
}

export function markdownTable(table: TextTable): string {
  const [head, ...body] = padded(table, (cell) => cell.replace(/[|*_<\\]/g, "\\$&"));
  const rule = head.map(({ length }, i) => (table.columns[i].isNumeric ? ":" : "").padStart(length, "-"));
  return [head, rule, ...body].map((line) => `| ${line.join(" | ")} |\n`).join("");
}

const latexNames: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // A bracket that starts a row would be read as an option of the line break before it.
  "[": "{[}",
};

function latexCell(cell: string): string {
  const [, mantissa, exponent] = /^(-?\d+(?:\.\d+)?)e([+-]\d+)$/.exec(cell) ?? [];
  if (mantissa) return `$${mantissa} \\times 10^{${Number(exponent)}}$`;
  return cell.replace(/[\\^~<>|[&%$#_{}]/g, (character) => latexNames[character] ?? `\\${character}`);
}

/** A `tabular` that needs no package. */
export function latexTable(table: TextTable): string {
  const [head, ...body] = padded(table, latexCell).map((line) => `${line.join(" & ")} \\\\`);
  const alignment = table.columns.map(({ isNumeric }) => (isNumeric ? "r" : "l")).join("");
  return [`\\begin{tabular}{${alignment}}`, "\\hline", head, "\\hline", ...body, "\\hline", "\\end{tabular}\n"].join(
    "\n",
  );
}
