// A case that its caller steps, reads and sets, with nothing written (docs/reference/library.md).

import type { Case } from "../case/case.ts";
import { asWarning } from "../case/case.ts";
import { InputError } from "../errors.ts";
import { type BackendRequest, chooseBackend } from "../kernel/choose.ts";
import { prepareCase } from "../setup/prepare.ts";
import { createSimulation } from "../solver/simulation.ts";
import { type Callback, createCalls } from "./callbacks.ts";
import { createGate, createHandle, type Handle, type Running } from "./handle.ts";

export interface SimulationOptions extends BackendRequest {
  callbacks?: Callback[];
  onNote?(note: string): void;
}

export interface Simulation extends Handle {
  /** Steps until it lands on `time` exactly, which may be at most the case's `time.end`. After a RunError the state can still be read. */
  advanceTo(time: number): Promise<void>;
  /** Frees the backend's memory and threads. What was read stays valid. */
  close(): void;
}

export async function startSimulation(loaded: Case, options: SimulationOptions): Promise<Simulation> {
  const backend = await chooseBackend(options);
  const prepared = await prepareCase(loaded);
  for (const note of [...prepared.notes, ...backend.notes, ...prepared.warnings.map(asWarning)]) options.onNote?.(note);
  const solver = await createSimulation(prepared.problem, backend, true);
  const { end } = loaded.spec.time;
  const running: Running = { simulation: solver, prepared, initial: await solver.volume(), batches: [] };
  const calls = createCalls(options.callbacks ?? [], running);
  await calls.make().catch((error) => {
    solver.close();
    throw error;
  });

  async function advanceTo(time: number): Promise<void> {
    if (!(typeof time === "number" && time >= solver.time && time <= end)) {
      const remedy = time > end ? "Raise time.end" : `Give a number of seconds from ${solver.time} to ${end}`;
      throw new InputError(
        `Cannot advance from t = ${solver.time} s to ${time}, in a case that ends at ${end} s. ${remedy}.`,
      );
    }
    // A callback that has thrown may have left others due.
    await calls.make();
    while (solver.time < time) {
      running.batches.push(await solver.advance(calls.nextStop(time)));
      await calls.make();
    }
    if (solver.failure) throw solver.failure;
  }

  const gate = createGate("The simulation is closed. Read what you need before close().");
  return Object.assign(createHandle(running, gate), {
    advanceTo: (time: number) => gate.alone(() => advanceTo(time)),
    close() {
      if (gate.close()) solver.close();
    },
  });
}
