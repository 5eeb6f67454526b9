import { crestAt, levelPlot, meanDepthError, orderBetween, plotsOfRun, runupOn, type Validation } from "../check.ts";

const thacker = "exact solution: Thacker (1981)";
const synolakisDepth = 0.3;

export const shorelines: Validation[] = [
  {
    case: "thacker",
    source: thacker,
    checks: [{ measure: meanDepthError, target: { atMost: 4e-4 }, under: { rd: { atMost: 2e-4 } } }],
  },
  {
    case: "thacker-planar",
    source: thacker,
    // 1 % of the depth: the shoreline moves four times as far as in the radial bowl, for twice as long.
    checks: [{ measure: meanDepthError, target: { atMost: 1e-3 } }],
  },
  {
    case: "sampson-bowl",
    source: "exact solution: Sampson's bowl with linear friction",
    // 0.1 % of the depth.
    checks: [
      { measure: meanDepthError, target: { atMost: 1e-2 } },
      { measure: orderBetween(100, 50), target: { atLeast: 1 } },
    ],
  },
  {
    case: "carrier-greenspan",
    source: "exact solution: Carrier & Greenspan (1958)",
    checks: [
      // 2 % of the run-up.
      { measure: meanDepthError, target: { atMost: 4e-4 } },
      // One edge up the slope is 8 % of the run-up.
      { measure: runupOn("beach"), target: { reference: 0.02, tolerance: 0.1 } },
    ],
  },
  {
    case: "synolakis",
    source: "analytic solution of Synolakis (1987) as tabulated for NTHMP benchmark 1; his measured run-up",
    checks: [
      // The table is 0.1 d apart along the beach, which is 5 % of the run-up.
      { measure: runupOn("beach"), target: { reference: 0.0909 * synolakisDepth, tolerance: 0.05 } },
      { measure: crestAt("shore"), target: { reference: 0.04541 * synolakisDepth, tolerance: 0.05 } },
      { measure: crestAt("slope"), target: { reference: 0.02353 * synolakisDepth, tolerance: 0.05 } },
      {
        measure: { ...runupOn("beach"), label: "run-up, against the flume [m]" },
        target: { reference: 0.077 * synolakisDepth },
        remark: "The flume had friction. The case, like the analytic solution, has none.",
      },
    ],
    plots: plotsOfRun((result) => ["shore", "slope"].map((gauge) => levelPlot(result, gauge))),
  },
];
