// The ground as one function of place and time. Earthquakes, `bedMotion` and landslides add to the fixed bed.
import type { Dual } from "../mesh/dual.ts";
import type { Vector } from "../operators/vector.ts";
import { heightOf, type MovingBed } from "./bed-motion.ts";
import { createUplift, type Uplift, type UpliftFrames } from "./uplift.ts";

/** A place, in a kernel. */
export interface Site {
  /** In the case's coordinates. */
  place: Vector;
  /** The value there of something that is known at the nodes' first places. */
  sample(valueAt: (node: number) => number): number;
}

/** The functions are for kernels, and give metres over the fixed bed. */
export interface Ground {
  heightAt(site: Site, time: number): number;
  /** The part of that whose speed and acceleration a dispersive model feels. An earthquake lifts the whole column. */
  feltAt?(site: Site, time: number): number;
  /** The part that is an earthquake's. */
  upliftAt?(site: Site, time: number): number;
  /** The part that comes at once at time 0, after the water is laid. */
  jumpAt?(site: Site): number;
  /** When it comes to rest for good [s]. */
  end: number;
  midpoints?: Uplift["midpoints"];
}

/** Later than any run ends, in f32 too. */
const NEVER = 1e30;

export function createGround(dual: Dual, frames?: UpliftFrames, movingBed?: MovingBed): Ground | undefined {
  if (!frames && !movingBed) return undefined;
  const uplift = frames && createUplift(frames, dual.vertexOfNode);
  const height = movingBed && heightOf(movingBed);
  const feltAt = height && ((site: Site, t: number): number => height({ ...site.place, t }));
  const upliftAt = uplift && ((site: Site, t: number): number => site.sample(uplift.riseAt(t)));
  return {
    heightAt: (site, t) => (upliftAt?.(site, t) ?? 0) + (feltAt?.(site, t) ?? 0),
    feltAt,
    upliftAt,
    jumpAt: upliftAt && ((site) => upliftAt(site, 0)),
    end: movingBed ? NEVER : (frames?.times.at(-1) ?? 0),
    midpoints: uplift?.midpoints,
  };
}
