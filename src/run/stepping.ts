// A case that its caller steps and looks at, with nothing written (docs/library.md).

import type { Case } from "../case/case.ts";
import { asWarning } from "../case/case.ts";
import { InputError } from "../errors.ts";
import { type BackendRequest, chooseBackend } from "../kernel/choose.ts";
import type { Flux } from "../physics/flux.ts";
import { type GaugeResults, joinSamples } from "../results/result.ts";
import { type PreparedCase, prepareCase } from "../setup/prepare.ts";
import { createSimulation, type Fields, type GaugeSamples, type Maxima } from "../solver/simulation.ts";
import { withFlux } from "./own-flux.ts";

export interface SimulationOptions extends BackendRequest {
  /** Replaces the Riemann solver of `scheme: fv`. */
  flux?: Flux;
  onNote?(note: string): void;
}

/** Await each call before the next. Levels are on the bed's datum, and arrays go by the vertices of the mesh. */
export interface Simulation {
  readonly prepared: PreparedCase;
  /** Simulated seconds, and the steps taken. */
  readonly time: number;
  readonly steps: number;
  /** Steps until it lands on `time` exactly, which may be at most the case's `time.end`. After a RunError the state can still be read. */
  advanceTo(time: number): Promise<void>;
  /** The water now. */
  fields(): Promise<Fields>;
  /** The highest values so far, and the times of arrival. */
  maxima(): Promise<Maxima>;
  /** The case's gauges, after every step so far. */
  gauges(): GaugeResults;
  /** Of all the water [m³]. */
  volume(): Promise<number>;
  /** Frees the backend's memory and threads. What was read stays valid. */
  close(): void;
}

export async function startSimulation(loaded: Case, options: SimulationOptions): Promise<Simulation> {
  const backend = await chooseBackend(options);
  const prepared = await prepareCase(loaded);
  for (const note of [...prepared.notes, ...backend.notes, ...prepared.warnings.map(asWarning)]) options.onNote?.(note);
  const solver = await createSimulation(withFlux(prepared.problem, options.flux), backend);
  const { end } = loaded.spec.time;
  const batches: GaugeSamples[] = [];
  let state: "idle" | "busy" | "closed" = "idle";

  function refuseIfBusy(): void {
    if (state === "busy") throw new InputError("The simulation is still at work. Await each call before the next.");
  }

  async function alone<T>(work: () => Promise<T>): Promise<T> {
    refuseIfBusy();
    if (state === "closed") throw new InputError("The simulation is closed. Read what you need before close().");
    state = "busy";
    try {
      return await work();
    } finally {
      state = "idle";
    }
  }

  async function advanceTo(time: number): Promise<void> {
    if (!(typeof time === "number" && time >= solver.time && time <= end)) {
      const remedy = time > end ? "Raise time.end" : `Give a number of seconds from ${solver.time} to ${end}`;
      throw new InputError(
        `Cannot advance from t = ${solver.time} s to ${time}, in a case that ends at ${end} s. ${remedy}.`,
      );
    }
    while (solver.time < time) batches.push(await solver.advance(time));
    if (solver.failure) throw solver.failure;
  }

  return {
    prepared,
    get time() {
      return solver.time;
    },
    get steps() {
      return solver.steps;
    },
    advanceTo: (time) => alone(() => advanceTo(time)),
    fields: () => alone(() => solver.fields()),
    maxima: () => alone(() => solver.maxima()),
    gauges: () => joinSamples(prepared, batches),
    volume: () => alone(() => solver.volume()),
    close() {
      refuseIfBusy();
      if (state === "idle") solver.close();
      state = "closed";
    },
  };
}
