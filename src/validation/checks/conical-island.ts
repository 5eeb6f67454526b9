import { RADIANS_PER_DEGREE } from "../../mesh/metric.ts";
import { type Curve, crestAt, plotsOfRun, runupOn, type Validation } from "../check.ts";

const source = "crests as recorded by Briggs et al. (1995); run-up, the mean of their table and Liu et al.'s (1995)";

const collision = "Two bores collide at gauge 22, which the shallow-water equations make too high.";

/** The run-up on every side, beside the transects that were measured. The island's centre is that of the cases. */
export const runupRound = plotsOfRun(({ hazard, summary }) => {
  const angleOf = (x: number, y: number) => 180 - Math.abs(Math.atan2(y - 13.8, x - 12.96)) / RADIANS_PER_DEGREE;
  const side = hazard.runup.flat().filter(({ y }) => y <= 13.8);
  side.sort((a, b) => angleOf(a.x, a.y) - angleOf(b.x, b.y));
  const { front, lee } = summary.runup ?? {};
  const curves: Curve[] = [
    { kind: "measured", x: [0, 180], y: [front, lee].map((transect) => transect?.measured ?? Number.NaN) },
    { kind: "computed", x: side.map(({ x, y }) => angleOf(x, y)), y: side.map(({ height }) => height) },
  ];
  return [{ title: "Run-up round the island", x: "angle from the front [°]", y: "run-up [m]", curves }];
});

export const conicalIsland: Validation[] = [
  {
    case: "conical-island",
    source,
    plots: runupRound,
    checks: [
      { measure: runupOn("front"), target: { reference: 0.07995, tolerance: 0.2 } },
      { measure: runupOn("lee"), target: { reference: 0.09395, tolerance: 0.2 } },
      { measure: crestAt("g6"), target: { reference: 0.0307, tolerance: 0.15 } },
      { measure: crestAt("g9"), target: { reference: 0.0406, tolerance: 0.15 } },
      { measure: crestAt("g16"), target: { reference: 0.0377, tolerance: 0.15 } },
      { measure: crestAt("g22"), target: { reference: 0.0374 }, remark: collision },
    ],
  },
  {
    case: "conical-island-a",
    source,
    plots: runupRound,
    checks: [
      // The two tables themselves lie 13 and 17 % either side of their mean.
      { measure: runupOn("front"), target: { reference: 0.0368, tolerance: 0.25 } },
      { measure: runupOn("lee"), target: { reference: 0.02725, tolerance: 0.25 } },
      { measure: crestAt("g6"), target: { reference: 0.0156, tolerance: 0.15 } },
      { measure: crestAt("g9"), target: { reference: 0.023, tolerance: 0.15 } },
      // This gauge read 3.2 mm in still water, which is 14 % of its crest.
      { measure: crestAt("g16"), target: { reference: 0.0232, tolerance: 0.25 } },
      { measure: crestAt("g22"), target: { reference: 0.0178 }, remark: collision },
    ],
  },
  {
    case: "conical-island-c",
    source,
    plots: runupRound,
    // A wave this steep needs dispersion to keep its shape, and it broke.
    checks: [
      { measure: runupOn("front"), target: { reference: 0.17865, tolerance: 0.25 } },
      { measure: runupOn("lee"), target: { reference: 0.1134, tolerance: 0.25 } },
      { measure: crestAt("g6"), target: { reference: 0.0607, tolerance: 0.25 } },
      { measure: crestAt("g9"), target: { reference: 0.0631 }, remark: "The wave saturated gauge 9." },
      { measure: crestAt("g16"), target: { reference: 0.0623, tolerance: 0.25 } },
      { measure: crestAt("g22"), target: { reference: 0.0911 }, remark: collision },
    ],
  },
];
