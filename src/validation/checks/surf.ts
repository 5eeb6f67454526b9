// Dispersive and breaking waves. The errors and their limits are those of FUNWAVE-TVD's paper, where it has the case.

import { rangeOf } from "../../case/case.ts";
import type { RunResult } from "../../results/result.ts";
import { sampleProfile } from "../../results/wave-profiles.ts";
import { errorNorms } from "../../study/norms.ts";
import { pairGauges, type Trace } from "../../study/traces.ts";
import {
  type Check,
  type Curve,
  crestAt,
  type Measure,
  ofRun,
  type Plot,
  plotsOfRun,
  runupOn,
  type Validation,
} from "../check.ts";
import { runupRound } from "./conical-island.ts";
import { shoalingUnderEachModel } from "./full-nonlinearity.ts";
import { highest } from "./measures.ts";

const funwave = "limits: the errors of FUNWAVE-TVD, Shi et al. (2012)";

const funwavePeer = (value: number) => [{ credit: "FUNWAVE-TVD, Shi et al. (2012)", value }];
const asGoodAsFunwave = (measure: Measure, error: number): Check => ({
  measure,
  target: { atMost: error },
  peers: funwavePeer(error),
});

export const ownLimit =
  "No limit is published. This one was set beside the first run, and so guards only against a change.";

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const range = (values: Float64Array): number => highest(values) + highest(values.map((value) => -value));

/** The RMS error over the profiles whose names start so, as a percentage of a size of the measurements. */
export function profileError(start: string, size: (measured: Float64Array) => number): Measure {
  return ofRun(`error of ${start} [%]`, ({ prepared, waves, profiles = [] }) => {
    const chosen = profiles.filter(({ name }) => name.startsWith(start));
    if (!waves || chosen.length === 0) return Number.NaN;
    const computed = chosen.flatMap((profile) => [...sampleProfile(prepared, waves, profile, profile.positions)]);
    const measured = Float64Array.from(chosen.flatMap(({ measured }) => [...measured]));
    return (100 * errorNorms(computed, measured).l2) / size(measured);
  });
}

/** The mean over the gauges of the RMS error, as a percentage of a size of the records. */
function gaugeError(label: string, size: (trace: Trace, all: Trace[]) => number): Measure {
  return ofRun(`mean gauge error, ${label} [%]`, (result) => {
    const traces = pairGauges(result, "records");
    return 100 * mean(traces.map((trace) => errorNorms(trace.computed, trace.expected).l2 / size(trace, traces)));
  });
}

/** Four standard deviations [m] of Mase and Kirby's records on the slope, from 20 to 120 s. */
const maseKirby = {
  ...{ h350: 0.06329, h300: 0.06229, h250: 0.06096, h200: 0.0605, h175: 0.06037, h150: 0.06034 },
  ...{ h125: 0.05892, h100: 0.05868, h075: 0.05402, h050: 0.04371, h025: 0.02869 },
};

function deviationError({ summary }: RunResult): number {
  const ratios = Object.entries(maseKirby).map(
    ([name, height]) => (summary.waves?.[name].significantHeight ?? 0) / height,
  );
  return 100 * Math.sqrt(mean(ratios.map((ratio) => (ratio - 1) ** 2)));
}

function deviationPlot({ summary }: RunResult): Plot {
  const names = Object.keys(maseKirby);
  const x = names.map((name) => Number(name.slice(1)) / 1000);
  const curves: Curve[] = [
    { kind: "measured", x, y: Object.values(maseKirby) },
    { kind: "computed", x, y: names.map((name) => summary.waves?.[name].significantHeight ?? Number.NaN) },
  ];
  return { title: "Height on the slope", x: "still depth [m]", y: "four standard deviations [m]", curves };
}

const hansenSvendsen = (name: string, height: number, setup: number): Validation => ({
  case: name,
  source: `measurements of Hansen & Svendsen (1979); ${funwave}`,
  needs: "hansen-svendsen",
  checks: [
    asGoodAsFunwave(profileError("height", highest), height),
    asGoodAsFunwave(profileError("setup", range), setup),
  ],
});

const submergedBar = (name: string, atMost: number): Validation => ({
  case: name,
  source: "measurements of Luth, Klopman & Kitou (1994)",
  needs: "submerged-bar",
  checks: [
    {
      measure: gaugeError("over each height", ({ expected }) => range(expected)),
      target: { atMost },
      remark: ownLimit,
    },
  ],
});

const crests = (references: Record<string, number>, tolerance: number, scale = 1): Check[] =>
  Object.entries(references).map(([gauge, crest]) => ({
    measure: crestAt(gauge),
    target: { reference: crest * scale, tolerance },
  }));

/** Crests in depths. */
const grilli = { g0: 0.199, g1: 0.268, g3: 0.282, g5: 0.292, g7: 0.32, g9: 0.341 };
const GRILLI_DEPTH = 0.44;

/** The highest level along the south wall of a flume. */
function envelopePlot({ prepared, maxima }: RunResult, ...measured: Curve[]): Plot {
  const { x, y } = prepared.problem.mesh;
  const south = rangeOf(y)[0];
  const wall = [...x.keys()].filter((i) => y[i] === south).sort((i, j) => x[i] - x[j]);
  const computed: Curve = { kind: "computed", x: wall.map((i) => x[i]), y: wall.map((i) => maxima.eta[i]) };
  return { title: "Highest level", x: "x [m]", y: "water level [m]", curves: [...measured, computed] };
}

export const surf: Validation[] = [
  {
    case: "synolakis-breaking",
    source: "run-up measured by Synolakis (1987) at H/d = 0.283",
    checks: [
      {
        measure: runupOn("beach"),
        target: { reference: 0.527 * 0.2, tolerance: 0.1 },
        peers: [{ credit: "Boussinesq models of Kazolea and Delis (2013)", value: 0.51 * 0.2 }],
      },
    ],
    plots: plotsOfRun((result) => [envelopePlot(result)]),
  },
  {
    case: "grilli-shoaling",
    source: "crests measured by Grilli et al. (1994), as digitised by Geoscience Australia",
    checks: [...crests(grilli, 0.1, GRILLI_DEPTH), ...shoalingUnderEachModel(grilli, GRILLI_DEPTH)],
    plots: plotsOfRun((result) => {
      const placeOf = (name: string) =>
        result.prepared.gauges.find((gauge) => gauge.name === name)?.at[0] ?? Number.NaN;
      const [x, y] = [Object.keys(grilli).map(placeOf), Object.values(grilli).map((crest) => crest * GRILLI_DEPTH)];
      return [envelopePlot(result, { kind: "measured", x, y })];
    }),
  },
  hansenSvendsen("hansen-svendsen", 6.8, 9.6),
  hansenSvendsen("hansen-svendsen-spilling", 8.5, 8.5),
  {
    case: "mase-kirby",
    source: `measurements of Mase & Kirby (1992); ${funwave}`,
    needs: "mase-kirby",
    checks: [asGoodAsFunwave(ofRun("error of the standard deviation [%]", deviationError), 5.4)],
    plots: plotsOfRun((result) => [deviationPlot(result)]),
  },
  submergedBar("submerged-bar", 10),
  submergedBar("submerged-bar-c", 20),
  {
    case: "whalin-shoal",
    source: "measurements of Whalin (1971)",
    needs: "whalin-shoal",
    checks: ["first", "second", "third"].map((name) => ({
      measure: profileError(name, highest),
      target: { atMost: 20 },
      remark: ownLimit,
    })),
  },
  {
    case: "shelf-island",
    source: `measurements of Swigler (2009); ${funwave}`,
    needs: "shelf-island",
    checks: [
      {
        measure: gaugeError("over the highest crest", (_, all) =>
          Math.max(...all.map(({ expected }) => highest(expected))),
        ),
        target: { atMost: 7.5 },
        peers: funwavePeer(7.5),
      },
      {
        measure: gaugeError("over each crest", ({ expected }) => highest(expected)),
        target: { reference: 7.5 },
        peers: funwavePeer(7.5),
        remark:
          "Shi et al. divide by the greatest measured amplitude, of all gauges or of each: they do not say which. By the second reading this code is the worse.",
      },
    ],
  },
  {
    case: "conical-island-dispersive",
    source: "crests as recorded by Briggs et al. (1995); run-up, the mean of their table and Liu et al.'s (1995)",
    checks: [
      { measure: runupOn("front"), target: { reference: 0.17865, tolerance: 0.25 } },
      { measure: runupOn("lee"), target: { reference: 0.1134, tolerance: 0.25 } },
      ...crests({ g6: 0.0607, g16: 0.0623, g22: 0.0911 }, 0.15),
    ],
    plots: runupRound,
  },
];
