// The parts that every figure shares. A figure is a complete SVG document, which may also stand inside a page.
import type { Interval } from "../io/grid.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { formatNumber, kneeTicks, linearTicks, logTicks } from "./numbers.ts";

export const INK = "#22303c";
const MUTED = "#5d6b77";
/** A generous mean width of a character, in pixels. */
export const CHARACTER = 6.8;

export interface Axis {
  label: string;
  range: Interval;
  log?: boolean;
  /** Makes the axis linear up to about this size and logarithmic beyond, on both sides of zero. */
  knee?: number;
  format?(tick: number): string;
}

/** In pixels from the top left of the figure. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const round = (pixels: number): number => Math.round(pixels * 10) / 10;

/** How far along an axis a value lies, from 0 to 1. */
export function fractionOf({ range, log, knee }: Omit<Axis, "label">, value: number): number {
  const { 0: low, 1: high } = range;
  if (knee)
    return (Math.asinh(value / knee) - Math.asinh(low / knee)) / (Math.asinh(high / knee) - Math.asinh(low / knee));
  return log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

/** The inverse of `fractionOf`. */
export function valueAlong({ range: [low, high], log, knee }: Omit<Axis, "label">, fraction: number): number {
  const between = (from: number, to: number): number => from + fraction * (to - from);
  if (knee) return knee * Math.sinh(between(Math.asinh(low / knee), Math.asinh(high / knee)));
  return log ? low * (high / low) ** fraction : between(low, high);
}

function ticksOf(axis: Omit<Axis, "label">, count: number): { at: number; text: string }[] {
  const { range, log, knee, format = (tick) => formatNumber(tick, 14) } = axis;
  const values = knee ? kneeTicks(range, knee) : (log ? logTicks : linearTicks)(range, Math.max(count, 2));
  return values.map((value) => ({ at: fractionOf(axis, value), text: format(value) }));
}

const longest = (ticks: { text: string }[]) => CHARACTER * Math.max(1, ...ticks.map(({ text }) => text.length));

/** As many ticks as fit side by side. */
export const ticksAcross = (axis: Omit<Axis, "label">, width: number) =>
  ticksOf(axis, width / (1.2 * longest(ticksOf(axis, 6)) + 36));

const ticksUp = (axis: Axis, height: number) => ticksOf(axis, Math.min(height / 34, 7));

/** The room that a vertical axis needs on its left. */
export const leftMargin = (axis: Axis, height: number): number => Math.ceil(28 + longest(ticksUp(axis, height)));
export const BOTTOM_MARGIN = 40;

/** Ticks, labels and a frame round a box. With `grid`, draw this before the data; without, after. */
export function drawAxes(box: Box, x: Axis, y: Axis, grid: boolean): Markup {
  const { left, top, width, height } = box;
  const bottom = top + height;
  const across = ticksAcross(x, width).map(({ at, text }) => ({ at: round(left + at * width), text }));
  const up = ticksUp(y, height).map(({ at, text }) => ({ at: round(bottom - at * height), text }));
  const strokes = (rise: number, run: number) => [
    across.map(({ at }) => `M${at} ${bottom}v${-rise}`),
    up.map(({ at }) => `M${left} ${at}h${run}`),
  ];
  return markup`${grid && markup`<path d="${strokes(height, width)}" stroke="#e8ecef"/>`}
<path d="M${left} ${top}h${width}v${height}h${-width}z${strokes(-4, -4)}" fill="none" stroke="#9aa6b0"/>
<g fill="${MUTED}" text-anchor="middle">
${across.map(({ at, text }) => markup`<text x="${at}" y="${bottom + 17}">${text}</text>`)}
${up.map(({ at, text }) => markup`<text x="${left - 7}" y="${at + 4}" text-anchor="end">${text}</text>`)}
<text x="${left + width / 2}" y="${bottom + 34}">${x.label}</text>
<text transform="translate(${left - leftMargin(y, height) + 12} ${top + height / 2}) rotate(-90)">${y.label}</text>
</g>`;
}

/** Content in the coordinates of a box, cut off at its edges. */
export const inside = ({ left, top, width, height }: Box, content: Content): Markup =>
  markup`<svg x="${left}" y="${top}" width="${width}" height="${height}">${content}</svg>`;

export const drawImage = (address: string, { left, top, width, height }: Box): Markup =>
  markup`<image x="${left}" y="${top}" width="${width}" height="${height}" preserveAspectRatio="none" href="${address}"/>`;

export const drawTitle = (title: string, left: number): Markup =>
  markup`<text x="${left}" y="15" font-size="13" font-weight="600">${title}</text>`;

export function svgDocument(
  width: number,
  height: number,
  description: string,
  content: Content,
  background = "#fff",
): Markup {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"
role="img" aria-label="${description}" font-family="system-ui, sans-serif" font-size="12" fill="${INK}">
<rect width="${width}" height="${height}" fill="${background}"/>${content}</svg>`;
}
