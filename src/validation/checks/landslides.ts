// The modified Peregrine model, and beds that move.
import { wavesOfMovingBump } from "../../physics/exact/moving-bump.ts";
import type { RunResult } from "../../results/result.ts";
import { errorNorms } from "../../study/norms.ts";
import { type Check, ofRun, type Plot, type Validation } from "../check.ts";
import { highestCrest, withModel } from "./measures.ts";

const duran = "Durán, Dutykh & Mitsotakis (2018)";

const volumeKept: Check = {
  measure: ofRun("volume error", ({ summary }) => summary.volume.error),
  target: { atMost: 1e-12 },
};

function theoryOf({ prepared, summary }: RunResult): (x: number, y: number) => number {
  const { constants, gravity } = prepared.case.spec;
  const { a, w, U, h } = constants;
  return wavesOfMovingBump({ height: a, length: w, width: w, speed: U, depth: h }, gravity, summary.time);
}

const bumpError = ofRun("error of the level [%]", (result) => {
  const { x, y, eta, area } = result.fields;
  const levelAt = theoryOf(result);
  const exact = x.map((_, i) => levelAt(x[i], y[i]));
  return (100 * errorNorms(eta, exact, area).l2) / errorNorms(new Float64Array(x.length), exact, area).l2;
});

function trackPlot(result: RunResult): Plot {
  const { fields } = result;
  const onTrack = [...fields.x.keys()].filter((i) => fields.y[i] === 0).sort((i, j) => fields.x[i] - fields.x[j]);
  const [x, levelAt] = [onTrack.map((i) => fields.x[i]), theoryOf(result)];
  return {
    title: "Along the bump's track, at the end",
    x: "x [m]",
    y: "water level [m]",
    curves: [
      { kind: "computed", x, y: onTrack.map((i) => fields.eta[i]) },
      { kind: "exact", label: "linear theory", x, y: x.map((each) => levelAt(each, 0)) },
    ],
  };
}

const slide = (label: string, name: "peakSpeed" | "peakFroude") =>
  ofRun(label, ({ summary }) => summary.landslide?.[name] ?? Number.NaN);

export const landslides: Validation[] = [
  {
    case: "peregrine-solitary",
    source: `the steady form of the equations of ${duran}`,
    checks: [
      {
        measure: ofRun("height after 100 depths", ({ gauges }) => highestCrest(gauges, "far").level),
        target: { reference: 0.212383, tolerance: 0.01 },
      },
      {
        measure: ofRun(
          "speed",
          ({ gauges }) => 90 / (highestCrest(gauges, "far").time - highestCrest(gauges, "near").time),
        ),
        target: { reference: 1.1, tolerance: 0.001 },
      },
    ],
  },
  {
    case: "basin-landslide",
    source: `a separate integration of the equation of motion of ${duran}`,
    checks: [
      { measure: slide("peak speed", "peakSpeed"), target: { reference: 1.82, tolerance: 0.02 } },
      { measure: slide("peak Froude number", "peakFroude"), target: { reference: 0.52, tolerance: 0.02 } },
      volumeKept,
    ],
  },
  {
    case: "moving-bump",
    source: "linear potential theory; the limits are our own",
    checks: [
      ...Object.entries({
        "green-naghdi": 3,
        "madsen-sorensen": 3,
        nwogu: 6,
        "wei-kirby": 6,
        "modified-peregrine": 8,
      }).map(([model, atMost]) => ({ measure: withModel(model, bumpError), target: { atMost } })),
      { ...volumeKept, measure: withModel("green-naghdi", volumeKept.measure) },
    ],
    plots: async (run) => [trackPlot(await run("model=green-naghdi"))],
  },
];
