// A program's functions, which a run calls on the host at fixed times (docs/reference/library.md).
import { InputError } from "../errors.ts";
import { outputTime } from "../results/timing.ts";
import { createGate, createHandle, type Handle, type Running } from "./handle.ts";

export interface Callback {
  /** Simulated seconds. The run lands on t = 0, `every`, 2 `every`, … and calls `run` there. */
  every: number;
  run(simulation: Handle): unknown;
}

/** Times that differ by less than this share of an interval are one time, rounded in two ways. */
const SAME_TIME = 1e-9;

export function checkCallbacks(callbacks: unknown = []): void {
  const form = "Write callbacks: [{ every: SECONDS, run(simulation) { … } }].";
  if (!Array.isArray(callbacks)) throw new InputError(`The option callbacks must be a list. ${form}`);
  for (const [k, callback] of callbacks.entries()) {
    const { every, run } = Object(callback);
    if (!(Number.isFinite(every) && every > 0)) throw new InputError(`callbacks.${k}.every must be above 0. ${form}`);
    if (typeof run !== "function") throw new InputError(`callbacks.${k}.run must be a function. ${form}`);
  }
}

/** All that a checkpoint can know of them. */
export const intervalsOf = (callbacks: Callback[] = []): number[] | undefined =>
  callbacks.length > 0 ? callbacks.map(({ every }) => every) : undefined;

/** A run that is resumed has made the calls of its first time already. */
export function createCalls(callbacks: Callback[], running: Running, isResumed = false) {
  const { simulation } = running;
  const counts = callbacks.map(({ every }) => (isResumed ? Math.floor(simulation.time / every + SAME_TIME) + 1 : 0));
  const timeOf = (k: number): number => outputTime(counts[k], callbacks[k].every, Infinity);
  const slackOf = (k: number): number => SAME_TIME * callbacks[k].every;
  return {
    /** Where the run must land next, on its way to `until`. */
    nextStop: (until: number): number =>
      callbacks.reduce((stop, _, k) => (timeOf(k) < stop - slackOf(k) ? timeOf(k) : stop), until),

    /** Makes the calls that are due now, in the order of the list. */
    async make(): Promise<void> {
      for (const [k, callback] of callbacks.entries()) {
        if (timeOf(k) > simulation.time + slackOf(k) || simulation.failure) continue;
        counts[k]++;
        const gate = createGate("That callback has returned. Await each call of the simulation inside it.");
        await callback.run(createHandle(running, gate));
        gate.close();
      }
    },
  };
}
