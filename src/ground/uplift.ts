// How far an earthquake has raised the ground, between the frames in which it is known.
import { parameters, Table } from "../kernel/table.ts";
import { cornerTable } from "../operators/elements.ts";
import { samplerOf } from "../physics/signal.ts";

/** How far the ground has risen [m] at each of some rising times, by vertex, and linearly between them. */
export interface UpliftFrames {
  /** The first is 0: its frame lifts the bed and the water on it at once, after the water is laid. */
  times: number[];
  frames: Float64Array[];
  /** For a moving mesh, the same at the midpoint of the edge from each corner to the next. */
  midpoints?: { ofCorner: Int32Array; frames: Float64Array[] };
}

export interface Uplift {
  /** In a kernel: how far the ground at a node's first place has risen by a time. */
  riseAt(time: number): (node: number) => number;
  /** By triangle, the points at the middle of the edges from its corners, which `riseAt` takes like nodes. */
  midpoints?: Table<"a" | "b" | "c">;
}

/** Apart from the functions for kernels, which would keep its numbers alive after the backend has taken them. */
function upliftTable({ frames, midpoints }: UpliftFrames, vertexOfNode: Int32Array): Table<"rise"> {
  const nodes = vertexOfNode.length;
  // Each frame holds the nodes, and then any midpoints.
  const points = nodes + (midpoints?.frames[0].length ?? 0);
  const rise = new Float64Array(frames.length * points);
  frames.forEach((frame, k) => {
    const own = rise.subarray(k * points, k * points + nodes);
    for (let node = 0; node < nodes; node++) own[node] = frame[vertexOfNode[node]];
    // The frames are a quarter of a large run's memory, so where they are the same numbers they are kept only once.
    if (frame.length === nodes) frames[k] = own;
    if (midpoints) rise.set(midpoints.frames[k], k * points + nodes);
  });
  return new Table("uplift", rise.length, ["rise"], { initial: { rise } });
}

export function createUplift({ times, frames, midpoints }: UpliftFrames, vertexOfNode: Int32Array): Uplift {
  const nodes = vertexOfNode.length;
  const table = upliftTable({ times, frames, midpoints }, vertexOfNode);
  const points = table.rows / frames.length;
  const shape = parameters("shape", { points, last: frames.length - 1 }, { integers: true });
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
  };
}
