// Writes examples/bay.asc, the invented coast of docs/tutorials/inundation.md. Lengths are km, and heights m.
import { writeFileSync } from "node:fs";

const [columns, rows, cell] = [200, 160, 0.05];
const bell = (distance, width) => Math.exp(-((distance / width) ** 2));

function elevation(x, y) {
  const bay = bell(y - 4.2, 1.9);
  const inland = x - (4.4 + 2.6 * bay + 0.22 * Math.sin(2.3 * y + 1) + 0.08 * Math.sin(6.1 * y));
  const rough = Math.sin(3.1 * x + 2 * Math.sin(1.7 * y)) * Math.sin(2.9 * y + 1.5 * Math.sin(2.3 * x));
  const island = 62 * bell(Math.hypot(x - 3.3, 0.7 * (y - 5.5)), 0.4);
  if (inland < 0) return -50 * Math.tanh(-inland / (2 + 2 * bay)) * (1 + 0.1 * rough * bell(inland, 2)) + island;
  const plain = 2.2 * inland + 1.2 * inland ** 2 + 1.6 * Math.tanh(inland / 0.08);
  const hills = 110 * (1 - bay) ** 3 * Math.tanh(inland / 1.1) * (1 + 0.3 * rough);
  const river = bell(y - 4.5 - 0.25 * Math.sin(2.6 * x), 0.13);
  const polder = 4.2 * bell(Math.hypot(1.5 * (inland - 0.55), y - 3.6), 0.42);
  return plain + hills - polder - river * 4 * Math.tanh(inland / 0.08);
}

const lines = [`ncols ${columns}`, `nrows ${rows}`, "xllcorner 0", "yllcorner 0", `cellsize ${1000 * cell}`];
for (let row = rows - 1; row >= 0; row--) {
  const heights = Array.from({ length: columns }, (_, k) => elevation((k + 0.5) * cell, (row + 0.5) * cell));
  lines.push(heights.map((height) => Number(height.toFixed(1))).join(" "));
}
writeFileSync(new URL("../examples/bay.asc", import.meta.url), `${lines.join("\n")}\n`);
