// SWAN's standard spectral file, version 1, with two-dimensional spectra: what SPECOUT SPEC2D and NESTOUT write.
import { InputError } from "../errors.ts";
import { checkFrequencies, type DirectionalSpectrum, recordAt, stampOf, wordsByLine } from "./spectrum.ts";
import { decodeText, parseNumber } from "./text.ts";

/** A line holds a keyword or a value, and then a remark. One that starts with $ is a comment. */
function createCursor(text: string, source: string) {
  const lines = wordsByLine(text).filter(({ words }) => !words[0].startsWith("$"));
  let next = 0;
  const fault = (message: string) => new InputError(`${source}, line ${lines[next - 1]?.line ?? 1}: ${message}`);
  function words(): string[] {
    if (next === lines.length) throw fault("the file ends too soon. Check that it was saved whole.");
    return lines[next++].words;
  }
  function numberOf(word: string): number {
    const value = parseNumber(word);
    if (Number.isNaN(value)) throw fault(`"${word}" stands where a number should. Check the file.`);
    return value;
  }
  const number = (): number => numberOf(words()[0]);
  return {
    ...{ fault, words, number },
    peek: (): string | undefined => lines[next]?.words[0].toUpperCase(),
    keyword(...choices: string[]): string {
      const [word] = words();
      if (choices.includes(word.toUpperCase())) return word.toUpperCase();
      throw fault(`a spectral file of SWAN has ${choices.join(" or ")} here, and this has "${word}". Check the file.`);
    },
    /** A count, and then so many lines. */
    list<T>(item: () => T): T[] {
      const items: T[] = [];
      for (const count = number(); items.length < count; ) items.push(item());
      return items;
    },
    /** So many numbers, on any number of lines. */
    numbers(count: number): number[] {
      const values: number[] = [];
      while (values.length < count) for (const word of words()) values.push(numberOf(word));
      if (values.length > count)
        throw fault("the spectrum has more values than frequencies and directions. Check the file.");
      return values;
    },
  };
}

/** `location` counts from 1. SWAN's clock has no zone, and is read as UTC. */
export function readSwanSpectrum(
  bytes: Uint8Array,
  source: string,
  { time, location }: { time?: number; location?: number },
): DirectionalSpectrum {
  const cursor = createCursor(decodeText(bytes, source), source);
  const { keyword, list, number, fault } = cursor;
  keyword("SWAN");
  const hasTimes = cursor.peek() === "TIME";
  if (hasTimes && keyword("TIME") && number() !== 1)
    throw fault("only the time coding option 1 is read. Set it in OUTPUT OPTIONS.");
  if (!hasTimes && time !== undefined) throw new InputError(`${source}: its spectra have no times. Remove "time".`);
  keyword("LOCATIONS", "LONLAT");
  const places = list(() => cursor.words().slice(0, 2).map(parseNumber).join(", "));
  if (location === undefined ? places.length !== 1 : location > places.length) {
    throw new InputError(`${source}: it has ${places.length} locations. Choose one with "location", counting from 1.`);
  }
  const isRelative = keyword("AFREQ", "RFREQ") === "RFREQ";
  const frequencies = list(number);
  checkFrequencies(frequencies, source);
  if (cursor.peek() === "QUANT")
    throw new InputError(`${source}: its spectra have no directions. Write them with SPEC2D.`);
  const convention = keyword("NDIR", "CDIR") === "NDIR" ? "nautical" : "cartesian";
  const directions = list(number);
  keyword("QUANT");
  number();
  const [quantity, unit] = [cursor.words()[0], cursor.words()[0]];
  if (!/^VaDens m2\/Hz\/degr?$/i.test(`${quantity} ${unit}`)) {
    throw fault(`it holds ${quantity} in ${unit}. Write VaDens in m2/Hz/degr, with SPECOUT and inrhog = 0.`);
  }
  number();

  function readTime(): number {
    const [word] = cursor.words();
    const stamp = Date.parse(word.replace(/^(\d{4})(\d\d)(\d\d)\.(\d\d)(\d\d)(\d\d)$/, "$1-$2-$3T$4:$5:$6Z"));
    if (word.length !== 15 || Number.isNaN(stamp))
      throw fault(`"${word}" stands where a time should, as 19680606.030000.`);
    return stamp;
  }
  function readBlock(): number[] | string {
    const kind = keyword("FACTOR", "ZERO", "NODATA");
    if (kind !== "FACTOR") return kind;
    const factor = number();
    return cursor.numbers(frequencies.length * directions.length).map((value) => factor * value);
  }
  const chosen = (location ?? 1) - 1;
  const records: { time: number; values: number[] | string }[] = [];
  do records.push({ time: hasTimes ? readTime() : 0, values: places.map(readBlock)[chosen] });
  while (hasTimes && cursor.peek() !== undefined);

  const record =
    records[
      recordAt(
        records.map((each) => each.time),
        time,
        source,
      )
    ];
  const read = `location ${chosen + 1} (${places[chosen]})${hasTimes ? ` at ${stampOf(record.time)}` : ""}`;
  const { values } = record;
  if (typeof values === "string" || values.some((value) => value < 0)) {
    const found = typeof values === "string" ? values : "negative or missing values";
    throw new InputError(`${source}: ${read} has ${found}. Choose another location or time.`);
  }
  return {
    ...{ frequencies, directions, convention, read },
    densities: frequencies.map((_, k) => values.slice(k * directions.length, (k + 1) * directions.length)),
    notes: isRelative ? [`${source}: its frequencies are relative to the current, and are taken as absolute.`] : [],
  };
}
