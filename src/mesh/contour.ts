import type { Box } from "./geometry.ts";
import type { Point } from "./mesh.ts";
import type { Metric } from "./metric.ts";

/** The search starts on at most about this many cells. A closed contour that fits in one of them may be missed. */
const FIRST_CELLS = 400_000;

/** Points about `spacing` metres apart, in no order, where a function changes sign. It may give NaN. */
export function contourPoints(
  valueAt: (x: number, y: number) => number,
  { left, bottom, width, height }: Box,
  spacing: number,
  { east, north }: Metric,
): Point[] {
  const [across, up] = [width * east(bottom + height / 2), height * north];
  const first = Math.max(spacing, Math.sqrt((across * up) / FIRST_CELLS));
  const [columns, rows] = [Math.ceil(across / first), Math.ceil(up / first)];
  const points: Point[] = [];

  /** A cell from its south-west corner, with the values at its corners. */
  function search(x: number, y: number, dx: number, dy: number, sw: number, se: number, nw: number, ne: number): void {
    if (!(Math.min(sw, se, nw, ne) < 0 && Math.max(sw, se, nw, ne) >= 0)) return;
    const [halfX, halfY] = [dx / 2, dy / 2];
    const [midX, midY] = [x + halfX, y + halfY];
    if (Math.max(dx * east(midY), dy * north) < 1.4 * spacing) {
      points.push([midX, midY]);
      return;
    }
    const [s, w, centre] = [valueAt(midX, y), valueAt(x, midY), valueAt(midX, midY)];
    const [e, n] = [valueAt(x + dx, midY), valueAt(midX, y + dy)];
    search(x, y, halfX, halfY, sw, s, w, centre);
    search(midX, y, halfX, halfY, s, se, centre, e);
    search(x, midY, halfX, halfY, w, centre, nw, n);
    search(midX, midY, halfX, halfY, centre, e, n, ne);
  }

  const [dx, dy] = [width / columns, height / rows];
  function rowAt(j: number): Float64Array {
    const row = new Float64Array(columns + 1);
    for (let i = 0; i <= columns; i++) row[i] = valueAt(left + i * dx, bottom + j * dy);
    return row;
  }
  for (let j = 0, below = rowAt(0); j < rows; j++) {
    const above = rowAt(j + 1);
    for (let i = 0; i < columns; i++) {
      search(left + i * dx, bottom + j * dy, dx, dy, below[i], below[i + 1], above[i], above[i + 1]);
    }
    below = above;
  }
  return points;
}
