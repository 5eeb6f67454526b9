// A pond that seeps into the ground, against its exact decay: node own-source.js
import assert from "node:assert";
import { run } from "seiche";

const rate = 0.02; // [1/s]

/**
 * The ground takes a share of the depth in each second. The water that leaves takes its momentum along.
 * @type {import("seiche").Source}
 */
function seepage({ h, u, v }) {
  const loss = rate * h;
  return { mass: -loss, x: -loss * u, y: -loss * v };
}

const pond = {
  mesh: { rectangle: { x: [0, 20], y: [0, 10] }, size: 0.5 },
  bed: "((x - 10)^2 + 4 * (y - 5)^2) / 80 - 1",
  initial: { eta: "0.02 * (x - 10)" },
  time: { end: 30 },
};
const { volume } = (await run(pond, { parts: { source: seepage } })).summary;

// However the pond sloshes, its volume decays at that rate.
const [left, exact] = [volume.final / volume.initial, Math.exp(-rate * pond.time.end)];
console.log(`${left.toFixed(5)} of the water is left, where ${exact.toFixed(5)} is exact`);
console.log(
  `The budget has ${volume.sources.toFixed(2)} m³ from sources, and an error of ${volume.error.toExponential(0)}`,
);
assert(Math.abs(left - exact) < 1e-3 && volume.error < 1e-12);
