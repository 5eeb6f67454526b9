import { gaugeSeries } from "../../src/index.ts";
import { scratch } from "../helpers/cases.ts";
import { run } from "../helpers/resuming.ts";

export const rectangle = { x: [50, 100], y: [10, 50] };
export const gauges = { sea: [62, 22], corner: [55, 46], shore: [84, 32] };

/** A wave from the south-west runs up a beach, whose shore crosses two sides of the nest. */
export const bay = {
  mesh: { rectangle: { x: [0, 100], y: [-20, 70] }, size: 3 },
  bed: "max(-2, (x - 90) / 15) + 0.1 * sin(y / 9)",
  initial: { eta: "0.4 * exp(-((x - 15)^2 + y^2) / 15^2)" },
  boundaries: { west: { type: "open", outside: "rest" }, south: { type: "open", outside: "rest" } },
  time: { end: 24 },
  output: { gauges, gaugeEvery: 0.25, nests: { bay: { rectangle } } },
};

/** The same case inside the nest. */
export function nestedIn(from, large = bay, more = {}) {
  const { nests, ...output } = large.output;
  const side = { type: "nest", from };
  const boundaries = { west: side, south: side, north: side };
  return { ...large, mesh: { rectangle, size: 2.5 }, boundaries, output, ...more };
}

export async function runBoth(large, more = {}, options = {}) {
  const out = scratch();
  const parent = await run(large, { ...options, out });
  return { out, parent, child: await run(nestedIn(out, large, more), options) };
}

/** The greatest difference of level at any gauge, as a share of the greatest level of the first run there. */
export function misfitOf(first, second) {
  const levels = (result, name) =>
    gaugeSeries(result.gauges, name).map((eta) => eta - result.prepared.problem.seaLevel);
  const shares = second.gauges.names.map((name) => {
    const [a, b] = [levels(first, name), levels(second, name)];
    return Math.max(...b.map((level, k) => Math.abs(level - a[k]))) / Math.max(...a.map(Math.abs));
  });
  return Math.max(...shares);
}

export const ofNest = ({ prepared }) => prepared.warnings.filter((text) => /boundaries/.test(text)).join("\n");
