import { type Check, crestAt, levelPlot, type Measure, orderBetween, plotsOfRun, type Validation } from "../check.ts";

const source = "exact solution";

const roundness: Measure = {
  label: "crest to the north over that to the east",
  take: async (run) => (await crestAt("north").take(run)) / (await crestAt("east").take(run)),
};

const bellOrder: Check = {
  measure: orderBetween(700e3, 350e3),
  target: { atLeast: 1.7 },
  peers: [
    { credit: "finite volumes of Arpaia (2017)", value: 1.78 },
    { credit: "residual distribution of Arpaia (2017)", value: 1.88 },
  ],
};

export const sphere: Validation[] = [
  { case: "zonal-flow", source, checks: [{ measure: orderBetween(800e3, 400e3), target: { atLeast: 1.8 } }] },
  { case: "cosine-bell", source, checks: [bellOrder] },
  { case: "cosine-bell-moving", source, checks: [bellOrder] },
  {
    case: "sphere-hump",
    source: "symmetry",
    checks: [{ measure: roundness, target: { reference: 1, tolerance: 0.05 } }],
    plots: plotsOfRun((result) => ["north", "east"].map((gauge) => levelPlot(result, gauge))),
  },
];
