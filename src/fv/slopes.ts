import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { type Cells, dot, forEachLink, type Vector } from "../operators/cells.ts";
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
}

export function createSurvey({ nodes }: Cells): Survey {
  return {
    slopes: new Table("slopes", nodes, columns, { gathered: true }),
    bounds: new Table("bounds", nodes, ["speed"]),
  };
}

/**
 * The most that a node may lose through a metre of face [m²/s]. Its water is shared among its faces in proportion to
 * (u·n)⁺ + c/2, so no cell can give more than it has. Within the Courant limit this binds only at the shore.
 */
export function mostOutflow({ allowance, celerity }: Slopes, outwards: number, perDt: number): number {
  return allowance * (Math.max(0, outwards) + 0.5 * celerity) * perDt;
}

/** `report` gets the rate at which each cell can empty, which is the 1/Δt of a Courant number of one. */
export function surveyKernel(
  cells: Cells,
  flow: Flow,
  survey: Survey,
  report?: (i: number, rate: number) => void,
): Kernel {
  const { water, scales, gravity } = flow;
  const add = (sum: Vector, weight: Vector, difference: number): void => {
    sum.x += weight.x * difference;
    sum.y += weight.y * difference;
  };
  // The margin covers the rounding of the sums, so that a depth cannot fall even one unit below zero.
  const margin = 1 - 64 * flow.roundOff;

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
      add(eta, weight, difference.eta);
      add(u, weight, difference.u);
      add(v, weight, difference.v);
      outwards += Math.max(0, dot({ x: own.u, y: own.v }, normal));
      deepest = Math.max(deepest, depthOf(other));
      fastest = Math.max(fastest, other.u * other.u + other.v * other.v);
      isOpen = isOpen || face >= cells.counts[0].firstOpenFace;
    });

    const { perArea, perimeter } = cells.sizes[i];
    const celerity = Math.sqrt(gravity * h);
    const rate = (outwards + 0.5 * celerity * perimeter) * perArea;
    survey.slopes[i] = {
      etaX: perArea * eta.x,
      etaY: perArea * eta.y,
      uX: perArea * u.x,
      uY: perArea * u.y,
      vX: perArea * v.x,
      vY: perArea * v.y,
      allowance: shore > 0 ? (margin * h) / (rate + TINY) : 0,
      celerity,
    };
    survey.bounds[i].speed = isOpen ? Infinity : Math.sqrt(fastest) + 2 * Math.sqrt(gravity * deepest);
    report?.(i, rate);
  });
}
