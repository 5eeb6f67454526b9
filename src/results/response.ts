// The response of a basin by frequency: at each gauge, the amplitude over that of the incident waves or of a reference gauge.

import { rangeOf } from "../case/case.ts";
import { grownAt, type Wavemaker } from "../forcing/wavemaker.ts";
import { parabolaPeak } from "../physics/interpolate.ts";
import { sampleEvenly } from "../physics/signal.ts";
import { middleOf } from "../setup/water/boundaries.ts";
import type { Problem } from "../solver/problem.ts";
import type { Resonance, Response, Spectra } from "./result.ts";

/** Where the incident density is under this share of its peak, the ratio would show leakage and harmonics. */
const LEAST_DENSITY = 0.02;
/** The spectrum of a short-crested sea differs from place to place. The incident one is the mean over so many. */
const STATIONS = 8;

/** Against the scatter of a finite record: the fewest frequencies in a band, and how many times a resonance tops its dips. */
const CAUTIONS = {
  /** The record holds the whole response. */
  group: { band: 1, prominence: 1.5 },
  /** The ends of the record cut the waves at different places. */
  longCrested: { band: 4, prominence: 1.5 },
  /** Each band's amplitude scatters by 1 / (2 √band). */
  shortCrested: { band: 16, prominence: 2 },
};

const isShortCrested = ({ components }: Wavemaker): boolean =>
  components.some(({ angle }) => angle !== components[0].angle);

export function cautionFor({ wavemakers = [] }: Problem, incident: Float64Array[]) {
  if (wavemakers.some(isShortCrested)) return CAUTIONS.shortCrested;
  function range(levels: Float64Array): number {
    const [low, high] = rangeOf(levels);
    return high - low;
  }
  const hasEnded = (levels: Float64Array): boolean => range(levels.subarray(0.9 * levels.length)) < 0.1 * range(levels);
  return incident.every(hasEnded) ? CAUTIONS.group : CAUTIONS.longCrested;
}

/** On its line, at a distance along it. */
function levelsOf({ components, ramp }: Wavemaker, along: number, from: number, interval: number, count: number) {
  const levels = new Float64Array(count);
  for (const { amplitude, frequency, phase, angle, wavenumber } of components) {
    const lag = along * wavenumber * Math.sin(angle);
    const waveAt = (n: number): number =>
      amplitude * Math.cos(2 * Math.PI * (frequency * (from + n * interval) - phase) - lag);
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

/** Levels at even times, whose spectra add up to what the wavemakers and the `wave` sides send in. */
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
  const ofMakers = wavemakers.flatMap((maker) => {
    const stations = isShortCrested(maker) ? STATIONS : 1;
    return Array.from({ length: stations }, (_, k) =>
      levelsOf(maker, 100 * k * maker.breadth, from, interval, count).map((level) => level / Math.sqrt(stations)),
    );
  });
  return [...ofMakers, ...ofSides];
}

/** The peaks above 1, by rising frequency. A parabola through the logarithms finds each between the frequencies. */
function resonancesOf(frequencies: Float64Array, ratios: Float64Array, prominence: number): Resonance[] {
  /** The lowest ratio on the way from a peak to a higher one, or to the end. */
  function dip(peak: number, step: number): number {
    let lowest = ratios[peak];
    for (let k = peak + step; ratios[k] < ratios[peak]; k += step) lowest = Math.min(lowest, ratios[k]);
    return lowest;
  }
  return [...ratios.keys()].flatMap((k) => {
    if (!(ratios[k] > Math.max(1, prominence * dip(k, -1), prominence * dip(k, 1)))) return [];
    const [before, top, after] = [k - 1, k, k + 1].map((n) => Math.log(ratios[n]));
    const { shift, value } = parabolaPeak(before, top, after);
    const frequency = frequencies[k] + shift * (frequencies[k + 1] - frequencies[k]);
    return [{ period: 1 / frequency, amplification: Math.exp(value) }];
  });
}

/** `incident` is a density at the spectra's frequencies. Nothing, if it has no waves. */
export function responseOf(
  { frequencies, densities }: Spectra,
  incident: Float64Array,
  prominence: number,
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
  const resonances = amplifications.map((ratios) => resonancesOf(within, ratios, prominence));
  return { reference, frequencies: within, incident: incident.slice(first, end), amplifications, resonances };
}
