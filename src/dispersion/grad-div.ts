// The operator that the weakly nonlinear models invert, over a depth h and with the share χ:
//
//     w + reach [ first h ∇(∇·w) + second ∇(∇·(h w)) + ∇ofBed ] = given
//
// Let σ = first + second, c = first / σ, and V = χ σ ∇·(h^(1−c) w) + χ ofBed / h^c. Then on each triangle
//
//     M w = given − reach (h^c ∇V + χ c ofBed ∇h / h),       M = I + χ reach c second ∇h ⊗ ∇h / h,
//
// and the definition of V is a scalar, symmetric equation. Its natural boundary is a wall, w·n = 0.
import type { WeakForm } from "../operators/elliptic.ts";
import { type Element, gradientOn, meanOf } from "../operators/linear-elements.ts";
import { add, dot, scale, subtract, type Vector } from "../operators/vector.ts";
import { boundaryRow, type Outflow } from "./boundary.ts";
import { createPowers, type PowerOn } from "./powers.ts";
import { type Patch, patchOn, type Setting } from "./setting.ts";

export interface Coefficients {
  first: number;
  second: number;
}

export interface Terms {
  given: Vector;
  /** In metres. */
  reach: number;
  /** What the motion of the bed adds. */
  ofBed: number;
  /** A known term, χ ∇·flux / h^c, that V holds besides. */
  flux?: Vector;
}

/** What the equation needs at the nodes, for the boundary that water crosses. The functions are for kernels. */
export interface AtNodes {
  /** h. It is asked only where dispersion acts. */
  depthAt(node: number): number;
  /** The integral of h w·n + flux·n / σ. */
  outflowAt?(node: number, depth: number): Outflow;
  /** P over h^(2+c) V. */
  pressure: number;
}

/** M is kept from falling under this along the slope, where a cliff would leave the equation without a solution. */
export const LEAST_INERTIA = 0.5;

export function gradDivEquation(
  setting: Setting,
  name: string,
  { first, second }: Coefficients,
  termsOn: (element: Element, patch: Patch) => Terms,
  { depthAt, outflowAt, pressure }: AtNodes,
  patchOf = patchOn,
) {
  const sigma = first + second;
  const c = first / sigma;
  const powers = createPowers(setting, "stillDepth", c);

  function localOn(element: Element, powerOn: PowerOn) {
    const patch = patchOf(setting, element);
    const terms = termsOn(element, patch);
    const { bedSlope, stillDepth, share } = patch;
    const excess = (share * terms.reach * c * second) / stillDepth;
    // M⁻¹ = I − relief ∇h ⊗ ∇h
    const relief = excess / Math.max(LEAST_INERTIA, 1 + excess * dot(bedSlope, bedSlope));
    const push = add(terms.given, scale((share * terms.reach * c * terms.ofBed) / stillDepth, bedSlope));
    return { patch, terms, push, relief, power: powerOn(element, patch) };
  }
  const overInertia = (vector: Vector, relief: number, slope: Vector): Vector =>
    subtract(vector, scale(relief * dot(slope, vector), slope));

  function formOn(element: Element): WeakForm {
    const { patch, terms, push, relief, power } = localOn(element, powers.find);
    const { bedSlope, stillDepth } = patch;
    const stiffness = terms.reach * stillDepth;
    const known = scale(1 / (sigma * power), terms.flux ?? { x: 0, y: 0 });
    return {
      mass: patch.perShare / -sigma,
      stiffness,
      relief: stiffness * relief,
      axis: bedSlope,
      drift: { x: 0, y: 0 },
      source: (c * dot(known, bedSlope)) / stillDepth - terms.ofBed / (sigma * power),
      flux: add(scale(stillDepth / power, overInertia(push, relief, bedSlope)), known),
    };
  }
  const isFree = (node: number): boolean => setting.shares[node].value > 0;
  const perUnknownAt = (node: number): number => (isFree(node) ? pressure * depthAt(node) ** (2 + c) : 0);
  const boundaryAt =
    outflowAt &&
    ((node: number) => boundaryRow(outflowAt(node, depthAt(node)), depthAt(node) ** -c, perUnknownAt(node)));
  const { solution, steps } = setting.elliptic.equation(name, formOn, isFree, boundaryAt);
  const pressureAt = (node: number): number => perUnknownAt(node) * solution[node].value;

  /** In a kernel, after the steps: w, w − given, and h^c V. */
  function solvedOn(element: Element) {
    const { patch, terms, push, relief, power } = localOn(element, powers.recall);
    const values = element.nodes.map((node) => solution[node].value);
    const pushed = subtract(push, scale(terms.reach * power, gradientOn(element, values)));
    const w = overInertia(pushed, relief, patch.bedSlope);
    return { patch, w, change: subtract(w, terms.given), potential: power * meanOf(values) };
  }
  return { steps, solvedOn, pressureAt };
}
