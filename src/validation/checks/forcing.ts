import { meanDepthError, orderBetween, type Validation } from "../check.ts";
import { withChanges } from "./measures.ts";

const SWAYING =
  '{type: prescribed, x: "x + 0.3 * sin(3 * t) * sin(x) * cos(y)", y: "y + 0.3 * sin(2 * t) * sin(y) * cos(x)"}';
const order = orderBetween(0.1, 0.05);

export const forcing: Validation[] = [
  {
    case: "manufactured",
    source: "manufactured solution",
    checks: [
      order,
      withChanges("swaying mesh", [`adapt=${SWAYING}`], order),
      withChanges("adapt: ale", ["adapt=ale"], order),
    ].map((measure) => ({ measure, target: { atLeast: 1.9 } })),
  },
  {
    case: "wind-setup",
    source: "exact solution, from the balance of wind and slope",
    // 0.1 % of the set-up.
    checks: [{ measure: meanDepthError, target: { atMost: 5e-4 } }],
  },
];
