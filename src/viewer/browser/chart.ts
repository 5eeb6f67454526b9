// A plot's numbers: drawn within a window, read at a point, or written as a table.
import { csvRow } from "../../io/csv.ts";
import type { Interval } from "../../io/grid.ts";
import { type Axis, INK } from "../../plot/axes.ts";
import { linePlot, type Series } from "../../plot/line-plot.ts";
import type { Markup } from "../../plot/markup.ts";
import { drawable, formatNumber, padded, rangeOf } from "../../plot/numbers.ts";

export const PLOT_HEIGHT = 190;
/** A plot zooms in until this share of its axis is left. */
const NARROWEST = 1e-4;

/** `x` rises, and is in SI. `heading` is that of its column. */
export type Curve = Series & { heading: string; x: number[] };

export interface Chart {
  title: string;
  /** `per` is the size of the label's unit. */
  x: Axis & { per?: number };
  /** With no range, it fits the curves within the window. */
  y: { label: string; range?: Interval };
  unit: string;
  /** Of the table's first column. */
  heading: string;
  curves: Curve[];
  /** For the table alone. */
  columns?: Curve[];
  /** The x at which a line marks the present. */
  cursor?: number;
}

const between = ([low, high]: Interval, share: number) => low + share * (high - low);

/** The window once what lay at a share `from` of its width lies at `to`, and it is `factor` times as narrow. */
export function movedWindow(window: Interval, from: number, to: number, factor: number): Interval {
  const width = Math.min(1, Math.max(NARROWEST, (window[1] - window[0]) / factor));
  const start = Math.min(1 - width, Math.max(0, between(window, from) - to * width));
  return [start, Math.min(1, start + width)];
}

/** The last sample that is not beyond a position, or else the first. */
const sampleBefore = ({ x }: Curve, position: number) =>
  Math.max(
    0,
    x.findLastIndex((each) => each <= position),
  );

export function drawChart(chart: Chart, window: Interval, width: number): Markup {
  const { title, cursor, curves } = chart;
  const { per = 1 } = chart.x;
  const [low, high] = window.map((share) => between(chart.x.range, share));
  const series = curves.map((curve): Series => {
    const [first, end] = [sampleBefore(curve, low), sampleBefore(curve, high) + 2];
    const x = curve.x.slice(first, end).map((each) => each / per);
    return { ...curve, x, y: x.map((_, k) => curve.y[first + k]) };
  });
  const found = chart.y.range ?? rangeOf(...series.map(({ y, style }) => (style === "ground" ? [] : y)));
  const range = padded(drawable(found), 0.08);
  const now: Series[] = cursor === undefined ? [] : [{ x: [cursor / per, cursor / per], y: range, colour: `${INK}60` }];
  return linePlot({
    ...{ title, width, height: PLOT_HEIGHT },
    x: { ...chart.x, range: [low / per, high / per] },
    y: { ...chart.y, range },
    series: [...now, ...series],
  });
}

/** The curves' values at a share of the window's width. */
export function readChart({ x: axis, unit, curves }: Chart, window: Interval, share: number): string {
  const position = between(axis.range, between(window, share));
  const values = curves.flatMap((curve) => {
    const [{ x, y, label, style }, k] = [curve, sampleBefore(curve, position)];
    const part = (position - x[k]) / (x[k + 1] - x[k]);
    const value = part >= 0 ? y[k] + part * (y[k + 1] - y[k]) : Number.NaN;
    const name = style === "ground" ? "bed" : label;
    return Number.isNaN(value) ? [] : [`${name ? `${name}: ` : ""}${formatNumber(value, 4)} ${unit}`];
  });
  const rounded = Number((position / (axis.per ?? 1)).toPrecision(axis.format ? 8 : 5));
  return [`${axis.label} ${axis.format?.(rounded) ?? rounded}`, ...values].join("  ·  ");
}

/** Every sample, in view or not. Nothing is interpolated, so a curve's cell is empty in the rows of another's times. */
export function tableOf({ heading, columns = [], curves }: Chart): string {
  const all = [...columns, ...curves];
  const lookups = all.map(({ x, y }) => new Map(x.map((position, k) => [position, y[k]])));
  const positions = [...new Set(all.flatMap(({ x }) => x))].sort((a, b) => a - b);
  const rows = positions.map((position) => csvRow([position, ...lookups.map((values) => values.get(position))]));
  return csvRow([heading, ...all.map((curve) => curve.heading)]) + rows.join("");
}
