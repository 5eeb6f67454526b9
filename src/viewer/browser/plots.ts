// The plots under the maps: the history of a place, and a section along a line.
import type { Interval } from "../../io/grid.ts";
import { metricOf } from "../../mesh/metric.ts";
import { type Axis, INK } from "../../plot/axes.ts";
import { GROUND, LINE_COLOURS } from "../../plot/colours.ts";
import { linePlot, type Series } from "../../plot/line-plot.ts";
import type { Markup } from "../../plot/markup.ts";
import { drawable, formatPosition, lengthUnit, padded, rangeOf, timeUnit } from "../../plot/numbers.ts";
import { positionAxis } from "../../plot/region.ts";
import type { Layer } from "../layers.ts";
import type { History } from "../protocol.ts";
import type { Probe } from "./client.ts";
import type { Line, Picture } from "./picture.ts";
import { sampleLine } from "./sampling.ts";

export const PLOT_HEIGHT = 200;
const SECTION_POINTS = 1200;
/** With fewer frames than this, each is marked. */
const FEW = 60;

const axisLabel = ({ title, isHeight, unit }: Layer) =>
  `${isHeight ? "above sea level" : title.toLowerCase()} (${unit})`;
const styleOf = ({ stills }: Picture, k: number) => ({
  label: stills.length > 1 ? stills[k].name : undefined,
  colour: LINE_COLOURS[k],
});

/** With no `histories`, they are on their way. */
export function historyPlot(
  picture: Picture,
  layer: Layer,
  probe: Probe,
  histories: History[] | undefined,
  width: number,
): Markup {
  const end = Math.max(...picture.stills.map(({ run }) => run.times[run.times.length - 1]));
  const [unit, seconds] = timeUnit(end);
  const series = (histories ?? []).map(
    ({ times, values }, k): Series => ({
      ...styleOf(picture, k),
      x: times.map((time) => time / seconds),
      y: values.map((value) => value ?? Number.NaN),
      style: times.length < FEW ? "line-markers" : "line",
    }),
  );
  const [low, high] = rangeOf(...series.map(({ y }) => y));
  const range = padded(drawable([low, high]), 0.06);
  const now = picture.time / seconds;
  const cursor: Series[] = picture.layer.isMap ? [] : [{ x: [now, now], y: range, style: "dashed", colour: INK }];
  const place = probe.gauge ? `gauge ${probe.gauge}` : formatPosition(probe.at, picture.domain.sphere);
  const remark = histories ? (low <= high ? "" : ": never wet, or outside the mesh") : ": loading";
  return linePlot({
    title: `${layer.title} at ${place}${remark}`,
    width,
    height: PLOT_HEIGHT,
    x: { label: `time (${unit})`, range: rangeOf([0, end / seconds], ...series.map(({ x }) => x)) },
    y: { label: axisLabel(layer), range },
    series: [...cursor, ...series],
  });
}

/** Metres along a line that is straight in the case's coordinates. */
function distancesAlong({ domain }: Picture, [from, to]: Line): Float64Array {
  const { east, north } = metricOf(domain.sphere);
  const [stepX, stepY] = [0, 1].map((k) => (to[k] - from[k]) / (SECTION_POINTS - 1));
  const distances = new Float64Array(SECTION_POINTS);
  for (let k = 1; k < SECTION_POINTS; k++) {
    distances[k] = distances[k - 1] + Math.hypot(stepX * east(from[1] + (k - 0.5) * stepY), stepY * north);
  }
  return distances;
}

/** A line that runs straight east or north keeps its coordinate. Any other counts its distance. */
function abscissaOf(picture: Picture, line: Line): { x: Float64Array; axis: Axis } {
  const [from, to] = line;
  const k = [0, 1].find((each) => from[each] < to[each] && from[1 - each] === to[1 - each]);
  if (k !== undefined) {
    const x = new Float64Array(SECTION_POINTS).map((_, i) => from[k] + (i * (to[k] - from[k])) / (SECTION_POINTS - 1));
    return { x, axis: { ...positionAxis(picture.domain, k === 0 ? "x" : "y"), range: [from[k], to[k]] } };
  }
  const distances = distancesAlong(picture, line);
  const [unit, metres] = lengthUnit(distances[SECTION_POINTS - 1]);
  const x = distances.map((distance) => distance / metres);
  return { x, axis: { label: `distance (${unit})`, range: rangeOf(x) } };
}

/** The vertical axis only ever widens while the line and the layer stay, so that it does not jump as the run plays. */
export function createSectionPlot(): (picture: Picture, line: Line, width: number) => Markup {
  let shown: { key: string; range: Interval } | undefined;
  return (picture, line, width) => {
    const { layer, stills } = picture;
    const samples = stills.map((still) => sampleLine(still, layer, line, SECTION_POINTS));
    const key = `${layer.title} ${line} ${stills.map(({ run }) => run.stamp)}`;
    shown = { key, range: rangeOf(shown?.key === key ? shown.range : [], ...samples.map(({ value }) => value)) };
    const { x, axis } = abscissaOf(picture, line);
    const ground: Series[] = layer.isHeight ? [{ x, y: samples[0].bed, style: "ground", colour: GROUND }] : [];
    return linePlot({
      title: `${layer.title} from A to B`,
      width,
      height: PLOT_HEIGHT,
      x: axis,
      y: { label: axisLabel(layer), range: padded(drawable(shown.range), 0.12) },
      series: [...ground, ...samples.map(({ value }, k) => ({ ...styleOf(picture, k), x, y: value }))],
    });
  };
}
