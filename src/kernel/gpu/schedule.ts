// Sends a route to the device in portions. The host encodes each while the device runs the last.
import type { Table } from "../table.ts";
import type { Dispatch, Pending } from "./fuse.ts";
import { expectMore, expectTrips, type Gate, type Gates } from "./gates.ts";
import type { Circuit, Route } from "./route.ts";

export interface Queue {
  submit(dispatches: Dispatch[]): void;
  /** As the dispatches so far leave it. */
  read<C extends string>(table: Table<C>): Promise<Record<C, Float64Array>>;
  write<C extends string>(table: Table<C>, data: Record<C, number[]>): void;
}

/** The dispatches of a portion. A pause wastes up to two portions, so each is a share of those since the last pause. */
const PORTION = { least: 8, most: 256, share: 1 / 64 };

/** A place on a route, with the way on from there. */
interface Place {
  route: Route;
  next: number;
  /** Within a loop: the trips that have begun, those that are to be sent, and the place behind it. */
  within?: { circuit: Circuit; trips: number; reach: number; behind: Place };
}

export function createSchedule({ progress, ofLoop }: Gates, nothing: Pending, queue: Queue) {
  const gates = [...ofLoop.values()];
  let sincePause = 0;

  /** Gives the dispatches from a place on, and adds each place at which they may pause to `stops`. */
  function* dispatchesFrom(start: Place, stops: Place[]): Generator<Dispatch> {
    let pending = nothing;
    for (let place = start; ; ) {
      const { route, next, within } = place;
      const ahead = route[next];
      if (ahead && "trip" in ahead) {
        const { loop, gate, trip } = ahead;
        const [reach, behind] = [gate ? expectTrips(loop, gate) : loop.most, { ...place, next: next + 1 }];
        place = { route: trip, next: trip.length, within: { circuit: ahead, trips: 0, reach, behind } };
      } else if (ahead) {
        const added = pending.add(ahead);
        pending = added.pending;
        yield* added.closed;
        place = { route, next: next + 1, within };
      } else if (!within) return yield* pending.rest;
      else if (within.trips < within.reach) place = { route, next: 0, within: { ...within, trips: within.trips + 1 } };
      else {
        if (within.circuit.gate) stops.push(place);
        place = within.behind;
      }
    }
  }

  /** Learns what the loops have needed, and gives the number of the gate that has paused, if one has. */
  async function report(isLast: boolean): Promise<number | undefined> {
    const [now, records] = await Promise.all([
      queue.read(progress),
      Promise.all(gates.map(({ record }) => queue.read(record))),
    ]);
    gates.forEach((gate, k) => {
      gate.need = records[k].need[0];
      // Until then the host is ahead of the device.
      if (isLast || !now.running[0]) gate.idle = records[k].idle[0];
    });
    return now.running[0] ? undefined : now.gates[0];
  }

  /** Sends all that lies beyond a place, and gives the place at which the device has paused, if it has. */
  async function sendFrom(start: Place): Promise<Place | undefined> {
    if (gates.length > 0) queue.write(progress, { running: [1], gates: [0] });
    const stops: Place[] = [];
    let portion: Dispatch[] = [];
    let reported = 0;
    let earlier: Promise<number | undefined> | undefined;
    for (const dispatch of dispatchesFrom(start, stops)) {
      const wanted = Math.max(PORTION.least, Math.min(PORTION.most, PORTION.share * sincePause++));
      if (portion.push(dispatch) < wanted) continue;
      queue.submit(portion);
      portion = [];
      const paused = await earlier;
      if (paused !== undefined) return stops[paused];
      earlier = stops.length > reported ? report(false) : undefined;
      reported = stops.length;
      // A failure comes out where the report is awaited.
      earlier?.catch(() => {});
    }
    queue.submit(portion);
    if (stops.length === 0) return undefined;
    const [, paused] = await Promise.all([earlier, report(true)]);
    return paused === undefined ? undefined : stops[paused];
  }

  return async function run(route: Route): Promise<void> {
    for (let stop = await sendFrom({ route, next: 0 }); stop?.within; ) {
      const { circuit, trips } = stop.within;
      sincePause = 0;
      const reach = expectMore(circuit.loop, circuit.gate as Gate, trips);
      stop = await sendFrom({ ...stop, within: { ...stop.within, reach } });
    }
  };
}
