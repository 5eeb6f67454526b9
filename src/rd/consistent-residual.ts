// Madsen and Sørensen's equations on one triangle. Ricchiuto and Filippini (2014), doi:10.1016/j.jcp.2013.12.048.
// With h the still depth, H the total depth, and w = ∇·(h ∇η):
//
//     η_t + ∇·q = −h_t
//     q_t + ∇·(u ⊗ q) + g H ∇η − (B + 1/3) h² ∇(∇·q_t) − (h/6) (∇h ∇·q_t + ∇q_t · ∇h) − B g h² ∇w = (h²/2) ∇h_tt
import {
  divergenceOn,
  type Element,
  gradientOn,
  gradientsOn,
  meanOf,
  meanVector,
} from "../operators/linear-elements.ts";
import { add, dot, scale, subtract, type Vector } from "../operators/vector.ts";
import { relationOf } from "../physics/dispersion-relation.ts";
import { depthOf, dischargeOf, velocityOf, type Water } from "../physics/water.ts";
import { fromWaves, ldaShares, streamlineShares, toWaves } from "./distributions.ts";
import type { ConsistentOptions } from "./options.ts";
import { type Amount, minus, plus, type Triangle, times, total } from "./residual.ts";

/** B and B + 1/3. */
export const { above: SURFACE_FACTOR, below: INERTIA_FACTOR } = relationOf({ type: "madsen-sorensen" });

/** A node in the middle of the step. The residual is linear in all of it but `water`, which gives the coefficients. */
export interface Trial {
  water: Water;
  /** η_t and q_t. */
  rate: Amount;
  eta: number;
  depth: number;
  discharge: Vector;
  /** −h_tt. The bed has already lifted the level by −h_t. */
  bedAcceleration: number;
}

/** What linear elements cannot differentiate twice, and so take from the nodes: w, and ∇·q_t. */
export type Recovered = Record<"bend" | "spread", number>;

const ofMomentum = ({ x, y }: Vector): Amount => ({ volume: 0, x, y });
const stillDepthOn = (corners: Trial[]): number => -meanOf(corners.map(({ water }) => water.bed));

/** Each corner's part of w and ∇·q_t, times the area of its cell. */
export function recoveredParts(element: Element, corners: Trial[]): Recovered[] {
  const { area, hats } = element;
  const levels = corners.map(({ eta }) => eta);
  const rates = corners.map(({ rate }) => rate);
  const flux = scale(area * stillDepthOn(corners), gradientOn(element, levels));
  return hats.map((hat) => ({ bend: -dot(flux, hat), spread: (area / 3) * divergenceOn(element, rates) }));
}

/** ∇·(u ⊗ q), by Newton's linear form of it about the water. */
function advectionOn(element: Element, corners: Trial[]): Vector {
  const outflowOf = (axis: keyof Vector): number =>
    divergenceOn(
      element,
      corners.map(({ water, depth, discharge }) => {
        const u = velocityOf(water);
        return add(scale(u[axis], discharge), scale(discharge[axis] - depth * u[axis], u));
      }),
    );
  return { x: outflowOf("x"), y: outflowOf("y") };
}

/** What upwinding adds to Galerkin's rows, from the triangle's whole residual. The three sum to nothing. */
function upwindShares(residual: Amount, triangle: Triangle, waters: Water[], isLda: boolean, g: number): Amount[] {
  const h = meanOf(waters.map(depthOf));
  const mean = { h, velocity: scale(1 / h, meanVector(waters.map(dischargeOf))), celerity: Math.sqrt(g * h) };
  const inWaves = toWaves(residual, mean);
  return isLda
    ? ldaShares(inWaves, triangle, mean).map((share) => minus(fromWaves(share, mean), times(1 / 3, residual)))
    : streamlineShares(inWaves, triangle, mean).map((share) => times(2 / 3, fromWaves(share, mean)));
}

/** The triangle's part of each corner's equations. No water crosses an edge that lies on the boundary. */
export function cornerResiduals(
  element: Element,
  triangle: Triangle,
  corners: (Trial & Recovered)[],
  distribution: ConsistentOptions["distribution"],
  g: number,
): Amount[] {
  const { area, hats } = element;
  const slopeOf = (name: "eta" | "bedAcceleration" | keyof Recovered): Vector =>
    gradientOn(
      element,
      corners.map((corner) => corner[name]),
    );
  const waters = corners.map(({ water }) => water);
  const rates = corners.map(({ rate }) => rate);
  const discharges = corners.map(({ discharge }) => discharge);
  const stillDepths = waters.map(({ bed }) => -bed);
  const [h, deepening] = [stillDepthOn(corners), gradientOn(element, stillDepths)];
  const [spread, rateSlopes] = [divergenceOn(element, rates), gradientsOn(element, rates)];

  // Terms that are linear on the triangle, and those that are constant.
  const linear = corners.map(({ rate, water }) => plus(rate, ofMomentum(scale(g * depthOf(water), slopeOf("eta")))));
  const shoaling = add(
    scale(spread, deepening),
    add(scale(deepening.x, rateSlopes.x), scale(deepening.y, rateSlopes.y)),
  );
  const dispersion = add(scale(h / 6, shoaling), scale(SURFACE_FACTOR * g * h * h, slopeOf("bend")));
  const ofBed = scale(0.5 * h * h, slopeOf("bedAcceleration"));
  const constant = add(subtract(advectionOn(element, corners), dispersion), ofBed);

  const galerkin = hats.map((hat, k) => {
    // The gradient of h² times the test function, since ∇(∇·q_t) and ∇·q are integrated by parts.
    const tested = add(scale(h * h, hat), scale((2 / 3) * h, deepening));
    const momentum = add(scale(1 / 3, constant), scale(INERTIA_FACTOR * spread, tested));
    const rest = { volume: -dot(hat, meanVector(discharges)), ...momentum };
    return times(area, plus(times(1 / 12, plus(linear[k], total(linear))), rest));
  });
  if (distribution === "galerkin") return galerkin;

  const momentum = subtract(constant, scale(INERTIA_FACTOR * h * h, slopeOf("spread")));
  const strong = plus(times(1 / 3, total(linear)), { volume: divergenceOn(element, discharges), ...momentum });
  const upwind = upwindShares(times(area, strong), triangle, waters, distribution === "lda", g);
  return galerkin.map((row, k) => plus(row, upwind[k]));
}
