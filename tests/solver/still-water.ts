import { expect, test } from "vitest";
import { island, square } from "../helpers/set-ups.ts";
import { largestDischarge, problemOf, simulate } from "../helpers/simulate.ts";

export function stillWater(onBackends, scheme) {
  onBackends(test, "still water round an island stays still, in a flume and 4000 m deep", async (backend) => {
    // Finite volumes skip water at rest, so only the second run reaches the flux.
    const ways = scheme.type === "fv" ? [scheme, { ...scheme, neverRests: true }] : [scheme];
    for (const [scale, way] of [1, 4000 / 0.3].flatMap((scale) => ways.map((way) => [scale, way]))) {
      const lake = { bed: (x, y) => scale * island.bed(x / scale, y / scale), at: () => ({ eta: 0.3 * scale }) };
      const result = await simulate(
        problemOf(square(scale, 0.04 * scale), lake, { scheme: way }),
        backend,
        Math.sqrt(scale),
      );
      expect(result.steps).toBeGreaterThan(80);
      expect(result.depth).toContain(0);
      expect(largestDischarge(result)).toBeLessThan(1e-12);
    }
  });
}
