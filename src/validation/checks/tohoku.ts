import { gaugeSeries, type RunResult } from "../../results/result.ts";
import type { Check, Measure, Validation } from "../check.ts";

/** The highest recorded level [m], and its time [s] after 05:46:24 UTC. */
const darts = { 21418: [1.873, 1956], 21401: [0.664, 3996], 21413: [0.774, 4836], 21419: [0.54, 5376] };
const buoys = { 801: 5.78, 802: 6.67, 803: 5.68, 804: 6.3, 806: 2.62, 807: 4.02 };

/** The first crest of the change of depth: the top of the first stretch above half of the highest. */
function firstCrest({ gauges }: RunResult, gauge: string): { height: number; time: number } {
  const depths = gaugeSeries(gauges, gauge, "depth");
  const rises = depths.map((depth) => depth - depths[0]);
  const half = rises.reduce((a, b) => Math.max(a, b)) / 2;
  let top = rises.findIndex((rise) => rise > half);
  for (let k = top; rises[k] > half; k++) if (rises[k] > rises[top]) top = k;
  return { height: rises[top], time: gauges.times[top] };
}

const fitted = "Satake's source was fitted to these records, so it gets no verdict.";
const beam =
  "The source's narrow peak at the trench aims a short high wave at DART 21413. A finer mesh raises it further.";

function dartChecks(judged: boolean): Check[] {
  return Object.entries(darts).flatMap(([id, [height, time]]) => {
    const of = (part: "height" | "time", unit: string): Measure => ({
      label: `DART ${id}, first crest's ${part} [${unit}]`,
      take: async (run) => firstCrest(await run(), `dart${id}`)[part],
    });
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

const buoyChecks: Check[] = [[], ["earthquake.horizontal=true"]].flatMap((set) =>
  Object.entries(buoys).map(([id, reference]) => ({
    measure: {
      label: `GPS buoy ${id}, crest${set.length ? ", with horizontal motion" : ""} [m]`,
      take: async (run) => gaugeSeries((await run(...set)).gauges, `gps${id}`).reduce((a, b) => Math.max(a, b)),
    },
    target: { reference },
  })),
);

const source = "DART records (NOAA), de-tided by MacInnes et al. (2013); NOWPHAS GPS buoys";
const needs = "tohoku-2011";

export const tohoku: Validation[] = [
  { case: "tohoku", source, needs, checks: [...dartChecks(true), ...buoyChecks] },
  { case: "tohoku-satake", source, needs, checks: [...dartChecks(false), ...buoyChecks] },
];
