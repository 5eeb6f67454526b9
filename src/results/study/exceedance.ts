// How often a value is reached: the sum of the rates of the scenarios that reach it.
import { closeSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";

/** 1 where more is worse, and −1 where less is, as for the time of arrival. */
export type Sense = 1 | -1;

/** So that ten rates of 0.001 reach 1/100, whatever the rounding of their sum. */
const SLACK = 1 - 1e-9;

export const reaches = (rate: number, years: number): boolean => rate >= SLACK / years;

/**
 * The greatest v for which the rates of the values ≥ v add up to 1/years, or NaN if all together do not.
 * It is Hoare's selection with weights, on the first `count` items, which it puts in another order.
 */
export function valueReached(values: Float64Array, rates: Float64Array, count: number, years: number): number {
  function swap(i: number, j: number): void {
    const [value, rate] = [values[i], rates[i]];
    values[i] = values[j];
    rates[i] = rates[j];
    values[j] = value;
    rates[j] = rate;
  }
  for (let from = 0, to = count, passed = 0; from < to; ) {
    const pivot = values[(from + to) >> 1];
    let [higher, lower, above, at] = [from, to, passed, 0];
    for (let k = from; k < lower; ) {
      if (values[k] < pivot) swap(k, --lower);
      else if (values[k] === pivot) at += rates[k++];
      else {
        above += rates[k];
        swap(k++, higher++);
      }
    }
    if (reaches(above, years)) to = higher;
    else if (reaches(above + at, years)) return pivot;
    else [from, passed] = [lower, above + at];
  }
  return Number.NaN;
}

/** A curve of exceedance: the items from the highest down, each with the rate at which its value is reached. */
export function exceedance<Item extends { value: number; rate: number }>(
  items: Item[],
): (Item & { reached: number })[] {
  const sorted = items.toSorted((a, b) => b.value - a.value);
  const sums = new Map<number, number>();
  let sum = 0;
  for (const { value, rate } of sorted) {
    sum += rate;
    sums.set(value, sum);
  }
  return sorted.map((item) => ({ ...item, reached: sums.get(item.value) as number }));
}

/** So many values of a stack are in memory at once. */
const WINDOW = 1 << 19;

/** The maps of all scenarios for one quantity. They wait on the disk, so that memory does not grow with their number. */
export function createStack(path: string) {
  const file = openSync(path, "w+");
  const rates: number[] = [];
  let size = 0;
  return {
    push(values: Float64Array, rate: number): void {
      writeFileSync(file, values);
      rates.push(rate);
      size = values.length;
    },
    /** For each return period, the value at each place. NaN, as on dry land, reaches nothing. */
    valuesReached(periods: number[], sense: Sense): Float64Array[] {
      const places = Math.min(size, Math.ceil(WINDOW / rates.length));
      const window = new Float64Array(places * rates.length);
      const [values, weights] = [new Float64Array(rates.length), new Float64Array(rates.length)];
      const maps = periods.map(() => new Float64Array(size));
      for (let first = 0; first < size; first += places) {
        const length = Math.min(places, size - first);
        for (let k = 0; k < rates.length; k++)
          readSync(file, window, 8 * k * places, 8 * length, 8 * (k * size + first));
        for (let place = 0; place < length; place++) {
          let count = 0;
          for (let k = 0; k < rates.length; k++) {
            values[count] = sense * window[k * places + place];
            weights[count] = rates[k];
            if (!Number.isNaN(values[count])) count++;
          }
          for (let k = 0; k < periods.length; k++) {
            maps[k][first + place] = sense * valueReached(values, weights, count, periods[k]);
          }
        }
      }
      return maps;
    },
    close(): void {
      closeSync(file);
      rmSync(path);
    },
  };
}
