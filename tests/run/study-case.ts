import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";

/** A hump that runs up a beach. The mesh follows the depth, and so would change with the tide. */
export const beach = {
  constants: { height: 0.1, place: 4, edge: 0.35 },
  mesh: { rectangle: { x: [0, 20], y: [0, 3] }, size: { max: 0.8, shore: "edge" }, maxElevation: 0.9 },
  bed: "-1 + max(0, x - 8) / 5 + 0.05 * sin(2 * y)",
  initial: { eta: "height * exp(-((x - place) / 2)^2)" },
  boundaries: { west: "open", south: "wall", north: "wall" },
  friction: { type: "manning", n: 0.02 },
  time: { end: 6 },
  output: { gauges: { bay: [11, 1.5] }, maps: { shore: { x: [12, 18], y: [0, 3], cell: 0.2 } } },
};

export const rows = [
  { name: "small", rate: 0.01, set: {} },
  { name: "large", rate: 0.002, set: { "constants.height": 0.3 } },
  { name: "tide", rate: 0.001, set: { seaLevel: 0.2, "initial.eta": "0.2 + height * exp(-((x - 9) / 2)^2)" } },
];

export const tableIn = (...path) =>
  Papa.parse(readFileSync(join(...path), "utf8").trim(), { header: true, dynamicTyping: true }).data;
