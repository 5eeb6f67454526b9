import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { length, scale, type Vector } from "../operators/vector.ts";
import { stateAtLevel } from "../physics/boundary.ts";
import {
  type FaceFlux,
  type FaceState,
  type Flux,
  fromFace,
  minmod,
  TINY,
  thrustAcross,
  toFace,
  withVolume,
} from "../physics/flux.ts";
import { sheetDepth, sheetGround, sheetRise, towardsSheet } from "../physics/sheet.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Sources } from "../step/sources.ts";
import { type Crossing, type FaceStep, type FaceSteps, NOTHING, weighted } from "./face-step.ts";
import { type Courant, type Differences, type Reconstruction, SEVERAL_STAGES } from "./reconstruction.ts";
import { mostOutflow, type Slopes, type Survey } from "./survey.ts";

export interface Crossings {
  /**
   * What crosses each face along its normal: volume, and momentum in x and y. Besides, both of its cells lose `thrust`
   * times that normal. It holds the bed's force and the pressures, less each cell's own, which sum to nothing.
   * These are rates, or with local steps, amounts over the face's own step.
   */
  flows: Table<"volume" | "x" | "y" | "thrust">;
  /** On a moving mesh: the ground [m³] that each end's cell gains by the face's sweep, above its own bed. */
  lifts: Table<"from" | "to">;
}

export function createCrossings({ faces }: Cells): Crossings {
  return {
    flows: new Table("flows", faces, ["volume", "x", "y", "thrust"], { gathered: true }),
    lifts: new Table("lifts", faces, ["from", "to"], { gathered: true }),
  };
}

/** The water with u along a unit normal, and v across it. */
function turned(water: Water, normal: Vector): Water {
  const { un, ut } = toFace(water.u, water.v, normal);
  return { ...water, u: un, v: ut };
}

/** One node's differences along an edge, towards its other end, with velocities in the frame of the face. */
function differencesAlong(own: Water, other: Water, slopes: Slopes, span: Vector, normal: Vector, dryDepth: number) {
  const ahead = differenceTo(turned(other, normal), turned(own, normal), shoreScale(own, dryDepth));
  const twice = (x: number, y: number): number => x * (2 * span.x) + y * (2 * span.y);
  const velocityAcross = toFace(twice(slopes.uX, slopes.uY), twice(slopes.vX, slopes.vY), normal);
  const pair = (across: number, forwards: number): Differences => ({ behind: across - forwards, ahead: forwards });
  return {
    eta: pair(twice(slopes.etaX, slopes.etaY), ahead.eta),
    un: pair(velocityAcross.un, ahead.u),
    ut: pair(velocityAcross.ut, ahead.v),
  };
}

/** The most by which a face may be deeper than its node, in depths of the node. */
const MOST_DEEPENING = 5;

/**
 * The level and bed of one side at the face. The bed is linear along the edge, as far as the node's water reaches.
 * The flux grows with the face's depth, so a deep face needs a short step; but a shallow one holds back a moving shoreline.
 * So it may be twice as deep, and more where the step is short for the node: `room` is its depth over its Courant number.
 */
export function surfaceAtFace(own: Water, other: Water, share: number, rise: number, room = 0) {
  const h = depthOf(own);
  const most = Math.max(h, Math.min(MOST_DEEPENING * h, room));
  const deepening = Math.max(-h, Math.min(most, rise - share * (other.bed - own.bed)));
  return { eta: own.eta + rise, bed: own.bed + (rise - deepening), rise, deepening };
}

/**
 * Between a node and its face, pressure and the bed's force add up to g h Δη. On a flat bed h is the mean depth there,
 * which conserves momentum. For a small wave it is the depth that carries the volume, or a jagged bed would feed the wave.
 */
export function thrustWithin(
  { rise, deepening }: ReturnType<typeof surfaceAtFace>,
  face: FaceState,
  g: number,
): number {
  return g * (face.h - 0.5 * minmod(rise, deepening)) * rise;
}

/** One side of a face: its state, the thrust between its node and there, and the ground on which it stands. */
type Side = FaceState & Record<"within" | "ground", number>;

/** The side of a node, a share of the way to that of a sheet. */
function inSheet(usual: Side, share: number, own: Water, other: Water, g: number): Side {
  const h = sheetDepth(own, other);
  return {
    ...usual,
    h: towardsSheet(share, usual.h, h),
    // Only the difference of the two levels counts.
    eta: towardsSheet(share, usual.eta, h),
    within: towardsSheet(share, usual.within, g * h * sheetRise(own, other)),
    ground: towardsSheet(share, usual.ground, sheetGround(own, other)),
  };
}

/** The flux through a face that moves along its normal at this speed. */
export type MovingFlux = (left: FaceState, right: FaceState, g: number, speed: number) => FaceFlux;

/** Solves the Riemann problem in the frame of the face. */
export function inMovingFrame(flux: Flux): MovingFlux {
  return (L, R, g, speed) => {
    const { volume, normal, tangential } = flux({ ...L, un: L.un - speed }, { ...R, un: R.un - speed }, g);
    return { volume, normal: normal + speed * volume, tangential };
  };
}

/** For a remap: the water stands still, and the face sweeps what lies ahead of it. */
export const sweptFlux: MovingFlux = (L, R, _, speed) => {
  const { h, un, ut } = speed > 0 ? R : L;
  return { volume: -speed * h, normal: -speed * h * un, tangential: -speed * h * ut };
};

/**
 * Adds to a flux what the stretch of its face carries: a volume, which has the velocity of the side that gives water, and
 * the differences of velocity along the edge, at a rate [m²/s].
 */
function withStretch(
  flux: FaceFlux,
  extra: number,
  rate: number,
  change: Record<"un" | "ut", number>,
  L: FaceState,
  R: FaceState,
): FaceFlux {
  const volume = flux.volume + extra;
  const { un, ut } = volume > 0 ? L : R;
  return {
    volume,
    normal: flux.normal + extra * un + rate * change.un,
    tangential: flux.tangential + extra * ut + rate * change.ut,
  };
}

export interface FaceMethod {
  flux: MovingFlux;
  reconstruct: Reconstruction;
  /** For a step of one stage, in a kernel: that of the edge between two nodes. */
  courantOf?(from: number, to: number, span: Vector, dt: number): Courant;
  /** For such a step under dispersion, in a kernel: a node's water some seconds after the start. */
  foreseen?(node: number, seconds: number): Water;
  faceSteps: FaceSteps;
}

/** The slopes are those of the flow's own water, and the values that they start from are the stage's. */
export function edgeKernel(
  flow: Flow,
  { slopes, sweepable, sheets, schedule }: Survey,
  { flows, lifts }: Crossings,
  { stage, storage, trickles, facePressure }: Sources,
  { flux, reconstruct, courantOf, foreseen, faceSteps }: FaceMethod,
): Kernel {
  const { cells } = stage.geometry;
  const { water, gravity: g } = flow;
  const { motion } = cells;

  function crossing(edge: number, from: number, to: number, step: FaceStep, a: Water, b: Water) {
    const { dryDepth } = flow.scales[0];
    const [perDtA, perDtB] = [step.perDtAt(from), step.perDtAt(to)];
    const normal = cells.normals[edge];
    const size = length(normal);
    const unit = scale(1 / size, normal);
    const span = cells.spans[edge];
    const sweep = motion ? motion.sweeps[edge].area : 0;
    const speed = sweep * perDtA * (1 / size);

    const courant = courantOf?.(from, to, span, step.dt) ?? SEVERAL_STAGES;
    const lead = 0.5 * courant.dispersed * step.dt;
    const [startA, startB] = [from, to].map((node) => (foreseen ? foreseen(node, lead) : step.startAt(node)));
    const left = differencesAlong(startA, startB, slopes[from], span, unit, dryDepth);
    const right = differencesAlong(startB, startA, slopes[to], scale(-1, span), unit, dryDepth);
    const [eta, un, ut] = (["eta", "un", "ut"] as const).map((name) => reconstruct(left[name], right[name], courant));
    flow.watch?.limiter?.(
      from,
      [left.eta.behind, left.un.behind, right.eta.behind, right.un.behind],
      [eta.left, eta.right, un.left, un.right, ut.left, ut.right],
    );
    const faceA = surfaceAtFace(a, b, 0.5, eta.left, slopes[from].allowance * perDtA);
    const faceB = surfaceAtFace(b, a, 0.5, eta.right, slopes[to].allowance * perDtB);
    const [velocityA, velocityB] = [toFace(a.u, a.v, unit), toFace(b.u, b.v, unit)];

    // Hydrostatic reconstruction, Audusse et al. (2004), doi:10.1137/S1064827503431090: both sides meet on the higher bed.
    let bed = Math.max(faceA.bed, faceB.bed);
    const [flowingA, flowingB] = [
      mostOutflow(slopes[from], toFace(water[from].u, water[from].v, unit).un, perDtA),
      mostOutflow(slopes[to], -toFace(water[to].u, water[to].v, unit).un, perDtB),
    ];
    if (motion?.carriesBed) {
      // What a face would sweep out of a cell beyond the water that it may give counts as ground, or a lake would be stirred.
      // It sweeps out none of the water that runs along with it.
      const floorOf = (node: number, level: number, flowing: number, inwards: number): number => {
        const closing = Math.abs(speed) - (g > 0 ? Math.max(0, Math.min(Math.abs(speed), inwards)) : 0);
        return level - (sweepable[node].depth * Math.abs(speed) + 0.5 * flowing) / (closing + TINY);
      };
      const [floorA, floorB] = [
        floorOf(from, faceA.eta, flowingA, -velocityA.un),
        floorOf(to, faceB.eta, flowingB, velocityB.un),
      ];
      bed = Math.max(bed, speed < 0 ? floorA : speed > 0 ? floorB : bed);
    }
    const sheet = trickles ? Math.max(sheets[from].share, sheets[to].share) : 0;
    const sideOf = (own: Water, other: Water, face: typeof faceA, normal: number, tangential: number): Side => {
      const state = stateAtLevel(face.eta, bed, normal, tangential);
      const usual = { ...state, within: thrustWithin(face, state, g), ground: Math.min(face.eta, bed) };
      return trickles ? inSheet(usual, sheet, own, other, g) : usual;
    };
    const L = sideOf(a, b, faceA, velocityA.un + un.left, velocityA.ut + ut.left);
    const R = sideOf(b, a, faceB, velocityB.un + un.right, velocityB.ut + ut.right);
    const sealed = storage ? 1 - Math.min(storage(from).upwinding, storage(to).upwinding) : 0;
    const free = flux(storage ? { ...L, eta: L.eta + sealed * (R.eta - L.eta) } : L, R, g, speed);
    flow.watch?.flux?.(from, [L.h, L.un, R.h, R.un], [free.volume, free.normal, free.tangential]);
    const most = flowingA + Math.max(0, -speed) * sweepable[from].depth;
    const least = -flowingB - Math.max(0, speed) * sweepable[to].depth;
    const bounded = (volume: number): number => Math.max(least, Math.min(most, volume));
    const unstretched = withVolume(free, bounded(free.volume), L, R);
    const stretch = motion && Math.min(L.h, R.h) > 0 ? (1 - sheet) * motion.sweeps[edge].stretch : 0;
    const stretching = stretch * perDtA * (1 / size);
    const wanted = stretching * (faceA.deepening - faceB.deepening);
    const extra = motion ? bounded(unstretched.volume + wanted) - unstretched.volume : 0;
    const change = { un: un.left - un.right, ut: ut.left - ut.right };
    const held = withStretch(unstretched, extra, stretching * Math.min(L.h, R.h), change, L, R);

    const pressure = 0.5 * (L.within + R.within) + (facePressure?.(edge, from, to) ?? 0);
    const momentum = fromFace(held.normal + pressure, held.tangential, normal);
    // At rest, the ground and the water that a face sweeps add up to the level of the lake, at the shore too.
    if (motion?.carriesBed) {
      const traded = extra * size * step.dt - stretch * (faceA.rise - faceB.rise);
      lifts[edge] = {
        from: sweep * (L.ground - startA.bed) + traded,
        to: -sweep * (R.ground - startB.bed) - traded,
      };
    }
    const thrust = thrustAcross(L, R, g) + 0.5 * (L.within - R.within);
    return weighted(step, { volume: held.volume * size, ...momentum, thrust });
  }

  return kernel("edges", stage.items.edges, (edge) => {
    if (!schedule.mayBeDue(edge)) return;
    const { from, to } = cells.ends[edge];
    const use = (step: FaceStep): Crossing => {
      if (!step.isDue) return NOTHING;
      const [a, b] = [step.waterAt(from), step.waterAt(to)];
      return schedule.areAtRest(a, b) ? NOTHING : crossing(edge, from, to, step, a, b);
    };
    const inGeneral = (): Crossing => use(faceSteps.between(from, to));
    flows[edge] = faceSteps.ofEdge?.(edge, use, inGeneral) ?? inGeneral();
  });
}
