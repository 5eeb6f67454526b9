// The arithmetic of local time steps. A cycle is cut into 1, 2, 4, … equal steps, and each patch takes the fewest that it
// can. These functions serve in kernels, and in the forecast.

/** A cycle starts with at most this many of the shortest steps, so that a run can be looked at, and stopped, often. */
const MOST_STEPS = 256;
/** So many lengths of the cycle are tried, over a factor of two or more. */
export const TRIALS = [0, 1, 2, 3, 4, 5, 6, 7];

/** The least power of two that is not below `needed`, up to 2²². Its fractions are exact in f32. */
export function stepsInCycle(needed: number): number {
  // A search by halves for the greatest power that is below it.
  let below = 0.5;
  for (const bits of [7, 8, 4, 2, 1]) below = needed > below * 2 ** bits ? below * 2 ** bits : below;
  return 2 * below;
}

/** The numbers of equal cycles to try, in a span that holds `slowest` of the longest step and `fastest` of the shortest. */
export function cyclesToTry(slowest: number, fastest: number): number[] {
  const fewest = Math.max(1, Math.ceil(Math.max(slowest, fastest / MOST_STEPS)));
  return TRIALS.map((k) => Math.max(fewest + k, Math.ceil(fewest * 2 ** (k / TRIALS.length))));
}

/** The first of the choices that cost least. */
export function cheapest(choices: number[], costs: number[]): number {
  let [choice, cost] = [choices[0], costs[0]];
  for (const k of TRIALS) {
    choice = costs[k] < cost ? choices[k] : choice;
    cost = Math.min(cost, costs[k]);
  }
  return choice;
}
