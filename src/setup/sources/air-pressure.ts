import type { Setup } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import { airPressureTerm } from "../../forcing/air-pressure.ts";
import type { TermMaker } from "../../step/term.ts";
export function readAirPressure({ spec: { airPressure, constants } }: Setup): TermMaker | undefined {
  if (airPressure === undefined) return undefined;
  return airPressureTerm(compileExpression(airPressure, ["x", "y", "t"], constants));
}
