import type { Point } from "./mesh.ts";
import type { Outline } from "./outline.ts";
import type { Quadtree } from "./quadtree.ts";
import { EQUILATERAL_AREA } from "./size-field.ts";

/** A smaller patch of uniform size is left to the advancing front. */
const FEWEST_TRIANGLES = 30;
/** Lattice points keep this many edges away from the outline. */
const CLEARANCE = 0.68;
const ROW_HEIGHT = Math.sqrt(3) / 2;

/** Point i of row j lies at origin + (i + j · shift) · spacing · direction + j · height · (direction turned left). */
interface Lattice {
  origin: Point;
  direction: Point;
  spacing: number;
  height: number;
  shift: number;
}

/** The points (x, y, x, y, …) of an equilateral lattice wherever the size is uniform. */
export function latticePoints(outline: Outline, field: Quadtree, divisions: number[][]): number[] {
  const plateaus = new Map<number, number[]>();
  for (const cell of field.leaves()) {
    const size = field.lowest(cell);
    if (field.highest(cell) > size) continue;
    if (!plateaus.has(size)) plateaus.set(size, []);
    plateaus.get(size)?.push(cell);
  }
  let longest = 0;
  for (let side = 1; side < outline.count; side++) if (outline.length(side) > outline.length(longest)) longest = side;

  const points: number[] = [];
  for (const [size, cells] of plateaus) {
    const area = cells.reduce((sum, cell) => sum + field.side[cell] ** 2, 0);
    if (area < FEWEST_TRIANGLES * EQUILATERAL_AREA * size * size) continue;
    const lattice = fitLattice(outline, longest, divisions[longest], size);
    const uniform = (x: number, y: number): boolean => field.valueAt(x, y) === size;
    for (const cell of cells) {
      const [left, bottom, side] = [field.left(cell), field.bottom(cell), field.side[cell]];
      const margin = 0.6 * size; // keeps the lattices of different sizes apart
      const nearOutline = outline.sidesWithin(side + size, left + side / 2, bottom + side / 2).length > 0;
      forPointsIn(field, cell, lattice, (x, y) => {
        if (nearOutline && (outline.sidesWithin(CLEARANCE * size, x, y).length || !outline.contains(x, y))) return;
        const isClear =
          (x - left > margin || uniform(x - margin, y)) &&
          (y - bottom > margin || uniform(x, y - margin)) &&
          (left + side - x > margin || uniform(x + margin, y)) &&
          (bottom + side - y > margin || uniform(x, y + margin));
        if (isClear) points.push(x, y);
      });
    }
  }
  return points;
}

/** Rows run along the given side and continue its vertices. On a rectangle they meet those of the far side too. */
function fitLattice(outline: Outline, side: number, division: number[], size: number): Lattice {
  const { x, y, after } = outline;
  const length = outline.length(side);
  const direction: Point = [(x[after[side]] - x[side]) / length, (y[after[side]] - y[side]) / length];
  const fitted = (value: number, ideal: number): number => (Math.abs(value / ideal - 1) < 0.2 ? value : ideal);

  const middle = division.length >> 1;
  const spacing = fitted(length * (division[middle] - division[middle - 1]), size);
  let depth = 0;
  for (let k = 0; k < outline.count; k++) {
    depth = Math.max(depth, direction[0] * (y[k] - y[side]) - direction[1] * (x[k] - x[side]));
  }
  const rows = Math.max(1, Math.round(depth / (ROW_HEIGHT * size)));
  const height = fitted(depth / rows, ROW_HEIGHT * size);
  const origin = outline.pointOn(side, division[middle] ?? 0);
  return { origin, direction, spacing, height, shift: Math.round(rows / 2) / rows };
}

function forPointsIn(field: Quadtree, cell: number, lattice: Lattice, visit: (x: number, y: number) => void): void {
  const { origin, spacing, height, shift } = lattice;
  const [cos, sin] = lattice.direction;
  const corner = field.corners[4 * cell + 3];
  const [left, bottom, right, top] = [field.left(cell), field.bottom(cell), field.x[corner], field.y[corner]];
  const [dx, dy] = [(left + right) / 2 - origin[0], (bottom + top) / 2 - origin[1]];
  const [along, across, reach] = [dx * cos + dy * sin, dy * cos - dx * sin, 0.71 * field.side[cell]];
  for (let j = Math.ceil((across - reach) / height); j * height < across + reach; j++) {
    for (let i = Math.ceil((along - reach) / spacing - j * shift); (i + j * shift) * spacing < along + reach; i++) {
      const x = origin[0] + (i + j * shift) * spacing * cos - j * height * sin;
      const y = origin[1] + (i + j * shift) * spacing * sin + j * height * cos;
      if (x >= left && x < right && y >= bottom && y < top) visit(x, y);
    }
  }
}
