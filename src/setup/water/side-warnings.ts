// Sides whose condition does not fit the first water.
import { rangeOf, rounded, type Setup } from "../../case/case.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import { sampleEvenly } from "../../physics/signal.ts";
import type { Problem } from "../../solver/problem.ts";
import { assignedSides, middleOf, verticesOfSide } from "./boundaries.ts";

/** A difference of level counts from this share of the range of all levels. */
const NOTICEABLE = 0.02;

export function warnOfSides(setup: Setup, problem: Problem): void {
  const { mesh, bed, initial, boundaries, firstRise, startsBalanced } = problem;
  const isWet = (i: number): boolean => initial.eta[i] > bed[i];
  const levelOf = (i: number): number => initial.eta[i] - (firstRise && startsBalanced ? firstRise[i] : 0);
  const levelsAt = (vertices: Int32Array): Float64Array => Float64Array.from(vertices.filter(isWet), levelOf);
  const spread = ([low, high]: [number, number]): number => high - low;
  function spreadOfLevels(): number {
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < bed.length; i++) {
      if (!isWet(i)) continue;
      low = Math.min(low, levelOf(i));
      high = Math.max(high, levelOf(i));
    }
    return high - low;
  }

  for (const { side, key } of assignedSides(setup, mesh)) {
    const boundary = boundaries[side];
    const vertices = verticesOfSide(mesh, side);
    const levels = levelsAt(vertices);
    if (!boundary || levels.length === 0) continue;
    const [low, high] = rangeOf(levels);
    const place = setup.place(["boundaries", key]);
    if (
      boundary.type === "open" &&
      !boundary.outside &&
      high - low > 1e-6 &&
      high - low > NOTICEABLE * spreadOfLevels()
    ) {
      const top = vertices.find((i) => isWet(i) && levelOf(i) === high) as number;
      setup.warnings.push(
        `${place}: The first level varies by ${rounded(high - low, 3)} m along the side ${side}, with its top at ` +
          `${formatPlace(mesh.x[top], mesh.y[top])}. The side holds it outside for ever, which leaves a false level and ` +
          'current. Write {type: open, outside: rest}; or "outside: initial" if that is meant.',
      );
    }
    if (boundary.type === "tide") {
      const [x, y] = middleOf(mesh, side);
      const tide = sampleEvenly(boundary.eta, { x, y }, setup.spec.time.end / 1000, 1001);
      const gap = Math.max(tide[0] - high, low - tide[0]);
      if (gap <= Math.max(NOTICEABLE * spread(rangeOf(tide)), 1e-6)) continue;
      setup.warnings.push(
        `${place}: The tide starts at ${rounded(tide[0], 3)} m, which is ${rounded(gap, 3)} m from the first level on the ` +
          `side ${side}. The difference enters as a wave. Start initial.eta at the tide's level, or allow time for it to leave.`,
      );
    }
  }
}
