import type { Interval } from "../io/grid.ts";
import {
  type Axis,
  BOTTOM_MARGIN,
  CHARACTER,
  drawAxes,
  drawTitle,
  fractionOf,
  inside,
  leftMargin,
  round,
  svgDocument,
} from "./axes.ts";
import { LINE_COLOURS } from "./colours.ts";
import { type Markup, markup } from "./markup.ts";
import { drawable, padded, rangeOf } from "./numbers.ts";

export interface Series {
  /** A series with no label is left out of the legend. */
  label?: string;
  x: ArrayLike<number>;
  /** NaN breaks the line. */
  y: ArrayLike<number>;
  /** "ground" fills all that lies under the line. */
  style?: "line" | "dashed" | "markers" | "line-markers" | "ground";
  colour?: string;
  /** The lengths of dashes and gaps, as in "9 3". */
  dashes?: string;
}

/** With no range, an axis shows all the data. */
type PlotAxis = Omit<Axis, "range"> & { range?: Interval };

export interface LinePlot {
  title: string;
  /** For a figure that gets a caption. The title then only describes it. */
  hidesTitle?: boolean;
  x: PlotAxis;
  y: PlotAxis;
  /** Drawn in this order, so the last is on top. */
  series: Series[];
  width?: number;
  height?: number;
}

type Pixel = [x: number, y: number];

export function linePlot({ title, hidesTitle, width = 520, height = 260, ...plot }: LinePlot): Markup {
  const series = plot.series.map((one, k) => ({ colour: LINE_COLOURS[k % LINE_COLOURS.length], ...one }));
  const hasMarkers = series.some(({ style }) => style?.endsWith("markers"));
  const x = fitAxis(
    plot.x,
    series.map((one) => one.x),
    hasMarkers ? 0.05 : 0,
  );
  const y = fitAxis(
    plot.y,
    series.map((one) => one.y),
    0.06,
  );
  const plotHeight = height - 24 - BOTTOM_MARGIN;
  const left = leftMargin(y, plotHeight);
  const legend = drawLegend(series, left, hidesTitle ? left : left + 1.15 * CHARACTER * title.length + 24, width - 14);
  const box = { left, top: 24 + legend.extraHeight, width: width - left - 14, height: plotHeight };

  const marks = series.map((one) => {
    const runs: Pixel[][] = [[]];
    for (let k = 0; k < one.x.length; k++) {
      const pixel: Pixel = [fractionOf(x, one.x[k]) * box.width, (1 - fractionOf(y, one.y[k])) * box.height];
      if (Number.isFinite(pixel[0] + pixel[1])) runs[runs.length - 1].push(pixel);
      else if (runs[runs.length - 1].length > 0) runs.push([]);
    }
    return drawSeries(
      one,
      runs.filter((run) => run.length > 0),
      box.height,
    );
  });
  const content = [
    !hidesTitle && drawTitle(title, left),
    legend.content,
    drawAxes(box, x, y, true),
    inside(box, marks),
  ];
  return svgDocument(width, height + legend.extraHeight, title, content);
}

function fitAxis(axis: PlotAxis, lists: ArrayLike<number>[], margin: number): Axis {
  if (axis.range) return { ...axis, range: drawable(axis.range) };
  if (!axis.log) return { ...axis, range: padded(drawable(rangeOf(...lists)), margin) };
  const [low, high] = padded(drawable(rangeOf(...lists.map((values) => Array.from(values, Math.log)))), margin);
  return { ...axis, range: [Math.exp(low), Math.exp(high)] };
}

function drawSeries(
  { style = "line", colour, dashes = style === "dashed" ? "5 3" : undefined }: Series,
  runs: Pixel[][],
  floor: number,
): Markup {
  const trace = (run: Pixel[]) =>
    `M${thinned(run)
      .map(([x, y]) => `${round(x)} ${round(y)}`)
      .join(" ")}`;
  if (style === "ground") {
    const shapes = runs.map((run) => `${trace(run)}V${floor + 1}H${round(run[0][0])}z`);
    return markup`<path d="${shapes}" fill="${colour}"/>`;
  }
  const dashed = dashes !== undefined && markup` stroke-dasharray="${dashes}"`;
  const line = markup`<path d="${runs.map(trace)}" fill="none" stroke="${colour}" stroke-width="1.5" stroke-linejoin="round"${dashed}/>`;
  const radius = runs.flat().length > 60 ? 1.8 : 3;
  const marker = ([x, y]: Pixel) => markup`<circle cx="${round(x)}" cy="${round(y)}" r="${radius}" fill="${colour}"/>`;
  return markup`${style !== "markers" && line}${style.endsWith("markers") && runs.flat().map(marker)}`;
}

/** Of the points in each half-pixel column, keeps the first, lowest, highest and last: the line looks the same. */
function thinned(run: Pixel[]): Pixel[] {
  const kept: Pixel[] = [];
  for (let first = 0, next = 0; first < run.length; first = next) {
    let [low, high] = [first, first];
    for (; next < run.length && Math.abs(run[next][0] - run[first][0]) < 0.5; next++) {
      if (run[next][1] < run[low][1]) low = next;
      if (run[next][1] > run[high][1]) high = next;
    }
    for (const index of new Set([first, Math.min(low, high), Math.max(low, high), next - 1])) kept.push(run[index]);
  }
  return kept;
}

/** Beside the title if it fits there, and otherwise in rows below it. */
function drawLegend(series: Series[], left: number, titleEnd: number, right: number) {
  const entries = series.flatMap((one) => (one.label ? [{ one, width: 42 + CHARACTER * one.label.length }] : []));
  const start = right - entries.reduce((sum, entry) => sum + entry.width, -10);
  let [x, extraHeight] = start >= titleEnd || entries.length === 0 ? [start, 0] : [left, titleEnd > left ? 18 : 0];
  const content = entries.map(({ one, width }) => {
    if (x > left && x + width > right + 11) [x, extraHeight] = [left, extraHeight + 18];
    const stroke: Pixel[] = [
      [0, -4],
      [20, -4],
    ];
    const sample = one.style?.endsWith("markers")
      ? [
          one.style === "line-markers" && drawSeries({ ...one, style: "line" }, [stroke], 0),
          drawSeries(one, [[[10, -4]]], 0),
        ]
      : drawSeries(one, [stroke], 0);
    const entry = markup`<g transform="translate(${round(x)} ${15 + extraHeight})">${sample}<text x="25">${one.label}</text></g>`;
    x += width;
    return entry;
  });
  return { content, extraHeight };
}
