import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { g, simulate } from "../helpers/simulate.ts";

export const channel = { mesh: { rectangle: { x: [0, 40], y: [0, 10] }, size: 2.5 }, bed: -2, time: { end: 1 } };
export const across = (crest) => [
  {
    line: [
      [20, 0],
      [20, 10],
    ],
    crest,
  },
];

export const problemFor = async (spec) => (await prepareCase(await loadCase({ ...channel, ...spec }))).problem;

/** A river of 5 m³/s crosses a wall whose crest is at 0. Gives that flow over the weir law's, at the levels that it comes to. */
export async function overflow(spec, tail, backend, end = 100) {
  const boundaries = { west: { type: "discharge", flow: 5 }, east: { type: "level", eta: tail } };
  const problem = await problemFor({
    walls: across(0),
    initial: { eta: `x < 20 ? 0.45 : ${tail}` },
    boundaries,
    ...spec,
  });
  const result = await simulate(problem, backend, end);
  const levelAt = (place) => {
    const levels = result.eta.filter((_, i) => Math.abs(result.x[i] - place) < 3);
    return levels.reduce((sum, level) => sum + level) / levels.length;
  };
  const [high, low] = [levelAt(10), Math.max(0, levelAt(30))];
  const law = 10 * (2 / 3) * Math.sqrt((2 / 3) * g) * high ** 1.5 * (1 - (low / high) ** 1.5) ** 0.385;
  return { ...result, ratio: 5 / law };
}
