// A moving mesh keeps its maxima on a finer, fixed mesh. The maps and the run-up come from that.
import type { PreparedCase } from "../setup/prepare.ts";
import type { Background } from "../solver/background.ts";
import type { Maxima } from "../solver/maxima.ts";
import { type Hazard, measureHazard } from "./hazard.ts";

export interface Mapped {
  prepared: PreparedCase;
  maxima: Maxima;
  background?: Background;
}

/** A result as it is on its background, if it has one. Of the problem's fields, only the bed and the first water are there. */
export function onBackground<Result extends Mapped>(result: Result): Result {
  if (!result.background) return result;
  const { maxima, ...ground } = result.background;
  return { ...result, maxima, prepared: { ...result.prepared, problem: { ...result.prepared.problem, ...ground } } };
}

/** The hazard as the first mesh's own vertices show it. */
export function hazardAtNodes(result: Mapped & { hazard: Hazard; thresholds: { floodDepth: number } }): Hazard {
  const { prepared, maxima, background, hazard, thresholds } = result;
  return background ? measureHazard(prepared.problem, maxima, thresholds.floodDepth) : hazard;
}
