// Prints the errors of small waves under consistent-rd, beside Fourier analysis on a line: npx tsx tests/rd/phase-table.ts
import { chooseBackend } from "../../src/kernel/choose.ts";
import { consistentDistributionNames } from "../../src/rd/options.ts";
import { consistent, regularStrip, smallWaveErrors } from "./small-waves.ts";

const backend = await chooseBackend({ threads: 1 });
console.log(`kh, cells, and the errors of frequency and growth under ${consistentDistributionNames.join(", ")}`);
// biome-ignore format: one pair after another
for (const [k, cells] of [[0.5, 10], [0.5, 20], [2.6, 5], [2.6, 10], [2.6, 20]]) {
  const row = [];
  for (const distribution of consistentDistributionNames) {
    const mesh = regularStrip((2 * Math.PI) / k, cells);
    const { phase, growth } = await smallWaveErrors(mesh, k, consistent({ distribution, cfl: 0.02 }), backend);
    row.push(phase.toExponential(2), growth.toExponential(1));
  }
  console.log([k, cells, ...row].join("\t"));
}
