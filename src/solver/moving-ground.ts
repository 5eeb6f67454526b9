// The ground and the first water under nodes that have left their first places.

import { backgroundSampler, bake, type LatticeField } from "../ale/background.ts";
import type { BedAhead } from "../ale/bed-course.ts";
import { type Frame, nodesOf, shiftAt } from "../ale/frame.ts";
import { type Found, hostsOfNodes, type Tracking } from "../ale/tracking.ts";
import { firstHeight } from "../ground/bed-motion.ts";
import type { Site } from "../ground/ground.ts";
import { type Device, kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { atNodes } from "../mesh/dual.ts";
import { clearOfSlits, slitEnds } from "../mesh/slit.ts";
import { cornersOf, shapesOf } from "../operators/elements.ts";
import { add, sumOf, type Vector } from "../operators/vector.ts";
import { averageAcrossDams } from "../physics/dam.ts";
import { interpolateWater } from "../physics/interpolate.ts";
import type { Geometry } from "../step/geometry.ts";
import { type Basin, stateOf, storedWater } from "./basin.ts";
import { tableOfPlaces } from "./placement.ts";

const varies = (values: Float64Array): boolean => values.some((value) => value !== values[0]);

export type MovingGround = ReturnType<typeof createMovingGround>;

export function createMovingGround(basin: Basin, frame: Frame, track: Tracking) {
  const { problem, dual, flow, ground, firstGeometry } = basin;
  const { mesh, between, movingBed, seaLevel } = problem;
  const { nodes } = dual;
  const linear = (values: Float64Array, triangle: number, weights: number[]): number => {
    const [a, b, c] = mesh.triangles.subarray(3 * triangle, 3 * triangle + 3);
    return values[a] + weights[1] * (values[b] - values[a]) + weights[2] * (values[c] - values[a]);
  };
  // Half an edge of the first mesh: about as close as the nodes come.
  const { bx, by, cx, cy } = shapesOf(mesh, firstGeometry.metric);
  const spacings = bx.map((_, t) => 0.5 * Math.sqrt(bx[t] * cy[t] - by[t] * cx[t]));
  /** The part of the problem's bed that moves. The lattice holds the rest. */
  const laidAt = (x: number, y: number): number => (movingBed ? firstHeight(movingBed, x, y) : 0);
  const isHeld = (t: number): boolean =>
    !!problem.held && [0, 1, 2].some((k) => problem.held?.[mesh.triangles[3 * t + k]]);
  const bedField: LatticeField = (x, y, t, weights) =>
    between && !isHeld(t) ? between.bed(x, y, spacings[t]) : linear(problem.bed, t, weights);
  const beds = bake(mesh, (x, y, ...where) => bedField(x, y, ...where) - laidAt(x, y) - seaLevel);
  const bedAt = backgroundSampler(beds);

  const find = track(
    "node",
    hostsOfNodes(frame),
    (t) => cornersOf(frame.shapes[t]),
    (i) => shiftAt(frame, i, 1),
  );
  /** The uplift inside a triangle: quadratic where it is known at the midpoints, and otherwise linear. */
  function within({ triangle, weights }: Found, valueAt: (point: number) => number): number {
    const values = nodesOf(frame, triangle).map((node) => valueAt(node));
    const linear = sumOf(values.map((value, k) => weights[k] * value));
    if (!ground?.midpoints) return linear;
    const { a, b, c } = ground.midpoints[triangle];
    const bulge = (point: number, k: number, l: number): number =>
      weights[k] * weights[l] * (4 * valueAt(point) - 2 * (values[k] + values[l]));
    return linear + bulge(a, 0, 1) + bulge(b, 1, 2) + bulge(c, 2, 0);
  }
  const siteIn = (found: Found, place: Vector): Site => ({ place, sample: (valueAt) => within(found, valueAt) });
  const placeOf = (node: number, share: number): Vector => add(frame.origins[node], shiftAt(frame, node, share));

  /** Each gives a step that brings a table to where the nodes are, some strides ahead. */
  const followers: ((strides: number) => Step)[] = [];

  const sample: Geometry["sample"] = (name, { values, between }) => {
    const table = new Table(name, nodes, ["value"], { initial: { value: atNodes(dual, values) }, state: true });
    if (varies(values)) {
      const field: LatticeField = (x, y, ...where) =>
        between?.(x, y, bedField(x, y, ...where)) ?? linear(values, ...where);
      const valueAt = backgroundSampler(bake(mesh, field));
      const follow = kernel(`${name}Follow`, nodes, (i) => {
        table[i].value = valueAt(find(i));
      });
      followers.push(() => follow);
    }
    return (node) => table[node].value;
  };

  const tabulate: Geometry["tabulate"] = (name, at) => {
    const table = tableOfPlaces(name, firstGeometry.origins, at);
    followers.push((strides) =>
      kernel(`${name}Follow`, nodes, (i) => {
        table[i] = at(placeOf(i, strides));
      }),
    );
    return (node) => table[node];
  };

  const hosts = new Table("hosts", nodes, ["triangle"], { integers: true });
  const places = new Table("places", nodes, ["b", "c", "bed"]);
  const locate = kernel("locate", nodes, (i) => {
    const found = find(i);
    hosts[i].triangle = found.triangle;
    places[i] = {
      b: found.weights[1],
      c: found.weights[2],
      bed: bedAt(found) + (ground?.feltAt?.(siteIn(found, placeOf(i, 1)), 0) ?? 0),
    };
  });

  /** Lays the first water afresh where the nodes now are. */
  async function layWater(device: Device, moved?: { x: Float64Array; y: Float64Array }): Promise<void> {
    await device.run([locate]);
    const [{ triangle }, place] = [await device.read(hosts), await device.read(places)];
    const bed = place.bed.map((level) => level + seaLevel);
    const [eta, u, v] = [0, 1, 2].map(() => new Float64Array(nodes));
    const { initial } = problem;
    const onWall = new Set(slitEnds(mesh));
    const firstAt = (vertex: number) => {
      const ground = problem.bed[vertex];
      return { eta: Math.max(initial.eta[vertex], ground), u: initial.u[vertex], v: initial.v[vertex], bed: ground };
    };
    /** A level that lies on the case's own bed is dry land, and no film over the lattice. */
    function firstBetween({ initial: at }: NonNullable<typeof between>, t: number, weights: number[], bed: number) {
      const [x, y] = [linear(mesh.x, t, weights), linear(mesh.y, t, weights)];
      const water = at(x, y, bed);
      const isByLand = mesh.triangles.subarray(3 * t, 3 * t + 3).some((k) => initial.eta[k] <= problem.bed[k]);
      return isByLand && water.eta === bedField(x, y, t, weights) ? { eta: bed, u: 0, v: 0 } : water;
    }
    for (let i = 0; i < nodes; i++) {
      const t = triangle[i];
      const weights = [1 - place.b[i] - place.c[i], place.b[i], place.c[i]];
      // The two sides of a wall are one place. Their nodes have stayed, and keep the water of their own side.
      const water =
        between && !onWall.has(dual.vertexOfNode[i])
          ? firstBetween(between, t, weights, bed[i])
          : interpolateWater(Array.from(mesh.triangles.subarray(3 * t, 3 * t + 3), firstAt), weights, 0, bed[i]);
      eta[i] = water.eta;
      u[i] = water.u;
      v[i] = water.v;
    }
    if (between && moved) {
      const [beds, levels] = [bed, eta].map((values) => Float64Array.from(dual.nodeOfVertex, (node) => values[node]));
      averageAcrossDams(
        clearOfSlits({ ...mesh, ...moved }),
        beds,
        levels,
        (x, y, vertex) => between.initial(x, y, beds[vertex]).eta,
      );
      eta.set(Float64Array.from(dual.vertexOfNode, (vertex) => levels[vertex]));
    }
    const water = storedWater({ eta, u, v, bed }, seaLevel, basin.precision);
    device.write(flow.water, water);
    device.write(flow.state, stateOf(water));
  }

  /** In a kernel: the case's bed at a point of the first mesh, from sea level, at a time. */
  const givenBed = (found: Found, place: Vector, time: number): number =>
    bedAt(found) + (ground?.heightAt(siteIn(found, place), time) ?? 0);
  const bedAhead: BedAhead = (i, strides, time) =>
    givenBed(find(i, shiftAt(frame, i, strides)), placeOf(i, strides), time);

  return {
    isFlat: !ground && !varies(beds),
    ...{ sample, tabulate, placeOf, laidAt, locate, layWater, find, siteIn, givenBed, bedAhead },
    follow: (strides: number): Step[] => followers.map((follower) => follower(strides)),
  };
}
