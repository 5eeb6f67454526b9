// The waves at the gauges, over the window of `output.waves`.
import { evenSamples, harmonicOf } from "../forcing/fourier.ts";
import { createLocator, interpolate } from "../mesh/locate.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { waveWindowOf } from "../setup/water/wave-window.ts";
import { cautionFor, incidentRecords, responseOf } from "./response.ts";
import { type GaugeResults, type GaugeWaves, gaugeSeries, type Spectra } from "./result.ts";

/** The most samples of a gauge, and the most frequencies, that a spectrum is made from. */
const MOST = { samples: 2 ** 15, cycles: 4096 };
/**
 * A spectrum goes up to `reach` times the frequency of the waves. Without a period, it is averaged over bands of `smoothing`
 * frequencies for each 100 waves. A ratio of two spectra scatters less than either, and a resonance needs narrow bands.
 */
const SPECTRUM = { reach: 10, smoothing: 4 };
const RESPONSE = { reach: 4, smoothing: 2 };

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

/** How many periods of its root-mean-square frequency a record lasts. */
function meanCycles(levels: Float64Array): number {
  const mean = meanOf(levels);
  const variance = meanOf(levels.map((level) => (level - mean) ** 2));
  const steps = meanOf(levels.subarray(1).map((level, n) => (level - levels[n]) ** 2));
  return variance > 0 ? Math.round((levels.length * Math.sqrt(steps / variance)) / (2 * Math.PI)) : 0;
}

/** Up to `cycles` in the record, in bands of `band` frequencies. The densities sum, over the bands, to the variance. */
function spectraOf(records: Float64Array[], duration: number, cycles: number, band: number): Spectra {
  const bands = Math.floor(Math.min(cycles, MOST.cycles, (records[0].length - 1) / 2) / band);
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
  function spectraFor(
    each: Float64Array[],
    counted: number,
    { reach, smoothing }: typeof SPECTRUM,
    least = 1,
  ): Spectra {
    const waves = periods ?? Math.max(1, counted);
    return spectraOf(
      each,
      end - from,
      reach * waves,
      periods ? 1 : Math.max(least, Math.ceil((smoothing * waves) / 100)),
    );
  }

  // The bands follow the incident waves, which may be one short group in a long record.
  const { reference } = spec.output.waves ?? {};
  const incident =
    reference === undefined ? incidentRecords(problem, from, end, count) : [records[names.indexOf(reference)]];
  function respond() {
    const { band, prominence } = cautionFor(problem, incident);
    const { frequencies, densities } = spectraFor(
      [...records, ...incident],
      Math.max(...incident.map(meanCycles)),
      RESPONSE,
      band,
    );
    const sum = densities.splice(records.length).reduce((all, each) => all.map((density, k) => density + each[k]));
    return responseOf({ frequencies, densities }, sum, prominence, reference);
  }
  const response = incident.length > 0 ? respond() : undefined;
  return {
    response,
    resonances: response && Object.fromEntries(names.map((name, k) => [name, response.resonances[k]])),
    atGauges: Object.fromEntries(names.map((name, k) => [name, describeWaves(records[k], periods)])),
    spectra: spectraFor(records, Math.max(...records.map(upCrossings)), SPECTRUM),
  };
}
