// One clock for runs whose frames may fall at different times.
import { formatNumber } from "../plot/numbers.ts";

/** Times that differ by less than this share are the same. */
const SAME = 1e-9;

const isLater = (time: number, other: number) => time - other > SAME * Math.abs(other);

export function sharedTimes(runs: { times: number[] }[]): number[] {
  const all = runs.flatMap(({ times }) => times).sort((a, b) => a - b);
  return all.filter((time, k) => k === 0 || isLater(time, all[k - 1]));
}

/** The times of the first run at which the second has a frame too. Only at those can they be subtracted. */
export function commonTimes(first: number[], second: number[]): number[] {
  let next = 0;
  return first.filter((time) => {
    while (isLater(time, second[next])) next++;
    return next < second.length && !isLater(second[next], time);
  });
}

/** The last frame that is not after the time. */
export const frameAt = (times: number[], time: number): number =>
  Math.max(
    0,
    times.findLastIndex((own) => !isLater(own, time)),
  );

/** Such as "2.5 s" or "1 h 11 min 40 s". */
export function formatClock(time: number): string {
  if (time < 600) return `${formatNumber(time, 5)} s`;
  const hundredths = Math.round(100 * time);
  const parts = {
    h: Math.floor(hundredths / 360_000),
    min: Math.floor(hundredths / 6000) % 60,
    s: (hundredths % 6000) / 100,
  };
  return Object.entries(parts)
    .flatMap(([unit, count]) => (count > 0 ? `${count} ${unit}` : []))
    .join(" ");
}
