// Peregrine's equations with the total depth H in every coefficient: Durán, Dutykh and Mitsotakis (2018).
// With w = ∂q/∂t / H, the bed b, and `residual` for what shallow water gives as ∂q/∂t:
//
//     w + H [ H ∇(∇·w) / 6 − ∇(∇·(H w) − ∂²b/∂t²) / 2 ] = residual / H
//
// The paper's own form in two dimensions has a Laplacian in place of the first ∇∇·, and is singular at kH = √6.
import type { Element } from "../operators/linear-elements.ts";
import { scale, subtract } from "../operators/vector.ts";
import { depthOf } from "../physics/water.ts";
import { gradDivEquation } from "./grad-div.ts";
import { type Correction, type Patch, patchOn, type Setting, shallowWaterRateOn } from "./setting.ts";

/** The water as if its surface were still and all its relief were the bed's. */
function underFlatSurface(setting: Setting, element: Element): Patch {
  const patch = patchOn(setting, element);
  return { ...patch, stillDepth: patch.depth, bedSlope: subtract(patch.bedSlope, patch.surfaceSlope) };
}

export function modifiedPeregrine(setting: Setting): Correction {
  const g = setting.gravity;
  const equation = gradDivEquation(
    setting,
    "modifiedPeregrine",
    { first: 1 / 6, second: -1 / 2 },
    (element, patch) => ({
      given: scale(1 / patch.depth, shallowWaterRateOn(element, patch, g)),
      reach: patch.depth,
      ofBed: patch.bedAcceleration / 2,
    }),
    { depthAt: (node) => depthOf(setting.waterAt(node)), outflowAt: setting.outflows?.dischargeRateAt, pressure: 1 },
    underFlatSurface,
  );
  return {
    steps: equation.steps,
    pressureAt: equation.pressureAt,
    forceOn(element) {
      const { patch, change } = equation.solvedOn(element);
      return scale(patch.depth, change);
    },
  };
}
