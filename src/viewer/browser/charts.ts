// What the two plots show: the time series of the places, and a section along a line.
import type { Interval } from "../../io/grid.ts";
import type { Point } from "../../mesh/mesh.ts";
import { metresBetween } from "../../mesh/metric.ts";
import { type Axis, INK } from "../../plot/axes.ts";
import { distinctColour, GROUND } from "../../plot/colours.ts";
import { formatNumber, formatPosition, lengthUnit, rangeOf, timeUnit } from "../../plot/numbers.ts";
import { positionAxis } from "../../plot/region.ts";
import { LAYERS, type Layer, labelOf } from "../layers.ts";
import type { Samples } from "../protocol.ts";
import { type Line, SECTION_POINTS } from "../sampling.ts";
import type { Chart, Curve } from "./chart.ts";
import type { Look, Probe } from "./look.ts";
import { type Picture, sampleLine } from "./picture.ts";
import { type Curves, historyLayer } from "./series.ts";

/** With fewer samples than this, each is marked. */
const FEW = 40;
const SECOND_RUN = "6 3";

export const probeName = ({ gauge }: Probe, index: number): string => gauge ?? `P${index + 1}`;

/** A plot is too low for a longer label, and its title has the rest. */
const LONGEST_LABEL = 22;

function axisLabel(layer: Layer): string {
  const label = layer.isHeight ? `above sea level (${layer.unit})` : labelOf(layer);
  return label.length <= LONGEST_LABEL ? label : `(${layer.unit})`;
}

const pointsOf = ({ times, values }: Samples) => ({ x: times, y: values.map((value) => value ?? Number.NaN) });

/** Places have colours, and runs have dashes. With one place, the colours are free to tell the runs apart. */
function historyCurves({ probes }: Look, { runs, histories }: Curves, layer: Layer): Curve[] {
  return probes.flatMap((probe, k) => {
    const name = probeName(probe, k);
    const computed = histories[k].flatMap((history, index): Curve[] => {
      if (!history) return [];
      const label = [name, runs.length > 1 && runs[index].name, history.reading].filter(Boolean).join(", ");
      return [
        {
          ...{ label, ...pointsOf(history) },
          heading: `${label} at ${probe.at.join(" ")}: ${history.reading ? layer.unit : labelOf(layer)}`,
          colour: distinctColour(probes.length > 1 ? k : index),
          dashes: probes.length > 1 && index > 0 ? SECOND_RUN : undefined,
          style: history.times.length < FEW ? "line-markers" : "line",
        },
      ];
    });
    const record = histories[k].find((history) => history?.record)?.record;
    if (!record) return computed;
    const measured: Curve = {
      ...{ label: `${name}, record`, heading: `${name}, record (${layer.unit})`, ...pointsOf(record) },
      colour: probes.length > 1 ? distinctColour(k) : INK,
      ...(record.times.length < FEW ? { style: "markers" } : { dashes: "1.5 2.5" }),
    };
    return [...computed, measured];
  });
}

function historyChart(picture: Picture, look: Look, curves: Curves): Chart | undefined {
  const [{ probes }, { runs, histories }] = [look, curves];
  if (probes.length === 0 || runs.length === 0) return undefined;
  const layer = LAYERS[historyLayer(look.layer)];
  const end = Math.max(...runs.map((run) => run.end));
  const [unit, seconds] = timeUnit(end);
  const all = historyCurves(look, curves, layer);
  const [{ gauge, at }] = probes;
  const place = gauge ? `gauge ${gauge}` : formatPosition(at, picture.domain.sphere);
  const isDry = !all.some(({ y }) => rangeOf(y)[0] < Infinity);
  const remark = histories.flat().includes(undefined) ? ": loading" : isDry ? ": never wet, or outside the mesh" : "";
  const hasReading = histories.flat().some((history) => history?.reading);
  return {
    title: `${layer.title}${probes.length === 1 ? ` at ${place}` : ""}${remark}`,
    x: { label: `time (${unit})`, range: [0, end], per: seconds },
    y: { label: axisLabel(hasReading ? { ...layer, isHeight: false } : layer) },
    unit: layer.unit,
    heading: "time (s)",
    cursor: picture.layer.isMap ? undefined : picture.time,
    curves: all,
  };
}

/** A line that runs straight east or north keeps its coordinate. Any other counts its distance. */
function abscissaOf({ domain }: Picture, [from, to]: Line, places: Point[]) {
  const k = [0, 1].find((each) => from[each] < to[each] && from[1 - each] === to[1 - each]);
  if (k !== undefined) {
    const name = k === 0 ? "x" : "y";
    const axis: Axis = { ...positionAxis(domain, name), range: [from[k], to[k]] };
    return { x: places.map((place) => place[k]), axis, heading: name, others: [1 - k] };
  }
  let length = 0;
  const x = places.map((place, i) => (length += metresBetween(places[Math.max(0, i - 1)], place, domain.sphere)));
  const [unit, per] = lengthUnit(length);
  const axis = { label: `distance (${unit})`, range: [0, length] as Interval, per };
  return { x, axis, heading: "distance (m)", others: [0, 1] };
}

/** The vertical axis holds all the frames, so that it stands still as the run plays. */
function sectionChart(picture: Picture, { line }: Look, { spans }: Curves): Chart | undefined {
  if (!line) return undefined;
  const { layer, stills } = picture;
  const along = (k: number, i: number) => line[0][k] + (i * (line[1][k] - line[0][k])) / (SECTION_POINTS - 1);
  const places = Array.from({ length: SECTION_POINTS }, (_, i): Point => [along(0, i), along(1, i)]);
  const { x, axis, heading, others } = abscissaOf(picture, line, places);
  const samples = stills.map((still) => sampleLine(still, layer, line, SECTION_POINTS));
  const curves = samples.map(({ value }, k): Curve => {
    const { name, time } = stills[k];
    const heading = `${name}${layer.isMap ? "" : ` at ${formatNumber(time, 9)} s`}: ${labelOf(layer)}`;
    return { label: stills.length > 1 ? name : undefined, heading, x, y: value, colour: distinctColour(k) };
  });
  const bed: Curve = { heading: labelOf(LAYERS.bed), x, y: samples[0].bed, style: "ground", colour: GROUND };
  const span = rangeOf(...spans.map((each) => each ?? []));
  return {
    title: `${layer.title} from A to B`,
    x: axis,
    y: { label: axisLabel(layer), range: span[0] <= span[1] && !spans.includes(undefined) ? span : undefined },
    unit: layer.unit,
    heading,
    columns: others.map((k) => ({ heading: "xy"[k], x, y: places.map((place) => place[k]) })),
    curves: layer.isHeight ? [bed, ...curves] : curves,
  };
}

export const CHART_NAMES = ["history", "profile"] as const;
export type Charts = Record<(typeof CHART_NAMES)[number], Chart | undefined>;

export const chartsOf = (picture: Picture, look: Look, curves: Curves): Charts => ({
  history: historyChart(picture, look, curves),
  profile: sectionChart(picture, look, curves),
});
