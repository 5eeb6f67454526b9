// The uplift from 2000 subfaults on the sphere: CPU time, and the error against the plain sum.
import { placeSubfault } from "../dist/physics/subfault.js";
import { sumUplift } from "../dist/physics/uplift.js";

const sphere = { radius: 6371e3, rotation: 0 };

/** 500 by 200 km from the surface down, dipping west, with rough slip. */
function megathrust(frames) {
  return Array.from({ length: 2000 }, (_, k) => {
    const [along, down] = [k % 50, Math.floor(k / 50)];
    const y = 40 - 0.09 * along;
    const x = 144 - (0.0443 * down) / Math.cos((y * Math.PI) / 180);
    const subfault = { x, y, depth: 868 * down, length: 10e3, width: 5e3, strike: 180, dip: 10, rake: 90 };
    const slip = 40 * Math.exp(-(((along - 25) / 15) ** 2) - (down / 25) ** 2) * (1 + 0.3 * Math.sin(k * k));
    const steps = [0, 1, 2, 3].map((lag) => ({ frame: (along + lag) % frames, slip: slip / 4 }));
    return { ...placeSubfault(subfault, "top-centre", sphere), steps };
  });
}

/** Spread evenly over 40 by 25 degrees, except for a third that crowd into 5 by 6 round the fault. */
function ground(count, horizontal) {
  const axis = (step, near, far) =>
    new Float64Array(count).map((_, i) => {
      const [start, span] = i % 3 ? far : near;
      return start + span * ((i * step) % 1);
    });
  const [x, y] = [axis(0.7548776662, [140, 5], [130, 40]), axis(0.569840291, [35, 6], [25, 25])];
  return { x, y, sphere, slope: horizontal ? { east: x.map(() => -0.05), north: x.map(() => 0.01) } : undefined };
}

export function benchEarthquake() {
  for (const [count, frames, horizontal] of [
    [2e5, 1, false],
    [2e5, 32, true],
    [1e6, 1, false],
    [1e6, 32, true],
  ]) {
    const [sources, points] = [megathrust(frames), ground(count, horizontal)];
    const start = process.cpuUsage();
    const uplift = sumUplift(sources, frames, points).at(-1);
    const { user, system } = process.cpuUsage(start);
    let [peak, error] = [0, 0];
    for (let i = 0; i < count; i += count / 1000) {
      // A lone point takes every subfault directly.
      const [plain] = sumUplift(sources, frames, { ...points, x: [points.x[i]], y: [points.y[i]] }).at(-1);
      peak = Math.max(peak, Math.abs(plain));
      error = Math.max(error, Math.abs(uplift[i] - plain));
    }
    const label = `${count} vertices, ${frames} frames, horizontal ${horizontal}`;
    console.log(
      `${label}: ${((user + system) / 1e6).toFixed(1)} s, error ${(error / peak).toExponential(0)} of the peak`,
    );
  }
}
