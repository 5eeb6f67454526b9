// The water at places that stay, while the mesh moves under them: the gauges, and the background for the maxima.
import { type Frame, nodesOf, placesAt } from "../ale/frame.ts";
import type { Tracking } from "../ale/tracking.ts";
import { type Device, kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Location } from "../mesh/locate.ts";
import { interpolateWater } from "../physics/interpolate.ts";
import type { Water } from "../physics/water.ts";
import type { Points } from "./background.ts";
import type { Basin } from "./basin.ts";
import type { MovingGround } from "./moving-ground.ts";

export function watchFixedPoints(basin: Basin, frame: Frame, track: Tracking, ground: MovingGround, places: Points) {
  const { problem, flow, maxima } = basin;
  const { mesh } = problem;
  const limits = parameters("limits", { floodDepth: basin.thresholds.floodDepth, groundEnd: basin.ground?.end ?? 0 });

  /** For kernels. Each point follows the triangles that pass over it. */
  function watch(name: string, { triangle, b, c }: Points) {
    const cornerOf = (point: number, k: number): number => mesh.triangles[3 * triangle[point] + k];
    const [offsetX, offsetY] = [mesh.x, mesh.y].map((values) =>
      b.map((_, point) => {
        const first = values[cornerOf(point, 0)];
        return b[point] * (values[cornerOf(point, 1)] - first) + c[point] * (values[cornerOf(point, 2)] - first);
      }),
    );
    const x = offsetX.map((offset, point) => mesh.x[cornerOf(point, 0)] + offset);
    const y = offsetY.map((offset, point) => mesh.y[cornerOf(point, 0)] + offset);
    const homes = new Table("homes", b.length, ["triangle"], { integers: true, initial: { triangle } });
    const sites = new Table("sites", b.length, ["b", "c", "x", "y"], { initial: { b, c, x, y } });
    const find = track(
      name,
      { triangle, x: offsetX, y: offsetY },
      (t) => placesAt(frame, t, 1),
      () => ({ x: 0, y: 0 }),
    );
    return {
      bedAt(point: number, time: number): number {
        const site = sites[point];
        const home = { triangle: homes[point].triangle, weights: [1 - site.b - site.c, site.b, site.c] };
        return ground.givenBed(home, { x: site.x, y: site.y }, time);
      },
      waterAt(point: number, bed: number): Water {
        const found = find(point);
        const corners = nodesOf(frame, found.triangle).map((node) => flow.water[node]);
        return interpolateWater(corners, found.weights, limits[0].floodDepth, bed);
      },
    };
  }

  function waterAt(locations: Location[]): (point: number) => Water {
    const [b, c] = [1, 2].map((k) => Float64Array.from(locations, ({ weights }) => weights[k]));
    const gauges = watch("gauge", { triangle: Int32Array.from(locations, ({ triangle }) => triangle), b, c });
    return (point) => gauges.waterAt(point, gauges.bedAt(point, flow.clock[0].time + flow.clock[0].dt));
  }

  const count = places.triangle.length;
  const background = watch("place", places);
  const beds = new Table("placeBeds", count, ["now", "settled"]);
  const firstWater = new Table("firstWater", count, flow.water.columns);
  const firstLook = kernel("firstLook", count, (i) => {
    const water = background.waterAt(i, background.bedAt(i, 0));
    maxima.begin(i, water);
    firstWater[i] = water;
    beds[i].settled = problem.movingBed ? 0 : background.bedAt(i, limits[0].groundEnd);
  });
  const look = kernel("look", count, (i) => {
    const { time } = flow.clock[0];
    const bed = basin.ground && time < limits[0].groundEnd ? background.bedAt(i, time) : beds[i].settled;
    maxima.observe(i, background.waterAt(i, bed), time);
    beds[i].now = bed;
  });

  return {
    waterAt,
    firstLook,
    look,
    firstWater,
    /** Brings the maxima up to date, and gives the bed at their places. */
    async lookAround(device: Device): Promise<Float64Array> {
      await device.run([look]);
      return (await device.read(beds)).now;
    },
  };
}
