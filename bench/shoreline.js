// A moving shoreline on a moving mesh, beside the same nodes left in place.
import { measureError, run } from "../dist/index.js";

const ADAPTS = ["none", "ale", "rezone", "rezone-full"];
const EDGES = [0.12, 0.08, 0.04];

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const transects = (count, lineOf) => Object.fromEntries(Array.from({ length: count }, (_, k) => [`t${k}`, lineOf(k)]));

function spoke(k) {
  const at = (radius) => [12.96 + radius * Math.cos((k * Math.PI) / 36), 13.8 + radius * Math.sin((k * Math.PI) / 36)];
  return { from: at(2.6), to: at(1.1) };
}

const withExact = { key: "mesh.size", sizes: EDGES, quantity: "eta", keys: {} };
const withRunup = { key: "constants.shore", quantity: "runup" };
/** Without an exact solution, the reference is fv on a fixed mesh of the `finest` size. */
const cases = {
  "thacker-planar": withExact,
  thacker: withExact,
  "carrier-greenspan": withExact,
  "conical-island": {
    ...withRunup,
    ...{ sizes: [0.1, 0.05], finest: 0.0125 },
    keys: { output: { runup: transects(72, spoke) } },
  },
  monai: {
    ...withRunup,
    ...{ sizes: [0.056, 0.028], finest: 0.007 },
    keys: {
      "time.end": 19,
      output: { runup: transects(33, (k) => ({ from: [4.6, 0.1 * (k + 1)], to: [5.45, 0.1 * (k + 1)] })) },
    },
  },
};

/** The slope of the least-squares line through the logarithms. */
function orderOf(sizes, errors) {
  const [xs, ys] = [sizes, errors].map((values) => values.map(Math.log));
  const offsets = xs.map((x) => x - mean(xs));
  return mean(offsets.map((x, k) => x * ys[k])) / mean(offsets.map((x) => x * x));
}

export async function benchShorelineCase(name, schemes = ["fv", "rd"], adapts = ADAPTS) {
  const { key, sizes, finest, quantity, keys } = cases[name];
  const solve = (size, scheme, adapt) => {
    const set = Object.entries({ ...keys, [key]: size, scheme, adapt });
    return run(name, { threads: 1, set: set.map(([path, value]) => `${path}=${JSON.stringify(value)}`) });
  };
  const reference = finest ? await solve(finest, "fv", "none") : "exact";
  console.log(`${name}: mean error of ${quantity} [mm] at ${key} = ${sizes.join(", ")}, and the order`);
  for (const scheme of schemes) {
    for (const adapt of adapts) {
      const errors = [];
      for (const size of sizes) errors.push(measureError(await solve(size, scheme, adapt), reference, quantity).l1);
      const cells = errors.map((error) => (1e3 * error).toPrecision(3).padStart(10)).join("");
      console.log(`  ${scheme} ${adapt.padEnd(12)}${cells}${orderOf(sizes, errors).toFixed(2).padStart(8)}`);
    }
  }
}

export async function benchShoreline() {
  for (const name of Object.keys(cases)) await benchShorelineCase(name);
}
