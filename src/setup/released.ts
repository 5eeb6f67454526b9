// What `prepareCase` gave in 0.1.0, and the solver no longer reads. Programs that read it keep working.

import type { CaseSpec } from "../case/schema.ts";
import type { Wavemaker } from "../forcing/wavemaker.ts";
import type { Moment } from "../physics/signal.ts";
import type { Problem } from "../solver/problem.ts";
import { pressureOf } from "./sources/air-pressure.ts";

export interface ReleasedKeys {
  /** @deprecated These are now keys of the problem itself, and `waves` is `waveWindow`. */
  surf: Pick<Problem, "breaking" | "sponge"> & { wavemaker?: Wavemaker; waves?: Problem["waveWindow"] };
  /** @deprecated It is the first of `wavemakers`. */
  wavemaker?: Wavemaker;
  /** @deprecated It is now one of `forces`. */
  airPressure?: (at: Moment) => number;
}

export function withReleasedKeys(problem: Problem, spec: CaseSpec): Problem & ReleasedKeys {
  const { breaking, wavemakers: [wavemaker] = [], sponge, waveWindow } = problem;
  return {
    ...problem,
    wavemaker,
    surf: { breaking, wavemaker, sponge, waves: waveWindow },
    airPressure: pressureOf(spec),
  };
}
