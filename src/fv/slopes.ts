import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { type Cells, forEachLink, leftByMotion, perAreaAt } from "../operators/cells.ts";
import { accumulate, dot } from "../operators/vector.ts";
import { depthOf, type Flow } from "../physics/flow.ts";
import { TINY } from "../physics/flux.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";

const columns = ["etaX", "etaY", "uX", "uY", "vX", "vY", "allowance", "celerity"] as const;
export type Slopes = Record<(typeof columns)[number], number>;

/** What each node learns from its neighbours before the fluxes of a stage. */
export interface Survey {
  slopes: Table<keyof Slopes>;
  /** No water can be faster after the stage than the largest |u| + 2c around it. */
  bounds: Table<"speed">;
  /** On a moving mesh: the depth that a face may carry off as it sweeps into the cell. */
  sweepable: Table<"depth">;
  /** On a moving mesh: the bed at the start of the step. */
  firstBed: Table<"bed">;
}

export function createSurvey({ nodes }: Cells): Survey {
  return {
    slopes: new Table("slopes", nodes, columns, { gathered: true }),
    bounds: new Table("bounds", nodes, ["speed"]),
    sweepable: new Table("sweepable", nodes, ["depth"]),
    firstBed: new Table("firstBed", nodes, ["bed"]),
  };
}

/**
 * The most that a node may lose through a metre of face [m²/s]. Its water is shared among its faces in proportion to
 * (u·n)⁺ + c/2, so no cell can give more than it has. Within the Courant limit this binds only at the shore.
 */
export function mostOutflow({ allowance, celerity }: Slopes, outwards: number, perDt: number): number {
  return allowance * (Math.max(0, outwards) + 0.5 * celerity) * perDt;
}

export interface SurveyOptions {
  /** The stage's time, as a share of the step. */
  delay: number;
  /** Gets the rate at which each cell can empty, which is the 1/Δt of a Courant number of one. */
  report?: (i: number, rate: number) => void;
}

export function surveyKernel(cells: Cells, flow: Flow, survey: Survey, { delay, report }: SurveyOptions): Kernel {
  const { water, scales, gravity } = flow;
  const { motion } = cells;
  // The margin covers the rounding of the sums, so that a depth cannot fall even one unit below zero.
  const margin = 1 - 64 * flow.roundOff;
  // Where no water flows, as in a remap, a face may carry off as much as it can reconstruct.
  const mostSwept = gravity === 0 ? 2 : 1;

  return kernel("slopes", cells.nodes, (i) => {
    const own = water[i];
    const h = depthOf(own);
    const shore = shoreScale(own, scales[0].dryDepth);
    const [eta, u, v] = [0, 1, 2].map(() => ({ x: 0, y: 0 }));
    let outwards = 0;
    let deepest = h;
    let fastest = own.u * own.u + own.v * own.v;
    let isOpen = false;
    forEachLink(cells, i, ({ node, face, normal, weight }) => {
      const other = water[node];
      const difference = differenceTo(other, own, shore);
      accumulate(eta, difference.eta, weight);
      accumulate(u, difference.u, weight);
      accumulate(v, difference.v, weight);
      outwards += Math.max(0, dot({ x: own.u, y: own.v }, normal));
      deepest = Math.max(deepest, depthOf(other));
      fastest = Math.max(fastest, other.u * other.u + other.v * other.v);
      isOpen = isOpen || face >= cells.counts[0].firstOpenFace;
    });

    // Among stones, waves move only the water of the pores. An open side does not know of them.
    const capacity = flow.capacity?.(i) ?? 1;
    const celerity = Math.sqrt(gravity * h) * (flow.capacity && !isOpen ? capacity : 1);
    const outlets = outwards + 0.5 * celerity * cells.sizes[i].perimeter;
    const perArea = perAreaAt(cells, i, delay) / capacity;
    // The moving faces have the first claim on the cell's water, and the flow has the rest.
    const exposed = motion ? motion.growth[i].exposure * perArea : 0;
    const swept = motion ? Math.min(mostSwept, 1 / (exposed + TINY)) : 0;
    if (motion) survey.sweepable[i].depth = swept * h;
    const unswept = motion ? Math.max(0, 1 - swept * exposed) : 1;

    const perMiddleArea = perAreaAt(cells, i, 0.5);
    survey.slopes[i] = {
      etaX: perMiddleArea * eta.x,
      etaY: perMiddleArea * eta.y,
      uX: perMiddleArea * u.x,
      uY: perMiddleArea * u.y,
      vX: perMiddleArea * v.x,
      vY: perMiddleArea * v.y,
      allowance: shore > 0 && gravity > 0 ? (margin * unswept * h) / (outlets * perArea + TINY) : 0,
      celerity,
    };
    survey.bounds[i].speed = isOpen || gravity === 0 ? Infinity : Math.sqrt(fastest) + 2 * Math.sqrt(gravity * deepest);
    report?.(i, (outlets * perArea) / leftByMotion(cells, i, 1));
  });
}
