// How flooding converges on a real coast: Tohoku from the source into four Sanriku bays, with every edge halved twice.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gaugeSeries, run } from "../dist/index.js";
import { measureHazard, runupQuantile } from "../dist/results/hazard.js";

/** Hirota with Ofunato, Kesennuma, and Shizugawa, which is hit worst. */
const BAYS = [
  { x: [141.62, 141.78], y: [38.94, 39.07] },
  { x: [141.56, 141.66], y: [38.8, 38.91] },
  { x: [141.42, 141.52], y: [38.62, 38.7] },
];
const GAUGES = { hirota: [141.645, 38.985], kesennuma: [141.61, 38.825], ofunato: [141.745, 39.015] };
/** GeoClaw's finest grids exist from a little before this time [s]. */
const FIRST_COMPARED = 1250;

export const sanriku = (k) => ({
  coordinates: "sphere",
  mesh: {
    rectangle: { x: [140, 146], y: [35, 41] },
    size: 7000 * k,
    regions: [
      { rectangle: { x: [140.8, 144.5], y: [37, 40.4] }, size: { min: 1200 * k, max: 2500 * k, period: 300 * k } },
      { rectangle: { x: [141.45, 142.25], y: [38.55, 39.35] }, size: 500 * k },
      ...BAYS.map((rectangle) => ({ rectangle, size: 110 * k })),
    ],
    minCrossing: 3.5 * k,
    maxElevation: 120,
  },
  bed: { file: "data:tohoku-2011/bathymetry/etopo1min139E147E34N41N.asc" },
  initial: { wet: "connected" },
  boundaries: { "open-*": "open" },
  friction: { type: "manning", n: 0.025 },
  earthquake: { deformation: { file: "data:tohoku-2011/geoclaw/static.asc" } },
  time: { end: 3000 },
  output: { every: 3000, gauges: GAUGES },
});

const isInBay = (x, y) => BAYS.some((bay) => x > bay.x[0] && x < bay.x[1] && y > bay.y[0] && y < bay.y[1]);

function hazardInBays({ prepared: { problem }, maxima, thresholds }) {
  const { x, y, triangles } = problem.mesh;
  const middle = (values, e) => [0, 1, 2].reduce((sum, k) => sum + values[triangles[e - (e % 3) + k]] / 3, 0);
  const boundary = { edges: new Int32Array(), sides: new Int32Array(), names: [] };
  const mesh = { x, y, boundary, triangles: triangles.filter((_, e) => isInBay(middle(x, e), middle(y, e))) };
  return measureHazard({ ...problem, mesh }, maxima, thresholds.floodDepth);
}

function figuresOf({ floodedArea, runup }) {
  const heights = Float64Array.from(runup.flat(), ({ height }) => height).filter(Number.isFinite);
  heights.sort();
  const [byPoints, byLength] = [heights[Math.floor(0.99 * heights.length)], runupQuantile(runup, 0.99)];
  const [points, length, highest] = [byPoints, byLength, heights.at(-1)].map((height) => height.toFixed(1));
  return `${(floodedArea / 1e6).toFixed(1)} km²; 99th percentile ${points} m by points, ${length} m by length; highest ${highest} m`;
}

function rmsAgainst([names, ...rows], gauges, name) {
  const [{ times }, levels] = [gauges, gaugeSeries(gauges, name)];
  const errors = rows
    .filter(([time]) => time >= FIRST_COMPARED && time < times.at(-1))
    .map((row) => {
      const k = times.findIndex((time) => time > row[0]);
      const share = (times[k] - row[0]) / (times[k] - times[k - 1]);
      return levels[k] + share * (levels[k - 1] - levels[k]) - row[names.indexOf(name)];
    })
    .filter(Number.isFinite);
  return `${name} ${Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length).toFixed(2)} m`;
}

export async function benchSanriku() {
  const file = join(process.env.SEICHE_DATA ?? "", "tohoku-2011", "geoclaw", "gauges.csv");
  if (!existsSync(file)) return console.log("Skipped sanriku: SEICHE_DATA does not hold tohoku-2011/geoclaw.");
  const lines = readFileSync(file, "utf8").trim().split(/\r?\n/);
  const table = lines.map((line) => line.split(","));
  for (const k of [2, 1, 0.5]) {
    const result = await run(sanriku(k), { precision: "f32", threads: 1 });
    const errors = Object.keys(GAUGES).map((name) => rmsAgainst(table, result.gauges, name));
    console.log(
      `${110 * k} m edges, ${result.summary.triangles} triangles. Against GeoClaw, rms: ${errors.join(", ")}`,
    );
    console.log(`  whole coast: ${figuresOf(result.hazard)}\n  the bays:    ${figuresOf(hazardInBays(result))}`);
    for (const warning of result.summary.warnings) console.log(`  Warning: ${warning}`);
  }
}
