import { measureError } from "../../src/index.ts";
import { runSmall } from "../helpers/run-case.ts";

/** A vortex that is wider than the mesh is carried across it, so every side has water that comes in or leaves. */
const swirl = "0.6 * exp((1 - ((x - 0.2 - t)^2 + (y - 0.3 - t / 2)^2) / 0.16) / 2)";
export const vortex = {
  eta: `2 - (${swirl})^2 / (2 * 9.81)`,
  u: `1 - ${swirl} * (y - 0.3 - t / 2) / 0.4`,
  v: `0.5 + ${swirl} * (x - 0.2 - t) / 0.4`,
};

export const crossing = (side, more = {}) => ({
  ...{ seaLevel: 2, bed: 1, exact: vortex, initial: "exact", time: { end: 0.3 }, output: { every: 0.3 } },
  mesh: { rectangle: { x: [0, 1], y: [0, 1] }, size: 0.1 },
  boundaries: { "*": side },
  ...more,
});

export async function orderOf(spec, sizes, options = {}) {
  const found = [];
  for (const size of sizes) {
    const result = await runSmall({ ...spec, mesh: { ...spec.mesh, size } }, options);
    found.push(measureError(result, "exact", "eta").l1);
  }
  return Math.log(found[0] / found[1]) / Math.log(sizes[0] / sizes[1]);
}
