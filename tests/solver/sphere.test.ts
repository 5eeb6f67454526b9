import { describe, expect, test } from "vitest";
import { meanMonitor } from "../../src/ale/options.ts";
import { native, onFirstBackend } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { island, square } from "../helpers/set-ups.ts";
import { depthError, g, largest, largestDischarge, problemOf, simulate } from "../helpers/simulate.ts";
import { radians, sphere, zonalFlow } from "./zonal-flow.ts";

describe.for(fixedSchemes)("$name", ({ scheme }) => {
  zonalFlow(onFirstBackend, scheme);

  test("a lake at 50° north stays still on a moving mesh, and has the area of its patch", async () => {
    const mesh = irregularRectangle({ x: [170, 190], y: [40, 60], size: 0.8 });
    const lake = { bed: (x, y) => 1e4 * (island.bed((x - 170) / 20, (y - 40) / 20) - 0.3), at: () => ({ eta: 0 }) };
    const omega = ({ x, y, t }) => 1 + 4 * Math.exp(-0.1 * ((x - 174 - t / 3000) ** 2 + (y - 48) ** 2));
    const adapt = { type: "ale", monitor: { type: "assigned", omega } };
    const result = await simulate(problemOf(mesh, lake, { scheme, sphere, adapt }), native, 30000);
    expect(result.maxDisplacement).toBeGreaterThan(5e4);
    expect(largestDischarge(result)).toBeLessThan(1e-12 * 3000 * Math.sqrt(3000 * g));
    expect(result.volumeError).toBeLessThan(1e-12);
    const patch = sphere.radius ** 2 * 20 * radians * (Math.sin(60 * radians) - Math.sin(40 * radians));
    expect(result.area.reduce((a, b) => a + b) / patch).toBeCloseTo(1, 4);
  });

  test("air pressure holds the surface as an inverse barometer", async () => {
    const head = ({ x, y }) => 0.01 * Math.cos(Math.PI * x) * Math.cos(Math.PI * y);
    const bent = { bed: () => -1, at: (x, y) => ({ eta: -head({ x, y }) }) };
    const errorWith = async (airPressure) =>
      depthError(await simulate(problemOf(square(1, 0.04), bent, { scheme, airPressure }), native, 0.2), bent);
    expect(await errorWith((at) => 1025 * g * head(at))).toBeLessThan(0.005 * 0.01);
    expect(await errorWith(undefined)).toBeGreaterThan(0.5 * 0.01);
  });

  test.for([undefined, { type: "ale", monitor: meanMonitor }])(
    "ground that rises carries its water up, dry land too (%#)",
    async (adapt) => {
      const mesh = square(1, 0.05);
      const uplift = { times: [0, 0.1, 0.2], frames: [0.01, 0.02, 0.05].map((rise) => mesh.x.map(() => rise)) };
      const result = await simulate(
        problemOf(mesh, island, { scheme, uplift, adapt, gauges: [[0.1, 0.1]] }),
        native,
        0.3,
      );
      const expected = (t) => 0.31 + 0.1 * Math.min(t, 0.1) + 0.3 * Math.max(0, Math.min(t, 0.2) - 0.1);
      expect(largest(result.gauges.times.map((t, k) => result.gauges.values[4 * k] - expected(t)))).toBeLessThan(1e-12);
      expect(largest(result.maxima.bed.map((bed, i) => bed - 0.05 - island.bed(mesh.x[i], mesh.y[i])))).toBeLessThan(
        1e-12,
      );
      expect(result.volumeError).toBeLessThan(1e-12);
      expect(result.maxima.arrival).toHaveLength(mesh.x.length);
      expect(result.maxima.arrival.filter(Number.isFinite).length).toBeLessThan(0.02 * mesh.x.length);
    },
  );
});
