// The ground and the first water under nodes that have left their first places.
import { backgroundSampler, bake, type GroundField } from "../ale/background.ts";
import { type Frame, nodesOf, shiftAt } from "../ale/frame.ts";
import { type createTracking, type Found, hostsOfNodes } from "../ale/tracking.ts";
import { type Device, kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { cornersOf, shapesOf } from "../operators/elements.ts";
import { sumOf } from "../operators/vector.ts";
import { averageAcrossDams } from "../physics/dam.ts";
import { interpolateWater } from "../physics/interpolate.ts";
import { turningAt } from "../physics/rotation.ts";
import { type Basin, stateOf, storedWater } from "./basin.ts";
import type { AtPlace } from "./uplift.ts";

const varies = (values: Float64Array): boolean => values.some((value) => value !== values[0]);

export function createMovingGround(basin: Basin, frame: Frame, track: ReturnType<typeof createTracking>) {
  const { problem, dual, flow, roughness, turning, uplift } = basin;
  const { mesh, between, friction, sphere, seaLevel } = problem;
  const { nodes } = dual;
  const linear = (values: Float64Array, triangle: number, weights: number[]): number => {
    const [a, b, c] = mesh.triangles.subarray(3 * triangle, 3 * triangle + 3);
    return values[a] + weights[1] * (values[b] - values[a]) + weights[2] * (values[c] - values[a]);
  };
  // Half an edge of the first mesh: about as close as the nodes come.
  const { bx, by, cx, cy } = shapesOf(mesh, basin.metric);
  const spacings = bx.map((_, t) => 0.5 * Math.sqrt(bx[t] * cy[t] - by[t] * cx[t]));
  const bedField: GroundField = (x, y, t, weights) =>
    between ? between.bed(x, y, spacings[t]) : linear(problem.bed, t, weights);
  const beds = bake(mesh, (...at) => bedField(...at) - seaLevel);
  const bedAt = backgroundSampler(beds);

  const find = track(
    hostsOfNodes(frame),
    (t) => cornersOf(frame.shapes[t]),
    (i) => shiftAt(frame, i, 1),
  );
  /** The uplift inside a triangle: quadratic where it is known at the midpoints, and otherwise linear. */
  function within({ triangle, weights }: Found, valueAt: (point: number) => number): number {
    const values = nodesOf(frame, triangle).map((node) => valueAt(node));
    const linear = sumOf(values.map((value, k) => weights[k] * value));
    if (!uplift?.midpoints) return linear;
    const { a, b, c } = uplift.midpoints[triangle];
    const bulge = (point: number, k: number, l: number): number =>
      weights[k] * weights[l] * (4 * valueAt(point) - 2 * (values[k] + values[l]));
    return linear + bulge(a, 0, 1) + bulge(b, 1, 2) + bulge(c, 2, 0);
  }
  const atPlace: AtPlace = (i, valueAt) => within(find(i), valueAt);

  /** Brings friction and the turning of the sphere to where the nodes are, some strides ahead. */
  function follow(strides: number): Step[] {
    const steps: Step[] = [];
    if (roughness && friction && varies(friction.n)) {
      const manning: GroundField = (x, y, ...where) =>
        between?.manning?.(x, y, bedField(x, y, ...where)) ?? linear(friction.n, ...where);
      const manningAt = backgroundSampler(bake(mesh, manning));
      steps.push(
        kernel("followFriction", nodes, (i) => {
          roughness[i].n = manningAt(find(i));
        }),
      );
    }
    if (turning && sphere) {
      steps.push(
        kernel("followLatitude", nodes, (i) => {
          turning[i] = turningAt(sphere, frame.origins[i].y + shiftAt(frame, i, strides).y);
        }),
      );
    }
    return steps;
  }

  const hosts = new Table("hosts", nodes, ["triangle"], { integers: true });
  const places = new Table("places", nodes, ["b", "c", "bed"]);
  const locate = kernel("locate", nodes, (i) => {
    const found = find(i);
    hosts[i].triangle = found.triangle;
    places[i] = { b: found.weights[1], c: found.weights[2], bed: bedAt(found) };
  });

  /** Lays the first water afresh where the nodes now are. */
  async function layWater(device: Device, moved?: { x: Float64Array; y: Float64Array }): Promise<void> {
    await device.run([locate]);
    const [{ triangle }, place] = [await device.read(hosts), await device.read(places)];
    const bed = place.bed.map((level) => level + seaLevel);
    const [eta, u, v] = [0, 1, 2].map(() => new Float64Array(nodes));
    const { initial } = problem;
    const firstAt = (vertex: number) => {
      const ground = problem.bed[vertex];
      return { eta: Math.max(initial.eta[vertex], ground), u: initial.u[vertex], v: initial.v[vertex], bed: ground };
    };
    for (let i = 0; i < nodes; i++) {
      const t = triangle[i];
      const weights = [1 - place.b[i] - place.c[i], place.b[i], place.c[i]];
      const water = between
        ? between.initial(linear(mesh.x, t, weights), linear(mesh.y, t, weights), bed[i])
        : interpolateWater(Array.from(mesh.triangles.subarray(3 * t, 3 * t + 3), firstAt), weights, 0, bed[i]);
      eta[i] = water.eta;
      u[i] = water.u;
      v[i] = water.v;
    }
    if (between && moved) {
      const [beds, levels] = [bed, eta].map((values) => Float64Array.from(dual.nodeOfVertex, (node) => values[node]));
      averageAcrossDams({ ...mesh, ...moved }, beds, levels, (x, y, vertex) => between.initial(x, y, beds[vertex]).eta);
      eta.set(Float64Array.from(dual.vertexOfNode, (vertex) => levels[vertex]));
    }
    const water = storedWater({ eta, u, v, bed }, seaLevel, basin.precision);
    device.write(flow.water, water);
    device.write(flow.state, stateOf(water));
  }

  return {
    isFlat: !uplift && !varies(beds),
    atPlace,
    follow,
    locate,
    layWater,
    bedAt,
    /** In a kernel: the case's bed at a point of the first mesh, from sea level, at a time. */
    givenBed: (found: Found, time: number): number => bedAt(found) + (uplift ? within(found, uplift.riseAt(time)) : 0),
    find,
  };
}
