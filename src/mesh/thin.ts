// Thins a line to the mesh size, by the method of Douglas and Peucker with a least length for its segments.
import { distance, distanceToSegment, type Positions } from "./geometry.ts";

/** In units of the size: the shortest segment, and how far a longer one may stray from the line. */
export const SHORTEST = 0.7;
const STRAY = 0.05;

/**
 * The indices of the points to keep. The first and the last are among them, and may be at one place.
 * A spare point lies on a straight stretch, and never wins a tie with a corner.
 */
export function thin(line: Positions, sizes: ArrayLike<number>, isSpare: (k: number) => boolean): number[] {
  const { x, y } = line;
  const kept = [0];
  const waiting = [x.length - 1];
  while (waiting.length > 0) {
    const [a, b] = [kept[kept.length - 1], waiting[waiting.length - 1]];
    const isLoop = distance(line, a, b) === 0;
    let [farthest, most] = [-1, 0];
    for (let k = a + 1; k < b; k++) {
      const nearerEnd = Math.min(distance(line, a, k), distance(line, b, k));
      const off = (isLoop ? nearerEnd : distanceToSegment(line, a, b, x[k], y[k])) * (isSpare(k) ? 0.999 : 1);
      if (off > most && off > STRAY * sizes[k] && nearerEnd >= SHORTEST * sizes[k]) [farthest, most] = [k, off];
    }
    if (farthest >= 0) waiting.push(farthest);
    else kept.push(waiting.pop() as number);
  }
  return kept;
}
