// The water at places that stay, while the mesh moves under them: the gauges, and the nodes' first places for the maxima.
import { type Frame, nodesOf, placesAt } from "../ale/frame.ts";
import { type Hosts, hostsOfNodes, type Tracking } from "../ale/tracking.ts";
import type { Site } from "../ground/ground.ts";
import { type Device, kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { interpolate, type Location } from "../mesh/locate.ts";
import { interpolateWater } from "../physics/interpolate.ts";
import type { Water } from "../physics/water.ts";
import type { Basin } from "./basin.ts";
import type { MovingGround } from "./moving-ground.ts";

export function watchFixedPoints(basin: Basin, frame: Frame, track: Tracking, ground: MovingGround) {
  const { problem, dual, flow, maxima, firstGeometry } = basin;
  const { mesh } = problem;
  const { nodes } = dual;
  const limits = parameters("limits", { floodDepth: basin.thresholds.floodDepth });
  const endOfStep = (): number => flow.clock[0].time + flow.clock[0].dt;

  /** The water at fixed points, each of which follows the triangles that pass over it. */
  function watch(name: string, hosts: Hosts, bedAt: (point: number) => number): (point: number) => Water {
    const find = track(
      name,
      hosts,
      (t) => placesAt(frame, t, 1),
      () => ({ x: 0, y: 0 }),
    );
    return (point) => {
      const { triangle, weights } = find(point);
      const corners = nodesOf(frame, triangle).map((node) => flow.water[node]);
      return interpolateWater(corners, weights, limits[0].floodDepth, bedAt(point));
    };
  }

  function waterAt(locations: Location[]): (point: number) => Water {
    const triangle = Int32Array.from(locations, (each) => each.triangle);
    const offset = (values: Float64Array): Float64Array =>
      Float64Array.from(locations, ({ triangle: t, weights }) => {
        const [a, b, c] = mesh.triangles.subarray(3 * t, 3 * t + 3);
        return weights[1] * (values[b] - values[a]) + weights[2] * (values[c] - values[a]);
      });
    const [a, b, c] = [0, 1, 2].map((k) => locations.map(({ weights }) => weights[k]));
    const first = new Table("firstTriangles", locations.length, ["triangle"], {
      integers: true,
      initial: { triangle },
    });
    const weights = new Table("firstWeights", locations.length, ["a", "b", "c"], { initial: { a, b, c } });
    const [x, y] = [mesh.x, mesh.y].map((values) => locations.map((each) => interpolate(mesh, values, each)));
    const places = new Table("gaugePlaces", locations.length, ["x", "y"], { initial: { x, y } });
    return watch("gauge", { triangle, x: offset(mesh.x), y: offset(mesh.y) }, (point) =>
      ground.givenBed(
        { triangle: first[point].triangle, weights: [weights[point].a, weights[point].b, weights[point].c] },
        places[point],
        endOfStep(),
      ),
    );
  }

  const { x, y } = firstGeometry.origins;
  const fixed = basin.initial.bed.map((level, i) => level - ground.laidAt(x[i], y[i]));
  const firstBed = new Table("firstBed", nodes, ["fixed", "now"], { initial: { fixed } });
  const firstSite = (i: number): Site => ({ place: frame.origins[i], sample: (valueAt) => valueAt(i) });
  const bedAtPlace = (i: number): number =>
    firstBed[i].fixed + (basin.ground?.heightAt(firstSite(i), flow.clock[0].time) ?? 0);
  const waterAtPlace = watch("place", hostsOfNodes(frame), bedAtPlace);
  const firstLook = kernel("firstLook", nodes, (i) => maxima.begin(i, waterAtPlace(i)));
  const look = kernel("look", nodes, (i) => {
    maxima.observe(i, waterAtPlace(i), flow.clock[0].time);
    firstBed[i].now = bedAtPlace(i);
  });

  return {
    waterAt,
    firstLook,
    look,
    /** Brings the maxima up to date, and gives the bed at their places. */
    async lookAround(device: Device): Promise<Float64Array> {
      await device.run([look]);
      return (await device.read(firstBed)).now;
    },
  };
}
