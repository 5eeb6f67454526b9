// Reading a large table, beside the release: CPU time, and the peak of the whole process's memory.
import { execFileSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT } from "./command.js";
import { inScratchFolder, median, withRange } from "./measure.js";
import { builtRelease, RELEASE } from "./release-build.js";

const BYTES = 50e6;
const START = Date.UTC(2011, 0, 1);

/** Each has a header, and a row for each k. */
const tables = {
  points: [
    "x y z",
    (k) =>
      `${(500_000 + 2.5 * (k % 1500)).toFixed(2)} ${(4e6 + 2.5 * Math.floor(k / 1500)).toFixed(2)} ${(20 * Math.sin(k)).toFixed(3)}`,
  ],
  series: ["time,eta", (k) => `${(k / 10).toFixed(1)},${Math.sin(k / 100).toFixed(6)}`],
  dates: [
    "time,eta",
    (k) => `${new Date(START + 1000 * k).toISOString().slice(0, 19)}Z,${Math.sin(k / 100).toFixed(4)}`,
  ],
};

function write(path, [header, rowAt]) {
  const rows = [header];
  for (let size = 0; size < BYTES; size += rows.at(-1).length + 1) rows.push(rowAt(rows.length - 1));
  writeFileSync(path, rows.join("\n"));
}

function job(root, kind, path) {
  const [peak, program] = ["peak.js", "table-job.js"].map((name) => join(CHECKOUT, "bench", name));
  const output = execFileSync(process.execPath, [
    "--max-old-space-size=4096",
    "--import",
    peak,
    program,
    root,
    kind,
    path,
  ]);
  const [cpu, bytes] = String(output).trim().split(/\s+/).map(Number);
  return { cpu, share: bytes / statSync(path).size };
}

export function benchTable({ rounds }) {
  console.log(`A table of 50 MB, beside seiche ${RELEASE.version}: median and range of ${rounds}`);
  inScratchFolder((folder) => {
    for (const [kind, table] of Object.entries(tables)) {
      const path = join(folder, "table.txt");
      write(path, table);
      const turns = Array.from({ length: rounds }, () =>
        [builtRelease(), CHECKOUT].map((root) => job(root, kind, path)),
      );
      const [before, now] = [0, 1].map((k) =>
        ["cpu", "share"].map((key) => median(turns.map((turn) => turn[k][key])).toFixed(1)),
      );
      const ratio = withRange(turns.map(([release, ours]) => ours.cpu / release.cpu));
      console.log(
        `  ${kind.padEnd(8)}${now[0]} s, ${ratio} of the release's ${before[0]} s; peak ${now[1]} times the file, and ${before[1]} in the release`,
      );
    }
  });
}
