// A wall that reflects the share R of a wave's amplitude. Beyond it lies R times the mirror image of the water, so that
//
//     q·n = γ √(g h) (η − η̄),      γ = (1 − R) / (1 + R)
//
// η̄ is the level inside the wall, which stores what it takes in, as a rubble mound does. With a width W and ω₀ = γ √(g h / 2) / W,
//
//     η̄ = first level + a − b,      W a′ = q·n,      b′ = a′ / 2 − ω₀ b / √2.
//
// So no water is lost, and the wall takes the share ω⁴ / (ω⁴ + ω₀⁴) of the energy that it would take with η̄ fixed. It never
// gives energy, and is stable on any basin. Every such wall must store water, the more the longer the waves that it absorbs.
import { kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { type Inside, stateAtLevel } from "../physics/boundary.ts";
import type { FaceState } from "../physics/flux.ts";
import type { Flow, Interval } from "../step/flow.ts";

/** ω₀ over the frequency of the longest wave that is to be absorbed. That wave's R is then 0.405 for 0.4, and 0.07 for 0. */
const CUT_OFF = 0.2;
/** The longest wave spans at least this many edges, or the store would be too small for an explicit step. */
export const FEWEST_EDGES = 10;

/** The width W [m] of the water that a wall stores, if it absorbs waves up to a length [m]. */
export const storageWidth = (reflection: number, wavelength: number): number =>
  (((1 - reflection) / (1 + reflection)) * wavelength) / (2 * Math.PI * Math.SQRT2 * CUT_OFF);

export interface PartialWallSetting {
  /** Of its state. */
  name: string;
  reflection: number;
  /** By face: the longest wave to be absorbed [m], and the first level inside the wall. */
  wavelengths: Float64Array;
  levels: Float64Array;
  /** In a kernel: the step of face k, and the water there. */
  stepAt(k: number): Interval;
  insideOf(k: number): Inside;
}

export function createPartialWall(
  { gravity: g }: Flow,
  { name, reflection, wavelengths, levels, stepAt, insideOf }: PartialWallSetting,
) {
  const faces = levels.length;
  const shares = parameters("wallShares", { reflection, admittance: (1 - reflection) / (1 + reflection) });
  const firsts = new Table("wallLevels", faces, ["level"], { initial: { level: levels } });
  // The width is state too, since it may depend on the span of the run, and a run that goes on may be longer.
  const stores = new Table(name, faces, ["a", "b", "perWidth", "outflow", "stages"], {
    initial: { perWidth: wavelengths.map((wavelength) => 1 / storageWidth(reflection, wavelength)) },
    state: true,
  });

  function outside(k: number, { eta, bed, un, ut }: Inside): FaceState {
    const share = shares[0].reflection;
    const level = Math.max(firsts[k].level, bed) + stores[k].a - stores[k].b;
    return stateAtLevel(level + share * (eta - level), bed, -share * un, ut);
  }

  function noteOutflow(k: number, volume: number): void {
    stores[k].outflow += volume;
    stores[k].stages += 1;
  }

  const store = kernel("storeInWall", faces, (k) => {
    const [{ a, b, perWidth, outflow, stages }, { dt }] = [stores[k], stepAt(k)];
    const rise = (dt * perWidth * outflow) / Math.max(1, stages);
    const decay = 0.5 * dt * perWidth * shares[0].admittance * Math.sqrt(g * insideOf(k).h);
    stores[k] = { a: a + rise, b: (b + 0.5 * rise) / (1 + decay), perWidth, outflow: 0, stages: 0 };
  });
  return { outside, noteOutflow, memory: { begin: [], afterStep: [store] } };
}
