/** Corners lie on a grid of this many steps a side, so that a pair of indices fits one number. */
const GRID = 2 ** 26;

/** A square, whose corners and children run south-west, south-east, north-west, north-east. */
export interface Cell {
  left: number;
  bottom: number;
  side: number;
  corners: Sample[];
  children: Cell[] | undefined;
  /** Whether it is wholly in the domain, wholly out of it, or may be on its outline. */
  where: "inside" | "outside" | "outline";
  /** No value in the cell is above this. */
  ceiling: number;
}

export interface Sample {
  x: number;
  y: number;
  value: number;
}

export const lowest = ({ corners: [a, b, c, d] }: Cell): number => Math.min(a.value, b.value, c.value, d.value);
export const highest = ({ corners: [a, b, c, d] }: Cell): number => Math.max(a.value, b.value, c.value, d.value);

export function interpolate({ left, bottom, side, corners }: Cell, x: number, y: number): number {
  const south = corners[0].value + ((corners[1].value - corners[0].value) * (x - left)) / side;
  const north = corners[2].value + ((corners[3].value - corners[2].value) * (x - left)) / side;
  return south + ((north - south) * (y - bottom)) / side;
}

/** A function on the unit square, bilinear in each leaf. Cells that meet at a corner share its sample. */
export class Quadtree {
  readonly root: Cell;
  private readonly samples = new Map<number, Sample>();

  constructor(valueAt: (x: number, y: number) => number) {
    // Odd margins keep the samples off the outline and off round coordinates, where ties would be decided by rounding.
    const [left, bottom, side] = [-0.00713917, -0.01137291, 1.02371931];
    const corners = [0, 1, 2, 3].map((k): Sample => {
      const [x, y] = [left + (k & 1) * side, bottom + (k >> 1) * side];
      return { x, y, value: valueAt(x, y) };
    });
    this.root = { left, bottom, side, corners, children: undefined, where: "outline", ceiling: Infinity };
  }

  valueAt(x: number, y: number): number {
    let cell = this.root;
    while (cell.children) {
      const middle = cell.children[3];
      cell = cell.children[(x < middle.left ? 0 : 1) + (y < middle.bottom ? 0 : 2)];
    }
    return interpolate(cell, x, y);
  }

  /** The leaves that are not outside the domain. */
  leaves(cell = this.root, found: Cell[] = []): Cell[] {
    if (cell.children) for (const child of cell.children) this.leaves(child, found);
    else if (cell.where !== "outside") found.push(cell);
    return found;
  }

  split(cell: Cell, valueAt: (x: number, y: number) => number): Cell[] {
    const { corners, where, ceiling } = cell;
    const side = cell.side / 2;
    const sample = (i: number, j: number): Sample => {
      const x = cell.left + i * side;
      const y = cell.bottom + j * side;
      const scale = GRID / this.root.side;
      const key = Math.round((x - this.root.left) * scale) * (GRID + 1) + Math.round((y - this.root.bottom) * scale);
      const found = this.samples.get(key) ?? { x, y, value: valueAt(x, y) };
      this.samples.set(key, found);
      return found;
    };
    const [south, west, centre, east, north] = [sample(1, 0), sample(0, 1), sample(1, 1), sample(2, 1), sample(1, 2)];
    cell.children = [
      [corners[0], south, west, centre],
      [south, corners[1], centre, east],
      [west, centre, corners[2], north],
      [centre, east, north, corners[3]],
    ].map((corners) => ({
      left: corners[0].x,
      bottom: corners[0].y,
      side,
      corners,
      children: undefined,
      where,
      ceiling,
    }));
    return cell.children;
  }
}
