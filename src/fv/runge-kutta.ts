// Runge-Kutta methods that keep what Euler's step keeps: Shu and Osher (1988).
import type { Step } from "../kernel/program.ts";
import { sumOf } from "../operators/vector.ts";
import type { Integrator } from "../step/scheme.ts";
import { sourcesOf } from "../step/sources.ts";
import { stagesOf } from "../step/stage.ts";
import { createTally } from "../step/tally.ts";
import type { FiniteVolumes } from "./space.ts";
import { type Blend, EULER_STIFFNESS } from "./update.ts";

/** `weight` is each stage's part in the whole step. */
type Tableau = (Blend & { weight: number })[];

export const RK2: Tableau = [
  { from: 0, reaches: 1, share: 1, weight: 1 / 2, isLast: false },
  { from: 1, reaches: 1, share: 1 / 2, weight: 1 / 2, isLast: true },
];

export const RK3: Tableau = [
  { from: 0, reaches: 1, share: 1, weight: 1 / 6, isLast: false },
  { from: 1, reaches: 1 / 2, share: 1 / 4, weight: 1 / 6, isLast: false },
  { from: 1 / 2, reaches: 1, share: 2 / 3, weight: 2 / 3, isLast: true },
];

export const rungeKutta =
  (tableau: Tableau): Integrator<FiniteVolumes> =>
  (space, terms) => {
    const { flow, geometry } = space;
    const stageAt = stagesOf(flow, geometry, EULER_STIFFNESS);
    const stages = tableau.map((blend, k) => {
      const stage = stageAt(k === 0 ? "first" : "later", blend.from);
      return { ...blend, sources: sourcesOf(flow, terms, stage), sides: space.sides(stage), tally: createTally() };
    });
    // All stages read one table of water, and these do not ask the time.
    const first = stages[0].sources;
    const faces = [space.edges(first), space.walls(first.stage)];

    return {
      begin: [],
      measure: [],
      prepare: space.firstSurvey(first),
      pace: space.schedule.pace,
      groundDelay: 1 / 2,
      advance: stages.flatMap(({ sources, sides, tally, ...blend }, k): Step[] => [
        ...(k === 0 ? [] : [space.survey(sources), ...flow.openSides.flatMap((side) => side.prepare)]),
        ...sources.prepare,
        ...faces,
        ...sides.map(({ kernel }) => kernel),
        ...space.metered(() => blend.weight * flow.clock[0].dt),
        space.update(sources, blend, tally),
      ]),
      tallies: stages.map(({ tally }) => tally),
      inflow: () => ({
        boundary: sumOf(stages.map(({ weight, sides }) => weight * sumOf(sides.map(({ inflow }) => inflow.value)))),
        sources: sumOf(stages.map(({ weight, tally }) => weight * tally.supplied.value)),
      }),
    };
  };
