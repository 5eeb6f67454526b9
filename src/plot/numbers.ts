import type { Interval } from "../io/grid.ts";
import type { Point } from "../mesh/mesh.ts";
import type { Sphere } from "../mesh/metric.ts";
import { longitudeNear } from "../mesh/sphere.ts";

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

/** A signed share in whole per cent, as +39 %. */
export function formatPercent(share: number): string {
  if (!Number.isFinite(share)) return "–";
  const percent = Math.round(100 * share);
  return `${percent > 0 ? "+" : ""}${formatNumber(percent)} %`;
}

/** A unit that suits a value, and its size in SI. */
type Unit = [name: string, size: number];

export const timeUnit = (seconds: number): Unit =>
  seconds < 600 ? ["s", 1] : seconds <= 10_800 ? ["min", 60] : ["h", 3600];
export const lengthUnit = (metres: number): Unit => (metres >= 10_000 ? ["km", 1000] : ["m", 1]);

const inUnit = (value: number, [name, size]: Unit, digits?: number) => `${formatNumber(value / size, digits)} ${name}`;

export const formatDuration = (seconds: number, digits?: number): string => inUnit(seconds, timeUnit(seconds), digits);
export const formatLength = (metres: number, digits?: number): string =>
  inUnit(metres, metres >= 1000 ? ["km", 1000] : ["m", 1], digits);
export const formatArea = (area: number): string => inUnit(area, area >= 1e5 ? ["km²", 1e6] : ["m²", 1]);

/** Such as 170°W, for a longitude (x) of any range, or 38.5°N for a latitude (y). */
export function formatDegrees(value: number, axis: "x" | "y", digits = 10): string {
  const angle = axis === "x" ? longitudeNear(value, 0) : value;
  const side = angle % 180 === 0 ? "" : { x: "EW", y: "NS" }[axis][angle > 0 ? 0 : 1];
  return `${formatNumber(Math.abs(angle), digits)}°${side}`;
}

export function formatPosition([x, y]: Point, sphere?: Sphere): string {
  if (sphere) return `${formatDegrees(y, "y", 4)}, ${formatDegrees(x, "x", 5)}`;
  return `(${formatNumber(x, 4)}, ${formatNumber(y, 4)})`;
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

/** Times [s] that are round in the unit of the latest. */
export function timeTicks([low, high]: Interval, count: number): number[] {
  const [, size] = timeUnit(high);
  return linearTicks([low / size, high / size], count).map((tick) => tick * size);
}

/** Zero, and round numbers beyond the knee on each side that the range has. */
export function kneeTicks([low, high]: Interval, knee: number): number[] {
  const sizes = logTicks([0.8 * knee, Math.max(-low, high)], low < 0 ? 4 : 9);
  const ticks = [...sizes.map((size) => -size).reverse(), 0, ...sizes];
  return ticks.filter((tick) => tick >= low && tick <= high);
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
