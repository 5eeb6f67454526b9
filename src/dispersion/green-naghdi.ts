// The Green-Naghdi equations with one scalar unknown, after Mihami (2023), in weak form.
// P is the non-hydrostatic pressure summed over the depth H, B its value at the bed b, and χ the share of dispersion:
//
//     force = −∇P − B ∇b                      a = −g ∇η + α force / H
//     12 P / H³ − 6 B / H² = χ (2 (∇·u)² − 2 det ∇u − ∇·a)
//      4 B / H  − 6 P / H² = χ (a·∇b + u·∇∇b·u + 2 u·∇(∂b/∂t) + ∂²b/∂t²)
//
// The last line gives B on each triangle, and leaves a symmetric equation for P. Its natural boundary is a wall, a·n = 0.
import { parameters } from "../kernel/table.ts";
import type { WeakForm } from "../operators/elliptic.ts";
import {
  changeAlong,
  type Element,
  gradientOn,
  gradientsOn,
  meanOf,
  meanVector,
} from "../operators/linear-elements.ts";
import { add, cross, dot, scale, type Vector } from "../operators/vector.ts";
import { boundaryRow } from "./boundary.ts";
import { type Correction, patchOn, type Setting } from "./setting.ts";

export function greenNaghdi(setting: Setting, alpha: number): Correction {
  const { gravity: g, bedSlopes, elliptic, shares, outflows } = setting;
  const constants = parameters("greenNaghdi", { alpha });

  /** With these, B = (6 P / H − tilt·∇P + χ H lift) / Y. */
  function termsOn(element: Element) {
    const patch = patchOn(setting, element);
    const { bedSlope, surfaceSlope, share } = patch;
    const velocity = meanVector(patch.velocities);
    const slopes = element.nodes.map((node) => bedSlopes.slopes[node]);
    const tilt = scale(constants[0].alpha * share, bedSlope);
    const ofMotion = 2 * dot(velocity, patch.bedRateSlope) + patch.bedAcceleration;
    return {
      ...patch,
      tilt,
      perDepth: 1 / patch.depth,
      perY: 1 / (4 + dot(tilt, bedSlope)),
      lift: dot(velocity, changeAlong(element, velocity, slopes)) - g * dot(surfaceSlope, bedSlope) + ofMotion,
    };
  }

  function formOn(element: Element): WeakForm {
    const { velocities, surfaceSlope, bedSlope, share, perShare, tilt, perDepth, perY, lift } = termsOn(element);
    const strain = gradientsOn(element, velocities);
    const stiffness = constants[0].alpha * perDepth;
    return {
      mass: (12 - 36 * perY) * perDepth ** 3 * perShare,
      stiffness,
      relief: stiffness * constants[0].alpha * share * perY,
      axis: bedSlope,
      drift: scale(6 * stiffness * perDepth * perY, bedSlope),
      source: 2 * ((strain.x.x + strain.y.y) ** 2 - cross(strain.x, strain.y)) + 6 * lift * perDepth * perY,
      flux: add(scale(-g, surfaceSlope), scale(-lift * perY, tilt)),
    };
  }
  const boundaryAt = outflows && ((node: number) => boundaryRow(outflows.accelerationAt(node), 1, 1));
  const pressure = elliptic.equation("pressure", formOn, (i) => shares[i].value > 0, boundaryAt);
  const pressureAt = (node: number): number => pressure.solution[node].value;

  function forceOn(element: Element): Vector {
    const { bedSlope, share, depth, tilt, perDepth, perY, lift } = termsOn(element);
    const values = element.nodes.map((node) => pressureAt(node));
    const gradient = gradientOn(element, values);
    const atBed = perY * (6 * meanOf(values) * perDepth - dot(tilt, gradient) + share * depth * lift);
    return scale(-1, add(gradient, scale(atBed, bedSlope)));
  }

  return { steps: () => [...bedSlopes.steps, ...pressure.steps()], forceOn, pressureAt };
}
