// The flow over the depth in Wei and Kirby's equations, from its velocity u at a height s above the bed b.
// With B = ∇·u, the vertical velocity at the bed W = u·∇b + ∂b/∂t, and G = ∇W + B ∇b, the water at a height ζ moves at
//
//     U(ζ) = u + (ζ − s) G − (ζ² − s²)/2 ∇B      along,      W − ζ B      upwards.
//
// Two measures of that flow are known, and u is sought: the mean of U, and U + (W − H B) ∇η at the surface. Both read
//
//     u + a G − c ∇B + ε (W − H B) ∇η = given,      with ε = 0 and 1.
//
// With the share χ, ψ = χ H^κ (B − a W / c) makes this scalar, as in grad-div.ts:
//
//     u + χ W n = given + c H^−κ (∇ψ − (d + 2 e) ψ),      d = a ∇b / c + κ ∇H / H,      e = −ε H ∇η / 2c
//
// κ is such that d vanishes under a still surface. What is then not symmetric, a twentieth of the operator on a slope
// ∇η of 0.4, is taken from the solution of the stage before.
import type { WeakForm } from "../operators/elliptic.ts";
import { type Element, gradientOn, meanOf } from "../operators/linear-elements.ts";
import { add, dot, scale, subtract, type Vector } from "../operators/vector.ts";
import { NWOGU_LEVEL, type ReferenceLevel } from "../physics/dispersion-relation.ts";
import { depthOf } from "../physics/water.ts";
import { boundaryRow, type Outflow } from "./boundary.ts";
import { LEAST_INERTIA } from "./grad-div.ts";
import { createPowers, type PowerOn } from "./powers.ts";
import { gentle, type Patch, patchOn, type Setting } from "./setting.ts";

/** s / H in still water. */
const STILL_HEIGHT = 1 + NWOGU_LEVEL;
/** A fixed level sinks with a trough from this s / H on. Beyond 1 / √3, short waves would grow without bound. */
const GREATEST_HEIGHT = 0.55;

/** s, and its change with the level η and with the bed. */
export interface Height {
  s: number;
  byLevel: number;
  byBed: number;
}

export function heightOf(level: ReferenceLevel, { depth, stillDepth }: Patch): Height {
  const following = (share: number): Height => ({ s: share * depth, byLevel: share, byBed: -share });
  if (level === "moving") return following(STILL_HEIGHT);
  const s = STILL_HEIGHT * stillDepth;
  if (s > GREATEST_HEIGHT * depth) return following(GREATEST_HEIGHT);
  return s > 0 ? { s, byLevel: 0, byBed: -STILL_HEIGHT } : following(0);
}

/** a = first H − s, c = second H² − s²/2, and ε. */
export interface Measure {
  first: number;
  second: number;
  epsilon: number;
}
export const MEAN: Measure = { first: 1 / 2, second: 1 / 6, epsilon: 0 };
export const SURFACE: Measure = { first: 1, second: 1 / 2, epsilon: 1 };

export const weightsOf = ({ first, second }: Measure, depth: number, s: number) => ({
  a: first * depth - s,
  c: second * depth * depth - 0.5 * s * s,
});

export interface Terms {
  given: Vector;
  /** W less u·∇b. */
  lift: number;
}

export function columnEquation(
  setting: Setting,
  name: string,
  level: ReferenceLevel,
  measure: Measure,
  termsOn: (element: Element, patch: Patch) => Terms,
  /** In a kernel: the integral of u·n over a node's part of the boundary. */
  outflowAt?: (node: number) => Outflow,
) {
  const { first, second, epsilon } = measure;
  const still = weightsOf(measure, 1, STILL_HEIGHT);
  const kappa = still.a / still.c;
  const powers = createPowers(setting, "depth", kappa);

  /** In a kernel: u from the present ψ. */
  function localOn(element: Element, powerOn: PowerOn) {
    const patch = patchOn(setting, element);
    const { depth, share, surfaceSlope, bedSlope } = patch;
    const { given, lift } = termsOn(element, patch);
    const height = heightOf(level, patch);
    const { a, c } = weightsOf(measure, depth, height.s);
    const [ratio, power] = [a / c, powerOn(element, patch)];

    // n = ε ∇η − ∇a + a (∇c + a ∇b − ε H ∇η) / c
    const byChange = (dH: number, ds: number): number =>
      ds - first * dH + ratio * (2 * second * depth * dH - height.s * ds);
    const alongBed = share * (byChange(-1, height.byBed) + ratio * a);
    const alongSurface = share * (byChange(1, height.byLevel) + epsilon * (1 - ratio * depth));
    const n = add(scale(alongBed, bedSlope), scale(alongSurface, surfaceSlope));
    const perInertia = 1 / Math.max(LEAST_INERTIA, 1 + dot(n, bedSlope));
    const d = add(scale(kappa / depth, surfaceSlope), scale(ratio - kappa / depth, gentle(bedSlope)));
    const e = scale((-0.5 * epsilon * depth) / c, surfaceSlope);

    const values = element.nodes.map((node) => solution[node].value);
    const [psi, gradient] = [meanOf(values), gradientOn(element, values)];
    const leaning = subtract(gradient, scale(psi, e));
    const pushed = add(subtract(given, scale(lift, n)), scale(c / power, subtract(leaning, scale(psi, add(d, e)))));
    const u = subtract(pushed, scale(perInertia * dot(bedSlope, pushed), n));
    const relief = alongBed / Math.max(LEAST_INERTIA, 1 + alongBed * dot(bedSlope, bedSlope));
    return { patch, height, given, lift, u, psi, leaning, c, d, e, ratio, power, relief };
  }

  /**
   * For each test function v:  ∫ v ψ / χ + H^κ (∇v + v d)·u + v H^κ lift a / c = 0.
   * The matrix has c (∇v − v e)·N (∇ψ − ψ e) for the middle term, with N = I − relief ∇b ⊗ ∇b. The load has the rest.
   */
  function formOn(element: Element): WeakForm {
    const { patch, lift, u, leaning, c, d, e, ratio, power, relief } = localOn(element, powers.find);
    const { bedSlope } = patch;
    const stiff = (vector: Vector): Vector =>
      scale(c, subtract(vector, scale(relief * dot(bedSlope, vector), bedSlope)));
    const drift = scale(-1, stiff(e));
    return {
      mass: patch.perShare - dot(drift, e),
      stiffness: c,
      relief: c * relief,
      axis: bedSlope,
      drift,
      source: dot(drift, leaning) - power * (dot(d, u) + ratio * lift),
      flux: subtract(stiff(leaning), scale(power, u)),
    };
  }
  const isFree = (node: number): boolean => setting.shares[node].value > 0;
  const depthAt = (node: number): number => depthOf(setting.waterAt(node));
  // In a small wave the mean of U is u − c̄ ∇B, and that at the surface is u − c ∇B. Their difference is −∇P / H.
  const excess = weightsOf(MEAN, 1, STILL_HEIGHT).c - still.c;
  const perUnknownAt = (node: number): number => (isFree(node) ? excess * depthAt(node) ** (3 - kappa) : 0);
  const boundaryAt =
    outflowAt && ((node: number) => boundaryRow(outflowAt(node), -(depthAt(node) ** kappa), perUnknownAt(node)));
  const { solution, steps } = setting.elliptic.equation(name, formOn, isFree, boundaryAt);
  const pressureAt = (node: number): number => perUnknownAt(node) * solution[node].value;

  /** In a kernel, after the steps: u, u − given, and B and W times the share. */
  function solvedOn(element: Element) {
    const { patch, height, given, lift, u, psi, ratio, power } = localOn(element, powers.recall);
    const W = patch.share * (dot(u, gentle(patch.bedSlope)) + lift);
    return { patch, height, u, change: subtract(u, given), W, B: psi / power + ratio * W };
  }
  return { steps, solvedOn, pressureAt };
}
