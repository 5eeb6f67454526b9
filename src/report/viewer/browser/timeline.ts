// One clock for runs whose frames may fall at different times.

/** Times that differ by less than this share are the same. */
const SAME = 1e-9;

const isLater = (time: number, other: number) => time - other > SAME * Math.abs(other);

export function sharedTimes(runs: { times: number[] }[]): number[] {
  const all = runs.flatMap(({ times }) => times).sort((a, b) => a - b);
  return all.filter((time, k) => k === 0 || isLater(time, all[k - 1]));
}

/** The last frame that is not after the time. */
export const frameAt = (times: number[], time: number): number =>
  Math.max(
    0,
    times.findLastIndex((own) => !isLater(own, time)),
  );
