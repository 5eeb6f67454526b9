// An outlet with a rating curve, which lets a channel find its normal depth: node own-boundary.js
import assert from "node:assert";
import { gaugeSeries, run } from "seiche";

const [slope, n, flow] = [0.001, 0.03, 1]; // the flow is in m²/s

/**
 * Beyond the outlet the channel goes on: the water has the level inside, and the speed of Manning's law.
 * @type {import("seiche").Boundary}
 */
function normalFlow(inside) {
  return { eta: inside.eta, un: (Math.cbrt(inside.h ** 2) * Math.sqrt(slope)) / n, ut: inside.ut };
}

const channel = {
  mesh: { rectangle: { x: [0, 100], y: [0, 10] }, size: 2.5 },
  bed: `-${slope} * x`,
  initial: { depth: 0.5 },
  friction: { type: "manning", n },
  boundaries: { west: { type: "discharge", flow: 10 * flow }, east: "own" },
  time: { end: 900 },
  output: { gauges: { outlet: [95, 5] } },
};
const { gauges } = await run(channel, { parts: { boundary: normalFlow } });

const [depth = Number.NaN, exact] = [
  gaugeSeries(gauges, "outlet", "depth").at(-1),
  ((n * flow) / Math.sqrt(slope)) ** 0.6,
];
console.log(`The depth has gone from 0.5 to ${depth.toFixed(3)} m, and the normal depth is ${exact.toFixed(3)} m`);
assert(Math.abs(depth / exact - 1) < 0.01);
