// How a boundary condition made for long waves is corrected for the short ones of a dispersive model.
//
// A small wave of speed c has the discharge q = c η and the non-hydrostatic pressure P = (c² − c₀²) η, with c₀² = g h. So
//
//     q = c₀ η + WEIGHT P / c₀
//
// holds exactly at c = c₀ and at c = 3 c₀ / 4, and within 1.5 % up to kh = 2. It asks for no period.
import { type Equations, phaseSpeed, relationOf } from "./dispersion-relation.ts";

export const PRESSURE_WEIGHT = 4 / 7;

/** The kh at which the corrections below are exact. */
const TUNED = 1.5;
const speedRatio = (model: Equations): number => phaseSpeed(model, TUNED, 1, 1);

/** The models' own velocity u is not the mean over the depth. In a wave, h u = q + this P / c₀. */
export const shearWeight = (model: Equations): number => (3 * relationOf(model).above) / speedRatio(model);

/** In √(h / g). */
const LEAD = 0.55;

/**
 * For kernels. A second difference of the level η(t) of a wave, which is about h η″ / 6g, gives (c / c₀ − 1) η at every
 * period at once. From that come the `level` of the long wave with the same discharge, and P.
 */
export function incidentWaveOf(model: Equations, g: number) {
  const ratio = speedRatio(model);
  const weight = (1 - ratio) / (2 - 2 * Math.cos(LEAD * TUNED * ratio));
  return (levelAt: (t: number) => number, t: number, depth: number) => {
    const lead = LEAD * Math.sqrt(depth / g);
    const level = levelAt(t);
    const change = weight * (levelAt(t + lead) - 2 * level + levelAt(Math.max(0, t - lead)));
    return { level: level + change, pressure: g * depth * (1 + ratio) * change };
  };
}
