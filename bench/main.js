// npm run bench -- [NAME...] [--backend native|gpu|js]
import { parseArgs } from "node:util";

const benchmarks = {
  throughput: async (options) => (await import("./throughput.js")).benchThroughput(options),
  mesher: async () => (await import("./mesher.js")).benchMesher(),
  adaptation: async () => (await import("./adaptation.js")).benchAdaptation(),
  earthquake: async () => (await import("./earthquake.js")).benchEarthquake(),
  dispersion: async () => (await import("./dispersion.js")).benchDispersion(),
  growth: async () => (await import("./growth.js")).benchGrowth(),
  ranks: async () => (await import("./ranks.js")).benchRanks(),
};

const { values, positionals } = parseArgs({ options: { backend: { type: "string" } }, allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Take any of: ${Object.keys(benchmarks).join(", ")}.`);
  process.exit(2);
}
for (const name of positionals.length ? positionals : Object.keys(benchmarks)) {
  await benchmarks[name](values);
  console.log();
}
