import { expect, test } from "vitest";
import { largest } from "../helpers/simulate.ts";
import { harbour, run, stirred } from "./tank.ts";

// The plainest scheme is the quickest to build, and the bodies' kernels are the same under any.
export const plain = [...stirred, "scheme={flux: rusanov, reconstruction: first-order}"];

export function paddleAndBuoy(onBackends) {
  onBackends(test, "a paddle moves a buoy as it does on js, and the volume is kept", async ({ name, precision }) => {
    const reference = await run(harbour, { set: plain });
    const { bodies, summary } = await run(harbour, { set: plain, backend: name, precision });
    expect(largest(bodies.buoy.heave)).toBeGreaterThan(0.005);
    expect(bodies.buoy.heave.at(-1)).toBeCloseTo(reference.bodies.buoy.heave.at(-1), precision === "f64" ? 6 : 4);
    expect(summary.volume.error).toBeLessThan(precision === "f64" ? 1e-14 : 1e-7);
  });
}
