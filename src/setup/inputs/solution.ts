// The case's exact solution, whether built in or written as expressions.
import { compileExpression } from "../../case/expression/compile.ts";
import { exactSolution } from "../../case/schema/exact.ts";
import type { CaseSpec } from "../../case/schema.ts";
import { dryLand, type ExactState } from "../../physics/exact/solution.ts";

export interface Solution {
  /** Only a built-in solution has a bed of its own. */
  bed?: (x: number, y: number) => number;
  at(place: Record<"x" | "y" | "bed", number>, t: number): ExactState;
}

export function solutionOf({ exact, gravity, model, constants }: CaseSpec): Solution | undefined {
  if (exact === undefined) return undefined;
  if ("type" in exact) {
    const builtIn = exactSolution(exact, gravity, model);
    return { bed: (x, y) => builtIn.bed(x, y), at: ({ x, y }, t) => builtIn.at(x, y, t) };
  }
  const [eta, u, v] = [exact.eta, exact.u, exact.v].map((text) =>
    compileExpression(text, ["x", "y", "t", "bed"], constants),
  );
  return {
    at({ x, y, bed }, t) {
      const moment = { x, y, t, bed };
      const level = eta(moment);
      return level <= bed ? dryLand(bed) : { eta: level, u: u(moment), v: v(moment) };
    },
  };
}
