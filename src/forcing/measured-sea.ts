// A random sea from a directional spectrum that is known at discrete frequencies and directions.
import { RADIANS_PER_DEGREE } from "../mesh/metric.ts";
import { drawWaves, WIDEST_ANGLE } from "./spectra.ts";

export interface MeasuredSea {
  /** Rising [Hz]. */
  frequencies: number[];
  /** Of travel, counter-clockwise from the wavemaker's normal [deg]. No two are the same. */
  angles: number[];
  /** By frequency, and then by angle [m²/Hz/deg]. */
  densities: number[][];
}

type Bin = [from: number, to: number];

/** This share of the variance is left out at each end of the spectrum, so that the waves lie close where it matters. */
const TAIL = 1e-3;

const overlap = ([a, b]: Bin, [c, d]: Bin): number => Math.max(0, Math.min(b, d) - Math.max(a, c));
const sum = (values: number[]): number => values.reduce((all, each) => all + each, 0);

/** Each value holds half way to its neighbours. The first and the last reach as far outwards, but for at most `most`. */
function binsOf(rising: number[], most = Infinity): Bin[] {
  const half = (k: number): number => (rising[k + 1] - rising[k]) / 2;
  const last = rising.length - 1;
  return rising.map((value, k) => [
    value - (k > 0 ? half(k - 1) : Math.min(most, half(0))),
    value + (k < last ? half(k) : Math.min(most, half(k - 1))),
  ]);
}

/** The angles may cover only a sector, whose outside is then the widest gap. */
function binsOfAngles(angles: number[]): Bin[] {
  const ahead = (from: number, to: number): number => (((to - from) % 360) + 360) % 360;
  const sorted = angles.toSorted((a, b) => ahead(0, a) - ahead(0, b));
  const gaps = sorted.map((angle, k) => ahead(sorted.at(k - 1) as number, angle));
  const outside = Math.max(...gaps);
  const first = sorted[gaps.indexOf(outside)];
  const rising = angles.map((angle) => ahead(first, angle)).sort((a, b) => a - b);
  const bins = binsOf(rising, outside / 2);
  return angles.map((angle) => {
    const [offset, centre] = [ahead(first, angle), ahead(-180, angle) - 180];
    const [from, to] = bins[rising.indexOf(offset)];
    return [centre + from - offset, centre + to - offset];
  });
}

/** Where the integral of a density, constant in each bin, reaches a share of its whole. */
function quantile(bins: Bin[], amounts: number[], share: number): number {
  let left = share * sum(amounts);
  const last = amounts.findLastIndex((amount) => amount > 0);
  for (const [k, [from, to]] of bins.entries()) {
    if (amounts[k] > 0 && (left <= amounts[k] || k === last))
      return from + (to - from) * Math.min(1, left / amounts[k]);
    left -= amounts[k];
  }
  return 0;
}

/** The waves within a band that can leave the line, and the variances [m²] of the whole sea and of all that can leave. */
export function drawMeasuredSea({ frequencies, angles, densities }: MeasuredSea, band: Bin, seed: number) {
  const widest = WIDEST_ANGLE / RADIANS_PER_DEGREE;
  const [bands, sectors] = [
    binsOf(frequencies).map(([from, to]): Bin => [Math.max(0, from), to]),
    binsOfAngles(angles),
  ];
  const order = [...angles.keys()].sort((a, b) => sectors[a][0] - sectors[b][0]);
  const ahead = order.map((n): Bin => [Math.max(-widest, sectors[n][0]), Math.min(widest, sectors[n][1])]);
  const amounts = densities.map((row) => order.map((n, k) => row[n] * overlap(ahead[k], sectors[n])));
  const leaving = amounts.map(sum);
  const variancesIn = (range: Bin): number[] => bands.map((each, k) => leaving[k] * overlap(each, range));

  const all = variancesIn([0, Infinity]);
  const low = Math.max(band[0], quantile(bands, all, TAIL));
  const high = Math.min(band[1], quantile(bands, all, 1 - TAIL));
  const waves = drawWaves(seed, [low, high], (_, share, strip) => {
    const variances = variancesIn(strip);
    const angle = quantile(ahead, amounts[variances.indexOf(Math.max(...variances))], share);
    return { variance: sum(variances), angle: angle * RADIANS_PER_DEGREE };
  });
  const width = ([from, to]: Bin): number => to - from;
  return {
    waves: waves.filter(({ variance }) => variance > 0),
    whole: sum(densities.map((row, k) => width(bands[k]) * sum(row.map((density, n) => density * width(sectors[n]))))),
    leaving: sum(all),
    peak: frequencies[leaving.indexOf(Math.max(...leaving))],
  };
}
