// Walls with a `reflection`, and the longest waves that they are to absorb.
import { rangeOf, rounded, type Setup } from "../../case/case.ts";
import { storageWidth } from "../../forcing/partial-wall.ts";
import type { Wavemaker } from "../../forcing/wavemaker.ts";
import type { Boundary } from "../../physics/boundary.ts";
import type { Problem } from "../../solver/problem.ts";
import { assignedSides, middleOf, verticesOfSide } from "./boundaries.ts";
import { crossingTime, periodsOf, SLOW } from "./tide.ts";

/** By default a wall absorbs at least the waves from this kh on. */
const LEAST_KH = 0.3;
/** This share of a sea's variance may lie in longer waves than the wall absorbs. */
const TAIL = 0.05;

function longestPeriodOf({ components }: Wavemaker): number {
  const rising = components.toSorted((a, b) => a.frequency - b.frequency);
  let left = TAIL * rising.reduce((sum, { amplitude }) => sum + amplitude ** 2, 0);
  for (const { amplitude, frequency } of rising) {
    left -= amplitude ** 2;
    if (left < 0) return 1 / frequency;
  }
  return 0;
}

/** That of the waves that the case makes. If it makes none, and nothing moves its mean level, that of the basin's first mode. */
function longestPeriod(setup: Setup, problem: Problem): number {
  const { mesh, boundaries, wavemakers = [] } = problem;
  const crossing = crossingTime(problem);
  const ofSides = Object.entries(boundaries).flatMap(([side, boundary]) => {
    if (boundary.type !== "wave" && boundary.type !== "level") return [];
    const [main] = periodsOf(setup, boundary.eta, middleOf(mesh, side));
    return main && (boundary.type === "wave" || main.period < SLOW * crossing) ? [main.period] : [];
  });
  const made = [...ofSides, ...wavemakers.map(longestPeriodOf)];
  if (made.length > 0) return Math.max(...made);
  const { rain, wind, airPressure } = setup.spec;
  const isDriven = Object.values(boundaries).some(({ type }) => ["tide", "level", "discharge"].includes(type));
  return isDriven || rain || wind || airPressure || !Number.isFinite(crossing) ? 0 : 2 * crossing;
}

/** The problem must have its other boundary conditions, and its wavemakers. */
export function readPartialWalls(setup: Setup, problem: Problem): Record<string, Boundary> {
  const { mesh, bed, initial, gravity: g, seaLevel } = problem;
  const walls = assignedSides(setup, mesh).flatMap(({ side, key, spec }) =>
    spec.type === "wall" && spec.reflection !== undefined && spec.reflection < 1
      ? [{ ...spec, reflection: spec.reflection, side, key }]
      : [],
  );
  if (walls.length === 0) return {};
  const longest = longestPeriod(setup, problem);
  const [lowest, highest] = rangeOf(initial.eta.filter((level, i) => level > bed[i]));

  const entries = walls.map(({ side, key, reflection, outside, period: given }): [string, Boundary] => {
    // The sides that one key covers share a period, and a note.
    const vertices = walls.flatMap((wall) => (wall.key === key ? [...verticesOfSide(mesh, wall.side)] : []));
    const depth = vertices.reduce((most, i) => Math.max(most, initial.eta[i] - bed[i]), 0);
    const period = given ?? Math.max(longest, ((2 * Math.PI) / LEAST_KH) * Math.sqrt(depth / g));
    const width = rounded(storageWidth(reflection, period * Math.sqrt(g * depth)), 2);
    setup.notes.push(
      depth > 0
        ? `The wall ${key} reflects ${reflection} of waves with periods up to ${rounded(period, 3)} s, and nearly all of those ` +
            `ten times as long. It stores water as a basin up to ${width} m wide would. Its key "period" changes these.`
        : `The wall ${key} starts dry. It reflects ${reflection} of waves up to ten edges long, and more of longer ones.`,
    );
    const rise = vertices.reduce(
      (most, i) => Math.max(most, initial.eta[i] > bed[i] ? Math.abs(initial.eta[i] - seaLevel) : 0),
      0,
    );
    if (!outside && highest - lowest > 1e-6 && rise > 0.02 * (highest - lowest)) {
      setup.warnings.push(
        `${setup.place(["boundaries", key])}: The initial level at this wall is up to ${rounded(rise, 3)} m from seaLevel, and the ` +
          'wall starts filled to it. If that is a wave, add "outside: rest"; if it is still water, add "outside: initial".',
      );
    }
    return [side, { type: "partial-wall", reflection, period, outside }];
  });
  return Object.fromEntries(entries);
}
