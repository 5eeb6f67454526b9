// A mesh that moves: under the water (ALE), or between its steps, with a remap (rezoning).
import { exchangeBed } from "../ale/bed-exchange.ts";
import { createFrame, nodesOf, placesAt, shiftAt } from "../ale/frame.ts";
import { createGeometry, createMotion } from "../ale/geometry.ts";
import { createMover } from "../ale/mover.ts";
import type { Adaptation } from "../ale/options.ts";
import { createRails } from "../ale/rails.ts";
import { createTracking, type Hosts, hostsOfNodes } from "../ale/tracking.ts";
import { remap } from "../fv/scheme.ts";
import { type Device, kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Location } from "../mesh/locate.ts";
import type { Water } from "../physics/flow.ts";
import { interpolateWater } from "../physics/interpolate.ts";
import type { Basin } from "./basin.ts";
import { couple } from "./coupling.ts";
import { createMovingGround } from "./moving-ground.ts";
import type { Placement, Program, StepParts } from "./placement.ts";
import { stillLevel } from "./sides.ts";

const STARTING_ROUNDS = 20;

export function movingPlacement(basin: Basin, adaptation: Adaptation): Placement {
  const { problem, dual, flow, maxima, uplift, area, groups } = basin;
  const { mesh } = problem;
  const { nodes } = dual;
  const frame = createFrame(mesh, dual, basin.metric);
  // What an open side holds outside is known only at its first nodes, unless it is the same all along.
  const holdsVariedWater = ([name]: string[], group: number): boolean =>
    group > 0 && problem.boundaries[name].type === "open" && stillLevel(dual, group, basin.initial) === undefined;
  const rails = createRails(frame, groups.filter(holdsVariedWater).flat());
  const track = createTracking(frame);
  const ground = createMovingGround(basin, frame, track);
  const motion = createMotion(basin.cells, area, !ground.isFlat || rails.curved);
  const moving = { ...basin.cells, motion };
  const rezones = adaptation.type === "rezone" || adaptation.type === "rezone-full";
  const sweeps = new Table("triangleSweeps", frame.triangles, ["ab", "bc", "ca", "x", "y"]);
  const elements = basin.elements && { ...basin.elements, motion: rezones ? undefined : sweeps };
  const geometry = createGeometry(frame, moving, motion, elements);
  const mover = createMover(adaptation, frame, rails, basin.cells, flow, area);
  const limits = parameters("limits", { floodDepth: basin.thresholds.floodDepth });
  const endOfStep = (): number => flow.clock[0].time + flow.clock[0].dt;

  /** The water at fixed points, each of which follows the triangles that pass over it. */
  function watch(hosts: Hosts, bedAt: (point: number) => number): (point: number) => Water {
    const find = track(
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
    return watch({ triangle, x: offset(mesh.x), y: offset(mesh.y) }, (point) =>
      ground.givenBed(
        { triangle: first[point].triangle, weights: [weights[point].a, weights[point].b, weights[point].c] },
        endOfStep(),
      ),
    );
  }

  function program({ scheme, chooseStep, gauges }: StepParts): Program {
    const firstBed = new Table("firstBed", nodes, ["given", "now"], { initial: { given: basin.initial.bed } });
    const bedAtPlace = (i: number): number => firstBed[i].given + (uplift ? uplift.riseAt(flow.clock[0].time)(i) : 0);
    const waterAtPlace = watch(hostsOfNodes(frame), bedAtPlace);
    const firstLook = kernel("firstLook", nodes, (i) => maxima.begin(i, waterAtPlace(i)));
    const look = kernel("look", nodes, (i) => {
      maxima.observe(i, waterAtPlace(i), flow.clock[0].time);
      firstBed[i].now = bedAtPlace(i);
    });

    const exchange = motion.carriesBed
      ? exchangeBed(moving, flow, (i) => ground.givenBed(ground.find(i), endOfStep()))
      : undefined;
    const settle = [...(uplift?.step(flow, ground.atPlace) ?? []), ...(exchange?.steps ?? [])];
    const measured = [...geometry, ...scheme.measure];
    const { follow } = ground;
    const parts = { scheme, chooseStep, mover, geometry: measured, remap: () => remap(moving, flow), follow, look };

    const firstUplift = uplift ? [uplift.first(flow, ground.atPlace)] : [];
    const round = [
      ...firstUplift,
      ...mover.plan({ sweeps: 8, reach: 2, parts: 1 }),
      ...geometry,
      mover.halt,
      ...measured,
      firstLook,
      gauges,
    ];
    const opening = [...firstUplift, ...ground.follow(0), ...mover.guard.takeStock, firstLook];
    const shiftsOn = async (device: Device) => {
      const { x, y, strideX, strideY } = await device.read(frame.shifts);
      return { x: x.map((each, i) => each + strideX[i]), y: y.map((each, i) => each + strideY[i]) };
    };
    const areasOn = async (device: Device) => (await device.read(moving.sizes)).perArea.map((each) => 1 / each);

    return {
      step: [...couple(adaptation.type, problem.scheme.type === "fv" ? "fv" : "rd", parts), ...settle],
      others: [ground.locate, ...round, ...opening],
      /** Adapts the mesh to the first water, which is laid afresh each time. */
      async begin(device) {
        for (let k = 0; k < STARTING_ROUNDS; k++) {
          await ground.layWater(device);
          await device.run(round);
        }
        const shift = await shiftsOn(device);
        const moved = (first: Float64Array, by: Float64Array) =>
          first.map((each, vertex) => each + by[dual.nodeOfVertex[vertex]]);
        await ground.layWater(device, { x: moved(mesh.x, shift.x), y: moved(mesh.y, shift.y) });
        await device.run(opening);
      },
      geometry: async (device) => ({ shift: await shiftsOn(device), area: await areasOn(device) }),
      async lookAround(device) {
        await device.run([look]);
        return (await device.read(firstBed)).now;
      },
      async report(device) {
        await device.run(mover.guard.takeStock);
        const { leastAreaShare, squaredDisplacement } = await device.read(mover.guard.record);
        const areas = await areasOn(device);
        const errors = exchange ? (await device.read(exchange.misfits)).excess.map(Math.abs) : new Float64Array(nodes);
        const mean = errors.reduce((sum, error, i) => sum + error * areas[i], 0) / areas.reduce((a, b) => a + b);
        const bedError = { mean, largest: errors.reduce((a, b) => Math.max(a, b)) };
        return { maxDisplacement: Math.sqrt(squaredDisplacement[0]), leastAreaShare: leastAreaShare[0], bedError };
      },
    };
  }

  return {
    cells: rezones ? basin.cells : moving,
    elements,
    shiftOf: (node, share = 0.5) => shiftAt(frame, node, share),
    waterAt,
    program,
  };
}
