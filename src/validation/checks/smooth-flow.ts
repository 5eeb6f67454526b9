import { orderBetween, type Validation } from "../check.ts";

export const smoothFlow: Validation[] = [
  {
    case: "vortex",
    source: "exact solution",
    checks: [{ measure: orderBetween(0.02, 0.01), target: { atLeast: 1.8 }, under: { rd: { atLeast: 1.9 } } }],
  },
];
