import { expect, test } from "vitest";
import { createFrame } from "../../src/ale/frame.ts";
import { createGuard } from "../../src/ale/guard.ts";
import { Table } from "../../src/kernel/table.ts";
import { buildDual } from "../../src/mesh/dual.ts";
import { metricOf } from "../../src/mesh/metric.ts";
import { onEveryBackend } from "../helpers/backends.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { square } from "../helpers/set-ups.ts";
import { leastAreaShare } from "../helpers/simulate.ts";

onEveryBackend(
  test,
  "no triangle passes its floor, anywhere along random moves of up to ten cells",
  async (backend) => {
    const mesh = square(1, 0.1, { jitter: 0.2 });
    const frame = createFrame(mesh, buildDual(mesh, [mesh.boundary.names]), metricOf());
    const targets = new Table("targets", mesh.x.length, ["x", "y"], { gathered: true });
    const steps = createGuard(frame, targets).stride({ floor: 0.05, reach: 100 }, 1);
    const device = await backend.load(steps);
    const random = seededRandom(11);
    let least = 1;
    for (let round = 0; round < 150; round++) {
      const size = 10 ** (-2 * random());
      // Every other round pulls the whole mesh into a point.
      const any = (first) => first.map((place) => (round % 2 ? 0.5 - place : size * (2 * random() - 1)));
      device.write(targets, { x: any(mesh.x), y: any(mesh.y) });
      await device.run(steps);
      const { x, y, strideX, strideY } = await device.read(frame.shifts);
      for (const share of [0.3, 0.7, 1]) {
        const moved = {
          x: mesh.x.map((first, i) => first + x[i] + share * strideX[i]),
          y: mesh.y.map((first, i) => first + y[i] + share * strideY[i]),
        };
        least = Math.min(least, leastAreaShare(mesh, moved));
      }
    }
    device.close();
    expect(least).toBeGreaterThan(0.05 * (1 - 1e-4));
    expect(least, "the floor was never approached").toBeLessThan(0.1);
  },
);
