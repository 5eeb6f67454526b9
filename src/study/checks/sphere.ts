import { crestAt, type Measure, orderBetween, type Validation } from "../check.ts";

const source = "exact solution";

const roundness: Measure = {
  label: "crest to the north over that to the east",
  take: async (run) => (await crestAt("north").take(run)) / (await crestAt("east").take(run)),
};

export const sphere: Validation[] = [
  { case: "zonal-flow", source, checks: [{ measure: orderBetween(800e3, 400e3), target: { atLeast: 1.8 } }] },
  { case: "cosine-bell", source, checks: [{ measure: orderBetween(700e3, 350e3), target: { atLeast: 1.7 } }] },
  { case: "cosine-bell-moving", source, checks: [{ measure: orderBetween(700e3, 350e3), target: { atLeast: 1.7 } }] },
  {
    case: "sphere-hump",
    source: "symmetry",
    checks: [{ measure: roundness, target: { reference: 1, tolerance: 0.05 } }],
  },
];
