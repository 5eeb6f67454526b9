import { join } from "node:path";
import { dataFolder } from "../../data/folder.ts";
import { MADSEN_SORENSEN_B as B } from "../../physics/dispersion-relation.ts";
import { gaugeSeries, type RunResult } from "../../results/result.ts";
import { readBytes } from "../../setup/inputs/files.ts";
import { cornersNear, interpolate } from "../../study/sample.ts";
import { type Measure, ofRun, type Runner, type Validation } from "../check.ts";

const schemes = ["fv"];
const omega = (2 * Math.PI) / 1.5;

/** The real and imaginary parts of k [1/m] in the case: K = (kh)² is the fixed point of s (1 + (B + 1/3) K) / (1 + B K). */
function exactWavenumber(): [number, number] {
  const [depth, beta, alpha] = [0.5, 1 + 0.34 * 0.5, (500 * 1e-6) / 0.02 ** 2];
  let [size, angle] = [0, 0];
  for (let trip = 0; trip < 200; trip++) {
    const onePlus = (factor: number) => [1 + factor * size * Math.cos(angle), factor * size * Math.sin(angle)];
    const parts = [[beta * omega, alpha], onePlus(B + 1 / 3), onePlus(B)];
    const [sizes, angles] = [Math.hypot, Math.atan2].map((polar) => parts.map(([re, im]) => polar(im, re)));
    size = (((omega * depth) / 9.81) * sizes[0] * sizes[1]) / sizes[2];
    angle = angles[0] + angles[1] - angles[2];
  }
  return [(Math.sqrt(size) / depth) * Math.cos(angle / 2), (Math.sqrt(size) / depth) * Math.sin(angle / 2)];
}

/** The same from the two gauges, 2 m apart, over the last four periods. The wave takes under one period between them. */
function measuredWavenumber({ gauges }: RunResult): [number, number] {
  const { times } = gauges;
  const [near, far] = ["near", "far"].map((name) => {
    const levels = gaugeSeries(gauges, name);
    const [re, im] = [Math.cos, Math.sin].map((wave) =>
      times.reduce((sum, t, k) => sum + (t > 18 ? levels[k] * wave(omega * t) * (t - times[k - 1]) : 0), 0),
    );
    return { size: Math.hypot(re, im), angle: Math.atan2(im, re) };
  });
  return [((far.angle - near.angle + 2 * Math.PI) % (2 * Math.PI)) / 2, Math.log(near.size / far.size) / 2];
}

/** The measured levels at a time, and the computed ones at their places. */
async function profileAt(run: Runner, data: string, time: number, ...set: string[]) {
  const file = join(data, "porous-dam-break", `data_${String(Math.round(10 * time)).padStart(2, "0")}.dat`);
  const table = (await import("../../io/table.ts")).readTable(readBytes(file), file);
  const { fields, prepared } = await run(`time.end=${time}`, ...set);
  const corners = cornersNear(prepared.problem.mesh);
  const [x, measured] = [table.numbers(1), table.numbers(2)];
  const computed = x.map((place) => interpolate(corners(place, prepared.gauges[0].at[1]) ?? [], fields.eta));
  return { x, measured, computed };
}

const TIMES = [0.4, 0.8, 1.2, 1.6, 2.2];

const misfitAt = (time: number, ...set: string[]): Measure => ({
  label: [`RMS error of the level at ${time} s [m]`, ...set].join(", "),
  async take(run, data = dataFolder()) {
    const { measured, computed } = await profileAt(run, data, time, ...set);
    return Math.hypot(...measured.map((level, k) => computed[k] - level)) / Math.sqrt(measured.length);
  },
});

export const porous: Validation[] = [
  {
    case: "porous-damping",
    source: "the complex dispersion relation of the model of Vu, Kazolea, Pham and Lee (2023)",
    schemes,
    checks: ["wavenumber [1/m]", "rate of decay [1/m]"].map((label, part) => ({
      measure: ofRun(label, (result) => measuredWavenumber(result)[part]),
      target: { reference: exactWavenumber()[part], tolerance: 0.03 },
    })),
  },
  {
    case: "porous-dam-break",
    source: "laboratory: Liu, Lin, Chang and Sakakiyama (1999)",
    needs: "porous-dam-break",
    schemes,
    // A tenth of the first difference in level.
    checks: [...TIMES.map((time) => misfitAt(time)), misfitAt(2.2, "porous.laminar=3000", "porous.turbulent=3")].map(
      (measure) => ({ measure, target: { atMost: 0.0218 } }),
    ),
    async plots(run, data) {
      const plots = [];
      for (const time of TIMES) {
        const { x, measured } = await profileAt(run, data, time);
        const { fields } = await run(`time.end=${time}`);
        const side = [...fields.y.keys()].filter((v) => fields.y[v] === 0).sort((a, b) => fields.x[a] - fields.x[b]);
        const curves = [
          { kind: "measured" as const, x, y: measured },
          { kind: "computed" as const, x: side.map((v) => fields.x[v]), y: side.map((v) => fields.eta[v]) },
        ];
        plots.push({ title: `The level at ${time} s`, x: "x [m]", y: "above the floor [m]", curves });
      }
      return plots;
    },
  },
];
