import { gaugeSeries, type RunResult } from "../../results/result.ts";
import { errorNorms } from "../../study/norms.ts";
import { crestAt, ofRun, type Plot, type Runner, type Validation } from "../check.ts";

/** The high-water marks that the police surveyed: x, y and level [m]. */
const SURVEY: Record<string, [x: number, y: number, level: number]> = {
  P1: [4913.1, 4244, 79.15],
  P2: [5159.7, 4369.6, 87.2],
  P3: [5790.6, 4177.7, 54.9],
  P4: [5886.5, 4503.9, 64.7],
  P5: [6763, 3429.6, 51.1],
  P6: [6929.9, 3591.8, 43.75],
  P7: [7326, 2948.7, 44.35],
  P8: [7451, 3232.1, 38.6],
  P9: [8735.9, 3264.6, 31.9],
  P10: [8628.6, 3604.6, 40.75],
  P11: [9761.1, 3480.3, 24.15],
  P12: [9832.9, 2414.7, 24.9],
  P13: [10957.2, 2651.9, 17.25],
  P14: [11115.7, 3800.7, 20.7],
  P15: [11689, 2592.3, 18.6],
  P16: [11626, 3406.8, 17.25],
  P17: [12333.7, 2269.7, 14],
};

/** The gauges of the scale model, at full scale: highest level [m] and arrival [s]. */
const SCALE_MODEL: Record<string, [level: number, arrival: number]> = {
  S6: [84.2, 10.2],
  S7: [49.1, 102],
  S8: [54, 182],
  S9: [40.2, 263],
  S10: [34.9, 404],
  S11: [27.4, 600],
  S12: [21.5, 845],
  S13: [16.1, 972],
  S14: [12.9, 1139],
};

/** The highest levels [m] of GeoClaw at the same places, as Chuang and Barba read them from George's figures. */
const GEOCLAW: Record<string, number> = {
  ...{ P1: 84.56, P2: 87.03, P3: 55.45, P4: 58.18, P5: 48.56, P6: 48.35, P7: 42.06, P8: 36.86, P9: 34.12 },
  ...{ P10: 40.17, P11: 25.96, P12: 27.16, P13: 22.22, P14: 21.83, P15: 19.48, P16: 19.89, P17: 16.68 },
  ...{ S6: 85.65, S7: 56.36, S8: 53.3, S9: 48.76, S10: 38.68, S11: 26.62, S12: 20.45, S13: 18.22, S14: 13.17 },
};
const geoclaw = (value: number) => [{ credit: "GeoClaw, George (2011), as digitised by Chuang and Barba", value }];

/** The marks are at the edge of the flood, and five lie below this mesh's bed: each takes the nearest node that got wet. */
function highestNear({ maxima, prepared }: RunResult, x: number, y: number): number {
  const { mesh } = prepared.problem;
  let [level, nearest] = [Number.NaN, Infinity];
  for (let i = 0; i < mesh.x.length; i++) {
    const distance = Math.hypot(mesh.x[i] - x, mesh.y[i] - y);
    if (distance < nearest && !Number.isNaN(maxima.eta[i])) [level, nearest] = [maxima.eta[i], distance];
  }
  return level;
}

const arrivalAt = (gauge: string) =>
  ofRun(`arrival at ${gauge} [s]`, ({ gauges }) => gauges.times[gaugeSeries(gauges, gauge).findIndex(Number.isFinite)]);

const marksOf = (result: RunResult) => Object.values(SURVEY).map(([x, y]) => highestNear(result, x, y));
const surveyed = Object.values(SURVEY).map(([, , level]) => level);
const surveyError = (marks: number[]) => errorNorms(marks, surveyed).l2;

function levelsPlot(title: string, names: string[], measured: number[], computed: number[]): Plot {
  const x = names.map((name) => Number(name.slice(1)));
  return {
    title,
    x: "number",
    y: "highest level [m]",
    curves: [
      { kind: "measured", x, y: measured },
      { kind: "peer", label: "GeoClaw", x, y: names.map((name) => GEOCLAW[name]) },
      { kind: "computed", x, y: computed },
    ],
  };
}

async function plots(run: Runner): Promise<Plot[]> {
  const gauges = Object.keys(SCALE_MODEL);
  const crests = await Promise.all(gauges.map((name) => crestAt(name).take(run)));
  return [
    levelsPlot("The survey's marks", Object.keys(SURVEY), surveyed, marksOf(await run())),
    levelsPlot(
      "The scale model's gauges",
      gauges,
      gauges.map((name) => SCALE_MODEL[name][0]),
      crests,
    ),
  ];
}

const atS9 = "At S9 the scale model is 4 m below the survey's mark P7, 300 m downstream. GeoClaw is as far off there.";

export const malpasset: Validation[] = [
  {
    case: "malpasset",
    source: "police survey and 1:400 model of Électricité de France, as given by Biscarini et al. (2016)",
    needs: "malpasset",
    plots,
    checks: [
      // Levels are above the sea, so a share of one says little. The verdict is on a tenth of the dam's 55 m of water.
      {
        measure: ofRun("rms error of the 17 marks [m]", (result) => surveyError(marksOf(result))),
        target: { atMost: 5.5 },
        peers: geoclaw(surveyError(Object.keys(SURVEY).map((name) => GEOCLAW[name]))),
      },
      ...Object.entries(SURVEY).map(([name, [x, y, reference]]) => ({
        measure: ofRun(`highest level at ${name} [m]`, (result) => highestNear(result, x, y)),
        target: { reference },
        peers: geoclaw(GEOCLAW[name]),
      })),
      ...Object.entries(SCALE_MODEL).flatMap(([name, [level, arrival]]) => [
        {
          measure: crestAt(name),
          target: { reference: level, tolerance: 0.15 },
          peers: geoclaw(GEOCLAW[name]),
          remark: name === "S9" ? atS9 : undefined,
        },
        { measure: arrivalAt(name), target: { reference: arrival } },
      ]),
      // The first seconds take steps of 0.14 s under fv and 0.05 s under rd. False speed in thin films would cut them.
      {
        measure: ofRun("mean time step [s]", ({ summary }) => summary.time / summary.steps),
        target: { atLeast: 0.02 },
      },
    ],
  },
];
