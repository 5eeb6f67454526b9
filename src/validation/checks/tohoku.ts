// The tsunami of 2011 against its buoys, and against the heights that it left on the coast (docs/validation/tohoku.md).
import { gaugeSeries, type RunResult } from "../../results/result.ts";
import { type Check, type Measure, ofRun, type Validation } from "../check.ts";
import { ofSurvey } from "./surveys.ts";

/** The highest recorded level [m], and its time [s] after 05:46:24 UTC. */
export const darts = { 21418: [1.873, 1956], 21401: [0.664, 3996], 21413: [0.774, 4836], 21419: [0.54, 5376] };
export const buoys = {
  801: [5.78, 1776],
  802: [6.67, 1511],
  803: [5.68, 1656],
  804: [6.3, 1536],
  806: [2.62, 1751],
  807: [4.02, 1976],
};

interface Crest {
  height: number;
  time: number;
}

/** The crest of the first wave that passes half of the highest change of depth. That wave lasts until the depth is back. */
export function dartCrest({ gauges }: RunResult, id: string): Crest {
  const depths = gaugeSeries(gauges, `dart${id}`, "depth");
  const rises = depths.map((depth) => depth - depths[0]);
  const half = rises.reduce((a, b) => Math.max(a, b)) / 2;
  let top = rises.findIndex((rise) => rise > half);
  for (let k = top; rises[k] > 0; k++) if (rises[k] > rises[top]) top = k;
  return { height: rises[top], time: gauges.times[top] };
}

/** The highest level. */
export function buoyCrest({ gauges }: RunResult, id: string): Crest {
  const levels = gaugeSeries(gauges, `gps${id}`);
  const height = levels.reduce((a, b) => Math.max(a, b));
  return { height, time: gauges.times[levels.indexOf(height)] };
}

const fitted = "The source was fitted to tsunami records, so they give it no verdict.";
const beam =
  "The source's narrow peak at the trench aims a short high wave at DART 21413. A finer mesh raises it further.";

function dartChecks(judged: boolean): Check[] {
  return Object.entries(darts).flatMap(([id, [height, time]]) => {
    const of = (part: keyof Crest, unit: string): Measure =>
      ofRun(`DART ${id}, first crest's ${part} [${unit}]`, (result) => dartCrest(result, id)[part]);
    const remark = judged ? undefined : fitted;
    return [
      {
        measure: of("height", "m"),
        target: { reference: height, tolerance: judged ? 0.25 : undefined },
        remark: remark ?? (id === "21413" ? beam : undefined),
      },
      { measure: of("time", "s"), target: { reference: time, tolerance: judged ? 240 / time : undefined }, remark },
    ];
  });
}

const buoyChecks: Check[] = Object.entries(buoys).flatMap(([id, [height, time]]) => [
  {
    measure: ofRun(`GPS buoy ${id}, crest [m]`, (result) => buoyCrest(result, id).height),
    target: { reference: height },
  },
  {
    measure: ofRun(`GPS buoy ${id}, crest's time [s]`, (result) => buoyCrest(result, id).time),
    target: { reference: time },
  },
]);

/** The crests once more, with the horizontal motion turned on or off. */
const buoyChecksWith = (horizontal: boolean): Check[] =>
  Object.entries(buoys).map(([id, [reference]]) => ({
    measure: {
      label: `GPS buoy ${id}, crest, ${horizontal ? "with" : "without"} horizontal motion [m]`,
      take: async (run) => buoyCrest(await run(`earthquake.horizontal=${horizontal}`), id).height,
    },
    target: { reference },
  }));

const surveyChecks: Check[] = [
  {
    measure: ofSurvey("K"),
    target: { reference: 1, tolerance: 0.1 },
    remark: "The topography has one minute of arc, and two thirds of the marks lie below it.",
  },
  {
    measure: ofSurvey("kappa"),
    target: { reference: 1.45 },
    remark: "The reference is the limit on Okushiri, whose topography is far finer.",
  },
  {
    measure: ofSurvey("marks"),
    target: { reference: 4178 }, // surveyed above sea level on that coast
  },
];

const source = "DART records (NOAA), de-tided by MacInnes et al. (2013); NOWPHAS GPS buoys";
const needs = "tohoku-2011";

export const tohoku: Validation[] = [
  { case: "tohoku", source, needs, checks: [...dartChecks(true), ...buoyChecks, ...buoyChecksWith(true)] },
  { case: "tohoku-satake", source, needs, checks: [...dartChecks(false), ...buoyChecks, ...buoyChecksWith(false)] },
  {
    case: "tohoku-coast",
    source: `${source}; heights on the coast, as used by MacInnes et al. (2013)`,
    needs,
    schemes: ["fv"],
    checks: [...surveyChecks, ...dartChecks(false), ...buoyChecks],
  },
];
