// The fully nonlinear Boussinesq equations of Wei, Kirby, Grilli and Subramanya (1995), with Chen's (2006) vorticity,
// as Shi et al. (2012) give them for a level that moves with the surface and Lynett, Wu and Liu (2002) for a fixed one.
// column.ts has the symbols. ū = q / H is the mean velocity, z = b + s the level, and ω = W − H B the surface's rise.
//
//     surface measure of ∂u/∂t = −g ∇η − u·∇u − ∇head − vortex force + (∂s/∂t) U′(s) − (W − s B) ∇(∂b/∂t)
//     head = u·(U(H) − u) + ω² / 2 − ω ∂b/∂t
//     vortex force = (curl u) k × (ū − u) − (∇z × U′(s)) k × u
//
// As in nwogu.ts, one solve finds u from q and another ∂u/∂t. The force is the ∂q/∂t that follows, less shallow water's.
import {
  averageAtNodes,
  changeAlong,
  divergenceOn,
  type Element,
  gradientOn,
  gradientsOn,
  meanVector,
} from "../operators/linear-elements.ts";
import { accumulate, add, cross, dot, scale, subtract, turn, type Vector } from "../operators/vector.ts";
import type { ReferenceLevel } from "../physics/dispersion-relation.ts";
import { depthOf } from "../physics/water.ts";
import { columnEquation, MEAN, SURFACE, weightsOf } from "./column.ts";
import { type Correction, gentle, type Patch, type Setting } from "./setting.ts";

/** G = ∇W + B ∇b, with W from the nodes. */
function tiltOn(element: Element, { share, bedSlope }: Patch, B: number, nodal: Record<number, { W: number }>): Vector {
  const values = element.nodes.map((node) => nodal[node].W);
  return add(scale(share, gradientOn(element, values)), scale(B, gentle(bedSlope)));
}

export function weiKirby(setting: Setting, level: ReferenceLevel): Correction {
  const { gravity: g, space, outflows } = setting;

  const velocity = columnEquation(
    setting,
    "weiKirbyVelocity",
    level,
    MEAN,
    (_, { velocities, bedRate }) => ({
      given: meanVector(velocities),
      lift: bedRate,
    }),
    outflows?.velocityAt,
  );
  // u − ū, and W.
  const shear = averageAtNodes(space, "columnShear", ["x", "y", "W"], (element) => {
    const { change, W } = velocity.solvedOn(element);
    return { ...change, W };
  });

  function columnOn(element: Element) {
    const solved = velocity.solvedOn(element);
    const { patch, height, change, B } = solved;
    const G = tiltOn(element, patch, B, shear.values);
    const { a, c } = weightsOf(MEAN, patch.depth, height.s);
    return { ...solved, G, gradientOfB: scale(1 / c, add(scale(a, G), change)) };
  }

  const heads = averageAtNodes(space, "columnHead", ["value"], (element) => {
    const { patch, height, u, W, B, G, gradientOfB } = columnOn(element);
    const { a, c } = weightsOf(SURFACE, patch.depth, height.s);
    const omega = W - patch.depth * B;
    return { value: a * dot(u, G) - c * dot(u, gradientOfB) + omega * (0.5 * omega - patch.bedRate) };
  });

  /** `driving` is the right-hand side above less −g ∇η, and `reshaping` is ∂ū/∂t at a constant u and W. */
  function ratesOn(element: Element) {
    const { patch, height, u, change, W, B, G, gradientOfB } = columnOn(element);
    const { corners, velocities, depth, surfaceSlope, bedSlope, bedRate, bedRateSlope } = patch;
    const { s, byLevel, byBed } = height;
    const deepening = -divergenceOn(
      element,
      corners.map((corner, k) => scale(depthOf(corner), velocities[k])),
    );
    const upwards = subtract(G, scale(s, gradientOfB));
    const ofRisingLevel = scale(byLevel * (deepening + bedRate) + byBed * bedRate, upwards);
    const levelSlope = add(scale(byLevel, surfaceSlope), scale(1 + byBed, gentle(bedSlope)));
    const own = element.nodes.map((node, k) => add(velocities[k], shear.values[node]));
    const strain = gradientsOn(element, own);
    const nodalHeads = element.nodes.map((node) => heads.values[node].value);

    const driving = subtract(ofRisingLevel, changeAlong(element, meanVector(own), own));
    accumulate(driving, -1, gradientOn(element, nodalHeads));
    accumulate(driving, strain.y.x - strain.x.y, turn(change));
    accumulate(driving, cross(levelSlope, upwards), turn(u));
    accumulate(driving, s * B - W, bedRateSlope);

    const reshaping = subtract(scale(deepening / 2, G), ofRisingLevel);
    accumulate(reshaping, (-deepening * depth) / 3, gradientOfB);
    accumulate(reshaping, weightsOf(MEAN, depth, s).a * B, bedRateSlope);
    return { u, driving, reshaping };
  }

  const acceleration = columnEquation(
    setting,
    "weiKirbyAcceleration",
    level,
    SURFACE,
    (element, patch) => {
      const { u, driving } = ratesOn(element);
      return {
        given: add(scale(-g, patch.surfaceSlope), driving),
        lift: patch.bedAcceleration + dot(u, patch.bedRateSlope),
      };
    },
    outflows?.rateAt,
  );
  const climbs = averageAtNodes(space, "columnClimb", ["W"], (element) => ({ W: acceleration.solvedOn(element).W }));

  function forceOn(element: Element): Vector {
    const { patch, height, change, W, B } = acceleration.solvedOn(element);
    const { velocities, depth, share, surfaceSlope } = patch;
    const { driving, reshaping } = ratesOn(element);
    const [mean, surface] = [MEAN, SURFACE].map((measure) => weightsOf(measure, depth, height.s));
    // The two measures of ∂u/∂t hold the same ∇B, so one gives the other without a further derivative.
    const likeness = mean.c / surface.c;
    const rate = add(add(driving, reshaping), changeAlong(element, meanVector(velocities), velocities));
    accumulate(rate, 1 - likeness, change);
    accumulate(rate, mean.a - likeness * surface.a, tiltOn(element, patch, B, climbs.values));
    accumulate(rate, -likeness * (W - depth * B), surfaceSlope);
    return scale(share > 0 ? depth : 0, rate);
  }

  return {
    steps: () => [...velocity.steps(), ...shear.steps, ...heads.steps, ...acceleration.steps(), ...climbs.steps],
    forceOn,
    pressureAt: acceleration.pressureAt,
  };
}
