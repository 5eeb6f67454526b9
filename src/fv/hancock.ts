// Hancock's one-stage step (van Leer 1984, doi:10.1137/0905001): each node foresees its water at mid-step from its slopes,
// and the fluxes and sources of that water make the whole step.
import { kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { add, dot, length, scale, subtract, sumOf, type Vector } from "../operators/vector.ts";
import { leftByFriction } from "../physics/friction.ts";
import { depthOf, velocityOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Scheme } from "../step/scheme.ts";
import { brakingOf, type Sources, sourcesOf } from "../step/sources.ts";
import { stagesOf } from "../step/stage.ts";
import { createTally } from "../step/tally.ts";
import { type Drag, OPEN_WATER, type Term } from "../step/term.ts";
import { centre, centringFaces, dispersedShare } from "./centring.ts";
import { globalFaceSteps, localFaceSteps } from "./face-step.ts";
import type { LocalSchedule } from "./local.ts";
import type { Courant } from "./reconstruction.ts";
import type { FiniteVolumes } from "./space.ts";
import type { Findings } from "./survey.ts";
import { createDebts, EULER_STIFFNESS, WHOLE_STEP } from "./update.ts";

/**
 * In a kernel: an acceleration with drag taken off it, as its mean over a time. So eased, drag can neither turn the flow
 * in that time, nor let a film that starts from rest run far past the speed at which the two balance.
 */
function braked(acceleration: Vector, water: Water, drag: Drag, time: number): Vector {
  const [velocity, braking] = [velocityOf(water), brakingOf(drag, water)];
  const unbraked = depthOf(water) * length(add(velocity, scale(time, acceleration)));
  const eased = Math.min(1 / (1 + time * braking), leftByFriction(drag, unbraked, time, 0));
  return scale(eased, subtract(acceleration, scale(braking, velocity)));
}

/** In a kernel: how fast the water of a wet node changes. No step is longer than 1/`rate`. */
function trendOf(flow: Flow, sources: Sources, i: number, { slopes, draining, rate }: Findings) {
  const own = flow.water[i];
  const [h, velocity] = [depthOf(own), velocityOf(own)];
  const { capacity, inertia } = sources.storage?.(i) ?? OPEN_WATER;
  const [perCapacity, perInertia] = [1 / capacity, 1 / inertia];
  const supply = sources.supply?.(i) ?? 0;
  // Water that is supplied brings no momentum of its own. Among stones, depth and discharge drain at different rates.
  const dilution = supply * perCapacity + draining * (perInertia - perCapacity);
  const force = subtract(scale(perInertia, sources.force?.(i) ?? { x: 0, y: 0 }), scale(dilution, velocity));
  const along = (axis: "x" | "y", slope: Vector): number =>
    force[axis] * (1 / h) - perInertia * dot(velocity, slope) - perInertia * flow.gravity * slopes.eta[axis];
  const free = { x: along("x", slopes.u), y: along("y", slopes.v) };
  const { x, y } = sources.drag ? braked(free, own, sources.drag(i, h), 0.5 / rate) : free;
  return { eta: (supply - draining) * perCapacity, u: x, v: y };
}

/** In a kernel: foreseen water, with what half a stride changes. Its depth changes by at most a half. */
function carriedAlong(water: Water, change: Water): Water {
  const most = 0.5 * depthOf(water);
  const deepening = Math.max(-most, Math.min(most, depthOf(change)));
  return {
    eta: water.eta + change.eta,
    u: water.u + change.u,
    v: water.v + change.v,
    bed: water.bed + (change.eta - deepening),
  };
}

/** With `local`, which is then the space's schedule, each node foresees its water through a step of its own. */
export function hancock(space: FiniteVolumes, terms: Term[], local?: LocalSchedule): Scheme {
  const { flow, geometry, schedule } = space;
  const { nodes, motion } = geometry.cells;
  const stageAt = stagesOf(flow, geometry, EULER_STIFFNESS);

  /** By node: the rates of change of its water, and the `rate` 1/Δt that it allows. */
  const trends = new Table("trends", nodes, ["eta", "u", "v", "rate"], { gathered: true });
  function foreseen(node: number, seconds: number, isGroundStill = !local): Water {
    const [own, trend] = [flow.water[node], trends[node]];
    // One global step has the ground lifted beforehand.
    const lift = !isGroundStill && flow.ground ? seconds * flow.ground.rateAt(node) : undefined;
    const eta = Math.max(own.bed, own.eta + seconds * trend.eta);
    const moved = { eta, u: own.u + seconds * trend.u, v: own.v + seconds * trend.v, bed: own.bed };
    return lift === undefined ? moved : { ...moved, eta: eta + lift, bed: own.bed + lift };
  }

  /** By node of a moving mesh: how its water differs half a stride on. */
  const strides = new Table("halfStrides", nodes, flow.water.columns);

  const rough = sourcesOf(flow, terms, { ...stageAt("rough", 0), explicitDrag: 0, stepAt: () => flow.clock[0] });
  const survey = space.firstSurvey(rough, {
    use(i, findings) {
      const changes = schedule.isAwake(i) && depthOf(flow.water[i]) > flow.scales[0].dryDepth;
      const trend = changes ? trendOf(flow, rough, i, findings) : { eta: 0, u: 0, v: 0 };
      trends[i] = { ...trend, rate: findings.rate };
      if (!motion) return;
      const along = (name: keyof Water): number => 0.5 * dot(geometry.strideOf(i), findings.slopes[name]);
      strides[i] = { eta: along("eta"), u: along("u"), v: along("v"), bed: motion.carriesBed ? along("bed") : 0 };
    },
    waiting: local && {
      isBeside: local.hasWaitingNeighbour,
      waterAt: (node) => foreseen(node, local.steps.ageAt(node)),
    },
  });

  const halfWay = (node: number): Water => foreseen(node, 0.5 * flow.stepAt(node).dt);
  // In plain shallow water it costs less to foresee a node again for each of its edges than to store it.
  const isStored = !!motion || terms.some(({ readsNeighbours }) => readsNeighbours);
  const stored = new Table("foreseen", nodes, flow.water.columns, { gathered: true });
  const stage = stageAt("only", 1 / 2, isStored ? (node) => stored[node] : halfWay);
  const { frontWidth, isMirrored } = rough;
  const { faceAt, measure } = centringFaces(geometry.cells, geometry.moves);
  function centred(i: number): Water {
    if (!frontWidth) return halfWay(i);
    const lack = centre(
      geometry.cells,
      { trends, slopes: space.slopes, faceAt },
      { frontWidth, isMirrored },
      i,
      0.5 * flow.stepAt(i).dt,
    );
    return carriedAlong(halfWay(i), { ...lack, bed: 0 });
  }
  const store = kernel("foresee", stage.items.nodes, (i) => {
    stored[i] = motion ? carriedAlong(centred(i), strides[i]) : centred(i);
  });

  const sources = sourcesOf(flow, terms, stage);
  const look = [...(isStored ? [store] : []), ...sources.prepare];
  const courantOf = (from: number, to: number, span: Vector, dt: number): Courant => ({
    // A regular mesh's longest step has 1/2.
    number: 0.25 * dt * (trends[from].rate + trends[to].rate),
    // At its own longer step the limiter would take a tenth more off a crest of few edges than under one global step.
    limiting: local && 0.25 * Math.min(dt, local.globalStep()) * (trends[from].rate + trends[to].rate),
    dispersed: sources.frontWidth ? dispersedShare(sources.frontWidth, from, to, 1 / length(span)) : 0,
  });
  const faceSteps = local ? localFaceSteps(flow, local, foreseen) : globalFaceSteps(flow, stage, schedule);
  const sides = space.sides(stage, faceSteps);
  const debts = local && createDebts(geometry.cells, space.crossings, local);
  const tally = createTally();
  return {
    // A term may give the rough stage what it found in the last step.
    begin: isStored ? look : [],
    measure: frontWidth ? measure : [],
    prepare: [...rough.prepare, ...survey],
    pace: schedule.pace,
    groundDelay: 1 / 2,
    advance: [
      ...look,
      space.edges(sources, { courantOf, foreseen: frontWidth && foreseen, faceSteps }),
      space.walls(stage, faceSteps),
      ...sides.map((side) => side.kernel),
      ...space.metered(() => (local ? 1 : flow.clock[0].dt)),
      ...(debts ? [debts.collect] : []),
      space.update(sources, WHOLE_STEP, tally, debts?.take),
    ],
    tallies: [tally],
    inflow: () => ({
      boundary: sumOf(sides.map(({ inflow }) => inflow.value)) * (local ? flow.clock[0].perDt : 1),
      sources: tally.supplied.value,
    }),
    local: local?.steps,
  };
}
