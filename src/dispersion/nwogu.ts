// Nwogu's equations, with the velocity u at the level θh. The state keeps the discharge q, so that the scheme alone moves
// water, and depths, volume and the switch to shallow water need nothing more. With A = ∇·(h u) + ∂h/∂t and B = ∇·u:
//
//     q = H u + W(u),                            W(u) = h² [ (θ²/2 − 1/6) h ∇B + (θ + 1/2) ∇A ]
//     ∂u/∂t + D(∂u/∂t) = −g ∇η − u·∇u,           D(u) = h [ θ²/2 h ∇B + θ ∇A ]
//
// One solve finds u from q, and another ∂u/∂t. The force is the ∂q/∂t that follows, less that of shallow water.
import {
  averageAtNodes,
  changeAlong,
  divergenceOn,
  type Element,
  gradientOn,
  meanVector,
} from "../operators/linear-elements.ts";
import { accumulate, add, dot, scale, subtract, type Vector } from "../operators/vector.ts";
import { NWOGU_ALPHA as alpha, NWOGU_LEVEL as theta } from "../physics/dispersion-relation.ts";
import { depthOf } from "../physics/water.ts";
import { scaled } from "./boundary.ts";
import { gradDivEquation } from "./grad-div.ts";
import { type Correction, gentle, type Patch, type Setting } from "./setting.ts";

const ofW = { first: theta ** 2 / 2 - 1 / 6, second: theta + 1 / 2 };
const ofD = { first: theta ** 2 / 2, second: theta };
/** W(w) = likeness h D(w) + remainder h² [ (∇·w) ∇h + ∇(w·∇h + ∂²h/∂t²) ] */
const likeness = (alpha + 1 / 3) / alpha;
const remainder = ofW.second - likeness * theta;

export function nwogu(setting: Setting): Correction {
  const { gravity: g, space, waterAt, outflows } = setting;
  const depthAt = (node: number): number => -waterAt(node).bed;

  const velocity = gradDivEquation(
    setting,
    "nwoguVelocity",
    ofW,
    (_, { velocities, depth, stillDepth, bedRate }) => ({
      given: meanVector(velocities),
      reach: (stillDepth * stillDepth) / depth,
      ofBed: -ofW.second * bedRate,
    }),
    { depthAt, outflowAt: outflows && ((node, h) => scaled(h, outflows.velocityAt(node))), pressure: 0 },
  );
  // u less the mean velocity q / H.
  const shear = averageAtNodes(space, "shear", ["x", "y"], (element) => velocity.solvedOn(element).change);
  const shearOn = ({ nodes }: Element): Vector[] => nodes.map((node) => shear.values[node]);
  const advectionOn = (element: Element, vectors: Vector[]): Vector =>
    changeAlong(element, meanVector(vectors), vectors);
  const ownAdvectionOn = (element: Element, { velocities }: Patch): Vector =>
    advectionOn(
      element,
      shearOn(element).map((each, k) => add(each, velocities[k])),
    );

  const acceleration = gradDivEquation(
    setting,
    "nwoguAcceleration",
    ofD,
    (element, patch) => ({
      given: subtract(scale(-g, patch.surfaceSlope), ownAdvectionOn(element, patch)),
      reach: patch.stillDepth,
      ofBed: -ofD.second * patch.bedAcceleration,
    }),
    { depthAt, outflowAt: outflows && ((node, h) => scaled(h, outflows.rateAt(node))), pressure: 1 - likeness },
  );

  // w·∇h + ∂²h/∂t², for w = ∂u/∂t.
  const descentOf = ({ share, bedSlope, bedAcceleration }: Patch, w: Vector): number =>
    -share * (dot(w, gentle(bedSlope)) + bedAcceleration);
  const descents = averageAtNodes(space, "descent", ["value"], (element) => {
    const { patch, w } = acceleration.solvedOn(element);
    return { value: descentOf(patch, w) };
  });

  function forceOn(element: Element): Vector {
    const { patch, w, change, potential } = acceleration.solvedOn(element);
    const { corners, velocities, depth, stillDepth: h, bedSlope, share } = patch;
    const discharges = corners.map((corner, k) => scale(depthOf(corner), velocities[k]));
    const nodalDescents = element.nodes.map((node) => descents.values[node].value);
    const spreading = (potential - theta * descentOf(patch, w)) / (alpha * h);
    const force = scale(depth - likeness * h, change);
    accumulate(force, -remainder * h * h * spreading, gentle(bedSlope));
    accumulate(force, remainder * h * h * share, gradientOn(element, nodalDescents));
    accumulate(force, -share * divergenceOn(element, discharges), meanVector(shearOn(element)));
    accumulate(force, share * depth, subtract(advectionOn(element, velocities), ownAdvectionOn(element, patch)));
    return force;
  }

  return {
    steps: () => [...velocity.steps(), ...shear.steps, ...acceleration.steps(), ...descents.steps],
    forceOn,
    pressureAt: acceleration.pressureAt,
  };
}
