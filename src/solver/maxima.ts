import type { Device } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { depthOf, type Flow, type Water } from "../physics/flow.ts";
import type { Thresholds } from "./scales.ts";

/** NaN where a place was never wet, or never reached. */
export interface Maxima {
  eta: Float64Array;
  depth: Float64Array;
  speed: Float64Array;
  arrival: Float64Array;
}

/** Stands for "no value yet" on the backend, since a GPU need not have NaN. */
const NEVER = -1e30;

/** The highest values at fixed places, counting wet times only. */
export class MaximaRecorder {
  private readonly highest: Table<"eta" | "depth" | "squaredSpeed">;
  private readonly arrivals: Table<"time" | "firstDepth">;
  private readonly limits: Table<"floodDepth" | "arrival">;
  private readonly clock: Flow["clock"];

  constructor(initial: Record<keyof Water, Float64Array>, { floodDepth, arrival }: Thresholds, clock: Flow["clock"]) {
    const depth = initial.eta.map((eta, i) => eta - initial.bed[i]);
    const whereWet = (value: (i: number) => number): Float64Array =>
      depth.map((h, i) => (h > floodDepth ? value(i) : NEVER));
    this.highest = new Table("highest", depth.length, ["eta", "depth", "squaredSpeed"], {
      initial: {
        eta: whereWet((i) => initial.eta[i]),
        depth: whereWet((i) => depth[i]),
        squaredSpeed: whereWet((i) => initial.u[i] ** 2 + initial.v[i] ** 2),
      },
    });
    const first = { time: depth.map(() => NEVER), firstDepth: depth };
    this.arrivals = new Table("arrivals", depth.length, ["time", "firstDepth"], { initial: first });
    this.limits = parameters("limits", { floodDepth, arrival });
    this.clock = clock;
  }

  /** A function for kernels, to be called with each place's water at the end of a step. */
  observer(): (place: number, water: Water) => void {
    const { highest, arrivals, limits, clock } = this;
    return (place, water) => {
      const h = depthOf(water);
      if (h <= limits[0].floodDepth) return;
      const before = highest[place];
      highest[place] = {
        eta: Math.max(before.eta, water.eta),
        depth: Math.max(before.depth, h),
        squaredSpeed: Math.max(before.squaredSpeed, water.u * water.u + water.v * water.v),
      };
      // Against the first depth and not the first level, since the ground may have sunk.
      const { time, firstDepth } = arrivals[place];
      if (time < 0 && Math.abs(h - firstDepth) > limits[0].arrival) arrivals[place].time = clock[0].time + clock[0].dt;
    };
  }

  async read(device: Device, seaLevel: number): Promise<Maxima> {
    const { eta, depth, squaredSpeed } = await device.read(this.highest);
    const { time } = await device.read(this.arrivals);
    const known = (values: Float64Array, convert = (value: number): number => value): Float64Array =>
      values.map((value) => (value < 0.5 * NEVER ? Number.NaN : convert(value)));
    return {
      eta: known(eta, (level) => level + seaLevel),
      depth: known(depth),
      speed: known(squaredSpeed, Math.sqrt),
      arrival: known(time),
    };
  }
}
