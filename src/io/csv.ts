// The cells of the tables that we write, as RFC 4180 has them.

/**
 * A number takes the shortest digits that give it back, and NaN leaves the cell empty. Text stays text: a spreadsheet would
 * run what starts with = + - or @ as a formula, so that gets an apostrophe before it. Some spreadsheets split at ; or a tab.
 */
export function csvCell(value: string | number | undefined): string {
  if (typeof value !== "string") return value === undefined || Number.isNaN(value) ? "" : String(value);
  const text = /^\s*[=+@-]|^[\t\r\n]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** With the end of its line. */
export const csvRow = (cells: readonly (string | number | undefined)[]): string => `${cells.map(csvCell).join(",")}\n`;
