// The waves at the gauges, over the window of `output.waves`.
import { evenSamples, harmonicOf } from "../forcing/fourier.ts";
import { createLocator, interpolate } from "../mesh/locate.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { waveWindowOf } from "../setup/water/wave-window.ts";
import { type GaugeResults, type GaugeWaves, gaugeSeries, type Spectra } from "./result.ts";

/** The most samples of a gauge, and the most frequencies, that a spectrum is made from. */
const MOST = { samples: 2 ** 15, cycles: 4096 };
/** Without a period, a spectrum is averaged over bands of this many frequencies for each 100 waves. */
const SMOOTHING = 4;

const meanOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The mean of each period's range of levels. */
function meanHeight(levels: Float64Array, periods: number): number {
  const heights = new Float64Array(periods).map((_, k) => {
    const wave = levels.subarray((k * levels.length) / periods, ((k + 1) * levels.length) / periods);
    return wave.reduce((a, b) => Math.max(a, b)) - wave.reduce((a, b) => Math.min(a, b));
  });
  return meanOf(heights);
}

/** Of evenly spaced levels above sea level, which span a whole number of `periods` if that is given. */
export function describeWaves(levels: Float64Array, periods?: number): GaugeWaves {
  const setup = meanOf(levels);
  const moment = (order: number) => meanOf(levels.map((level) => (level - setup) ** order));
  const deviation = Math.sqrt(moment(2));
  return {
    setup,
    significantHeight: 4 * deviation,
    skewness: deviation > 0 ? moment(3) / deviation ** 3 : 0,
    ...(periods && {
      height: meanHeight(levels, periods),
      harmonics: [1, 2, 3].map((n) => harmonicOf(levels, n * periods).amplitude),
    }),
  };
}

function upCrossings(levels: Float64Array): number {
  const mean = meanOf(levels);
  return levels.reduce((count, level, n) => count + Number(level > mean && levels[n - 1] <= mean), 0);
}

/** Up to ten times the frequency of the waves. The densities sum, over the bands, to the variance. */
function spectraOf(records: Float64Array[], duration: number, periods?: number): Spectra {
  const waves = periods ?? Math.max(1, ...records.map(upCrossings));
  const band = periods ? 1 : Math.ceil((SMOOTHING * waves) / 100);
  const bands = Math.floor(Math.min(10 * waves, MOST.cycles, (records[0].length - 1) / 2) / band);
  const frequencies = new Float64Array(bands).map((_, k) => (k * band + (band + 1) / 2) / duration);
  const densities = records.map((levels) =>
    frequencies.map((_, k) => {
      const amplitudes = new Float64Array(band).map((_, m) => harmonicOf(levels, k * band + m + 1).amplitude);
      return (duration * meanOf(amplitudes.map((amplitude) => amplitude * amplitude))) / 2;
    }),
  );
  return { frequencies, densities };
}

/** Nothing, unless the run has gauges and `output.waves`, and came to its end. A dry gauge reads the ground. */
export function measureWaves({ case: { spec }, problem }: PreparedCase, gauges: GaugeResults) {
  const { names, times } = gauges;
  const [window, { end }, { mesh, bed, seaLevel }] = [waveWindowOf(spec), spec.time, problem];
  if (!window || names.length === 0 || !(times[times.length - 1] >= end)) return undefined;
  const { from, period } = window;
  const { locate } = createLocator(mesh);
  const beds = problem.gauges.map((at) => interpolate(mesh, bed, locate(...at)));
  const periods = period && Math.round((end - from) / period);
  const taken = Math.min(MOST.samples, times.filter((time) => time > from).length);
  const count = periods ? periods * Math.max(8, Math.ceil(taken / periods)) : Math.max(8, taken);
  const records = names.map((name, k) => {
    const values = gaugeSeries(gauges, name).map((eta) => (Number.isNaN(eta) ? beds[k] : eta) - seaLevel);
    return evenSamples({ times, values }, from, end, count);
  });
  return {
    atGauges: Object.fromEntries(names.map((name, k) => [name, describeWaves(records[k], periods)])),
    spectra: spectraOf(records, end - from, periods),
  };
}
