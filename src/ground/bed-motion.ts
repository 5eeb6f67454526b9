// The parts of the ground that are formulas of place and time: `bedMotion`, and a landslide.
import { InputError } from "../errors.ts";
import { parameters, Table } from "../kernel/table.ts";
import { sumOf, type Vector } from "../operators/vector.ts";
import type { Moment } from "../physics/signal.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { SlidePath } from "./slide.ts";

/** Heights [m] over the fixed ground, in the kernel subset. The problem's bed holds them as they are at time 0. */
export interface MovingBed {
  height?: (at: Moment) => number;
  slide?: {
    thickness: (at: Vector) => number;
    path: SlidePath;
    /** Metres for each unit of x and of y. */
    metres: Vector;
  };
}

/** Round-off may move a place by this share of the smallest cell. */
const COARSEST_PLACE = 0.02;

function slideHeight({ thickness, path, metres }: NonNullable<MovingBed["slide"]>): (at: Moment) => number {
  const columnOf = (vectors: Vector[], axis: keyof Vector): number[] =>
    vectors.map((each) => each[axis] / metres[axis]);
  const [x, y] = [columnOf(path.shifts, "x"), columnOf(path.shifts, "y")];
  const [u, v] = [columnOf(path.velocities, "x"), columnOf(path.velocities, "y")];
  const samples = new Table("slidePath", x.length, ["x", "y", "u", "v"], { initial: { x, y, u, v } });
  const sampling = parameters("slideSampling", { step: path.step });
  const extent = parameters("slideExtent", { last: x.length - 1 }, { integers: true });
  return (at) => {
    const [{ step }, { last }] = [sampling[0], extent[0]];
    const k = Math.min((at.t / step) | 0, last);
    const [before, after] = [samples[k], samples[Math.min(k + 1, last)]];
    const since = at.t - k * step;
    const moved = (from: number, to: number): number => since * (from + ((to - from) * since) / (2 * step));
    return thickness({ x: at.x - before.x - moved(before.u, after.u), y: at.y - before.y - moved(before.v, after.v) });
  };
}

/** In a kernel: the whole of the moving part. */
export function heightOf({ height, slide }: MovingBed): (at: Moment) => number {
  const heights = [height, slide && slideHeight(slide)].flatMap((each) => each ?? []);
  return (at) => sumOf(heights.map((each) => each(at)));
}

/** On the host: the same at time 0. */
export const firstHeight = ({ height, slide }: MovingBed, x: number, y: number): number =>
  (height?.({ x, y, t: 0 }) ?? 0) + (slide?.thickness({ x, y }) ?? 0);

/** `area` is by node [m²]. */
export function checkPrecision({ roundOff }: Flow, { metric, origins: { x, y } }: Geometry, area: Float64Array): void {
  const blur = (i: number): number => roundOff * metric.north * Math.max(Math.abs(x[i]), Math.abs(y[i]));
  if (area.some((size, i) => blur(i) > COARSEST_PLACE * Math.sqrt(size))) {
    throw new InputError(
      "In f32, coordinates this large cannot place a bedMotion or a landslide. Run in f64, or move the origin to the mesh.",
    );
  }
}
