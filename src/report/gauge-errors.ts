// How far a run is from the record of a gauge.
import { rangeOf } from "../plot/numbers.ts";
import type { Samples } from "../setup/inputs/series.ts";

export interface Crest {
  value: number;
  time: number;
}

export interface GaugeErrors {
  /** The highest values within the time that the run and the record share. */
  recorded: Crest;
  computed: Crest;
  /** Their difference, over the recorded crest: from zero, or from the lowest value of a record that never crosses zero. */
  crestShare: number;
  /** Of the computed crest that matches the recorded one [s]. */
  delay: number;
  /** At the record's times; and over the record's range. */
  rms: number;
  rmsShare: number;
  isLarge: { crest: boolean; delay: boolean; rms: boolean };
}

/** From which an error is remarked on: as shares of the crest, of the crest's duration, and of the record's range. */
export const LARGE = { crest: 0.2, delay: 0.5, rms: 0.15 };

/** A pause of so many usual intervals is a gap in a record. */
const GAP = 5;

/** The waves that reach half of the highest above `base`: the top of each, and how long it stays above that half. */
function highCrests({ times, values }: Samples, base: number): (Crest & { duration: number })[] {
  const half = (base + rangeOf(values)[1]) / 2;
  const crests = [];
  for (let first = 0; first < values.length; first++) {
    if (!(values[first] >= half)) continue;
    let [top, end] = [first, first];
    for (; values[end] >= half; end++) if (values[end] > values[top]) top = end;
    const duration = times[Math.min(end, times.length - 1)] - times[Math.max(first - 1, 0)];
    crests.push({ value: values[top], time: times[top], duration });
    first = end;
  }
  return crests;
}

/** The run at the record's times, and at its own times between them except in the record's gaps. */
function whileRecorded(run: Samples, { times, values }: Samples): Samples {
  const intervals = times.subarray(1).map((time, k) => time - times[k]);
  const longest = GAP * intervals.filter((interval) => interval > 0).sort()[intervals.filter(Boolean).length >> 1];
  const kept: [number, number][] = [];
  let own = 0;
  times.forEach((time, k) => {
    for (; run.times[own] < time; own++) if (intervals[k - 1] <= longest) kept.push([run.times[own], run.values[own]]);
    kept.push([time, values[k]]);
  });
  return { times: Float64Array.from(kept, ([time]) => time), values: Float64Array.from(kept, ([, value]) => value) };
}

const least = <Item>(items: Item[], measure: (item: Item) => number): Item | undefined =>
  items.reduce<Item | undefined>((best, item) => (best && measure(best) <= measure(item) ? best : item), undefined);

/** `atRecord` is the run at the record's times. Undefined if the run has no finite value there. */
export function gaugeErrors(run: Samples, record: Samples, atRecord: Float64Array): GaugeErrors | undefined {
  const [low, high] = rangeOf(record.values);
  const base = low < 0 && high > 0 ? 0 : low;
  const shared = whileRecorded(run, { times: record.times, values: atRecord });
  const [runLow, runHigh] = rangeOf(shared.values);
  const crests = highCrests(shared, runLow < 0 && runHigh > 0 ? 0 : runLow);
  const recorded = least(highCrests(record, base), ({ value }) => -value);
  const computed = least(crests, ({ value }) => -value);
  if (!recorded || !computed) return undefined;
  // In a train of waves the highest of the run need not be the highest of the record.
  const delay = (least(crests, ({ time }) => Math.abs(time - recorded.time)) as Crest).time - recorded.time;
  const rms = Math.sqrt(atRecord.reduce((sum, value, k) => sum + (value - record.values[k]) ** 2, 0) / atRecord.length);
  const [excess, range] = [computed.value - recorded.value, high - low];
  return {
    recorded,
    computed,
    crestShare: excess / (high - base),
    delay: range > 0 && runHigh > runLow ? delay : Number.NaN,
    rms,
    rmsShare: rms / range,
    isLarge: {
      // A record that is mostly a trough has a crest of next to nothing, beside which any error would be large.
      crest: range > 0 && Math.abs(excess) > LARGE.crest * Math.max(high - base, range / 2),
      delay: range > 0 && runHigh > runLow && Math.abs(delay) > LARGE.delay * recorded.duration,
      rms: range > 0 && rms > LARGE.rms * range,
    },
  };
}
