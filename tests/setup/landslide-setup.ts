import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { runCase } from "../../src/run/run.ts";
import { scratch } from "../helpers/cases.ts";
import { largest } from "../helpers/simulate.ts";

/** A mound of radius 2 m on a plane that falls by 0.25 towards 30° from +x. */
export const [slope, cos, sin] = [0.25, Math.sqrt(3) / 2, 0.5];
export const mound = "0.2 * max(0, 1 - (x^2 + y^2) / 4)^2";
export const onPlane = (landslide, changes = {}) => ({
  mesh: { rectangle: { x: [-3, 9], y: [-3, 6] }, size: 0.3 },
  bed: `-2 - ${slope} * (${cos} * x + ${sin} * y)`,
  landslide: { thickness: mound, friction: 0.1, ...landslide },
  time: { end: 4 },
  ...changes,
});
export const cosine = 1 / Math.hypot(1, slope);

export const small = onPlane({}, { mesh: { rectangle: { x: [-3, 6], y: [-3, 5] }, size: 0.9 }, time: { end: 2 } });

export function slideUnderWater(onBackends) {
  onBackends(
    test,
    "the water starts still over a slide, whose bed then follows its path",
    async ({ name, precision }) => {
      const options = { backend: name, precision, threads: name === "native" ? 1 : undefined, out: scratch() };
      const { fields, summary, prepared } = await runCase(await loadCase(small), options);
      expect(largest(prepared.problem.initial.eta)).toBe(0);
      expect(summary.volume.error).toBeLessThan(precision === "f64" ? 1e-14 : 1e-6);
      const [time, x, y, speed] = readFileSync(join(options.out, "landslide.csv"), "utf8")
        .trim()
        .split("\n")
        .at(-1)
        .split(",")
        .map(Number);
      const further = speed * (2 - time) * cosine;
      const shift = [x - summary.landslide.from[0] + further * cos, y - summary.landslide.from[1] + further * sin];
      const bedAt = (x, y) =>
        -2 - slope * (cos * x + sin * y) + 0.2 * Math.max(0, 1 - ((x - shift[0]) ** 2 + (y - shift[1]) ** 2) / 4) ** 2;
      expect(Math.hypot(...shift)).toBeGreaterThan(0.8);
      expect(largest(fields.bed.map((bed, i) => bed - bedAt(fields.x[i], fields.y[i])))).toBeLessThan(1e-4);
    },
  );
}
