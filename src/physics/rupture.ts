// The history of slip, as a few frames between which the ground moves linearly.
import type { Subfault } from "./subfault.ts";

type History = Pick<Subfault, "slip" | "time" | "rise">;

/** By default. Each frame takes eight bytes a vertex. */
export const MOST_FRAMES = 32;

const ROUND_NUMBERS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8];

/** The slip by time t. It grows evenly through each window. With no rise time it comes just after `time`, or at 0. */
export function slipBy({ slip, time, rise }: History, t: number): number {
  const windowsDone = rise > 0 ? (t - time) / rise : t > time || time === 0 ? slip.length : 0;
  return slip.reduce((sum, part, window) => sum + part * Math.min(1, Math.max(0, windowsDone - window)), 0);
}

/**
 * The times of the frames: the multiples of `resolution` next to each moment at which a rate of slip changes.
 * So the history is exact except within `resolution` of those moments, and quiet spells take no frames.
 */
export function frameTimes(histories: History[], most = MOST_FRAMES): { times: number[]; resolution: number } {
  const timed = histories.filter(({ time, rise }) => time + rise > 0);
  const end = timed.reduce((last, { slip, time, rise }) => Math.max(last, time + slip.length * rise), 0);
  if (end === 0) return { times: [0], resolution: 0 };
  const tidy = (value: number) => Number(value.toPrecision(12));

  for (let decade = Math.floor(Math.log10(end)) - 3; ; decade++) {
    for (const resolution of ROUND_NUMBERS.map((number) => tidy(number * 10 ** decade))) {
      const ticks = new Set([0]);
      for (const { slip, time, rise } of timed) {
        for (let window = 0; window <= slip.length; window++) {
          const tick = tidy((time + window * rise) / resolution);
          ticks.add(Math.floor(tick)).add(rise > 0 ? Math.ceil(tick) : Math.floor(tick) + 1);
        }
        if (ticks.size > most) break;
      }
      if (ticks.size > most) continue;
      return { times: [...ticks].sort((a, b) => a - b).map((tick) => tidy(tick * resolution)), resolution };
    }
  }
}
