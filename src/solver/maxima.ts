import type { Device } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Thresholds } from "./scales.ts";
import type { StateArrays } from "./state.ts";

/** NaN where a place was never wet, or never reached. */
export interface Maxima {
  eta: Float64Array;
  depth: Float64Array;
  speed: Float64Array;
  arrival: Float64Array;
  /** The greatest h (u² + v²) at any one time [m³/s²]. */
  momentumFlux: Float64Array;
  /** The lowest level while the place was wet. */
  minEta: Float64Array;
  /** When the level was first at its highest [s], where a wave arrived. */
  timeOfHighest: Float64Array;
  /** The bed at these places now. */
  bed: Float64Array;
}

/** Beyond any value, this stands for "none" on the backend, since a GPU need not have NaN. */
const FAR = 1e30;

/** The highest values at fixed places, counting wet times only. `begin` and `observe` are for kernels. */
export function createMaxima(places: number, { floodDepth, arrival }: Thresholds) {
  const highest = new Table("highest", places, ["eta", "depth", "squaredSpeed", "momentumFlux"], { state: true });
  const lowest = new Table("lowest", places, ["eta"], { state: true });
  const crests = new Table("crests", places, ["time"], { state: true });
  const arrivals = new Table("arrivals", places, ["time", "firstDepth"], { state: true });
  const limits = parameters("limits", { floodDepth, arrival });

  function observe(place: number, water: Water, time: number): void {
    const h = depthOf(water);
    if (h <= limits[0].floodDepth) return;
    const before = highest[place];
    const squaredSpeed = water.u * water.u + water.v * water.v;
    if (water.eta > before.eta) crests[place].time = time;
    highest[place] = {
      eta: Math.max(before.eta, water.eta),
      depth: Math.max(before.depth, h),
      squaredSpeed: Math.max(before.squaredSpeed, squaredSpeed),
      momentumFlux: Math.max(before.momentumFlux, h * squaredSpeed),
    };
    lowest[place].eta = Math.min(lowest[place].eta, water.eta);
    // Against the first depth and not the first level, since the ground may have sunk.
    const first = arrivals[place];
    if (first.time < 0 && Math.abs(h - first.firstDepth) > limits[0].arrival) arrivals[place].time = time;
  }

  function begin(place: number, water: Water): void {
    highest[place] = { eta: -FAR, depth: -FAR, squaredSpeed: -FAR, momentumFlux: -FAR };
    lowest[place].eta = FAR;
    crests[place].time = -FAR;
    arrivals[place] = { time: -FAR, firstDepth: depthOf(water) };
    observe(place, water, 0);
  }

  /** Release 0.1.0 did not keep these. They take values that no later water can pass, and so stay unknown. */
  function completed(saved: StateArrays): StateArrays {
    if (saved["highest.momentumFlux"]) return saved;
    const [above, below] = [FAR, -FAR].map((value) => new Float64Array(places).fill(value));
    return { ...saved, "highest.momentumFlux": above, "lowest.eta": below, "crests.time": below };
  }

  async function read(device: Device, seaLevel: number): Promise<Omit<Maxima, "bed">> {
    const { eta, depth, squaredSpeed, momentumFlux } = await device.read(highest);
    const onDatum = (level: number): number => level + seaLevel;
    const maxima = {
      eta: convert(eta, onDatum),
      depth: convert(depth),
      speed: convert(squaredSpeed, Math.sqrt),
      arrival: convert((await device.read(arrivals)).time),
      momentumFlux: convert(momentumFlux),
      minEta: convert((await device.read(lowest)).eta, onDatum),
      timeOfHighest: (await device.read(crests)).time,
    };
    // Where no wave arrived, rounding decides when the level was highest.
    for (let place = 0; place < places; place++) {
      if (Number.isNaN(maxima.arrival[place] + maxima.minEta[place])) maxima.timeOfHighest[place] = Number.NaN;
    }
    return maxima;
  }
  return { begin, observe, completed, read };
}

/** In place, since copies would add to the peak of a large run's memory. */
function convert(values: Float64Array, known = (value: number): number => value): Float64Array {
  for (let k = 0; k < values.length; k++) values[k] = Math.abs(values[k]) > 0.5 * FAR ? Number.NaN : known(values[k]);
  return values;
}
