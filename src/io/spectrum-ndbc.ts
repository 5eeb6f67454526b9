// The spectral files of the US National Data Buoy Center, by its page "Measurement Descriptions and Units".
// A real-time file has pairs "value (frequency)". A historical one has the frequencies in its header, and r1 and r2 in hundredths.
import { InputError } from "../errors.ts";
import { checkFrequencies, type DirectionalSpectrum, recordAt, stampOf, wordsByLine } from "./spectrum.ts";
import { decodeText, parseNumber } from "./text.ts";

export const ndbcQuantities = ["density", "alpha1", "alpha2", "r1", "r2"] as const;
type Quantity = (typeof ndbcQuantities)[number];

const MISSING = 999;
const DIRECTIONS = Array.from({ length: 720 }, (_, k) => k / 2);
/** The files round r to hundredths, so that 1 may be this. */
const MOST_R = 0.995;
/** Of the variance, this share may lack its directions. */
const MOST_UNDIRECTED = 0.01;

/** One record of a file, with NaN for what is missing. */
function readRecord(quantity: Quantity, bytes: Uint8Array, source: string, asked?: number) {
  const [header, ...others] = wordsByLine(decodeText(bytes, source));
  const [dated] = /^#?YY(YY)? MM DD hh( mm)? /.exec(header?.words.join(" ") ?? "") ?? [];
  if (!dated) throw new InputError(`${source}: a spectral file of NDBC starts with "#YY MM DD hh". Keep its header.`);
  const clock = dated.trim().split(" ").length;
  const rows = others.filter(({ words }) => !words[0].startsWith("#"));
  const times = rows.map(({ line, words }) => {
    const [year, month, day, hour, minute = 0] = words.slice(0, clock).map(Number);
    const time = Date.UTC(year, month - 1, day, hour, minute);
    if (Number.isNaN(time))
      throw new InputError(`${source}, line ${line}: it does not start with a date. Check the file.`);
    return time;
  });
  const index = recordAt(times, asked, source);
  const fault = (message: string) => new InputError(`${source}, line ${rows[index].line}: ${message}`);

  const named = header.words
    .find((word) => /_1$/.test(word))
    ?.replace("_1", "")
    .replace("spec", "density");
  if (named && named !== quantity) throw new InputError(`${source}: it holds ${named}, and is given for ${quantity}.`);
  const cells = rows[index].words.slice(clock + (header.words[clock] === "Sep_Freq" ? 1 : 0));
  const frequencies = (named ? cells.filter((_, k) => k % 2 === 1) : header.words.slice(clock)).map((word) =>
    parseNumber(word.replace(/^\((.*)\)$/, "$1")),
  );
  checkFrequencies(frequencies, source);
  const words = named ? cells.filter((_, k) => k % 2 === 0) : cells;
  if (words.length !== frequencies.length)
    throw fault(`it has ${words.length} values for ${frequencies.length} frequencies.`);
  const unit = quantity.startsWith("r") && !named ? 0.01 : 1;
  const most = { density: Infinity, alpha1: 360, alpha2: 360, r1: 1, r2: 1 }[quantity];
  const values = words.map((word) => {
    const value = parseNumber(word);
    if (value === MISSING || word === "MM") return Number.NaN;
    if (value >= 0 && value * unit <= most && (unit === 1 || Number.isInteger(value))) return value * unit;
    throw fault(`"${word}" cannot be ${quantity}${unit === 1 ? "" : " in hundredths"}. Check which file this is.`);
  });
  return { time: times[index], frequencies, values };
}

/**
 * The distribution of maximum entropy [1/deg] with the moments c₁ = r₁ exp(i α₁) and c₂ = r₂ exp(2 i α₂). Unlike their Fourier
 * series it is never negative. With θ counted from α₁, and φ = (c₂ − r₁²) / (1 − r₁²), it goes as
 *
 *     1 / |1 − r₁ (1 − φ) exp(−i θ) − φ exp(−2 i θ)|²
 *
 * No distribution has |φ| ≥ 1. Rounding may give that, and c₂ then yields.
 */
export function maximumEntropy(alpha1: number, alpha2: number, givenR1: number, r2: number): number[] {
  const [r1, twist] = [Math.min(givenR1, MOST_R), ((alpha2 - alpha1) * Math.PI) / 90];
  const [re, im] = [r2 * Math.cos(twist) - r1 * r1, r2 * Math.sin(twist)];
  const [size, phase] = [Math.min(0.98, Math.hypot(re, im) / (1 - r1 * r1)), Math.atan2(im, re)];
  const shape = DIRECTIONS.map((direction) => {
    const theta = ((direction - alpha1) * Math.PI) / 180;
    const part = (wave: (angle: number) => number): number =>
      wave(0) - r1 * wave(-theta) + size * (r1 * wave(phase - theta) - wave(phase - 2 * theta));
    return 1 / (part(Math.cos) ** 2 + part(Math.sin) ** 2);
  });
  const whole = (shape.reduce((sum, each) => sum + each) * 360) / DIRECTIONS.length;
  return shape.map((each) => each / whole);
}

export function readNdbcSpectrum(
  files: Record<Quantity, string>,
  open: (path: string) => Uint8Array,
  asked?: number,
): DirectionalSpectrum {
  const { time, frequencies, values: density } = readRecord("density", open(files.density), files.density, asked);
  const gap = density.findIndex(Number.isNaN);
  if (gap >= 0)
    throw new InputError(
      `${files.density}: at ${stampOf(time)}, ${frequencies[gap]} Hz is missing. Choose another time.`,
    );
  const moments = ndbcQuantities.slice(1).map((quantity) => {
    const record = readRecord(quantity, open(files[quantity]), files[quantity], time);
    if (record.frequencies.join() === frequencies.join()) return record.values;
    throw new InputError(
      `${files[quantity]}: its frequencies are not those of ${files.density}. Take all five files from one set.`,
    );
  });

  const isKnown = (k: number): boolean => moments.every((values) => !Number.isNaN(values[k]));
  const variances = density.map(
    (each, k) => each * ((frequencies[k + 1] ?? frequencies[k]) - (frequencies[k - 1] ?? frequencies[k])),
  );
  const sum = (values: number[]): number => values.reduce((all, each) => all + each, 0);
  const undirected = sum(variances.filter((_, k) => !isKnown(k))) / sum(variances);
  const lack = `${files.density}: at ${stampOf(time)}, ${(100 * undirected).toPrecision(2)}% of the variance has no directions`;
  if (undirected > MOST_UNDIRECTED) throw new InputError(`${lack}. Choose another time.`);
  const [alpha1, alpha2, r1, r2] = moments;
  return {
    ...{ frequencies, directions: DIRECTIONS, convention: "nautical", read: `the record at ${stampOf(time)}` },
    densities: density.map((each, k) =>
      isKnown(k)
        ? maximumEntropy(alpha1[k], alpha2[k], r1[k], r2[k]).map((share) => each * share)
        : DIRECTIONS.map(() => 0),
    ),
    notes: undirected > 0 ? [`${lack}, and is left out.`] : [],
  };
}
