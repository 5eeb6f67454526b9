// The fully nonlinear Boussinesq model, and the cases of Lynett, Wu and Liu (2002).
import { gaugeSeries, type RunResult } from "../../results/result.ts";
import { type Check, crestAt, type Measure, ofRun, type Plot, runupOn, type Validation } from "../check.ts";
import { crestsOf, withChanges } from "./measures.ts";

const lynett = "Lynett, Wu & Liu (2002)";

/** Each further model, with no breaking, at the gauges of `grilli-shoaling`, whose crests are given in depths. */
export function shoalingUnderEachModel(crests: Record<string, number>, depth: number): Check[] {
  const under = (model: string, tolerance?: number): Check[] =>
    Object.entries(crests).map(([gauge, crest]) => ({
      measure: withChanges(model, [`model=${model}`, "breaking=none"], crestAt(gauge)),
      target: { reference: crest * depth, tolerance },
    }));
  const others = ["{type: wei-kirby, level: fixed}", "nwogu", "madsen-sorensen", "modified-peregrine"];
  return [...under("wei-kirby", 0.1), ...others.flatMap((model) => under(model))];
}

const BOWL_PERIOD = 1773.13;

/** From the times at which the centre falls through still water. */
const period = ofRun("period [s]", ({ gauges }) => {
  const [levels, { times }] = [gaugeSeries(gauges, "centre"), gauges];
  const falls = [...times.keys()]
    .filter((k) => levels[k - 1] > 0 && levels[k] <= 0)
    .map((k) => times[k] - (levels[k] * (times[k] - times[k - 1])) / (levels[k] - levels[k - 1]));
  return (falls[falls.length - 1] - falls[0]) / (falls.length - 1);
});

const lastSwing = ofRun("swing of the centre in the fifth period [m]", ({ gauges }) => {
  const levels = gaugeSeries(gauges, "centre").filter((_, k) => gauges.times[k] > 4.25 * BOWL_PERIOD);
  return levels.reduce((a, b) => Math.max(a, b)) - levels.reduce((a, b) => Math.min(a, b));
});

/** Crests run along the channel's axis at the speed of long waves, 1, and the first two are both plain at x = 80. */
function crestLeft(crest: number, x: number): Measure {
  return ofRun(`crest ${crest} at x = ${x}, over the first height`, ({ gauges }) => {
    const due = crestsOf(gauges, "x80", 0.01)[crest - 1]?.time + (x - 80);
    return gaugeSeries(gauges, `x${x}`)[gauges.times.findIndex((time) => time >= due)] / 0.1;
  });
}

function channelPlot({ gauges, prepared }: RunResult): Plot {
  const curves = prepared.gauges.map(({ name, at }) => ({
    label: `x = ${at[0]}`,
    kind: "computed" as const,
    x: gauges.times,
    y: gaugeSeries(gauges, name),
  }));
  return { title: "Along the axis", x: "t √(g/h)", y: "level / h", curves };
}

const runupWith = (coefficient: number): Measure =>
  withChanges(`f = ${coefficient}`, [`friction.coefficient=${coefficient}`], runupOn("beach"));

export const fullNonlinearity: Validation[] = [
  {
    case: "lynett-bowl",
    source: `exact solution: Thacker (1981), at the sizes of ${lynett}`,
    checks: [
      { measure: period, target: { reference: BOWL_PERIOD, tolerance: 0.005 } },
      { measure: lastSwing, target: { reference: 0.9225, tolerance: 0.05 } },
      {
        measure: withChanges("wei-kirby, edges of 56 m", ["model=wei-kirby", "mesh.size=56"], period),
        target: { reference: BOWL_PERIOD, tolerance: 0.01 },
      },
    ],
  },
  {
    case: "trapezoidal-channel",
    source: `${lynett}: the first crest has nearly gone by x = 140, and the second by 230`,
    checks: [
      { measure: crestLeft(1, 140), target: { atMost: 0.2 } },
      { measure: crestLeft(2, 140), target: { atLeast: 0.4 } },
      { measure: crestLeft(2, 230), target: { atMost: 0.2 } },
    ].map((check) => ({
      ...check,
      remark: "Lynett et al. (2002) give no heights. The limits are our reading of their text.",
    })),
    plots: async (run) => [channelPlot(await run())],
  },
  {
    case: "runup-friction",
    source: `computed by ${lynett}; for f = 0.005, measured by Synolakis (1987) at H/d = 0.298`,
    checks: [
      {
        measure: runupWith(0),
        target: { reference: 1.21 },
        remark: "Without friction a thin film runs on, as far as the mesh and the depth that counts as wet allow.",
      },
      { measure: runupWith(1e-3), target: { reference: 0.73, tolerance: 0.1 } },
      {
        measure: runupWith(5e-3),
        target: { reference: 0.551 },
        remark: "Lynett et al. (2002) give no figure for this coefficient.",
      },
      { measure: runupWith(1e-2), target: { reference: 0.45, tolerance: 0.1 } },
    ],
  },
];
