// The non-hydrostatic pressure P on a boundary that water crosses.
//
// At a wall, the natural condition of each model's solve is that the water does not accelerate across it. Here it
// accelerates as the velocity U that the boundary condition gives it: ∂u/∂t·n = ∂U/∂t, as at a piston. U is that of the
// Riemann problem, and by physics/short-waves.ts it holds P. So this is a Robin condition, and it keeps the solve symmetric.
import { kernel, type Step } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { forEachLink, isOpenFace } from "../operators/cells.ts";
import type { BoundaryRow } from "../operators/elliptic.ts";
import { gradientAt } from "../operators/gradient.ts";
import { dot, length, type Vector } from "../operators/vector.ts";
import type { Equations } from "../physics/dispersion-relation.ts";
import { PRESSURE_WEIGHT, shearWeight } from "../physics/short-waves.ts";
import { depthOf, dischargeOf, velocityOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import { faceAtNode } from "../step/side-flux.ts";
import { type Stage, timeOf } from "../step/stage.ts";

/** An integral over a node's part of the boundary, which is `known` + `perPressure` P. */
export type Outflow = Record<"known" | "perPressure", number>;

export const scaled = (factor: number, { known, perPressure }: Outflow): Outflow => ({
  known: factor * known,
  perPressure: factor * perPressure,
});

/** The row of an equation whose weak form holds `weight` times an outflow on its left, and whose unknown is P / `perUnknown`. */
export const boundaryRow = ({ known, perPressure }: Outflow, weight: number, perUnknown: number): BoundaryRow => ({
  diagonal: weight * perPressure * perUnknown,
  load: -weight * known,
});

/** For kernels: integrals over a node's part of the boundary, with n outwards. They are zero at walls and inside. */
export interface Outflows {
  /** Of u·n, of ∂u/∂t·n, of the acceleration of a particle, and of ∂q/∂t·n. */
  velocityAt(node: number): Outflow;
  rateAt(node: number): Outflow;
  accelerationAt(node: number): Outflow;
  dischargeRateAt(node: number): Outflow;
}

/**
 * ∂U/∂t is a difference over at least the time in which a long wave crosses this share of an edge. A shorter one is noise.
 * Where U does not hold P, the condition is explicit, and needs more to be stable.
 */
const LEAST_SPAN = { implicit: 0.1, explicit: 0.3 };

export type PressureBoundary = NonNullable<ReturnType<typeof createPressureBoundary>>;

/** Nothing, unless short waves cross some side. */
export function createPressureBoundary(flow: Flow, { cells, dual }: Geometry, model: Equations) {
  const sides = flow.openSides.flatMap((side) => (side.shortWaves ? [{ side, ...side.shortWaves }] : []));
  if (sides.length === 0) return undefined;
  const { gravity: g, clock, scales } = flow;
  /** By open face: U = velocity + gain P, and ∂U/∂t = known + perPressure P. */
  const faces = new Table("pressureFaces", cells.faces - cells.firstOpenFace, [
    "velocity",
    "gain",
    "known",
    "perPressure",
  ]);
  const rowOf = (face: number): number => Math.max(0, face - cells.counts[0].firstOpenFace);
  const [isCrossed, isHydrostatic] = [0, 1].map(() => new Float64Array(cells.nodes));
  flow.openSides.forEach(({ shortWaves }, n) => {
    const nodes = dual.from.subarray(dual.groupStarts[n + 1], dual.groupStarts[n + 2]);
    for (const node of nodes) (shortWaves ? isCrossed : isHydrostatic)[node] = 1;
  });
  const kinds = new Table("sideKinds", cells.nodes, ["isCrossed", "isHydrostatic"], {
    initial: { isCrossed, isHydrostatic },
  });

  function outflowsOf(waterAt: Stage["waterAt"]): Outflows {
    /** `combine` takes the integrals of u·n and of ∂U/∂t. */
    const integral =
      (combine: (velocity: number, rate: Outflow, node: number) => Outflow) =>
      (node: number): Outflow => {
        if (kinds[node].isCrossed === 0) return { known: 0, perPressure: 0 };
        const sums = { velocity: 0, known: 0, perPressure: 0 };
        forEachLink(cells, node, ({ face, normal }) => {
          if (!isOpenFace(cells, face)) return;
          sums.velocity += dot(normal, velocityOf(waterAt(node)));
          sums.known += length(normal) * faces[rowOf(face)].known;
          sums.perPressure += length(normal) * faces[rowOf(face)].perPressure;
        });
        return combine(sums.velocity, { known: sums.known, perPressure: sums.perPressure }, node);
      };
    const divergenceAt = (node: number, vectorOf: (water: Water) => Vector): number =>
      gradientAt(cells, node, (i) => vectorOf(waterAt(i)).x).x +
      gradientAt(cells, node, (i) => vectorOf(waterAt(i)).y).y;
    return {
      velocityAt: integral((velocity) => ({ known: velocity, perPressure: 0 })),
      rateAt: integral((_, rate) => rate),
      accelerationAt: integral((velocity, rate, node) => ({
        ...rate,
        known: rate.known + velocity * divergenceAt(node, velocityOf),
      })),
      dischargeRateAt: integral((velocity, rate, node) => {
        const { known, perPressure } = scaled(depthOf(waterAt(node)), rate);
        return { known: known - velocity * divergenceAt(node, dischargeOf), perPressure };
      }),
    };
  }

  let memories = 0;
  /** Each stage takes ∂U/∂t from its own U of the last step, since the errors of the stages differ. */
  function stepsOf(
    stage: Stage,
    { side, absorbed, kicks }: (typeof sides)[number],
    pressureAt: (node: number) => number,
  ) {
    const memory = new Table(`sideVelocity${++memories}`, side.faces, ["velocity", "age", "isSet"], {
      state: true,
      restart: 0,
    });
    const weights = parameters("sideWeights", {
      leastSpan: absorbed > 0 ? LEAST_SPAN.implicit : LEAST_SPAN.explicit,
      pressure: absorbed * PRESSURE_WEIGHT,
      shear: (absorbed / (2 - absorbed)) * shearWeight(model),
    });
    function faceOf(k: number) {
      const face = faceAtNode(cells, side.face(k), stage.waterAt);
      const depth = Math.max(face.inside.h, scales[0].dryDepth);
      const celerity = Math.sqrt(g * depth);
      const age = memory[k].age + stage.delay * clock[0].dt;
      const span = Math.max(age, (weights[0].leastSpan * 2 * length(face.normal)) / celerity);
      return { ...face, celerity, perImpedance: 1 / (depth * celerity), age, span };
    }
    const before = kernel("sideAcceleration", side.faces, (k) => {
      const { face, inside, unit, celerity, perImpedance, span } = faceOf(k);
      const { pressure, shear } = weights[0];
      const outside = side.outside(k, inside, unit, timeOf(flow, stage), inside);
      const ofJump = (g * (inside.eta - outside.eta)) / (celerity + Math.sqrt(g * outside.h));
      // The shear of an incoming wave has the other sign.
      const velocity = 0.5 * (inside.un + outside.un) + ofJump - 2 * shear * perImpedance * (outside.pressure ?? 0);
      const gain = (0.5 * pressure + shear) * perImpedance;
      const perSpan = memory[k].isSet / span;
      faces[rowOf(face)] = {
        velocity,
        gain,
        known: (velocity - memory[k].velocity) * perSpan,
        perPressure: gain * perSpan,
      };
    });
    const after = kernel("sidePressure", side.faces, (k) => {
      const { face, node, perImpedance, age, span } = faceOf(k);
      const [{ velocity, gain }, last] = [faces[rowOf(face)], memory[k]];
      const change = velocity + gain * pressureAt(node) - last.velocity;
      memory[k] = {
        velocity: last.velocity + (last.isSet > 0 ? age / span : 1) * change,
        age: (1 - stage.delay) * clock[0].dt,
        isSet: 1,
      };
      kicks[k].un = weights[0].pressure * perImpedance * pressureAt(node);
    });
    return { before, after };
  }

  return {
    outflowsOf,
    /** In a kernel: whether a node is on a side that short waves cross. */
    isCrossed: (node: number): boolean => kinds[node].isCrossed > 0,
    /** In a kernel: whether a node is on a side that is for long waves. */
    isHydrostatic: (node: number): boolean => kinds[node].isHydrostatic > 0,
    /** The steps of a solve, with those that this condition needs. */
    around(stage: Stage, solve: Step[], pressureAt: (node: number) => number): Step[] {
      const steps = sides.map((side) => stepsOf(stage, side, pressureAt));
      return [...steps.map(({ before }) => before), ...solve, ...steps.map(({ after }) => after)];
    },
  };
}
