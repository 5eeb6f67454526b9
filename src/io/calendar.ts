// Calendar times as people write them. A date that could be read in two ways is refused.
import { InputError } from "../errors.ts";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const DATE = String.raw`(\d{1,4}|[a-z]{3,9})([-/. ]) ?(\d{1,2}|[a-z]{3,9}),?[-/. ] ?(\d{1,4})`;
const CLOCK = String.raw`(\d{1,2})(?:[: ](\d{1,2})(?:[: ](\d{1,2}(?:[.,]\d+)?))?)? ?([ap]m)?`;
const ZONE = String.raw`(?:z|utc|gmt)?([+-])(\d{1,2}):?(\d\d)?|z|utc|gmt`;
const STAMP = new RegExp(`^${DATE}(?:(?:t|,? +)${CLOCK} ?(${ZONE})?)?$`, "i");
const ONLY_ZONE = new RegExp(`^(?:${ZONE})$`, "i");

export const isDate = (text: string): boolean => STAMP.test(text);

/** Seconds ahead of UTC, from "UTC", "Z" or an offset such as "+09:00". */
export function zoneOffset(zone: string): number {
  const [whole, sign, hours = 0, minutes = 0] = ONLY_ZONE.exec(zone) ?? [];
  if (!whole || Number(hours) > 14 || Number(minutes) > 59) {
    throw new InputError(`"${zone}" is not a time zone. Write UTC, or an offset from it such as "+09:00".`);
  }
  return (sign === "-" ? -60 : 60) * (60 * Number(hours) + Number(minutes));
}

/** Where the year comes last, a number above 12 anywhere in the column shows whether the day comes first. */
export function dayComesFirst(stamps: string[]): boolean | undefined {
  for (const stamp of stamps) {
    const [, first, , second] = STAMP.exec(stamp) ?? [];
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

/** Milliseconds since 1970 UTC. `zone` serves a stamp that names none. */
export function parseStamp(text: string, { zone, dayFirst }: { zone?: string; dayFirst?: boolean } = {}): number {
  try {
    const parts = STAMP.exec(text);
    if (!parts) throw new InputError("is not a date and time. Write it as 2011-03-11T05:46:24Z.");
    const [year, month, day] = dateOf(parts.slice(1, 5), dayFirst);
    const [hour, minute, second] = parts.slice(5, 8).map((part = "0") => Number(part.replace(",", ".")));
    const [half, stampZone = zone] = parts.slice(8);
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
    const hours = half ? (hour % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : hour;
    return midnight.getTime() + 1000 * (3600 * hours + 60 * minute + second - zoneOffset(stampZone));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`"${text}" ${error.message}`) : error;
  }
}
