import { expect, test } from "vitest";
import { meanMonitor } from "../../src/ale/options.ts";
import { damBreak } from "../../src/physics/exact/index.ts";
import { native } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { depthError, g, largest, problemOf, simulate } from "../helpers/simulate.ts";

export const ale = { type: "ale", monitor: meanMonitor };
export const turn = 2 * Math.PI;
/** Swings the nodes of the unit square by up to 0.04, and lets those on its sides slide. */
export const wobble = {
  type: "prescribed",
  x: ({ x, y, t }) => x + 0.04 * Math.sin(turn * x) * Math.cos(turn * y) * Math.sin((turn * t) / 0.6),
  y: ({ x, y, t }) => y + 0.04 * Math.sin(turn * y) * Math.cos(2 * turn * x) * Math.sin((turn * t) / 0.45),
};
export const stoker = { ...damBreak({ position: 0.5, upstream: 1, downstream: 0.2 }, g), hasDam: true };
export const strip = () => irregularRectangle({ x: [0, 1], y: [0, 0.2], size: 0.02 });

export function followedBore(onBackends, scheme) {
  onBackends(test, "the same nodes follow a bore with under 0.4 of the error", async (backend) => {
    const run = (adapt, on) => simulate(problemOf(strip(), stoker, { scheme, adapt, gauges: [[0.7, 0.1]] }), on, 0.12);
    const [fixed, moving] = [await run(undefined, native), await run(ale, backend)];
    expect(depthError(moving, stoker) / depthError(fixed, stoker)).toBeLessThan(0.4);
    expect(moving.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-12 : 1e-5);
    // The bore travels at 2.969 m/s, and passes the gauge and the nodes' first places when it should.
    const passing = moving.gauges.times.find((_, k) => moving.gauges.values[4 * k] > 0.35);
    expect(passing).toBeCloseTo(0.2 / 2.969, 2);
    const first = strip();
    const lags = first.x.map((x, i) => (x > 0.6 && x < 0.8 ? moving.maxima.arrival[i] - (x - 0.5) / 2.969 : 0));
    expect(largest(lags)).toBeLessThan(0.006);
  });
}
