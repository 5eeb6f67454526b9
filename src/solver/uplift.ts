// An earthquake lifts the bed, and the water on it.
import { kernel, type Step } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { cornerTable } from "../operators/elements.ts";
import type { Flow } from "../physics/flow.ts";
import { samplerOf } from "../physics/signal.ts";
import type { Problem } from "./problem.ts";

/** In a kernel: the value, at node i's present place, of something that is known at the nodes' first places. */
export type AtPlace = (i: number, valueAt: (node: number) => number) => number;

export interface Uplift {
  /** In a kernel: how far the ground at a node's first place has risen by a time. */
  riseAt(time: number): (node: number) => number;
  /** By triangle, the points at the middle of the edges from its corners, which `riseAt` takes like nodes. */
  midpoints?: Table<"a" | "b" | "c">;
  first(flow: Flow, atPlace: AtPlace): Step;
  /** After the water's step, the rise of that step. It costs nothing once the ground is at rest. */
  step(flow: Flow, atPlace: AtPlace): Step[];
}

/** In a kernel: lifts the bed at node i, and the water on it. */
export function raise({ water, state }: Flow, i: number, by: number): void {
  const { eta, u, v, bed } = water[i];
  water[i] = { eta: eta + by, u, v, bed: bed + by };
  state[i].eta = eta + by;
}

export function createUplift(
  { times, frames, midpoints }: NonNullable<Problem["uplift"]>,
  vertexOfNode: Int32Array,
): Uplift {
  const nodes = vertexOfNode.length;
  // Each frame holds the nodes, and then any midpoints.
  const points = nodes + (midpoints?.frames[0].length ?? 0);
  const rise = new Float64Array(frames.length * points);
  frames.forEach((frame, k) => {
    rise.set(
      Float64Array.from(vertexOfNode, (vertex) => frame[vertex]),
      k * points,
    );
    if (midpoints) rise.set(midpoints.frames[k], k * points + nodes);
  });
  const table = new Table("uplift", rise.length, ["rise"], { initial: { rise } });
  const shape = parameters("shape", { points, last: frames.length - 1 }, { integers: true });
  const rupture = parameters("rupture", { end: times[times.length - 1] });
  const moments = Float64Array.from(times);
  const frameAt = samplerOf({ times: moments, values: moments.map((_, k) => k), after: "hold" });

  const riseAt: Uplift["riseAt"] = (time) => {
    if (frames.length === 1) return (node) => table[node].rise;
    const position = frameAt({ t: time, x: 0, y: 0 });
    const frame = Math.min(position | 0, shape[0].last - 1);
    return (node) => {
      const [before, after] = [frame, frame + 1].map((k) => table[k * shape[0].points + node].rise);
      return before + (position - frame) * (after - before);
    };
  };

  return {
    riseAt,
    midpoints:
      midpoints &&
      cornerTable(
        midpoints.ofCorner.map((point) => nodes + point),
        "midpoints",
        true,
      ),
    first: (flow, atPlace) =>
      kernel("firstUplift", nodes, (i) =>
        raise(
          flow,
          i,
          atPlace(i, (node) => table[node].rise),
        ),
      ),
    step(flow, atPlace) {
      if (frames.length === 1) return [];
      const flag = new Table("rupturing", 1, ["now"], { integers: true });
      const check = kernel("rupturing", 1, () => {
        flag[0].now = flow.clock[0].time < rupture[0].end ? 1 : 0;
      });
      const lift = kernel("uplift", nodes, (i) => {
        const { time, dt } = flow.clock[0];
        const [before, after] = [riseAt(time), riseAt(time + dt)];
        raise(
          flow,
          i,
          atPlace(i, (node) => after(node) - before(node)),
        );
      });
      return [check, { flag, most: 1, steps: [lift] }];
    },
  };
}
