// Rain on a plane that starts dry. In the end each strip carries all that falls above it, at Manning's depth.
import { run } from "../../src/index.ts";

const [rain, n] = [50e-3 / 3600, 0.03];

export async function runoff({ slope = 0.05, size = 5, ...changes }, options = { backend: "js" }) {
  const spec = {
    mesh: { rectangle: { x: [0, 100], y: [0, 15] }, size },
    bed: `100 + ${slope} * (100 - x)`,
    rain: "50 mm/h",
    friction: { type: "manning", n },
    boundaries: { east: "open" },
    time: { end: 1200 },
    ...changes,
  };
  const { fields, summary } = await run(spec, options);
  const inside = [...fields.x.keys()].filter((i) => fields.x[i] > 20 && fields.x[i] < 85);
  const errorAt = (i) => Math.abs(fields.depth[i] / ((n * rain * fields.x[i]) / Math.sqrt(slope)) ** 0.6 - 1);
  const { sources, final, inflow } = summary.volume;
  return {
    /** These three are shares: of the depth, and of all the rain. */
    error: inside.reduce((sum, i) => sum + errorAt(i), 0) / inside.length,
    unbooked: Math.abs(sources / (rain * 1500 * 1200) - 1),
    lost: Math.abs(final - inflow) / sources,
  };
}
