// The errors of a run against its measurements, with a remark on each that is large.
import { type Content, type Markup, markup } from "../../plot/markup.ts";
import { formatDuration, formatNumber, formatPercent } from "../../plot/numbers.ts";
import { readingLabel, readingsAt } from "../../results/readings.ts";
import type { RunResult } from "../../results/result.ts";
import type { Gauge } from "../../setup/prepare.ts";
import { isCurrent } from "../../setup/water/gauges.ts";
import { pairGauges } from "../../study/traces.ts";
import { joined } from "../description/words.ts";
import { type GaugeErrors, gaugeErrors, LARGE } from "../gauge-errors.ts";
import { paragraph, table } from "../page.ts";

export type Compared = GaugeErrors & { gauge: Gauge };

/** What is said of one gauge or transect. `large` is empty if only the case has something to say. */
export interface Remark {
  name: string;
  large: string[];
  ofCase?: string;
}

export function compareRecords(result: RunResult): Compared[] {
  if (!result.prepared.gauges.some(({ record }) => record)) return [];
  return pairGauges(result, "records").flatMap(({ gauge, times, expected, computed }) => {
    const errors = gaugeErrors(readingsAt(result, gauge), { times, values: expected }, computed);
    return errors ? [{ ...errors, gauge }] : [];
  });
}

const percent = (share: number) => `${formatNumber(Math.round(100 * Math.abs(share)))} %`;
const higherOrLower = (share: number) => `${percent(share)} ${share > 0 ? "higher" : "lower"} than`;

function largeErrors({ gauge, isLarge, crestShare, delay, rmsShare }: Compared): string[] {
  const crest = isCurrent(gauge.quantity) ? "peak" : "crest";
  return [
    isLarge.crest && `The computed ${crest} is ${higherOrLower(crestShare)} the recorded one.`,
    isLarge.delay && `The ${crest} comes ${formatDuration(Math.abs(delay), 2)} too ${delay > 0 ? "late" : "early"}.`,
    isLarge.rms && `The rms error is ${percent(rmsShare)} of the record's range.`,
  ].filter((sentence) => sentence !== false);
}

export function gaugeRemarks({ prepared }: RunResult, compared: Compared[]): Remark[] {
  const specs = prepared.case.spec.output.gauges;
  return prepared.gauges.map(({ name }) => {
    const errors = compared.find(({ gauge }) => gauge.name === name);
    return { name, large: errors ? largeErrors(errors) : [], ofCase: Object(specs[name]).remark };
  });
}

export function runupRemarks({ summary, prepared }: RunResult): Remark[] {
  return Object.entries(summary.runup ?? {}).map(([name, { height, measured }]) => {
    const ofCase = prepared.case.spec.output.runup[name]?.remark;
    if (!measured) return { name, large: [], ofCase };
    if (height === null)
      return { name, large: ["The water did not reach this transect, where a run-up was measured."], ofCase };
    const share = (height - measured) / Math.abs(measured);
    const large =
      Math.abs(share) > LARGE.crest ? [`The computed run-up is ${higherOrLower(share)} the measured one.`] : [];
    return { name, large, ofCase };
  });
}

export const remarkList = (remarks: Remark[]): Content =>
  remarks.map(({ name, large, ofCase }) => {
    const known = ofCase && `The case notes: ${ofCase}`;
    if (large.length === 0) return known && paragraph(markup`<b>${name}.</b> ${known}`);
    return markup`<p class="alert warning"><b>Large error at ${name}.</b> ${joined([...large, known], " ")}</p>\n`;
  });

export function errorTable(compared: Compared[]): Content {
  if (compared.length === 0) return undefined;
  const marked = (isLarge: boolean, text: string): Markup | string =>
    isLarge ? markup`<b class="large">${text}</b>` : text;
  const rows = compared.map(({ gauge, recorded, computed, crestShare, delay, rms, rmsShare, isLarge }) => {
    const inUnit = (value: number) => `${formatNumber(value)} ${readingLabel(gauge).unit}`;
    const late = Number.isNaN(delay)
      ? "–"
      : `${delay > 0 ? "+" : delay < 0 ? "−" : ""}${formatDuration(Math.abs(delay), 2)}`;
    return [
      gauge.name,
      marked(isLarge.crest, formatPercent(crestShare)),
      marked(isLarge.delay, late),
      marked(isLarge.rms, `${inUnit(rms)}${Number.isFinite(rmsShare) ? ` (${percent(rmsShare)})` : ""}`),
      inUnit(computed.value),
      inUnit(recorded.value),
      formatDuration(recorded.time),
    ];
  });
  return [
    table(["Gauge", "Crest error", "Time error", "Rms error", "Computed crest", "Recorded crest", "Recorded at"], rows),
    markup`<p class="legend">Errors are the run less the record, over the time that they share. A crest is the highest value.
Its error is relative to the recorded crest, counted from zero, or from the lowest value of a record that does not cross zero.
The time error is the delay of the nearest computed crest that is at least half as high as the highest. The root-mean-square
(rms) error is also given relative to the record's range. An error counts as large above ${percent(LARGE.crest)} of the crest,
${percent(LARGE.delay)} of the crest's duration at half height, or ${percent(LARGE.rms)} of the range.</p>\n`,
  ];
}
