// The waves that a wavemaker is asked for, before the model and the mesh have their say.
import { faultAt, type KeyPath, rounded, type Setup, within } from "../../case/case.ts";
import type { WavemakerSpec } from "../../case/schema/waves.ts";
import { InputError } from "../../errors.ts";
import { cnoidalHarmonics } from "../../forcing/cnoidal.ts";
import { evenSamples, harmonicOf, type Series } from "../../forcing/fourier.ts";
import { drawSea } from "../../forcing/spectra.ts";
import type { WaveComponent } from "../../forcing/wavemaker.ts";
import type { Point } from "../../mesh/mesh.ts";
import { RADIANS_PER_DEGREE } from "../../mesh/metric.ts";
import { wavenumber } from "../../physics/dispersion-relation.ts";
import { readSignal } from "../inputs/series.ts";
import { openTable, readColumn } from "../inputs/tables.ts";

export type Wave = Pick<WaveComponent, "amplitude" | "frequency" | "phase" | "angle">;
type RecordSpec = Extract<WavemakerSpec, { type: "record" }>;

/** The place of a wavemaker, and the highest frequency [Hz] that can be made there. */
export interface Water {
  at: Point;
  depth: number;
  highest: number;
}

/** A spectrum's default band, over its peak frequency. */
const BAND = [0.5, 3] as const;
const GAMMA = 3.3;
/** A record is sampled this many times in the shortest period. */
const SAMPLES_A_PERIOD = 16;

export const varianceOf = (waves: Wave[]): number => waves.reduce((sum, wave) => sum + wave.amplitude ** 2 / 2, 0);

async function readLevels(setup: Setup, { file, every, column, unit }: NonNullable<RecordSpec["levels"]>) {
  const table = await openTable(setup, file);
  if (table.hasIndex && table.indexOf(column) === 0) {
    throw new InputError(`${file}: column 1 only numbers the rows. Choose the levels with "column".`);
  }
  const values = readColumn(setup, table, column, "length", { unit, key: "unit" });
  const gap = values.findIndex(Number.isNaN);
  if (gap >= 0) throw new InputError(`${file}, line ${table.lineOf(gap)}: a value is missing. Fill it in.`);
  const [last, { end }] = [(values.length - 1) * every, setup.spec.time];
  if (last + every < end * (1 - 1e-9)) {
    throw new InputError(`${file} ends at ${rounded(last, 9)} s, but the run goes on to ${end} s. Lower time.end.`);
  }
  return { times: values.map((_, row) => row * every), values };
}

/** `count` even samples over the run. */
async function sampleRecord(
  setup: Setup,
  path: KeyPath,
  { eta = 0, levels }: RecordSpec,
  [x, y]: Point,
  count: number,
) {
  const { end } = setup.spec.time;
  const evenly = (series: Series) => evenSamples(series, 0, end, count);
  if (levels) return evenly(await within(setup, [...path, "levels"], () => readLevels(setup, levels)));
  const signal = await readSignal(setup, [...path, "eta"], eta, { at: [x, y] });
  if ("formula" in signal) return new Float64Array(count).map((_, n) => signal.formula({ t: (end * n) / count, x, y }));
  const last = signal.after === "zero" ? signal.times[signal.times.length - 1] : Infinity;
  return evenly(signal).map((level, n) => ((end * n) / count > last ? 0 : level));
}

function reportLoss(setup: Setup, kept: number, [low, high]: readonly number[], outcome: string): void {
  if (kept > 0.99) return;
  const band = `${rounded(low, 3)} to ${rounded(high, 3)} Hz`;
  setup.notes.push(`The wavemaker's band, ${band}, holds ${rounded(100 * kept, 3)}% of the variance. ${outcome}`);
}

/** `period` is the one by which the wavemaker's breadth and ramp are chosen. */
export async function wavesOf(
  setup: Setup,
  path: KeyPath,
  spec: Exclude<WavemakerSpec, { type: "measured" }>,
  { at, depth, highest }: Water,
) {
  const angle = spec.angle * RADIANS_PER_DEGREE;
  if (spec.type === "regular") {
    const { amplitude, period, shape } = spec;
    const k = wavenumber(setup.spec.model, (2 * Math.PI) / period, depth, setup.spec.gravity);
    const harmonics = shape === "sine" ? [amplitude] : cnoidalHarmonics(2 * amplitude, k, depth);
    // The first crest comes after a quarter of a period.
    const waves = harmonics.map((amplitude, m) => ({
      amplitude,
      frequency: (m + 1) / period,
      phase: (m + 1) / 4,
      angle,
    }));
    return { period, waves: waves.filter(({ frequency }) => frequency <= highest) };
  }

  if (spec.type === "irregular") {
    const { period, height } = spec;
    const sea = { ...spec, gamma: spec.gamma ?? GAMMA, angle, spread: spec.spread * RADIANS_PER_DEGREE };
    const band = spec.frequencies ?? [BAND[0] / period, BAND[1] / period];
    const drawn = drawSea(sea, band, depth / setup.spec.gravity);
    const kept = drawn.filter(({ frequency }) => frequency <= highest);
    const [whole, part] = [drawn, kept].map((waves) => waves.reduce((sum, { variance }) => sum + variance, 0));
    if (!(part > 0)) return { period, waves: [] };
    reportLoss(setup, part / whole, [band[0], highest], "Its waves are raised to give the whole height.");
    const waves = kept.map((wave) => ({ ...wave, amplitude: height * Math.sqrt(wave.variance / (8 * part)) }));
    return { period, waves };
  }

  // The record is one period of a Fourier series that is as long as the run.
  const { end } = setup.spec.time;
  const [low, asked] = spec.frequencies ?? [1 / end, Infinity];
  const high = Math.min(asked, highest);
  const samples = await sampleRecord(setup, path, spec, at, Math.ceil(SAMPLES_A_PERIOD * high * end));
  const waves: Wave[] = [];
  for (let cycles = Math.max(1, Math.round(low * end)); cycles <= high * end; cycles++) {
    waves.push({ ...harmonicOf(samples, cycles), frequency: cycles / end, angle });
  }
  const variance = varianceOf(waves);
  if (!(variance > 1e-24)) {
    throw faultAt(setup, path, `The record has no waves below ${rounded(high, 3)} Hz. Check its times.`);
  }
  const meanSquare = samples.reduce((sum, level) => sum + level * level, 0) / samples.length;
  reportLoss(setup, variance / meanSquare, [low, high], "The rest of the record, and its mean, are left out.");
  const moment = waves.reduce((sum, { amplitude, frequency }) => sum + (frequency * amplitude ** 2) / 2, 0);
  return { period: variance / moment, waves };
}
