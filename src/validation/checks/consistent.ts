// The residual schemes with the consistent mass matrix.
import type { RunResult } from "../../results/result.ts";
import { errorsOf } from "../../study/errors.ts";
import { ofRun, type Validation } from "../check.ts";
import { profileError } from "./surf.ts";

const schemeOf = (distribution: string): string => `{type: consistent-rd, distribution: ${distribution}}`;
const schemes = ["galerkin", "supg", "lda"].map(schemeOf);
const largest = (values: Float64Array): number => values.reduce((top, value) => Math.max(top, value), -Infinity);

/** Of the centre of η², which the small waves left behind hardly move. */
function meanSpeed({ fields, prepared, summary }: RunResult): number {
  const centreOf = (levels: Float64Array): number => {
    const weights = levels.map((eta, i) => fields.area[i] * eta * eta);
    return (
      weights.reduce((sum, weight, i) => sum + weight * fields.x[i], 0) / weights.reduce((sum, each) => sum + each)
    );
  };
  return (centreOf(fields.eta) - centreOf(prepared.problem.initial.eta)) / summary.time;
}

export const consistent: Validation[] = [
  {
    case: "solitary-consistent",
    source: "the exact solution: Ricchiuto and Filippini (2014)",
    schemes,
    checks: [
      { measure: ofRun("speed over 100 m [m/s]", meanSpeed), target: { reference: 3.440064, tolerance: 0.001 } },
      { measure: ofRun("crest [m]", ({ fields }) => largest(fields.eta)), target: { reference: 0.2, tolerance: 0.01 } },
      {
        measure: ofRun("largest error [m]", (result) => errorsOf(result, "exact", "eta").largest),
        target: { atMost: 0.005 },
      },
    ],
  },
  {
    case: "whalin-consistent",
    source: "measurements of Whalin (1971)",
    needs: "whalin-shoal",
    schemes,
    checks: ["first", "second", "third"].map((name) => ({
      measure: profileError(name, largest),
      target: { atMost: 20 },
    })),
  },
];
