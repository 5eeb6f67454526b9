import type { Interval } from "../io/grid.ts";

/** A number for people to read: a true minus sign, thin spaces between thousands, and 1.2e−7 only at the extremes. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-4 || size >= 1e9)
      ? Number(value.toPrecision(digits)).toExponential().replace("+", "")
      : String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
  return text.replace(/^-?\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "\u202f")).replaceAll("-", "−");
}

export function formatDuration(seconds: number, digits = 3): string {
  if (seconds < 600) return `${formatNumber(seconds, digits)} s`;
  return seconds < 7200 ? `${formatNumber(seconds / 60, digits)} min` : `${formatNumber(seconds / 3600, digits)} h`;
}

/** The least and greatest of the finite values; [∞, −∞] if there are none. */
export function rangeOf(...lists: ArrayLike<number>[]): Interval {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (const values of lists) {
    for (let k = 0; k < values.length; k++) {
      if (!Number.isFinite(values[k])) continue;
      if (values[k] < low) low = values[k];
      if (values[k] > high) high = values[k];
    }
  }
  return [low, high];
}

/** A range that can be drawn: one that is empty, or no wider than rounding, is opened out. */
export function drawable([low, high]: Interval): Interval {
  if (!(low <= high)) return [0, 1];
  if (high - low > 1e-11 * Math.max(Math.abs(low), Math.abs(high), 1e-30)) return [low, high];
  const margin = 0.01 * Math.abs(low) || 1;
  return [low - margin, high + margin];
}

/** Adds a share of its width to each end of a range. */
export function padded([low, high]: Interval, share: number): Interval {
  return [low - share * (high - low), high + share * (high - low)];
}

/** About `count` round numbers within a range: multiples of 1, 2 or 5 times a power of ten. */
export function linearTicks([low, high]: Interval, count: number): number[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => rough <= 1.45 * factor * power) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, k) => Number(((first + k) * step).toPrecision(14)));
}

/** Powers of ten, with 2 and 5 between them if the range is short. */
export function logTicks([low, high]: Interval, count: number): number[] {
  const decades = Math.log10(high / low);
  if (decades < 0.7) return linearTicks([low, high], count);
  const stride = Math.ceil(decades / count);
  const ticks: number[] = [];
  for (let power = stride * Math.floor(Math.log10(low) / stride); 10 ** power <= high; power += stride) {
    for (const factor of 2.5 * decades <= count || decades < 1.5 ? [1, 2, 5] : [1])
      ticks.push(Number(`${factor}e${power}`));
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}
