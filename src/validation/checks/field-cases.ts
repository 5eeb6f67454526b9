// Two tsunamis at full scale, with nothing fitted to their surveys or records (docs/validation/field-cases.md).
import { rangeOf } from "../../case/case.ts";
import { readingsAt } from "../../results/readings.ts";
import { gaugeSeries } from "../../results/result.ts";
import { type Check, crestAt, type Measure, ofRun, type Validation } from "../check.ts";
import { ofSurvey } from "./surveys.ts";

const MONAI_VALLEY = { x: [139.4232, 139.4253], y: [42.0988, 42.1] };

const runupAtMonai = ofRun("run-up in the Monai valley [m]", ({ hazard }) => {
  const isWithin = (value: number, [low, high]: number[]): boolean => value > low && value < high;
  const inValley = hazard.runup.flat().filter(({ x, y }) => isWithin(x, MONAI_VALLEY.x) && isWithin(y, MONAI_VALLEY.y));
  return Math.max(...inValley.map(({ height }) => height));
});

const okushiri: Validation = {
  case: "okushiri",
  source: "surveys of Tohoku University, the UJNR team and Tsuji, as given for NTHMP benchmark 9",
  needs: "okushiri-1993",
  schemes: ["fv"],
  checks: [
    { measure: ofSurvey("K"), target: { reference: 1, tolerance: 0.1 } },
    { measure: ofSurvey("kappa"), target: { atMost: 1.45 } },
    // The least that SWALS reports. The survey has 31.7 m.
    {
      measure: runupAtMonai,
      target: { atLeast: 26 },
      peers: [{ credit: "SWALS, Geoscience Australia, on cells of 1.5 m", value: 28 }],
    },
  ],
};

/** No further from the record than the mean of the models of the benchmark's workshop. */
const asNearAsModels = (measure: Measure, recorded: number, models: number, remark?: string): Check => ({
  measure,
  target: { reference: recorded, tolerance: Math.abs(models / recorded - 1) },
  peers: [{ credit: "the mean of models, Lynett et al. (2017), as digitised by Geoscience Australia", value: models }],
  remark,
});

const troughAtTideGauge = ofRun(
  "trough at tide [m]",
  ({ gauges, prepared }) => rangeOf(gaugeSeries(gauges, "tide"))[0] - prepared.problem.seaLevel,
);
const peakCurrentAt = (meter: string): Measure =>
  ofRun(`peak current at ${meter}, mean over 6 min [m/s]`, (result) => {
    const gauge = result.prepared.gauges.find(({ name }) => name === meter);
    return gauge ? rangeOf(readingsAt(result, gauge).values)[1] : Number.NaN;
  });

const laterWaves =
  "The given level comes from another model, and its later waves come out too large on every mesh and side that was tried.";

const hilo: Validation = {
  case: "hilo",
  source: "records of NOAA, as given for NTHMP currents benchmark 2",
  needs: "hilo-2011",
  schemes: ["fv"],
  checks: [
    asNearAsModels(crestAt("tide"), 1.151, 1.74),
    asNearAsModels(troughAtTideGauge, -1.654, -1.88, laterWaves),
    asNearAsModels(peakCurrentAt("HAI1125"), 0.656, 0.91, laterWaves),
    asNearAsModels(peakCurrentAt("HAI1126"), 1.031, 0.77),
  ],
};

export const fieldCases: Validation[] = [okushiri, hilo];
