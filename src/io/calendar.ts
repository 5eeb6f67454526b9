// Calendar times and elapsed ones, as people write them. A date that could be read in two ways is refused.
import { InputError } from "../errors.ts";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const DATE = String.raw`(\d{1,4}|[a-z]{3,9})([-/. ]) ?(\d{1,2}|[a-z]{3,9}),?[-/. ] ?(\d{1,4})`;
const CLOCK = String.raw`(\d{1,2})(?:[: ](\d{1,2})(?:[: ](\d{1,2}(?:[.,]\d+)?))?)? ?([ap]\.?m\.?)?`;
const OFFSET = String.raw`(?:z|utc|gmt)? ?([+-])(\d{1,2}):?(\d\d)?`;
/** An offset, a short name, or a name such as Asia/Tokyo. */
const ZONE = String.raw`${OFFSET}|z|(?![ap]m$)[a-z]{2,5}|[a-z]+(?:/[\w+-]+)+`;
const STAMP = new RegExp(`^${DATE}(?:(?:t|,? +)${CLOCK} ?(${ZONE})?)?$`, "i");
const ONLY_OFFSET = new RegExp(`^${OFFSET}$`, "i");

/** Hours ahead of UTC. The short names of America's zones have their meaning in the United States. */
const ZONES: Record<string, number> = {
  ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3 },
  ...{ WIB: 7, WITA: 8, WIT: 9, SGT: 8, HKT: 8, PHT: 8, JST: 9, KST: 9 },
  ...{ AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
  ...{ HST: -10, AKST: -9, AKDT: -8, PST: -8, PDT: -7, MST: -7, MDT: -6, CDT: -5, EST: -5, EDT: -4 },
  ...{ PET: -5, CLT: -4, CLST: -3 },
};
/** Each of these names several zones, or none. */
const VAGUE_ZONES = /^(CST|IST|BST|AST|SST|LST|LDT|LST\/LDT)$/;

export const isDate = (text: string): boolean => STAMP.test(text);

/** Whether a cell or a part of a heading is meant as a zone. */
export const isZone = (text: string): boolean =>
  Object.hasOwn(ZONES, text) ||
  VAGUE_ZONES.test(text) ||
  /^(UTC|GMT) ?[+-]\d|^[+-]\d\d:\d\d$|^[A-Z][a-z]+\/[A-Z][a-z]\w+/.test(text);

/** How many of the cells that follow a date belong to it: its time of day, AM or PM, and its zone. */
export function partsAfterDate(cells: string[], hasClock = false): number {
  let count = !hasClock && /^\d\d?:\d\d/.test(cells[0] ?? "") ? 1 : 0;
  if (count === 0 && !hasClock) return 0;
  if (/^[ap]\.?m\.?$/i.test(cells[count] ?? "")) count++;
  return isZone(cells[count] ?? "") || /^[+-][01]\d[034][05]$/.test(cells[count] ?? "") ? count + 1 : count;
}

const DAY = 86_400_000;

function regionOf(name: string): Offset {
  const format = new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" });
  const find = (moment: number): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /([+-])(\d\d):(\d\d):?(\d\d)?$/.exec(format.format(moment)) ?? [];
    return (sign === "-" ? -1000 : 1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  };
  // The library is slow, and most days have one offset all through.
  const byDay = new Map<number, number>();
  const onDay = (day: number): number => byDay.get(day) ?? (byDay.set(day, find(day * DAY)).get(day) as number);
  return (moment) => {
    const day = Math.floor(moment / DAY);
    return onDay(day) === onDay(day + 1) ? onDay(day) : find(moment);
  };
}

/** From a moment to the milliseconds by which a zone is then ahead of UTC. */
type Offset = (moment: number) => number;

function findZone(zone: string): Offset {
  const [whole, sign, hours = 0, minutes = 0] = ONLY_OFFSET.exec(zone) ?? [];
  const ahead = whole ? (sign === "-" ? -1 : 1) * (Number(hours) + Number(minutes) / 60) : ZONES[zone.toUpperCase()];
  if (Math.abs(ahead) < 15 && Number(minutes) <= 59) return () => Math.round(3_600_000 * ahead);
  try {
    if (zone.includes("/")) return regionOf(zone);
  } catch {
    // The name is not known, as the message below says.
  }
  const fault = VAGUE_ZONES.test(zone) ? "could be several time zones" : "is not a time zone";
  throw new InputError(
    `"${zone}" ${fault}. Write UTC, an offset from it such as "+09:00", or a name such as Asia/Tokyo.`,
  );
}

const found = new Map<string, Offset>();

export const zoneOffset = (zone: string): Offset =>
  found.get(zone) ?? (found.set(zone, findZone(zone)).get(zone) as Offset);

/** From what the clocks of a zone show, counted as if it were UTC. */
function toUtc(shown: number, zone: string): number {
  const offsetAt = zoneOffset(zone);
  const [before, after] = [offsetAt(shown - DAY), offsetAt(shown + DAY)];
  if (before === after) return shown - before;
  const fitting = [before, after].filter((offset) => offsetAt(shown - offset) === offset);
  if (fitting.length === 1) return shown - fitting[0];
  throw new InputError(
    `comes ${fitting.length ? "twice" : "never"} in ${zone}, as the clocks change. Give the times in UTC.`,
  );
}

/** As in 00:10:30, pandas's "0 days 00:10:30", and ISO 8601's PT10M30S. */
const ELAPSED = /^(-)?(?:(\d+) ?d(?:ays?)?,? )?(\d+):([0-5]\d(?:[.,]\d+)?)(?::([0-5]\d(?:[.,]\d+)?))?$/i;
const PERIOD = /^(-)?P(?=.*\d)(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;

export const isElapsed = (text: string): boolean => ELAPSED.test(text) || PERIOD.test(text);

/** In seconds. `first` is the size of the first of just two numbers: 3600 or 60. */
export function parseElapsed(text: string, first?: number): number {
  const [whole, sign, ...parts] = ELAPSED.exec(text) ?? PERIOD.exec(text) ?? [];
  if (!whole) throw new InputError(`"${text}" is not an elapsed time. Write it as 01:30:00.`);
  const [days, hours, minutes, seconds] = parts.map((part = "0") => Number(part.replace(",", ".")));
  const size = text.split(":").length === 2 && parts[0] === undefined ? first : 3600;
  if (size === undefined) {
    throw new InputError(
      `"${text}" could be hours and minutes, or minutes and seconds. Say which with "timeUnit: h" or "timeUnit: min".`,
    );
  }
  return (sign ? -1 : 1) * (86400 * days + size * hours + (size / 60) * minutes + seconds);
}

/** Where the year comes last, a number above 12 anywhere in the column shows whether the day comes first. */
export function dayComesFirst(stamps: Iterable<string>): boolean | undefined {
  for (const stamp of stamps) {
    const [, first, , second] = STAMP.exec(stamp) ?? [];
    if (first?.length === 4) return undefined;
    if (Number(first) > 12 || Number(second) > 12) return Number(first) > 12;
  }
  return undefined;
}

function dateOf([first, mark, second, third]: string[], dayFirst?: boolean): number[] {
  const named = (word: string) => MONTHS.indexOf(word.slice(0, 3).toLowerCase()) + 1;
  const month = (word: string) => named(word) || Number(word);
  if (/^\d{4}$/.test(first)) return [Number(first), month(second), Number(third)];
  if (third.length < 4) throw new InputError("has no year of four digits. Write dates as 2011-03-11.");
  const isDayFirst = named(first) ? false : named(second) || mark === "." || first === second ? true : dayFirst;
  if (isDayFirst === undefined) {
    throw new InputError("could have the day or the month first. Write dates as year-month-day: 2011-03-11.");
  }
  return isDayFirst ? [Number(third), month(second), Number(first)] : [Number(third), month(first), Number(second)];
}

/** The usual form, whose digits have fixed places. */
const ISO = /^\d{4}-\d\d-\d\d[T ]([01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?$/;
/** The last such stamp's day, and its midnight. A long record has the same day in row after row. */
let lastDay = { text: "none", midnight: 0 };

function parseUsual(text: string, zone = "Z"): number {
  if (!text.startsWith(lastDay.text))
    lastDay = { text: text.slice(0, 10), midnight: parseStamp(text.slice(0, 10), { zone: "Z" }) };
  const two = (at: number): number => 10 * text.charCodeAt(at) + text.charCodeAt(at + 1) - 11 * "0".charCodeAt(0);
  const shown = lastDay.midnight + 1000 * (3600 * two(11) + 60 * two(14) + two(17));
  return text.endsWith("Z") ? shown : toUtc(shown, zone);
}

/** Milliseconds since 1970 UTC. `zone` serves a stamp that names none. */
export function parseStamp(text: string, { zone, dayFirst }: { zone?: string; dayFirst?: boolean } = {}): number {
  try {
    if (ISO.test(text) && (zone || text.endsWith("Z"))) return parseUsual(text, zone);
    const parts = STAMP.exec(text);
    if (!parts) throw new InputError("is not a date and time. Write it as 2011-03-11T05:46:24Z.");
    const [year, month, day] = dateOf(parts.slice(1, 5), dayFirst);
    const [hour, minute, second] = parts.slice(5, 8).map((part = "0") => Number(part.replace(",", ".")));
    const half = parts[8];
    const stampZone = parts[9] === undefined || (zone && VAGUE_ZONES.test(parts[9])) ? zone : parts[9];
    const midnight = new Date(Date.UTC(year, month - 1, day));
    const lastHour = half ? 12 : minute + second === 0 ? 24 : 23;
    if (midnight.getUTCMonth() !== month - 1 || hour > lastHour || minute > 59 || second >= 61) {
      throw new InputError("is not in the calendar. Correct it.");
    }
    if (stampZone === undefined) {
      throw new InputError(
        'has no time zone. End it with Z or an offset; for a table, give "zone", as in "zone: UTC".',
      );
    }
    const hours = half ? (hour % 12) + (/^p/i.test(half) ? 12 : 0) : hour;
    return toUtc(midnight.getTime() + 1000 * (3600 * hours + 60 * minute + second), stampZone);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`"${text}"${error.message[0] === '"' ? ":" : ""} ${error.message}`)
      : error;
  }
}
