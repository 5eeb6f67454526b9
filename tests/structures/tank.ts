import { loadCase } from "../../src/case/load.ts";
import { runCase } from "../../src/run/run.ts";

export const run = async (source, { set, ...options } = {}) =>
  runCase(await loadCase(source, { set }), { backend: "js", ...options });

/** An uneven bed with a beach, a bank of stones that runs onto it, and a body of each kind. */
export const harbour = {
  mesh: { rectangle: { x: [0, 30], y: [0, 16] }, size: "1 + 0.3 * sin(x) * cos(y)" },
  seaLevel: 1.3,
  bed: "1.3 - min(4 + 0.5 * sin(x / 2 + y / 3), (28 - x) / 2)",
  porous: { porosity: "x > 22 and y < 9 ? 0.4 : 1", grainSize: "0.05 + y / 100" },
  bodies: {
    quay: {
      polygon: [
        [-1, 10],
        [5.2, 10.3],
        [3.1, 12.4],
        [5, 17],
        [-1, 17],
      ],
      draft: 2,
    },
    buoy: { circle: { at: [14, 9], radius: 3 }, draft: "1.5 - 0.05 * (x - 14)^2", motion: "free" },
    paddle: { rectangle: { x: [2, 6], y: [2, 5] }, draft: 1, motion: { type: "forced", heave: 0 } },
  },
  time: { end: 2 },
  output: { every: 1, gauges: { beside: [9, 7] } },
};
export const stirred = ["bodies.paddle.motion.heave=0.15 * (1 - cos(3 * t))"];

/** A flume three edges wide. */
export const strip = (from, to, size) => ({ rectangle: { x: [from, to], y: [0, 3 * size] }, size });
