// The Green-Naghdi equations with one scalar unknown, after Mihami (2023), in weak form.
// P is the non-hydrostatic pressure summed over the depth H, B its value at the bed b, and χ the share of dispersion:
//
//     force = −∇P − B ∇b                      a = −g ∇η + α force / H
//     12 P / H³ − 6 B / H² = χ (2 (∇·u)² − 2 det ∇u − ∇·a)
//      4 B / H  − 6 P / H² = χ (a·∇b + u·∇∇b·u + 2 u·∇(∂b/∂t) + ∂²b/∂t²)
//
// The last line gives B on each triangle, and leaves a symmetric equation for P. Its natural boundary is a wall, a·n = 0.
import { parameters, Table } from "../kernel/table.ts";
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
  const { gravity: g, bedSlopes, space, elliptic, shares, outflows } = setting;
  const constants = parameters("greenNaghdi", { alpha });

  /** By triangle: the slope of the bed, and B = ofMean P − ofSlope ∇b·∇P + lifted. The form leaves them for the force. */
  const beds = new Table("bedPressures", space.elements.triangles, ["x", "y", "ofMean", "ofSlope", "lifted"]);

  function formOn(element: Element): WeakForm {
    const patch = patchOn(setting, element);
    const { velocities, surfaceSlope, bedSlope, share, perShare, depth } = patch;
    const velocity = meanVector(velocities);
    const slopes = element.nodes.map((node) => bedSlopes.slopes[node]);
    const ofMotion = 2 * dot(velocity, patch.bedRateSlope) + patch.bedAcceleration;
    const lift = dot(velocity, changeAlong(element, velocity, slopes)) - g * dot(surfaceSlope, bedSlope) + ofMotion;
    const tilt = constants[0].alpha * share;
    const [perDepth, perY] = [1 / depth, 1 / (4 + tilt * dot(bedSlope, bedSlope))];
    const [ofMean, ofSlope] = [6 * perDepth * perY, tilt * perY];
    beds[element.triangle] = { ...bedSlope, ofMean, ofSlope, lifted: share * depth * lift * perY };

    const strain = gradientsOn(element, velocities);
    const stiffness = constants[0].alpha * perDepth;
    return {
      mass: (12 - 36 * perY) * perDepth ** 3 * perShare,
      stiffness,
      relief: stiffness * ofSlope,
      axis: bedSlope,
      drift: scale(stiffness * ofMean, bedSlope),
      source: 2 * ((strain.x.x + strain.y.y) ** 2 - cross(strain.x, strain.y)) + lift * ofMean,
      flux: add(scale(-g, surfaceSlope), scale(-lift * ofSlope, bedSlope)),
    };
  }
  const boundaryAt = outflows && ((node: number) => boundaryRow(outflows.accelerationAt(node), 1, 1));
  const pressure = elliptic.equation("pressure", formOn, (i) => shares[i].value > 0, boundaryAt);
  const pressureAt = (node: number): number => pressure.solution[node].value;

  function forceOn(element: Element): Vector {
    const values = element.nodes.map((node) => pressureAt(node));
    // A triangle with no dispersion has had no form.
    if (values[0] === 0 && values[1] === 0 && values[2] === 0) return { x: 0, y: 0 };
    const [bed, gradient] = [beds[element.triangle], gradientOn(element, values)];
    const atBed = bed.ofMean * meanOf(values) - bed.ofSlope * dot(bed, gradient) + bed.lifted;
    return scale(-1, add(gradient, scale(atBed, bed)));
  }

  return { steps: () => [...bedSlopes.steps, ...pressure.steps()], forceOn, pressureAt };
}
