// What the outline asks of the size, and where its vertices go.
import { InputError } from "../errors.ts";
import { angleAt } from "./geometry.ts";
import type { Outline } from "./outline.ts";
import type { Quadtree, Sample } from "./quadtree.ts";

/** For each periodic side, the side that faces it. */
export type Partners = ReadonlyMap<number, number>;

const MOST_LIMITS = 1e6;
/** An equilateral triangle that spans a gap has edges this many times its width. */
const EDGE_PER_GAP = 2 / Math.sqrt(3);

/** Upper bounds on the size at short sides and narrow gaps. */
export function featureLimits(outline: Outline, field: Quadtree): Sample[] {
  const limits: Sample[] = [];
  for (let side = 0; side < outline.count; side++) {
    const length = outline.length(side);
    for (let along = 0; ; ) {
      const [x, y] = outline.pointOn(side, along);
      const asked = field.valueAt(x, y);
      const value = Math.min(asked, length, EDGE_PER_GAP * gapAt(outline, side, x, y, asked));
      if (value < asked && limits.push({ x, y, value }) > MOST_LIMITS) {
        throw new InputError(
          `The polygon is only ${outline.metres(value, x, y)} m wide near ${outline.place(x, y)}, ` +
            "and would need too many triangles. Widen the gap or close it.",
        );
      }
      if (along === 1) break;
      along = Math.min(1, along + value / length);
    }
  }
  return limits;
}

/**
 * The distance across the domain from a point of a side, if less than `reach`. The sides that meet it do not
 * count: ever smaller triangles would not widen a sharp corner, and would only cut the time step.
 */
function gapAt(outline: Outline, side: number, x: number, y: number, reach: number): number {
  const faces = (a: number, px: number, py: number): boolean => {
    const b = outline.after[a];
    return (outline.x[b] - outline.x[a]) * (py - outline.y[a]) > (outline.y[b] - outline.y[a]) * (px - outline.x[a]);
  };
  let gap = Infinity;
  for (const other of outline.sidesWithin(reach, x, y)) {
    if (outline.meet(side, other)) continue;
    const across = outline.pointOn(other, outline.fractionAlong(other, x, y));
    if (faces(other, x, y) && faces(side, ...across)) gap = Math.min(gap, outline.distanceTo(other, x, y));
  }
  return gap;
}

/** Upper bounds that carry the size across periodic sides. */
export function periodicLimits(outline: Outline, field: Quadtree, partners: Partners): Sample[] {
  const limits: Sample[] = [];
  for (const [side, partner] of partners) {
    for (const along of [0, ...divide(outline, field, side, 1, 1), 1]) {
      const value = field.valueAt(...outline.pointOn(side, along));
      const [x, y] = outline.pointOn(partner, 1 - along);
      if (value < 0.98 * field.valueAt(x, y)) limits.push({ x, y, value });
    }
  }
  return limits;
}

/** For each side, how far along it (between 0 and 1) its inner vertices lie. */
export function divideSides(outline: Outline, field: Quadtree, periodic: Partners, backs: Partners): number[][] {
  const divisions: number[][] = [];
  for (let side = 0; side < outline.count; side++) {
    const stretch = (corner: number): number => (periodic.size || backs.has(side) ? 1 : cornerStretch(outline, corner));
    const mirrored = divisions[periodic.get(side) ?? backs.get(side) ?? side]?.map((along) => 1 - along).reverse();
    divisions.push(mirrored ?? divide(outline, field, side, stretch(side), stretch(outline.after[side])));
  }
  return divisions;
}

/** The cell of a convex corner is a narrow sector, and would set the time step. Longer edges there make up for it. */
function cornerStretch(outline: Outline, corner: number): number {
  const angle = angleAt(outline, corner, outline.after[corner], outline.before[corner]);
  return Math.max(1, Math.min(1.35, 1 + 0.45 * (2.4 - angle)));
}

/** Equal steps of ∫ ds / size, except for the first and the last, which are `first` and `last` times as long. */
function divide(outline: Outline, field: Quadtree, side: number, first: number, last: number): number[] {
  const length = outline.length(side);
  const rate = (along: number): number => field.valueAt(...outline.pointOn(side, along)) / length;
  // Marks a quarter of an edge apart, by the midpoint rule.
  const marks = [0];
  for (let along = 0; along < 1; marks.push(along)) along += rate(Math.min(1, along + rate(along) / 8)) / 4;
  const end = marks.length - 1;
  const quarters = end - (marks[end] - 1) / (marks[end] - marks[end - 1]);
  const extra = first + last - 2;
  const edges = Math.max(quarters > 4 * 1.45 ? 2 : 1, Math.round(quarters / 4 - extra - 0.01));
  return Array.from({ length: edges - 1 }, (_, k) => {
    const mark = (quarters * (first + k)) / (edges + extra);
    const below = Math.floor(mark);
    return marks[below] + (mark - below) * (marks[below + 1] - marks[below]);
  });
}
