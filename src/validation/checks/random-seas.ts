// Long runs of random waves: what they lose on the way, and the set-up and currents that they leave.
import { gaugeSeries, type RunResult } from "../../results/result.ts";
import type { Problem } from "../../solver/problem.ts";
import type { WaveMaps } from "../../solver/wave-statistics.ts";
import { type Check, ofRun, type Validation } from "../check.ts";

function varianceOf(levels: Float64Array): number {
  const mean = levels.reduce((sum, level) => sum + level) / levels.length;
  return levels.reduce((sum, level) => sum + (level - mean) ** 2, 0) / levels.length;
}

/**
 * The variance at a gauge over that of the same waves by the model's linear theory, which loses nothing.
 * Both are of the same times, since the variance of a short record differs by chance from the sea's.
 */
function energyLeft({ gauges, prepared }: RunResult, gauge: string): number {
  const { wavemakers, waveWindow: waves } = prepared.problem as Required<Problem>;
  const [{ components, position }] = wavemakers;
  const distance = prepared.problem.gauges[gauges.names.indexOf(gauge)][0] - position;
  const first = gauges.times.findIndex((time) => time >= waves.from);
  const lossless = gauges.times.slice(first).map((time) => {
    let level = 0;
    for (const { amplitude, frequency, phase, wavenumber } of components) {
      level += amplitude * Math.cos(2 * Math.PI * (frequency * time - phase) - wavenumber * distance);
    }
    return level;
  });
  return (100 * varianceOf(gaugeSeries(gauges, gauge).slice(first))) / varianceOf(lossless);
}

/** `ofMihami` is what fifth-order finite volumes keep on squares of the same edge. */
const after20km = (depth: number, ofMihami: number): Check => ({
  measure: {
    label: `energy left after 20 km, ${depth} m deep [%]`,
    take: async (run) => energyLeft(await run(`constants.depth=${depth}`), "km20"),
  },
  target: { reference: ofMihami },
  under: { "consistent-rd": { reference: 100, tolerance: 0.05 } },
  peers: [{ credit: "fifth-order HLLC, Mihami (2023)", value: ofMihami }],
});

const waveFigure = (gauge: string, name: "setup" | "significantHeight") => (result: RunResult) =>
  result.summary.waves?.[gauge][name] ?? Number.NaN;

/** The fastest mean flow towards −x along a line of the boundary, where the still water is over 5 cm deep. */
function seawardCurrent({ fields, waves }: RunResult, line: number): number {
  const isOnLine = (i: number) => Math.abs(fields.y[i] - line) < 1e-6 && fields.bed[i] < -0.05;
  return (waves as WaveMaps).currentU.reduce((most, u, i) => (isOnLine(i) ? Math.max(most, -u) : most), 0);
}

const ownLimits = "no records; the limits are our own";

export const randomSeas: Validation[] = [
  {
    case: "hamm-rip",
    source: ownLimits,
    schemes: ["{type: fv, integrator: ab3}"],
    checks: [
      { measure: ofRun("rip current [m/s]", (result) => seawardCurrent(result, 0)), target: { atLeast: 0.15 } },
      {
        measure: ofRun("seaward current on the plane beach [m/s]", (result) => seawardCurrent(result, 15)),
        target: { atMost: 0.05 },
      },
    ],
  },
  {
    case: "swell-20km",
    source: "linear theory, and the fifth-order finite volumes of Mihami (2023), section 4.3.2",
    schemes: ["fv", "{type: consistent-rd, distribution: galerkin, cfl: 1}"],
    checks: [after20km(50, 53), after20km(25, 37)],
  },
  {
    case: "okushiri-swell",
    source: ownLimits,
    needs: "rasters-in-the-wild",
    schemes: ["fv"],
    checks: [
      {
        measure: ofRun("significant height offshore [m]", waveFigure("offshore", "significantHeight")),
        target: { reference: 4, tolerance: 0.1 },
      },
      { measure: ofRun("set-up in the bay [m]", waveFigure("bay", "setup")), target: { atLeast: 0.05 } },
    ],
  },
];
