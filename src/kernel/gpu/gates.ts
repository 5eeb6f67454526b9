// A GPU is sent the trips of a loop before anyone knows its flag, and those after the flag has fallen do nothing. So a loop
// that settles, or has a period, is sent only the trips that it is expected to make. A gate behind them pauses all later
// work if they prove too few.
import { type Kernel, kernel, type Repeat, type Step } from "../program.ts";
import { parameters, type Table } from "../table.ts";

/** A loop is sent the most trips that it made in this many visits, and in up to as many before them. */
const WINDOW = 3;
const FIRST_NEED = 8;

export interface Gate {
  /** Runs at the start of each trip. */
  count: Kernel;
  /** These run behind the trips: if the loop's flag is still up; if the loop was reached; unless all is paused. */
  pause: Kernel;
  note: Kernel;
  pass: Kernel;
  record: Table<"trips" | "need" | "recent" | "visits" | "idle">;
  /** What the host expects: the trips of a visit, and the visits since the last that made any. */
  need: number;
  idle: number;
}

export type Progress = Table<"running" | "gates">;

function createGate({ most, period = 1 }: Repeat, progress: Progress): Gate {
  const expected = { need: Math.min(most, FIRST_NEED), idle: period - 1 };
  const record = parameters("loopRecord", { trips: 0, recent: 0, visits: WINDOW - 1, ...expected }, { integers: true });
  return {
    ...{ record, ...expected },
    count: kernel("countTrip", 1, () => {
      record[0].trips += 1;
      record[0].need = Math.max(record[0].need, record[0].trips);
    }),
    pause: kernel("pause", 1, () => {
      if (record[0].trips < most) progress[0].running = 0;
    }),
    note: kernel("noteTrips", 1, () => {
      const { trips, need, recent, visits, idle } = record[0];
      const latest = Math.max(recent, trips);
      const window =
        visits + 1 < WINDOW ? { need, recent: latest, visits: visits + 1 } : { need: latest, recent: 0, visits: 0 };
      record[0] = { ...window, trips, idle: trips > 0 ? 0 : idle + 1 };
    }),
    pass: kernel("passGate", 1, () => {
      record[0].trips = 0;
      progress[0].gates += 1;
    }),
  };
}

const loopsIn = (steps: Step[]): Repeat[] =>
  steps.flatMap((step) => ("body" in step ? [] : [step, ...loopsIn(step.steps)]));

export type Gates = ReturnType<typeof createGates>;

export function createGates(program: Step[]) {
  /** Whether no gate has paused, and how many have been passed. */
  const progress: Progress = parameters("progress", { running: 1, gates: 0 }, { integers: true });
  const gated = new Set(loopsIn(program).filter(({ settles, period }) => settles || period));
  const ofLoop = new Map([...gated].map((loop) => [loop, createGate(loop, progress)]));
  const kernels = [...ofLoop.values()].flatMap(({ count, pause, note, pass }) => [count, pause, note, pass]);
  return { progress, ofLoop, kernels };
}

/** The trips to send at the next visit to a loop. */
export function expectTrips({ most, period }: Repeat, gate: Gate): number {
  if (!period) return gate.need;
  gate.idle = gate.idle + 1 < period ? gate.idle + 1 : 0;
  return gate.idle === 0 ? most : 0;
}

/** The trips to send in all, after so many have proved too few. */
export function expectMore({ most }: Repeat, gate: Gate, trips: number): number {
  gate.idle = 0;
  gate.need = Math.min(most, trips + 1 + (trips >> 2));
  return gate.need;
}
