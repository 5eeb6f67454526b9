// What the numbers in a field's file mean: their unit, their gaps and classes, and whether they can be real.
import { InputError } from "../errors.ts";
import type { Height } from "./crs.ts";
import type { Interval } from "./grid.ts";
import { statedUnit } from "./table-units.ts";
import { UNITS, unitCalled } from "./units.ts";

/** What the case says of a file's values. */
export interface Meaning {
  dimension: "length" | "speed" | "plain number";
  /** Whether they are heights on the bed's datum, and so point the way that the file says. */
  isLevel?: boolean;
  unit?: string;
  positive?: "up" | "down";
  offset?: number;
  missing?: number;
  classes?: Record<string, number>;
  /** Whether another field follows, which takes over where a class is not listed. */
  hasNext?: boolean;
}

/** The unit in which the values are taken. */
export interface Scale {
  scale: number;
  /** The unit, and who said so. */
  said?: string;
  isStated: boolean;
  notes: string[];
  warnings: string[];
}

export const NO_SCALE: Scale = { scale: 1, isStated: false, notes: [], warnings: [] };

/** What programs write where they know no unit. */
export const NO_UNIT =
  /^(|1|-|[xyz]|user_[xyz]_unit|unknown|unspecified|undefined|none|n\/a|unitless|elevation|height)$/i;

/** `text` is the unit of the band or the variable, and `height` what its coordinate system says. */
export function scaleOfRaster(path: string, text: string, height: Height, { dimension, unit: given }: Meaning): Scale {
  if (dimension === "plain number") return NO_SCALE;
  const words = NO_UNIT.test(text) ? "" : text;
  const inRow = statedUnit("", words, dimension);
  const own = inRow.unit ?? (words ? statedUnit(words, "", dimension).unit : undefined);
  const stated = height.unit ?? own;
  // Files seldom tell the survey foot from the international one, and they differ by two in a million.
  const differs = (size: number) => [own, height.unit].find((unit) => unit && Math.abs(unit.size / size - 1) > 1e-5);
  const names = Object.keys(UNITS[dimension]);
  if (given !== undefined) {
    const scale = unitCalled(given)?.size as number;
    const other = differs(scale);
    const warning = `${path} is in ${other?.name} by the file, and in ${given} by the case. If the file is right, remove "unit".`;
    return { scale, said: `${given}, by the case`, isStated: true, notes: [], warnings: other ? [warning] : [] };
  }
  const refuse = (fault: string) => new InputError(`${path}: ${fault}. Set "unit" to one of: ${names.join(", ")}.`);
  if (own ? own.dimension !== dimension : inRow.unknown) {
    throw refuse(`its values are in "${text}", which is not understood as a unit of ${dimension}`);
  }
  if (!stated) return { ...NO_SCALE, said: `${names[0]}, assumed` };
  if (differs(stated.size)) throw refuse(`its values are in ${text}, but its coordinate system says ${stated.name}`);
  const said = `${stated.name}, by ${height.unit ? "its coordinate system" : "the file"}`;
  const notes = stated.size === 1 ? [] : [`${path}: converted the values from ${stated.name} to ${names[0]}.`];
  return { scale: stated.size, said, isStated: true, notes, warnings: [] };
}

/** From below the Challenger Deep to above Mount Everest [m]. */
export const REAL_HEIGHTS: Interval = [-12_000, 9000];
const LIMITS = { length: 12_000, speed: 1000, "plain number": 1e9 };

/** Of the values that were read, before their unit, sign and offset. */
export interface Tally {
  low: number;
  high: number;
  count: number;
  gaps: number;
  /** How many are 1 or more, and how many are not whole numbers. */
  large: number;
  fractions: number;
}

/** The place of the k-th value, for a message; undefined if the case does not need that value. */
export type PlaceOf = (k: number) => string | undefined;

const MOST_LISTED = 20;

/** Goes through a file's values, piece by piece. `factor` brings them to SI, with their sign. */
export function createScreen(path: string, meaning: Meaning, factor: number) {
  const { dimension, isLevel, missing, offset = 0 } = meaning;
  const classes =
    meaning.classes && new Map(Object.entries(meaning.classes).map(([key, value]) => [Number(key), value]));
  const [least, most] = isLevel ? REAL_HEIGHTS : [-LIMITS[dimension], LIMITS[dimension]];
  const tally: Tally = { low: Infinity, high: -Infinity, count: 0, gaps: 0, large: 0, fractions: 0 };
  const unlisted = new Set<number>();
  let firstUnlisted: string | undefined;

  function impossible(value: number, place: string): InputError {
    const short = (number: number) => Number(number.toPrecision(8));
    const what = isLevel
      ? `a height of ${short(factor * value + offset)} m, which no place on Earth has`
      : "no real value";
    const keys = dimension === "plain number" ? "" : ` If not, check "unit"${isLevel ? ' and "positive"' : ""}.`;
    return new InputError(
      `${path}: ${short(value)} at ${place} is ${what}. If it marks a gap, add "missing: ${short(value)}".${keys}`,
    );
  }

  /** In place: gaps become NaN, and classes their values. */
  function screen(values: Float64Array, placeOf: PlaceOf): Float64Array {
    for (let k = 0; k < values.length; k++) {
      let value = values[k];
      // The case gives a marker to fewer digits than a file holds.
      if (!Number.isFinite(value) || (missing !== undefined && Math.abs(value - missing) <= 1e-6 * Math.abs(missing))) {
        value = Number.NaN;
      } else if (classes) {
        const place = !classes.has(value) && !unlisted.has(value) && unlisted.size <= MOST_LISTED && placeOf(k);
        if (place) {
          unlisted.add(value);
          firstUnlisted ??= `${value} is at ${place}`;
        }
        value = classes.get(value) ?? Number.NaN;
      } else if (factor * value + offset < least || factor * value + offset > most) {
        const place = placeOf(k);
        if (place) throw impossible(value, place);
        value = Number.NaN;
      }
      values[k] = value;
      if (Number.isNaN(value)) tally.gaps++;
      else {
        tally.count++;
        if (value < tally.low) tally.low = value;
        if (value > tally.high) tally.high = value;
        if (value >= 1) tally.large++;
        if (value !== Math.floor(value)) tally.fractions++;
      }
    }
    return values;
  }

  /** Once all are screened: the notes. */
  function finish(): string[] {
    if (unlisted.size === 0) return [];
    const list = [...unlisted].slice(0, MOST_LISTED).sort((a, b) => a - b);
    const found = `${path} holds classes that "classes" does not list: ${list.join(", ")}${unlisted.size > MOST_LISTED ? ", …" : ""}`;
    if (meaning.hasNext) return [`${found}. There the next field is taken.`];
    throw new InputError(
      `${found} (${firstUnlisted}). List them, or make the field a list whose last entry covers them.`,
    );
  }
  return { screen, finish, tally };
}
