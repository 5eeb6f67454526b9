// The response of a basin by frequency: at each gauge, the amplitude over that of the incident waves or of a reference gauge.
import { grownAt, type Wavemaker } from "../forcing/wavemaker.ts";
import { sampleEvenly } from "../physics/signal.ts";
import { middleOf } from "../setup/water/boundaries.ts";
import type { Problem } from "../solver/problem.ts";
import type { Resonance, Response, Spectra } from "./result.ts";

/** Where the incident density is under this share of its peak, the ratio would show leakage and harmonics. */
const LEAST_DENSITY = 0.02;
/** A resonance is so many times higher than the dips on both its sides. Less may be the scatter of a finite record. */
const PROMINENCE = 1.5;

/** On its line, where the distance along it is 0. */
function levelsOf({ components, ramp }: Wavemaker, from: number, interval: number, count: number): Float64Array {
  const levels = new Float64Array(count);
  for (const { amplitude, frequency, phase } of components) {
    const waveAt = (n: number): number =>
      amplitude * Math.cos(2 * Math.PI * (frequency * (from + n * interval) - phase));
    // cos (n + 1) δ = 2 cos δ cos n δ − cos (n − 1) δ
    const twice = 2 * Math.cos(2 * Math.PI * frequency * interval);
    for (let n = 0, last = waveAt(-1), now = waveAt(0); n < count; n++) {
      levels[n] += now;
      const next = twice * now - last;
      last = now;
      now = next;
    }
  }
  return levels.map((level, n) => level * grownAt(from + n * interval, ramp));
}

/** The level that each wavemaker and each `wave` side sends in, at even times. */
export function incidentRecords(
  { mesh, wavemakers = [], boundaries }: Problem,
  from: number,
  to: number,
  count: number,
) {
  const interval = (to - from) / count;
  const ofSides = Object.entries(boundaries).flatMap(([side, boundary]) => {
    if (boundary.type !== "wave") return [];
    const [x, y] = middleOf(mesh, side);
    return [sampleEvenly(boundary.eta, { x, y }, interval, count, from)];
  });
  return [...wavemakers.map((maker) => levelsOf(maker, from, interval, count)), ...ofSides];
}

/** The peaks above 1, by rising frequency. A parabola through the logarithms finds each between the frequencies. */
export function resonancesOf(frequencies: Float64Array, ratios: Float64Array): Resonance[] {
  /** The lowest ratio on the way from a peak to a higher one, or to the end. */
  function dip(peak: number, step: number): number {
    let lowest = ratios[peak];
    for (let k = peak + step; ratios[k] < ratios[peak]; k += step) lowest = Math.min(lowest, ratios[k]);
    return lowest;
  }
  return [...ratios.keys()].flatMap((k) => {
    if (!(ratios[k] > Math.max(1, PROMINENCE * dip(k, -1), PROMINENCE * dip(k, 1)))) return [];
    const [before, top, after] = [k - 1, k, k + 1].map((n) => Math.log(ratios[n]));
    const shift = (before - after) / (2 * (before - 2 * top + after));
    const frequency = frequencies[k] + shift * (frequencies[k + 1] - frequencies[k]);
    return [{ period: 1 / frequency, amplification: Math.exp(top - 0.25 * (before - after) * shift) }];
  });
}

/** `incident` is a density at the spectra's frequencies. Nothing, if it has no waves. */
export function responseOf(
  { frequencies, densities }: Spectra,
  incident: Float64Array,
  reference?: string,
): Response | undefined {
  const least = LEAST_DENSITY * incident.reduce((most, each) => Math.max(most, each), 0);
  if (!(least > 1e-30)) return undefined;
  const [first, end] = [
    incident.findIndex((each) => each >= least),
    incident.findLastIndex((each) => each >= least) + 1,
  ];
  const within = frequencies.slice(first, end);
  const amplifications = densities.map((density) =>
    density.map((each, k) => (incident[k] >= least ? Math.sqrt(each / incident[k]) : Number.NaN)).slice(first, end),
  );
  const resonances = amplifications.map((ratios) => resonancesOf(within, ratios));
  return { reference, frequencies: within, incident: incident.slice(first, end), amplifications, resonances };
}
