import { expect, test } from "vitest";
import { irregularRectangle } from "../helpers/meshes.ts";
import { depthError, g, problemOf, simulate } from "../helpers/simulate.ts";

export const sphere = { radius: 6371220, rotation: 7.292e-5 };
export const radians = Math.PI / 180;

export function zonalFlow(onBackends, scheme) {
  onBackends(test, "Williamson's zonal flow stays in balance, to second order", async (backend) => {
    const speed = 38.61;
    const dip = (sphere.radius * sphere.rotation * speed + speed ** 2 / 2) / g;
    const zonal = {
      bed: () => -3000,
      at: (_, y) => ({ eta: -dip * Math.sin(y * radians) ** 2, u: speed * Math.cos(y * radians) }),
    };
    const errors = [];
    for (const size of [5, 2.5]) {
      const mesh = irregularRectangle({ x: [160, 200], y: [-60, 60], size, periodic: { x: true } });
      const result = await simulate(problemOf(mesh, zonal, { scheme, sphere }), backend, 6 * 3600);
      errors.push(depthError(result, zonal));
      expect(result.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-12 : 1e-6);
    }
    expect(Math.log2(errors[0] / errors[1]), `errors ${errors}`).toBeGreaterThan(1.8);
  });
}
