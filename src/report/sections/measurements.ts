import { fractionOf, INK, round } from "../../plot/axes.ts";
import { LINE_COLOURS } from "../../plot/colours.ts";
import { linePlot, type Series } from "../../plot/line-plot.ts";
import { type Content, type Markup, markup } from "../../plot/markup.ts";
import { drawable, formatNumber, formatPercent, formatPosition, rangeOf, timeUnit } from "../../plot/numbers.ts";
import { readingLabel, readingsAt } from "../../results/readings.ts";
import type { RunResult, Runup } from "../../results/result.ts";
import type { Gauge } from "../../setup/prepare.ts";
import { FIGURE_WIDTH, figures, paragraph, section, table } from "../page.ts";
import { type Compared, errorTable, gaugeRemarks, remarkList, runupRemarks } from "./records.ts";

/** Beyond this many, gauges with no record are left to gauges.csv. */
const MOST_GAUGES = 48;
const EXACT_POINTS = 600;

export function runupSection(result: RunResult): Content {
  const { summary } = result;
  const transects = Object.entries(summary.runup ?? {});
  if (transects.length === 0) return undefined;
  const isMeasured = transects.some(([, { measured }]) => measured !== undefined);
  const range = drawable(
    rangeOf(
      [0],
      transects.flatMap(([, { height, measured }]) => [height ?? 0, measured ?? 0]),
    ),
  );
  const bar = ({ height, measured }: Runup) => {
    const at = (value: number) => round(2 + 300 * fractionOf({ range }, value));
    const tick = measured !== undefined && markup`<path d="M${at(measured)} 0v16" stroke="${INK}" stroke-width="2.5"/>`;
    return markup`<svg width="304" height="16" viewBox="0 0 304 16" preserveAspectRatio="none" aria-hidden="true"><path d="M${at(0)} 8H${at(height ?? 0)}" stroke="#7db5d6" stroke-width="10"/>${tick}</svg>`;
  };
  const rows = transects.map(([name, runup]) => {
    const { height, measured = Number.NaN } = runup;
    const comparison = [formatNumber(measured), formatPercent((height ?? Number.NaN) / measured - 1)];
    return [
      name,
      height === null ? "not reached" : formatNumber(height),
      ...(isMeasured ? comparison : []),
      bar(runup),
    ];
  });
  return section(
    "Run-up",
    paragraph("Heights above sea level.", isMeasured && " Bars are computed, and ticks measured."),
    table(["Transect", "Computed (m)", ...(isMeasured ? ["Measured (m)", "Difference"] : []), ""], rows),
    remarkList(runupRemarks(result)),
  );
}

export function gaugeSection(result: RunResult, compared: Compared[]): Content {
  const { gauges } = result.prepared;
  if (gauges.length === 0 || result.gauges.times.length === 0) return undefined;
  const shown = gauges.filter(({ record }, index) => record || index < MOST_GAUGES);
  return section(
    "Gauges",
    remarkList(gaugeRemarks(result, compared)),
    errorTable(compared),
    shown.length < gauges.length && paragraph(`These are ${shown.length} of ${gauges.length}. All are in gauges.csv.`),
    figures(shown.map((gauge) => gaugePlot(result, gauge))),
  );
}

export function gaugePlot(result: RunResult, gauge: Gauge): Markup {
  const [{ gauges, prepared, thresholds }, { name, at, quantity, record }] = [result, gauge];
  const { times: sampled, values: computed } = readingsAt(result, gauge);
  const { what, unit: readingUnit } = readingLabel(gauge);
  const [start, end] = rangeOf(gauges.times);
  const [unit, seconds] = timeUnit(end);
  const inUnit = (times: Float64Array) => times.map((time) => time / seconds);

  const exact = quantity === "eta" && !record ? prepared.exact : undefined;
  const series: Series[] = [
    { label: (record || exact) && "computed", x: inUnit(sampled), y: computed, colour: LINE_COLOURS[0] },
  ];
  if (record) {
    const y = record.values.map((value, k) =>
      record.times[k] >= start && record.times[k] <= end ? value : Number.NaN,
    );
    const style = y.filter(Number.isFinite).length < 40 ? "markers" : "line";
    series.unshift({ label: "record", x: inUnit(record.times), y, style, colour: LINE_COLOURS[1] });
  }
  if (exact) {
    const times = Float64Array.from(
      { length: EXACT_POINTS },
      (_, k) => start + (k * (end - start)) / (EXACT_POINTS - 1),
    );
    const wetFrom = exact.bed(...at) + thresholds.floodDepth;
    const y = times
      .map((time) => exact.at(...at, time).eta)
      .map((eta) => (eta > wetFrom ? eta - prepared.problem.seaLevel : Number.NaN));
    series.push({ label: "exact", x: inUnit(times), y, style: "dashed", colour: INK });
  }
  return linePlot({
    title: `${name} at ${formatPosition(at, prepared.problem.sphere)}${computed.length > 0 && computed.every(Number.isNaN) ? ", always dry" : ""}`,
    width: FIGURE_WIDTH[2],
    height: 220,
    x: { label: `time (${unit})`, range: [start / seconds, end / seconds] },
    y: { label: `${what} (${readingUnit})` },
    series,
  });
}
