import { TINY } from "./flux.ts";
import { depthOf, type Water } from "./water.ts";

/**
 * The water at a point of a triangle, over the given bed if that is known better than from the corners.
 * Level and velocity come from the wet corners alone, so that a bank does not lift the surface.
 */
export function interpolateWater(corners: Water[], weights: number[], dryDepth: number, givenBed?: number): Water {
  const sum = { eta: 0, u: 0, v: 0, bed: 0, wet: 0, depth: 0 };
  for (let k = 0; k < 3; k++) {
    const wet = depthOf(corners[k]) > dryDepth ? weights[k] : 0;
    sum.wet += wet;
    sum.eta += wet * corners[k].eta;
    sum.u += wet * corners[k].u;
    sum.v += wet * corners[k].v;
    sum.bed += weights[k] * corners[k].bed;
    sum.depth += weights[k] * depthOf(corners[k]);
  }
  const bed = givenBed ?? sum.bed;
  const perWet = 1 / (sum.wet + TINY);
  // Next to a wet corner on high ground, its level alone would flood a dry hollow.
  const level = sum.wet > 0.999999 ? sum.eta * perWet : Math.min(sum.eta * perWet, Math.max(bed, sum.bed) + sum.depth);
  return { eta: sum.wet > 0 ? Math.max(level, bed) : bed, u: sum.u * perWet, v: sum.v * perWet, bed };
}

/** The vertex of the parabola through three evenly spaced values. `shift` is from the middle one, in spacings. */
export function parabolaPeak(before: number, middle: number, after: number): { shift: number; value: number } {
  const shift = (0.5 * (before - after)) / (before - 2 * middle + after);
  return { shift, value: middle - 0.25 * (before - after) * shift };
}
