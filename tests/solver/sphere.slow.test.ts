import { describe, expect, test } from "vitest";
import { native } from "../helpers/backends.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { fixedSchemes } from "../helpers/schemes.ts";
import { largest, problemOf, simulate } from "../helpers/simulate.ts";
import { radians, sphere, zonalFlow } from "./zonal-flow.ts";

describe.for(fixedSchemes)("$name", ({ onOthers, scheme }) => {
  zonalFlow(onOthers, scheme);

  test("a ring spreads as fast eastwards as northwards", async () => {
    const mesh = irregularRectangle({ x: [-14, 14], y: [42, 58], size: 0.15 });
    const angleTo = (x, y) =>
      Math.acos(
        Math.min(
          1,
          Math.sin(50 * radians) * Math.sin(y * radians) +
            Math.cos(50 * radians) * Math.cos(y * radians) * Math.cos(x * radians),
        ),
      );
    const hump = { bed: () => -4000, at: (x, y) => ({ eta: Math.exp(-((angleTo(x, y) / radians) ** 2)) }) };
    const east =
      Math.acos((Math.cos(5 * radians) - Math.sin(50 * radians) ** 2) / Math.cos(50 * radians) ** 2) / radians;
    const gauges = [
      [0, 55],
      [0, 45],
      [east, 50],
    ];
    const result = await simulate(
      problemOf(mesh, hump, { scheme, gauges, sphere: { ...sphere, rotation: 0 } }),
      native,
      3300,
    );
    const [north, ...others] = gauges.map((_, gauge) => result.gauges.values.filter((__, k) => k % 12 === 4 * gauge));
    for (const record of others)
      expect(largest(record.map((eta, k) => eta - north[k]))).toBeLessThan(0.05 * largest(north));
  });
});
