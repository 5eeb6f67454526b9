// What a program may read and set between two steps, in a callback or in a simulation that it steps itself.
import { isMapping } from "../case/schema/values.ts";
import { suggest } from "../case/suggest.ts";
import { InputError } from "../errors.ts";
import { type LineSummary, summariseLines } from "../results/line-records.ts";
import { type GaugeResults, joinSamples } from "../results/result.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import { settableNames, type Values } from "../solver/set-water.ts";
import type { Fields, GaugeSamples, Maxima, Simulation } from "../solver/simulation.ts";

/** One number for all vertices, one for each, or a function of a vertex's place and number. */
export type NewValues = number | ArrayLike<number> | ((x: number, y: number, vertex: number) => number);
export type Changes = Partial<Record<keyof Values, NewValues>>;

/** In m³ since t = 0. `inflow` has the `sources` and what was `added` in it, so `now` is `initial` + `inflow`. */
export type Budget = Record<"initial" | "now" | "inflow" | "sources" | "added", number>;

/** Await each call before the next. Levels are on the bed's datum, and arrays go by the vertices of the mesh. */
export interface Handle {
  readonly prepared: PreparedCase;
  /** Simulated seconds, and the steps taken. */
  readonly time: number;
  readonly steps: number;
  /** The water now. */
  fields(): Promise<Fields>;
  /** The highest values so far, and the times of arrival. */
  maxima(): Promise<Maxima>;
  /** The case's gauges so far. */
  gauges(): GaugeResults;
  /** By name: what has passed each of the case's lines so far. */
  lines(): Record<string, LineSummary>;
  /** Of all the water [m³]. */
  volume(): Promise<number>;
  budget(): Promise<Budget>;
  /** Changes the water or the bed, and gives the volume [m³] that this has added. Without `eta`, the depth stays. */
  set(changes: Changes): Promise<number>;
}

function valuesOf(changes: Changes, { x, y }: Fields): Partial<Values> {
  if (!isMapping(changes)) throw new InputError("set takes an object, such as { eta, u, v }.");
  const entries = Object.entries(changes).filter(([, given]) => given !== undefined);
  const arrays = entries.map(([name, given]) => {
    if (!settableNames.some((known) => known === name)) {
      throw new InputError(`set: "${name}" cannot be set. ${suggest(name, settableNames)}`);
    }
    if (typeof given === "function") return [name, x.map((_, vertex) => given(x[vertex], y[vertex], vertex))];
    if (typeof given === "number") return [name, x.map(() => given)];
    if (given?.length === x.length) return [name, Float64Array.from(given)];
    throw new InputError(`set: ${name} needs a number, a function, or one value for each of the ${x.length} vertices.`);
  });
  const values = Object.fromEntries(arrays);
  if (values.eta && values.depth) throw new InputError('set: Both "eta" and "depth" are given. Keep one.');
  return values;
}

/** Lets one call at a time reach the backend, and none once it is closed. */
export function createGate(whenClosed: string) {
  let state: "idle" | "busy" | "closed" = "idle";
  function refuseIfBusy(): void {
    if (state === "busy") throw new InputError("The simulation is still at work. Await each call before the next.");
  }
  return {
    async alone<T>(work: () => Promise<T>): Promise<T> {
      refuseIfBusy();
      if (state === "closed") throw new InputError(whenClosed);
      state = "busy";
      try {
        return await work();
      } finally {
        state = "idle";
      }
    },
    /** Gives whether it was open. */
    close(): boolean {
      refuseIfBusy();
      const wasOpen = state === "idle";
      state = "closed";
      return wasOpen;
    },
  };
}

/** A simulation, with its volume at t = 0 and its gauges so far. */
export interface Running {
  simulation: Simulation;
  prepared: PreparedCase;
  initial: number;
  batches: GaugeSamples[];
}

export function createHandle(running: Running, { alone }: ReturnType<typeof createGate>): Handle {
  const { simulation, prepared, initial, batches } = running;
  async function budget(): Promise<Budget> {
    const { sources, added = 0 } = simulation.tally;
    return { initial, now: await simulation.volume(), inflow: simulation.inflow, sources, added };
  }
  return {
    prepared,
    get time() {
      return simulation.time;
    },
    get steps() {
      return simulation.steps;
    },
    fields: () => alone(() => simulation.fields()),
    maxima: () => alone(() => simulation.maxima()),
    gauges: () => joinSamples(prepared, batches),
    lines: () => summariseLines(simulation, prepared),
    volume: () => alone(() => simulation.volume()),
    budget: () => alone(budget),
    set: (changes) => alone(() => simulation.set((shown) => valuesOf(changes, shown))),
  };
}
