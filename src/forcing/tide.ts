// A side that follows a known total level η_T, and lets other waves out. It is Flather's condition,
//
//     u·n = √(g/h) (η − η_T + m)
//
// where m stands for the tide's own current, which nobody knows beforehand. The side learns it from its error e = η − η_T:
// m is the sum of a steady part, m₀' = k₀ e, and of an oscillator for each of the tide's frequencies, mⱼ'' + ωⱼ² mⱼ = kⱼ e'.
// So e dies away at just those frequencies. Each part only stores energy, and the side is stable on any basin.
import { kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { sumOf, type Vector } from "../operators/vector.ts";
import { type Inside, stateAtLevel } from "../physics/boundary.ts";
import { type FaceState, TINY } from "../physics/flux.ts";
import { type Harmonic, MOST_HARMONICS } from "../physics/harmonics.ts";
import type { Flow, Interval } from "../step/flow.ts";

/** kⱼ/ωⱼ of the greatest harmonic. More learns faster, and throws back more: about Σk/2ω of a wave of frequency ω. */
const GAIN = 4;
/** The steady part is learnt at this share of the oscillators' gains. */
const STEADY = 0.05;

export interface TideSetting {
  /** Of its state. */
  name: string;
  faces: number;
  periods: Harmonic[];
  /** The time [s] in which a long wave crosses the mesh. It sets the pace of learning where the level is constant. */
  crossing: number;
  /** In a kernel: the step of face k, the water there, and the tide. */
  stepAt(k: number): Interval;
  insideOf(k: number): Inside;
  levelAt(k: number, time: number): number;
}

export function createTide(
  { gravity: g }: Flow,
  { name, faces, periods, crossing, stepAt, insideOf, levelAt }: TideSetting,
) {
  const all = Array.from({ length: MOST_HARMONICS }, (_, j) => j);
  const frequency = all.map((j) => (periods[j] ? (2 * Math.PI) / periods[j].period : 0));
  const gain = all.map((j) => (periods[j] ? (GAIN * frequency[j] * periods[j].amplitude) / periods[0].amplitude : 0));
  const steadyGain = periods.length > 0 ? STEADY * gain[0] : 0.05 / crossing;
  // The tuning is state too, since it depends on the span of the run, and a run that goes on may be longer.
  const same = (value: number): Float64Array => new Float64Array(faces).fill(value);
  const currents = new Table(name, faces, ["whole", "steady", "gain"], {
    initial: { gain: same(steadyGain) },
    state: true,
  });
  const oscillators = all.map((j) => {
    const initial = { frequency: same(frequency[j]), gain: same(gain[j]) };
    return new Table(`${name}Harmonic${j}`, faces, ["value", "quadrature", "frequency", "gain"], {
      initial,
      state: true,
    });
  });

  const begin = kernel("firstTideCurrent", faces, (k) => {
    const { h, un } = insideOf(k);
    currents[k] = { ...currents[k], whole: un * Math.sqrt(h / g), steady: un * Math.sqrt(h / g) };
  });

  const learn = kernel("learnTideCurrent", faces, (k) => {
    const { time, dt } = stepAt(k);
    const inside = insideOf(k);
    const tide = stateAtLevel(levelAt(k, time + dt), inside.bed, 0, 0);
    // No current is more than critical, so a face forgets as it falls dry.
    const bounded = (value: number): number => Math.max(-tide.h, Math.min(tide.h, value));
    const push = (dt * (inside.eta - tide.eta)) / (1 + dt * sumOf(oscillators.map((each) => each[k].gain)));
    const values = all.map((j) => {
      const last = oscillators[j][k];
      const half = 0.5 * dt * last.frequency;
      // The trapezoidal rule keeps the amplitude at any step.
      const next = ((1 - half * half) * last.value - 2 * half * last.quadrature + last.gain * push) / (1 + half * half);
      oscillators[j][k] = {
        ...last,
        value: bounded(next),
        quadrature: bounded(last.quadrature + half * (last.value + next)),
      };
      return bounded(next);
    });
    const steady = bounded(currents[k].steady + currents[k].gain * push);
    currents[k] = { ...currents[k], whole: bounded(steady + sumOf(values)), steady };
  });

  function outside(k: number, inside: Inside, _: Vector, time: number): FaceState {
    const state = stateAtLevel(levelAt(k, time), inside.bed, 0, inside.un > 0 ? inside.ut : 0);
    const froude = Math.max(-1, Math.min(1, currents[k].whole / (state.h + TINY)));
    return { ...state, un: froude * Math.sqrt(g * state.h) };
  }
  return { outside, memory: { begin: [begin], afterStep: [learn] } };
}
