import { gaugeSeries, type RunResult } from "../../results/result.ts";
import { type Check, ofRun, type Plot, type Runner, type Validation } from "../check.ts";
import { boxResponse, contactLevel, cylinderDecay, pontoonTransmission } from "../heave-theory.ts";

const g = 9.81;
const schemes = ["fv"];
const source = "Bosi, Engsig-Karup, Eskilsson and Ricchiuto (2019)";

const largest = (values: Float64Array): number => values.reduce((top, value) => Math.max(top, value), -Infinity);
const onlyBody = ({ bodies = {} }: RunResult) => Object.values(bodies)[0];
const volumeKept: Check = {
  measure: ofRun("volume error", ({ summary }) => summary.volume.error),
  target: { atMost: 1e-6 },
};

type Pair = Record<"x" | "computed" | "exact", Float64Array>;
const largestError = ({ computed, exact }: Pair): number => largest(computed.map((y, k) => Math.abs(y - exact[k])));
const plotOf = (title: string, labels: Pick<Plot, "x" | "y">, { x, computed, exact }: Pair): Plot => ({
  title,
  ...labels,
  curves: [
    { kind: "exact", x, y: exact },
    { kind: "computed", x, y: computed },
  ],
});

/** After the first second, which holds the blow of the sudden start. */
function contact({ gauges }: RunResult): Pair {
  const isLate = (_: number, k: number): boolean => gauges.times[k] > 1;
  const x = gauges.times.filter(isLate);
  const exact = x.map((t) => contactLevel({ depth: 15, reach: 10, g }, 0.4 * Math.PI * Math.cos(0.2 * Math.PI * t)));
  return { x, exact, computed: gaugeSeries(gauges, "contact").filter(isLate) };
}

function overshoot(result: RunResult): { heave: number; time: number } {
  const { heave, time } = onlyBody(result);
  const top = heave.indexOf(largest(heave));
  return { heave: heave[top], time: time[top] };
}

const PERIODS = [4.5, 5, 5.5, 6, 7, 8, 10];
const box = { depth: 20, draft: 5, reach: 3, g };
/** The band that the case gives. */
const bandAt = (period: number): number =>
  ((g * period ** 2) / (10 * Math.PI)) * Math.sqrt(Math.tanh(((2 * Math.PI) / period) ** 2 * (box.depth / g)));

async function responseAt(run: Runner, period: number): Promise<number> {
  const result = await run(`constants.T=${period}`);
  const { heave, time } = onlyBody(result);
  const last = heave.filter((_, k) => time[k] > result.summary.time - period);
  return (largest(last) + largest(last.map((z) => -z))) / (2 * result.prepared.case.spec.constants.A);
}

function buoy(result: RunResult): Pair {
  const { heave, time } = onlyBody(result);
  const exact = time.map(cylinderDecay({ depth: 10, draft: 5, reach: 10, g }));
  return { x: time, exact, computed: heave.map((z) => z / heave[0]) };
}

const pontoon = { depth: 1, draft: 0.4, reach: 2.5, g };
const transmitted = (height: number, tolerance?: number): Check => ({
  measure: {
    label: `transmitted share of a wave of ${height} depths`,
    take: async (run) => largest(gaugeSeries((await run(`constants.A=${height}`)).gauges, "behind")) / height,
  },
  target: { reference: pontoonTransmission(pontoon, height), tolerance },
});

export const bodies: Validation[] = [
  {
    case: "heave-forced",
    source: `exact contact level, as given by ${source}`,
    schemes,
    checks: [
      {
        measure: ofRun("largest error of the contact level [m]", (result) => largestError(contact(result))),
        target: { atMost: 0.01 },
      },
      volumeKept,
    ],
    plots: async (run) => [plotOf("Level at the hull", { x: "time [s]", y: "level [m]" }, contact(await run()))],
  },
  {
    case: "heave-decay",
    source: `the equation of motion in ${source}`,
    schemes,
    checks: [
      {
        measure: ofRun("overshoot [m]", (result) => overshoot(result).heave),
        target: { reference: 0.3856, tolerance: 0.03 },
      },
      {
        measure: ofRun("time of the overshoot [s]", (result) => overshoot(result).time),
        target: { reference: 3.136, tolerance: 0.03 },
      },
    ],
  },
  {
    case: "heaving-box",
    source: `linear theory of the model, on the case of ${source}`,
    schemes,
    checks: PERIODS.map((period) => ({
      measure: { label: `response at ${period} s`, take: (run) => responseAt(run, period) },
      target: { reference: boxResponse(box, period, bandAt(period)), tolerance: 0.03 },
    })),
    async plots(run) {
      const [x, computed] = [Float64Array.from(PERIODS), new Float64Array(PERIODS.length)];
      for (const [k, period] of PERIODS.entries()) computed[k] = await responseAt(run, period);
      const exact = x.map((period) => boxResponse(box, period, bandAt(period)));
      return [plotOf("Response", { x: "period [s]", y: "heave over wave amplitude" }, { x, computed, exact })];
    },
  },
  {
    case: "pontoon",
    source: `linear long-wave theory, on the case of ${source}`,
    schemes,
    checks: [
      transmitted(0.025, 0.03),
      {
        ...transmitted(0.1),
        remark: "The reference is linear, and leaves out how the wave changes on its way to the gauge.",
      },
    ],
  },
  {
    case: "round-buoy",
    source: "linear shallow-water theory",
    schemes,
    checks: [
      {
        measure: ofRun("largest error of heave, as a share of the first", (result) => largestError(buoy(result))),
        target: { atMost: 0.03 },
      },
      volumeKept,
    ],
    plots: async (run) => [plotOf("Heave", { x: "time [s]", y: "share of the first" }, buoy(await run()))],
  },
];
