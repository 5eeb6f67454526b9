import type { Setup } from "../../case/case.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { subdivide } from "../../mesh/subdivide.ts";
import { readEarthquake } from "./earthquake.ts";

/** The earthquake for a mesh that will move, and so resolve more of it: at the midpoints of the edges too. */
export async function readFineEarthquake(
  setup: Setup,
  mesh: Mesh,
  bed: Float64Array,
  bedAt: (x: number, y: number) => number,
) {
  if (!setup.spec.earthquake) return undefined;
  const count = bed.length;
  const { mesh: fine, midpointOfCorner } = subdivide(mesh);
  const fineBed = fine.x.map((x, vertex) => (vertex < count ? bed[vertex] : bedAt(x, fine.y[vertex])));
  const earthquake = await readEarthquake(setup, fine, fineBed);
  if (!earthquake) return undefined;
  const { times, frames } = earthquake.uplift;
  const midpoints = { ofCorner: midpointOfCorner, frames: frames.map((frame) => frame.subarray(count)) };
  return { ...earthquake, uplift: { times, frames: frames.map((frame) => frame.subarray(0, count)), midpoints } };
}
