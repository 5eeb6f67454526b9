// Which values of a record of the weather serve which time of the run.
import { rounded } from "../../case/case.ts";
import type { WeatherFile } from "../../case/schema/forces.ts";
import { InputError } from "../../errors.ts";
import type { Frames } from "../../forcing/frames.ts";
import type { Interval } from "../../io/grid.ts";

const DAY = 86400;
/** Packing makes an amount of rain this uncertain [m], so a smaller fall of a total is no rain. */
const RAIN_NOISE = 1e-4;

/** The times of a record, on the clock of the run. */
export interface Timing {
  times: Float64Array;
  /** For rain that is a sum or a mean over an interval: when each began. `times` are then their ends. */
  starts?: Float64Array;
  /** Whether such values are rates, and not amounts. */
  areMeans?: boolean;
}

/** `origin` is the time 0 of the run, in seconds since some midnight of UTC. */
export function startsOf(times: Float64Array, kind: NonNullable<WeatherFile["accumulated"]>, origin?: number) {
  if (kind === "daily") {
    if (origin === undefined) throw new InputError('"accumulated: daily" needs times with dates, and an "origin".');
    return times.map((time) => DAY * (Math.ceil((origin + time) / DAY - 1e-9) - 1) - origin);
  }
  if (times.length < 2) throw new InputError("One time gives no interval of rain. Give a record with two or more.");
  return times.map((_, k) => (kind === "running" ? times[0] : (times[k - 1] ?? 2 * times[0] - times[1])));
}

/** A value that counts from the same start as the one before it is a running total, and that one is taken off. */
function spellsOf({ file }: WeatherFile, times: Float64Array, starts: Float64Array) {
  const spells = Array.from(times, (to, frame) => {
    const isRunning = starts[frame] === starts[frame - 1];
    return { from: isRunning ? times[frame - 1] : starts[frame], to, frame, isRunning };
  }).filter(({ from, to }) => to > from);
  const gap = spells.findIndex(({ from, to }, k) => k > 0 && Math.abs(from - spells[k - 1].to) > 1e-3 * (to - from));
  if (gap < 0 && spells.length > 0) return spells;
  const found = gap < 0 ? "have no length" : `leave a gap or overlap at ${rounded(spells[gap - 1].to, 9)} s`;
  throw new InputError(`${file}: its intervals of rain ${found}. Give a record that has each moment once.`);
}

function checkSpan({ file, after, origin, shift }: WeatherFile, [first, last]: Interval, end: number): void {
  const rounding = 1e-9 * end;
  if (first > rounding) {
    const remedy = origin ? 'Make "origin" later' : 'If it has dates, say when the run starts with "origin"';
    throw new InputError(
      `${file} starts at ${rounded(first, 9)} s, but the run starts at 0. ${remedy}, ` +
        `or move it with "shift: ${rounded(shift - first, 12)}".`,
    );
  }
  if (last < -rounding || (last < end - rounding && after === undefined)) {
    const remedy = last < 0 ? 'Check "origin" and "shift".' : 'Say what follows with "after: hold" or "after: zero".';
    throw new InputError(`${file} ends at ${rounded(last, 9)} s, but the run goes on to ${end} s. ${remedy}`);
  }
}

/** The part of some rising times that brackets the run, as [first, one past the last]. It has two of them, if they do. */
function bracket(times: ArrayLike<number>, end: number): Interval {
  const all = Array.from(times);
  const first = Math.min(all.length - 2, all.filter((time) => time <= 0).length - 1);
  const last = all.filter((time) => time < end).length;
  return [Math.max(0, first), Math.min(all.length, Math.max(2, last + 1))];
}

/** The frames that a run to `end` needs. `read` gives the values of some of the record's own, in SI. */
export function framesFor(
  spec: WeatherFile,
  { times, starts, areMeans }: Timing,
  end: number,
  read: (frames: Interval) => Float64Array,
): Omit<Frames, "grid"> {
  const { file, after = "hold" } = spec;
  const turn = times.findIndex((time, k) => !(time > (times[k - 1] ?? -Infinity)));
  if (turn >= 0) throw new InputError(`${file}: its time ${turn + 1} does not follow the one before. Sort the times.`);
  if (!starts) {
    checkSpan(spec, [times[0], times[times.length - 1]], end);
    const kept = bracket(times, end);
    return { times: times.slice(...kept), isStepwise: false, after, values: read(kept) };
  }

  const all = spellsOf(spec, times, starts);
  const edges = Float64Array.from([all[0].from, ...all.map(({ to }) => to)]);
  checkSpan(spec, [edges[0], edges[all.length]], end);
  const kept = bracket(edges, end);
  const spells = all.slice(kept[0], kept[1] - 1);
  const stored: Interval = [spells[0].frame - Number(spells[0].isRunning), spells[spells.length - 1].frame + 1];
  const given = read(stored);
  const points = given.length / (stored[1] - stored[0]);
  const amountAt = (frame: number, point: number): number =>
    given[(frame - stored[0]) * points + point] * (areMeans ? times[frame] - starts[frame] : 1);
  const values = new Float64Array(spells.length * points).map((_, k) => {
    const { from, to, frame, isRunning } = spells[Math.floor(k / points)];
    const fallen = amountAt(frame, k % points) - (isRunning ? amountAt(frame - 1, k % points) : 0);
    if (fallen > -RAIN_NOISE) return Math.max(0, fallen) / (to - from);
    const remedy = isRunning ? 'It is no running total: check "accumulated".' : 'If that marks a gap, give "missing".';
    throw new InputError(
      `${file} has ${rounded(fallen)} m of rain from ${from} to ${to} s, which is negative. ${remedy}`,
    );
  });
  return { times: edges.slice(...kept), isStepwise: true, after, values };
}
