// Madsen and Sørensen's equations for the discharge q, with the terms in ∇∇h and |∇h|² that a mild slope leaves out.
// With w = ∂q/∂t / h, and `residual` for what shallow water gives as ∂q/∂t:
//
//     w + h [ h ∇(∇·w) / 6 − (1/2 + B) ∇(∇·(h w)) − B ∇E − ∇(∂²h/∂t²) / 2 ] = residual / h,     E = ∇·(g h ∇η)
import { averageAtNodes, divergenceOn, type Element } from "../operators/linear-elements.ts";
import { add, scale, type Vector } from "../operators/vector.ts";
import { MADSEN_SORENSEN_B as B } from "../physics/dispersion-relation.ts";
import { scaled } from "./boundary.ts";
import { gradDivEquation } from "./grad-div.ts";
import { type Correction, type Patch, patchOn, type Setting, shallowWaterRateOn } from "./setting.ts";

const coefficients = { first: 1 / 6, second: -1 / 2 - B };

export function madsenSorensen(setting: Setting): Correction {
  const { gravity: g, space, waterAt, outflows } = setting;
  const fluxes = averageAtNodes(space, "surfaceFlux", ["x", "y"], (element) => {
    const { stillDepth, surfaceSlope, share } = patchOn(setting, element);
    return scale(share > 0 ? g * stillDepth : 0, surfaceSlope);
  });

  /** V holds E too, and over a slope this term makes up for it. */
  function offsetOn(element: Element, { share, bedSlope }: Patch): Vector {
    const bend = divergenceOn(
      element,
      element.nodes.map((node) => fluxes.values[node]),
    );
    const { first, second } = coefficients;
    return scale((-share * B * bend * first) / (first + second), bedSlope);
  }

  const equation = gradDivEquation(
    setting,
    "madsenSorensen",
    coefficients,
    (element, patch) => {
      const { stillDepth, surfaceSlope, bedAcceleration } = patch;
      return {
        given: add(scale(1 / stillDepth, shallowWaterRateOn(element, patch, g)), offsetOn(element, patch)),
        ofBed: bedAcceleration / 2,
        reach: stillDepth,
        flux: scale(-B * g * stillDepth, surfaceSlope),
      };
    },
    {
      depthAt: (node) => -waterAt(node).bed,
      outflowAt: outflows && ((node) => scaled(1 / (1 + 3 * B), outflows.dischargeRateAt(node))),
      pressure: 1,
    },
  );

  function forceOn(element: Element): Vector {
    const { patch, change } = equation.solvedOn(element);
    return scale(patch.stillDepth, add(change, offsetOn(element, patch)));
  }

  return { steps: () => [...fluxes.steps, ...equation.steps()], forceOn, pressureAt: equation.pressureAt };
}
