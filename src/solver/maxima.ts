import type { Device } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Thresholds } from "./scales.ts";

/** NaN where a place was never wet, or never reached. */
export interface Maxima {
  eta: Float64Array;
  depth: Float64Array;
  speed: Float64Array;
  arrival: Float64Array;
  /** The bed at these places now. */
  bed: Float64Array;
}

/** Stands for "no value yet" on the backend, since a GPU need not have NaN. */
const NEVER = -1e30;

/** The highest values at fixed places, counting wet times only. The functions are for kernels. */
export function createMaxima(places: number, { floodDepth, arrival }: Thresholds) {
  const highest = new Table("highest", places, ["eta", "depth", "squaredSpeed"], { state: true });
  const arrivals = new Table("arrivals", places, ["time", "firstDepth"], { state: true });
  const limits = parameters("limits", { floodDepth, arrival });

  function observe(place: number, water: Water, time: number): void {
    const h = depthOf(water);
    if (h <= limits[0].floodDepth) return;
    const before = highest[place];
    highest[place] = {
      eta: Math.max(before.eta, water.eta),
      depth: Math.max(before.depth, h),
      squaredSpeed: Math.max(before.squaredSpeed, water.u * water.u + water.v * water.v),
    };
    // Against the first depth and not the first level, since the ground may have sunk.
    const first = arrivals[place];
    if (first.time < 0 && Math.abs(h - first.firstDepth) > limits[0].arrival) arrivals[place].time = time;
  }

  function begin(place: number, water: Water): void {
    highest[place] = { eta: NEVER, depth: NEVER, squaredSpeed: NEVER };
    arrivals[place] = { time: NEVER, firstDepth: depthOf(water) };
    observe(place, water, 0);
  }

  async function read(device: Device, seaLevel: number): Promise<Omit<Maxima, "bed">> {
    const { eta, depth, squaredSpeed } = await device.read(highest);
    const { time } = await device.read(arrivals);
    const known = (values: Float64Array, convert = (value: number): number => value): Float64Array =>
      values.map((value) => (value < 0.5 * NEVER ? Number.NaN : convert(value)));
    return {
      eta: known(eta, (level) => level + seaLevel),
      depth: known(depth),
      speed: known(squaredSpeed, Math.sqrt),
      arrival: known(time),
    };
  }
  return { begin, observe, read };
}
