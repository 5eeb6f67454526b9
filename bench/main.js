// npm run bench -- [NAME...] [--backend native|wasm|gpu|js] [--rounds N] [--rows NAME,NAME]
import { parseArgs } from "node:util";
import { refuse } from "./refuse.js";

// A set-up that came from the cache would not be measured.
process.env.SEICHE_SETUP_CACHE_GB = "0";

const benchmarks = {
  throughput: async (options) => (await import("./throughput.js")).benchThroughput(options),
  "equal-error": async (options) => (await import("./equal-error.js")).benchEqualError(options),
  integrators: async (options) => (await import("./integrators.js")).benchIntegrators(options),
  runup: async (options) => (await import("./runup.js")).benchRunup(options),
  sanriku: async () => (await import("./sanriku.js")).benchSanriku(),
  "local-steps": async (options) => (await import("./local-steps.js")).benchLocalSteps(options),
  "tohoku-sources": async () => (await import("./tohoku-sources.js")).benchTohokuSources(),
  parts: async (options) => (await import("./parts.js")).benchParts(options),
  threads: async () => (await import("./threads.js")).benchThreads(),
  wasm: async (options) => (await import("./wasm.js")).benchWasm(options),
  size: async (options) => (await import("./size.js")).benchSize(options),
  start: async (options) => (await import("./start.js")).benchStart(options),
  setup: async (options) => (await import("./setup.js")).benchSetup(options),
  scenarios: async (options) => (await import("./scenarios.js")).benchScenarios(options),
  table: async (options) => (await import("./table.js")).benchTable(options),
  profile: async () => (await import("./profile.js")).benchProfile(),
  gpu: async () => (await import("./gpu.js")).benchGpu(),
  mesher: async () => (await import("./mesher.js")).benchMesher(),
  adaptation: async (options) => (await import("./adaptation.js")).benchAdaptation(options),
  shoreline: async () => (await import("./shoreline.js")).benchShoreline(),
  "moving-step": async (options) => (await import("./moving-step.js")).benchMovingStep(options),
  earthquake: async () => (await import("./earthquake.js")).benchEarthquake(),
  dispersion: async (options) => (await import("./dispersion.js")).benchDispersion(options),
  growth: async () => (await import("./growth.js")).benchGrowth(),
  ranks: async () => (await import("./ranks.js")).benchRanks(),
  release: async (options) => (await import("./release.js")).benchRelease(options),
};
/** The benchmarks that a backend can be named for. The others measure `native`. */
const byBackend = {
  native: Object.keys(benchmarks),
  wasm: ["throughput", "size"],
  gpu: ["throughput", "size", "gpu"],
  js: ["throughput", "size"],
};

const options = {
  backend: { type: "string", default: "native" },
  rounds: { type: "string", default: "3" },
  rows: { type: "string" },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const { backend } = values;
const rounds = Number(values.rounds);
if (!Object.hasOwn(byBackend, backend)) refuse(`--backend is native, wasm, gpu or js, not "${backend}".`);
if (!(Number.isInteger(rounds) && rounds > 0)) refuse(`--rounds is a whole number above 0, not "${values.rounds}".`);
const unknown = positionals.find((name) => !byBackend[backend].includes(name));
if (unknown)
  refuse(`There is no benchmark "${unknown}" for ${backend}. Take any of: ${byBackend[backend].join(", ")}.`);
const rows = values.rows?.split(",");
if (rows && !positionals.some((name) => ["release", "local-steps", "adaptation", "dispersion", "parts"].includes(name)))
  refuse("--rows is for the benchmarks release, local-steps, adaptation, dispersion and parts. Name one of them too.");

for (const name of positionals.length ? positionals : byBackend[backend]) {
  await benchmarks[name]({ backend, rounds, rows });
  console.log();
}
