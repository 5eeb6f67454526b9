import { expect, test } from "vitest";
import { measureError, run } from "../../src/index.ts";

test.for([
  { name: "thacker-planar", scheme: "fv", type: "ale", sizes: [0.16, 0.08] },
  { name: "thacker", scheme: "rd", type: "ale", sizes: [0.14, 0.07] },
  { name: "thacker", scheme: "fv", type: "rezone-full", sizes: [0.14, 0.07] },
])(
  "$name converges under $scheme and $type, and beats the nodes left in place",
  async ({ name, scheme, type, sizes }) => {
    async function errorOf(adapt, size) {
      const set = [`scheme=${scheme}`, `adapt=${adapt}`, `mesh.size=${size}`];
      return measureError(await run(name, { backend: "native", threads: 1, set }), "exact").l1;
    }
    const [coarse, fine] = [await errorOf(type, sizes[0]), await errorOf(type, sizes[1])];
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.5);
    expect(fine).toBeLessThan(await errorOf("none", sizes[1]));
  },
);
