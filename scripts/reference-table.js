// A table of the generated reference.

const cell = (text = "") => text.replaceAll("|", "\\|");
const row = (cells) => `| ${cells.map(cell).join(" | ")} |`;

export const markdownTable = (headings, rows) =>
  [row(headings), `|${"---|".repeat(headings.length)}`, ...rows.map(row)].join("\n");
