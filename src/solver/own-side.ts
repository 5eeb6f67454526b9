// A side whose state outside is given by a user's own function.
import { parameters } from "../kernel/table.ts";
import { type BoundaryState, stateAtLevel } from "../physics/boundary.ts";
import type { Moment } from "../physics/signal.ts";
import type { Flow, OpenSide } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Problem } from "./problem.ts";

export function ownOutside(
  {
    problem: { seaLevel, end = Infinity },
    geometry: { cells },
    flow,
  }: { problem: Problem; geometry: Geometry; flow: Flow },
  stateOf: BoundaryState,
  face: OpenSide["face"],
  momentOf: (k: number, t: number) => Moment,
): OpenSide["outside"] {
  const span = parameters("ownSideSpan", { end });
  return (k, inside, normal, t) => {
    const onDatum = { ...inside, eta: inside.eta + seaLevel, bed: inside.bed + seaLevel };
    const { eta, un, ut } = stateOf(onDatum, { ...momentOf(k, t), normal, seaLevel }, flow.gravity);
    // The choice of a step looks ahead, and may look past the end of the run.
    flow.watch?.boundary?.(t <= span[0].end ? cells.ends[face(k)].from : -1, [inside.h, inside.un], [eta, un, ut]);
    return stateAtLevel(eta - seaLevel, inside.bed, un, ut);
  };
}
