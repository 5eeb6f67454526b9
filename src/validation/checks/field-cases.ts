// Two tsunamis at full scale, with nothing fitted to their surveys or records (docs/field-cases.md).
import { rangeOf } from "../../case/case.ts";
import { metricOf } from "../../mesh/metric.ts";
import { gaugeSeries, type RunResult } from "../../results/result.ts";
import { type Mark, type MatchedMark, matchMarks } from "../../results/survey.ts";
import { type Check, crestAt, type Measure, ofRun, type Plot, type Validation } from "../check.ts";
import { aida, curvesAlong, marksIn, tableAt } from "./surveys.ts";

/** The marks east of this longitude are on Hokkaido, where the relief and the mesh are coarse. */
const STRAIT = 139.7;
const MIDDLE_OF_ISLAND = [139.48, 42.14];
const MONAI_VALLEY = { x: [139.4232, 139.4253], y: [42.0988, 42.1] };

function marksOnOkushiri({ prepared, maxima }: RunResult, data: string): MatchedMark[] {
  const marks = marksIn(tableAt(data, "okushiri-1993/survey.csv"), ["x", "y", "runup"]);
  const onIsland = marks.filter(({ at }) => at[0] < STRAIT);
  return matchMarks(prepared.problem, maxima, onIsland);
}

const runupAtMonai = ofRun("run-up in the Monai valley [m]", ({ hazard }) => {
  const isWithin = (value: number, [low, high]: number[]): boolean => value > low && value < high;
  const inValley = hazard.runup.flat().filter(({ x, y }) => isWithin(x, MONAI_VALLEY.x) && isWithin(y, MONAI_VALLEY.y));
  return Math.max(...inValley.map(({ height }) => height));
});

function surveyPlot(result: RunResult, data: string): Plot {
  const { east, north } = metricOf(result.prepared.problem.sphere);
  const bearingOf = ({ at: [x, y] }: Mark): number =>
    180 + (180 / Math.PI) * Math.atan2((MIDDLE_OF_ISLAND[0] - x) * east(y), (MIDDLE_OF_ISLAND[1] - y) * north);
  const curves = curvesAlong(marksOnOkushiri(result, data), bearingOf);
  return { title: "Marks round the island", x: "bearing from its middle [°]", y: "above sea level [m]", curves };
}

const okushiri: Validation = {
  case: "okushiri",
  source: "surveys of Tohoku University, the UJNR team and Tsuji, as given for NTHMP benchmark 9",
  needs: "okushiri-1993",
  schemes: ["fv"],
  checks: [
    { measure: aida("K", marksOnOkushiri), target: { reference: 1, tolerance: 0.1 } },
    { measure: aida("kappa", marksOnOkushiri), target: { atMost: 1.45 } },
    // The least that SWALS reports. The survey has 31.7 m.
    {
      measure: runupAtMonai,
      target: { atLeast: 26 },
      peers: [{ credit: "SWALS, Geoscience Australia, on cells of 1.5 m", value: 28 }],
    },
  ],
  plots: async (run, data) => [surveyPlot(await run(), data)],
};

/** The current meters give a mean over this time [s]. Their clock is this far ahead of the case's [s]. */
const METER_INTERVAL = 360;
const RECORD_CLOCK = 23736;

/** The running mean of the speed at a gauge, whose samples are evenly spaced. */
function meanSpeeds({ gauges }: RunResult, gauge: string): { x: Float64Array; y: Float64Array } {
  const [u, v] = [gaugeSeries(gauges, gauge, "u"), gaugeSeries(gauges, gauge, "v")];
  const speeds = u.map((east, k) => Math.hypot(east, v[k]));
  const count = Math.round(METER_INTERVAL / gauges.times[1]);
  const meansOf = (values: Float64Array): Float64Array =>
    values.slice(count - 1).map((_, k) => values.subarray(k, k + count).reduce((sum, each) => sum + each) / count);
  return { x: meansOf(gauges.times), y: meansOf(speeds) };
}

function currentPlot(result: RunResult, data: string, meter: string): Plot {
  const table = tableAt(data, `hilo-2011/${meter}_detided_harmonic.txt`);
  const [hours, east, north] = [1, 2, 3].map((column) => table.numbers(column));
  const times = hours.map((hour) => 3600 * hour - RECORD_CLOCK);
  const inRun = (values: Float64Array) => values.filter((_, k) => times[k] >= 0 && times[k] <= result.summary.time);
  return {
    title: `Current at ${meter}`,
    x: "time [s]",
    y: "mean speed over 6 min [m/s]",
    curves: [
      { kind: "measured", x: inRun(times), y: inRun(east.map((each, k) => Math.hypot(each, north[k]) / 100)) },
      { kind: "computed", ...meanSpeeds(result, meter) },
    ],
  };
}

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
  ofRun(`peak current at ${meter}, mean over 6 min [m/s]`, (result) => rangeOf(meanSpeeds(result, meter).y)[1]);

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
  async plots(run, data) {
    const result = await run();
    return ["HAI1125", "HAI1126"].map((meter) => currentPlot(result, data, meter));
  },
};

export const fieldCases: Validation[] = [okushiri, hilo];
