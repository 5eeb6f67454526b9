import { resolutionOf } from "../../src/analysis/resolution.ts";
import { loadCase } from "../../src/case/load.ts";
import { checkCase } from "../../src/run/check.ts";

export const backend = "js";

// A wave of 1 s and 1 m runs 4 m to a gauge.
export const channel = (size) => ({
  gravity: 1,
  mesh: { rectangle: { x: [0, 5], y: [0, 3 * size] }, size },
  bed: -1,
  boundaries: { west: { type: "wave", eta: "1e-5 * sin(2 * pi * t)" }, east: "open" },
  time: { end: 8 },
  output: { gauges: { near: [1, size], far: [4, size] }, waves: { from: 7, period: 1 } },
});
export const resolution = async (source) => resolutionOf(await checkCase(await loadCase(source), { backend }));
