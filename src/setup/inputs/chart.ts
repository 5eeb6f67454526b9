// A smooth map of a mesh's places, as a small table that a backend can interpolate.
import { InputError } from "../../errors.ts";
import { type Chart, onHost, samplerOfChart } from "../../forcing/frames.ts";
import type { Extent } from "../../io/grid.ts";
import type { Vector } from "../../operators/vector.ts";

const CELLS = [1, 8, 64, 512];
const PROBES = 41;
/** Errors below the first end the search, and those above the second are refused. */
const [GOOD, BAD] = [1e-3, 0.1];

/** The coarsest chart that gives the map to within a thousandth. A linear map needs just its corners. */
export function chartOf({ x, y }: Extent, map: (at: Vector) => Vector): Chart {
  const [width, height] = [x[1] - x[0], y[1] - y[0]];
  const latticeOf = (side: number, shareOf: (k: number) => number): Vector[] =>
    Array.from({ length: side * side }, (_, k) => ({
      x: x[0] + width * shareOf(k % side),
      y: y[0] + height * shareOf(Math.floor(k / side)),
    }));
  const probes = latticeOf(PROBES, (k) => (k + 0.5) / PROBES).map((at) => ({ at, image: map(at) }));

  for (const cells of CELLS) {
    const images = latticeOf(cells + 1, (k) => k / cells).map(map);
    const chart = {
      shape: { left: x[0], bottom: y[0], perWidth: cells / width, perHeight: cells / height, cells },
      x: Float64Array.from(images, (image) => image.x),
      y: Float64Array.from(images, (image) => image.y),
    };
    const read = samplerOfChart(chart, onHost);
    const error = Math.max(...probes.map(({ at, image }) => Math.hypot(read(at).x - image.x, read(at).y - image.y)));
    if (error < (cells === CELLS.at(-1) ? BAD : GOOD)) return chart;
    if (Number.isNaN(error)) break;
  }
  throw new InputError("The grid does not lie smoothly over the whole mesh. Bring it to the coordinates of the case.");
}
