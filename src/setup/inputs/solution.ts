// The case's exact solution, whether built in or written as expressions.
import { faultAt, rounded, type Setup } from "../../case/case.ts";
import { compileExpression, type Formula } from "../../case/expression/compile.ts";
import { exactSolution } from "../../case/schema/exact.ts";
import { SUPPLIED } from "../../case/schema/values.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import { dryLand, type ExactState } from "../../physics/exact/solution.ts";
import { readSupplied } from "./supplied.ts";

export interface Solution {
  /** Only a built-in solution has a bed of its own. */
  bed?: (x: number, y: number) => number;
  at(place: Record<"x" | "y" | "bed", number>, t: number): ExactState;
}

/** A function has no text that could be checked beforehand, so each of its values is. */
function suppliedFormula(setup: Setup, key: string): Formula<"x" | "y" | "t" | "bed"> {
  const sample = readSupplied(setup, ["exact", key]);
  return (moment) => {
    const value = sample(moment, moment.t);
    if (!Number.isNaN(value) || Number.isNaN(moment.bed)) return value;
    const place = `${formatPlace(moment.x, moment.y)} and t = ${rounded(moment.t, 7)} s`;
    throw faultAt(setup, ["exact", key], `This is NaN at ${place}. A function here is called as (x, y, t, bed).`);
  };
}

export function solutionOf(setup: Setup): Solution | undefined {
  const { exact, gravity, model, constants } = setup.spec;
  if (exact === undefined) return undefined;
  if ("type" in exact) {
    const builtIn = exactSolution(exact, gravity, model);
    return { bed: (x, y) => builtIn.bed(x, y), at: ({ x, y }, t) => builtIn.at(x, y, t) };
  }
  const [eta, u, v] = (["eta", "u", "v"] as const).map((key) =>
    exact[key] === SUPPLIED
      ? suppliedFormula(setup, key)
      : compileExpression(exact[key], ["x", "y", "t", "bed"], constants),
  );
  return {
    at(place, t) {
      const [{ bed }, moment] = [place, { ...place, t }];
      const level = eta(moment);
      return level <= bed ? dryLand(bed) : { eta: level, u: u(moment), v: v(moment) };
    },
  };
}
