// A bed that moves in time. It carries its water: depths do not change, so volume and dry land are kept.
import { InputError } from "../errors.ts";
import type { SlidePath } from "../ground/slide.ts";
import { kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { sumOf, type Vector } from "../operators/vector.ts";
import type { Scheme } from "../physics/flow.ts";
import type { Moment } from "../physics/signal.ts";
import type { Basin } from "./basin.ts";
import { raise } from "./uplift.ts";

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

function checkPrecision({ flow, metric, area }: Basin, x: Float64Array, y: Float64Array): void {
  const blur = (i: number): number => flow.roundOff * metric.north * Math.max(Math.abs(x[i]), Math.abs(y[i]));
  if (area.some((size, i) => blur(i) > COARSEST_PLACE * Math.sqrt(size))) {
    throw new InputError(
      "In f32, coordinates this large cannot place a bedMotion or a landslide. Run in f64, or move the origin to the mesh.",
    );
  }
}

/**
 * Strang's splitting: half of a step's rise comes before the water's step, and half after it.
 * This must be made before the scheme and its layers, since it changes their flow. It gives what completes the scheme.
 */
export function createMovingBed(basin: Basin, { height, slide }: MovingBed): (scheme: Scheme) => Scheme {
  const { problem, dual, flow } = basin;
  const { nodes } = dual;
  const [x, y] = [problem.mesh.x, problem.mesh.y].map((all) => Float64Array.from(dual.vertexOfNode, (v) => all[v]));
  checkPrecision(basin, x, y);
  const places = new Table("bedPlaces", nodes, ["x", "y"], { initial: { x, y } });
  const heights = [height, slide && slideHeight(slide)].flatMap((each) => each ?? []);
  const heightAt = (i: number, t: number): number => sumOf(heights.map((each) => each({ ...places[i], t })));

  /** At the end of the step: the height and its rate. `owed` is the part of that height that the bed lacks so far. */
  const motion = new Table("bedMotion", nodes, ["height", "rate", "owed"]);
  const bedRates = problem.model && new Table("bedRates", nodes, ["rate", "acceleration"], { gathered: true });
  const { observe } = flow;
  Object.assign(flow, { bedRates, observe: () => {} });

  /** Gives the rise that the bed could not take, so that round-off does not add up. */
  function lift(i: number, wanted: number): number {
    const { bed } = flow.water[i];
    const by = bed + wanted - bed;
    raise(flow, i, by);
    return wanted - by;
  }

  const begin = kernel("firstBedHeight", nodes, (i) => {
    motion[i] = { height: heightAt(i, 0), rate: 0, owed: 0 };
  });
  const firstHalf = kernel("moveBed", nodes, (i) => {
    const { time, dt, perDt } = flow.clock[0];
    const before = motion[i];
    const reached = heightAt(i, time + dt);
    const rise = reached - before.height;
    const rate = bedRates ? 0.5 * perDt * (heightAt(i, time + 2 * dt) - before.height) : 0;
    // These accelerations add up to the rate, so a bed that starts or stops at once gives the water its whole impulse.
    if (bedRates) bedRates[i] = { rate: rise * perDt, acceleration: (rate - before.rate) * perDt };
    motion[i] = { height: reached, rate, owed: rise / 2 + lift(i, before.owed + rise / 2) };
  });
  const secondHalf = kernel("settleBed", nodes, (i) => {
    motion[i].owed = lift(i, motion[i].owed);
    observe(i, flow.water[i]);
  });

  return (scheme) => ({
    ...scheme,
    measure: [...scheme.measure, begin],
    advance: [firstHalf, ...scheme.prepare, ...scheme.advance, secondHalf],
  });
}
