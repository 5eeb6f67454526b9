// A directional spectrum of waves, as each of its formats gives it.
import { InputError } from "../errors.ts";

export interface DirectionalSpectrum {
  /** Rising [Hz]. */
  frequencies: number[];
  /** In degrees. `nautical`: where the waves come from, clockwise from north. `cartesian`: where they go, counter-clockwise from +x. */
  directions: number[];
  convention: "nautical" | "cartesian";
  /** By frequency, and then by direction [m²/Hz/deg]. */
  densities: number[][];
  /** Which part of the file was read, and what the user should know. */
  read: string;
  notes: string[];
}

export const stampOf = (time: number): string => `${new Date(time).toISOString().slice(0, 19)}Z`;

/** The place of the record that is asked for. Times are milliseconds since 1970. */
export function recordAt(times: number[], time: number | undefined, source: string): number {
  if (times.length === 0) throw new InputError(`${source}: there is no spectrum in it. Check that it was saved whole.`);
  const index = time === undefined ? (times.length === 1 ? 0 : -1) : times.indexOf(time);
  if (index >= 0) return index;
  const sorted = times.toSorted((a, b) => a - b);
  const held = `It has ${times.length}, from ${stampOf(sorted[0])} to ${stampOf(sorted[sorted.length - 1])}.`;
  if (time === undefined) throw new InputError(`${source}: choose one of its spectra with "time". ${held}`);
  const nearest = sorted.reduce((a, b) => (Math.abs(b - time) < Math.abs(a - time) ? b : a));
  throw new InputError(
    `${source}: there is no spectrum at ${stampOf(time)}. ${held} The nearest is at ${stampOf(nearest)}.`,
  );
}

export function checkFrequencies(frequencies: number[], source: string): void {
  const isRising = frequencies.every((each, k) => (k === 0 ? each >= 0 : each > frequencies[k - 1]));
  if (frequencies.length < 2 || !isRising) {
    throw new InputError(
      `${source}: a spectrum needs two or more frequencies, which rise from 0 or more. Check the file.`,
    );
  }
}

/** The lines of a text that hold something, in words. */
export const wordsByLine = (text: string): { line: number; words: string[] }[] =>
  text.split(/\r\n?|\n/).flatMap((each, k) => (each.trim() ? [{ line: k + 1, words: each.trim().split(/\s+/) }] : []));
