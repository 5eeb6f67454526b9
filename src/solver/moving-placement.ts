// A mesh that moves: under the water (ALE), or between its steps, with a remap (rezoning).

import { keepBed } from "../ale/bed.ts";
import { createFrame, eastAt, shiftAt, strideOf } from "../ale/frame.ts";
import { createMotion, geometrySteps } from "../ale/geometry.ts";
import { verticesRound } from "../ale/held.ts";
import { createMover } from "../ale/mover.ts";
import type { Adaptation } from "../ale/options.ts";
import { createRails } from "../ale/rails.ts";
import { createTracking } from "../ale/tracking.ts";
import { remap } from "../fv/scheme.ts";
import type { Site } from "../ground/ground.ts";
import type { Device } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { SLITS } from "../mesh/slit.ts";
import { spanInMetres } from "../operators/cells.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Basin } from "./basin.ts";
import { createBearing } from "./bearing.ts";
import { couple } from "./coupling.ts";
import { watchFixedPoints } from "./fixed-points.ts";
import { createMovingGround } from "./moving-ground.ts";
import type { Placement, Program, StepParts } from "./placement.ts";
import { stillLevel } from "./sides.ts";

const STARTING_ROUNDS = 20;
const STARTING_SWEEPS = 24;

/** For a kernel: how far an earthquake has still to raise the ground at a node. */
function riseToCome({ problem, ground, flow }: Basin, siteOf: (node: number) => Site) {
  const end = problem.uplift?.times.at(-1);
  if (!end || !ground?.upliftAt) return undefined;
  const { upliftAt } = ground;
  const rupture = parameters("rupture", { end });
  return (node: number): number => {
    const { time } = flow.clock[0];
    if (time >= rupture[0].end) return 0;
    const site = siteOf(node);
    return upliftAt(site, rupture[0].end) - upliftAt(site, time);
  };
}

export function movingPlacement(basin: Basin, adaptation: Adaptation): Placement {
  const { problem, dual, flow, area, groups, firstGeometry } = basin;
  const { cells, metric } = firstGeometry;
  const { mesh } = problem;
  const { nodes } = dual;
  const frame = createFrame(mesh, dual, metric);
  // What an open side holds outside is known only at its first nodes, unless it is the same all along. So is a record.
  function holdsVariedWater([name]: string[], group: number): boolean {
    if (group === 0) return false;
    const side = problem.boundaries[name];
    const holdsFirstWater = side.type === "open" || side.type === "partial-wall";
    return "record" in side || (holdsFirstWater && stillLevel(dual, group, basin.initial) === undefined);
  }
  const isHeld = (vertex: number): boolean => (problem.porous?.porosity[vertex] ?? 1) < 1 || !!problem.held?.[vertex];
  const staying = verticesRound(mesh, isHeld).map((vertex) => dual.nodeOfVertex[vertex]);
  const rails = createRails(frame, [...groups.filter(holdsVariedWater).flat(), SLITS], staying);
  const track = createTracking(frame);
  const ground = createMovingGround(basin, frame, track);
  const motion = createMotion(cells, area, !ground.isFlat || rails.curved);
  const moving = { ...cells, motion };
  const rezones = adaptation.type === "rezone" || adaptation.type === "rezone-full";
  const sweeps = new Table("triangleSweeps", frame.triangles, [
    "ab",
    "bc",
    "ca",
    "abStretch",
    "bcStretch",
    "caStretch",
    "x",
    "y",
  ]);
  const elements = firstGeometry.elements && { ...firstGeometry.elements, motion: rezones ? undefined : sweeps };
  const reshape = geometrySteps(frame, moving, motion, elements);
  const geometry: Geometry = {
    ...firstGeometry,
    cells: rezones ? cells : moving,
    elements,
    moves: true,
    shiftOf: (node, share) => shiftAt(frame, node, share),
    strideOf: (node) =>
      spanInMetres(strideOf(frame, node), eastAt(frame, node, shiftAt(frame, node, 0.5).y), metric.north),
    placeOf: ground.placeOf,
    sample: ground.sample,
    tabulate: ground.tabulate,
  };
  const siteOf = (node: number): Site => {
    const place = ground.placeOf(node, 0.5);
    // Only an earthquake is known at the nodes, and needs the search for a triangle.
    return problem.uplift ? ground.siteIn(ground.find(node), place) : { place, sample: (valueAt) => valueAt(node) };
  };
  const bearingAt = problem.targets && createBearing(basin, problem.targets);
  const mover = createMover(adaptation, frame, rails, cells, flow, {
    area,
    seaLevel: problem.seaLevel,
    bearingAt,
    riseToCome: riseToCome(basin, siteOf),
  });
  const { places, ...background } = basin.background as NonNullable<Basin["background"]>;
  const { waterAt, firstLook, look, lookAround, firstWater } = watchFixedPoints(basin, frame, track, ground, places);

  function program({ scheme, chooseStep, gauges, firstLift }: StepParts): Program {
    const initial = { is: dual.vertexOfNode.map((vertex) => Number(isHeld(vertex))) };
    const held = staying.length > 0 ? new Table("held", nodes, ["is"], { initial }) : undefined;
    const isHeldNode = (i: number): boolean => (held?.[i].is ?? 0) > 0;
    const bed = motion.carriesBed ? keepBed(moving, flow, ground.bedAhead, isHeldNode) : undefined;
    const measured = [...reshape, ...scheme.measure];
    const { follow } = ground;
    const parts = {
      scheme,
      chooseStep,
      mover,
      geometry: measured,
      remap: () => remap(flow, { ...geometry, cells: moving }, rezones ? adaptation.remap : undefined),
      follow,
      look,
      bed,
    };

    const round = [
      ...firstLift,
      ...mover.plan({ sweeps: STARTING_SWEEPS, reach: 2, parts: 1 }),
      ...reshape,
      mover.halt,
      ...measured,
      firstLook,
      gauges,
    ];
    const opening = [...firstLift, ...ground.follow(0), ...(bed?.begin ?? []), ...mover.guard.takeStock, firstLook];
    const shiftsOn = async (device: Device) => {
      const { x, y, strideX, strideY } = await device.read(frame.shifts);
      return { x: x.map((each, i) => each + strideX[i]), y: y.map((each, i) => each + strideY[i]) };
    };
    const areasOn = async (device: Device) => (await device.read(moving.sizes)).perArea.map((each) => 1 / each);

    return {
      step: couple(adaptation, problem.scheme.type === "fv" ? "fv" : "rd", parts),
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
      lookAround,
      lookAtSetWater: look,
      background: { ...background, firstWater },
      async report(device) {
        await device.run(mover.guard.takeStock);
        const { leastAreaShare, squaredDisplacement } = await device.read(mover.guard.record);
        const areas = await areasOn(device);
        const errors = bed ? (await device.read(bed.misfits)).excess.map(Math.abs) : new Float64Array(nodes);
        const mean = errors.reduce((sum, error, i) => sum + error * areas[i], 0) / areas.reduce((a, b) => a + b);
        const bedError = { mean, largest: errors.reduce((a, b) => Math.max(a, b)) };
        return { maxDisplacement: Math.sqrt(squaredDisplacement[0]), leastAreaShare: leastAreaShare[0], bedError };
      },
    };
  }

  return { geometry, siteOf, observe: () => {}, waterAt, program };
}
