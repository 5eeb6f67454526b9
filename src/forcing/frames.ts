// A value of the weather that is known at some times, on a grid or for all places alike.
import { Table } from "../kernel/table.ts";
import type { Vector } from "../operators/vector.ts";
import { type Moment, samplerOf } from "../physics/signal.ts";

/** A smooth pair of numbers over a box of the case's coordinates, on `cells` + 1 points a side, row by row. */
export interface Chart {
  shape: Record<"left" | "bottom" | "perWidth" | "perHeight" | "cells", number>;
  x: Float64Array;
  y: Float64Array;
}

export interface Frames {
  /** Rising. Each has a frame, and the values between are on straight lines; or if `isStepwise`, a frame holds between each two. */
  times: Float64Array;
  isStepwise: boolean;
  after: "hold" | "zero";
  /** Frame by frame, and row by row. */
  values: Float64Array;
  /** The chart gives a place's column and row, with their fractions. Without a grid, a frame is one value. */
  grid?: { columns: number; rows: number; chart: Chart };
}

/** Gives a function that gives a row of some columns. It lets one formula serve both in kernels and on the host. */
export type Store = <C extends string>(
  name: string,
  columns: Record<C, ArrayLike<number>>,
  options?: { integers: boolean },
) => (row: number) => Record<C, number>;

export const onBackend: Store = (name, columns, options) => {
  const names = Object.keys(columns) as (keyof typeof columns)[];
  const table = new Table(name, columns[names[0]].length, names, { ...options, initial: columns, shared: true });
  return (row) => table[row];
};

export const onHost: Store = <C extends string>(_: string, columns: Record<C, ArrayLike<number>>) => {
  const names = Object.keys(columns) as C[];
  return (row: number) => {
    const found = {} as Record<C, number>;
    for (const name of names) found[name] = columns[name][row];
    return found;
  };
};

/** One row, so that cases share their built kernels. */
function constants<C extends string>(store: Store, name: string, values: Record<C, number>, integers = false) {
  const columns = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, [value]]));
  return store(name, columns as Record<C, number[]>, { integers });
}

const blend = (a: number, b: number, share: number): number => a + share * (b - a);

/** Of a position among `count` points: the last point but one at most, and the share of the way to the next. */
function split(position: number, count: number): { whole: number; share: number } {
  const inside = Math.max(0, Math.min(count - 1, position));
  const whole = Math.max(0, Math.min(inside | 0, count - 2)) | 0;
  return { whole, share: inside - whole };
}

/** Beyond the outer points their values hold. */
function bilinear(valueAt: (index: number) => number, columns: number, rows: number, at: Vector): number {
  const [column, row] = [split(at.x, columns), split(at.y, rows)];
  const alongRow = (first: number): number => blend(valueAt(first), valueAt(first + 1), column.share);
  const first = row.whole * columns + column.whole;
  return blend(alongRow(first), alongRow(first + columns), row.share);
}

export function samplerOfChart({ shape: { cells, ...box }, x, y }: Chart, store: Store): (at: Vector) => Vector {
  const [points, boxes] = [store("chart", { x, y }), constants(store, "chartBox", box)];
  const counts = constants(store, "chartSide", { side: cells + 1 }, true);
  return (at) => {
    const [{ left, bottom, perWidth, perHeight }, { side }] = [boxes(0), counts(0)];
    const position = { x: (at.x - left) * perWidth, y: (at.y - bottom) * perHeight };
    return {
      x: bilinear((k) => points(k).x, side, side, position),
      y: bilinear((k) => points(k).y, side, side, position),
    };
  };
}

/** The value at a place in one frame. */
function placeSamplerOf({ values, grid }: Frames, store: Store): (at: Vector, frame: number) => number {
  const stored = store("frames", { value: values });
  if (!grid) return (_, frame) => stored(frame).value;
  const { chart, ...counts } = grid;
  const [positionOf, shapes] = [samplerOfChart(chart, store), constants(store, "frameShape", counts, true)];
  return (at, frame) => {
    const { columns, rows } = shapes(0);
    return bilinear((k) => stored(frame * (columns * rows) + k).value, columns, rows, positionOf(at));
  };
}

/** For kernels: the place of a time among the times, with its fraction. Even times need no search. */
function positionAmong(times: Float64Array): (t: number) => number {
  const spacing = (times[times.length - 1] - times[0]) / (times.length - 1);
  if (times.every((time, k) => Math.abs(time - times[0] - k * spacing) <= 1e-9 * spacing)) {
    const clock = constants(onBackend, "frameClock", { first: times[0], perSpacing: 1 / spacing });
    return (t) => (t - clock(0).first) * clock(0).perSpacing;
  }
  const search = samplerOf({ times, values: times.map((_, k) => k), after: "hold" });
  return (t) => search({ t, x: 0, y: 0 });
}

function samplerWith(frames: Frames, store: Store, positionOf: (t: number) => number): (at: Moment) => number {
  const { times, isStepwise, after } = frames;
  const valueAt = placeSamplerOf(frames, store);
  const counts = constants(store, "frameCount", { count: times.length }, true);
  const ends = constants(store, "frameEnd", { last: times[times.length - 1] });
  const isSingle = times.length === 1;
  return (at) => {
    if (after === "zero" && at.t > ends(0).last) return 0;
    if (isSingle) return valueAt(at, 0);
    const { whole, share } = split(positionOf(at.t), counts(0).count);
    return isStepwise ? valueAt(at, whole) : blend(valueAt(at, whole), valueAt(at, whole + 1), share);
  };
}

/** A function for kernels. */
export const samplerOfFrames = (frames: Frames): ((at: Moment) => number) =>
  samplerWith(frames, onBackend, positionAmong(frames.times));

/** On the host: the value at time 0, which lies before the second of the times. */
export function firstOfFrames(frames: Frames): (at: Vector) => number {
  const [first, second] = frames.times;
  const valueAt = samplerWith(frames, onHost, () => first / (first - second));
  return ({ x, y }) => valueAt({ x, y, t: 0 });
}
