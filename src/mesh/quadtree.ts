export interface Sample {
  x: number;
  y: number;
  value: number;
}

/** Whether a cell may be on the outline of the domain, is wholly in it, or wholly out of it. */
export const [ON_OUTLINE, INSIDE, OUTSIDE] = [0, 1, 2];
export const ROOT = 0;

type ValueAt = (x: number, y: number) => number;

function grown<Values extends Float64Array | Int32Array | Uint8Array>(values: Values): Values {
  const larger = new (values.constructor as new (length: number) => Values)(2 * values.length);
  larger.set(values);
  return larger;
}

/**
 * A function on the unit square, bilinear in each leaf. Cells that meet at a corner share its sample.
 * Cells and samples are numbers. A cell's corners and children run south-west, south-east, north-west, north-east.
 * `split` may replace the arrays.
 */
export class Quadtree {
  /** By sample. */
  x = new Float64Array(64);
  y = new Float64Array(64);
  values = new Float64Array(64);
  /** By cell: its four samples, the first of its children or 0, and the length of its side. */
  corners = new Int32Array(4 * 64);
  firstChild = new Int32Array(64);
  side = new Float64Array(64);
  where = new Uint8Array(64);
  /** No value in the cell is above this. */
  ceiling = new Float64Array(64);
  sampleCount = 0;
  private cellCount = 1;
  /** By cell that is split: x and y. */
  private centres = new Float64Array(2 * 64);
  /** The sample halfway along each side of a cell, or 0. The later end of the side has it: one in each direction. */
  private middles = new Int32Array(4 * 64);

  constructor(valueAt: ValueAt) {
    // Odd margins keep the samples off the outline and off round coordinates, where ties would be decided by rounding.
    const [left, bottom, side] = [-0.00713917, -0.01137291, 1.02371931];
    for (let k = 0; k < 4; k++)
      this.corners[k] = this.addSample(left + (k & 1) * side, bottom + (k >> 1) * side, valueAt);
    this.side[ROOT] = side;
  }

  left(cell: number): number {
    return this.x[this.corners[4 * cell]];
  }

  bottom(cell: number): number {
    return this.y[this.corners[4 * cell]];
  }

  lowest(cell: number): number {
    const { values, corners } = this;
    const k = 4 * cell;
    return Math.min(values[corners[k]], values[corners[k + 1]], values[corners[k + 2]], values[corners[k + 3]]);
  }

  highest(cell: number): number {
    const { values, corners } = this;
    const k = 4 * cell;
    return Math.max(values[corners[k]], values[corners[k + 1]], values[corners[k + 2]], values[corners[k + 3]]);
  }

  interpolate(cell: number, x: number, y: number): number {
    const { values, corners } = this;
    const k = 4 * cell;
    const side = this.side[cell];
    const east = x - this.left(cell);
    const south = values[corners[k]] + ((values[corners[k + 1]] - values[corners[k]]) * east) / side;
    const north = values[corners[k + 2]] + ((values[corners[k + 3]] - values[corners[k + 2]]) * east) / side;
    return south + ((north - south) * (y - this.bottom(cell))) / side;
  }

  valueAt(x: number, y: number): number {
    const { firstChild, centres } = this;
    let cell = ROOT;
    for (let first = firstChild[cell]; first > 0; first = firstChild[cell]) {
      cell = first + +(x >= centres[2 * cell]) + 2 * +(y >= centres[2 * cell + 1]);
    }
    return this.interpolate(cell, x, y);
  }

  /** The leaves that are not outside the domain. */
  leaves(cell = ROOT, found: number[] = []): number[] {
    const first = this.firstChild[cell];
    if (first > 0) for (let k = 0; k < 4; k++) this.leaves(first + k, found);
    else if (this.where[cell] !== OUTSIDE) found.push(cell);
    return found;
  }

  /** Gives the first of the four children. Without `valueAt`, the function stays as it is. */
  split(cell: number, valueAt: ValueAt = (x, y) => this.interpolate(cell, x, y)): number {
    this.makeRoom();
    const { corners } = this;
    const sw = corners[4 * cell];
    const se = corners[4 * cell + 1];
    const nw = corners[4 * cell + 2];
    const ne = corners[4 * cell + 3];
    const half = this.side[cell] / 2;
    const x = this.x[sw];
    const y = this.y[sw];
    this.centres[2 * cell] = x + half;
    this.centres[2 * cell + 1] = y + half;
    const south = this.middle(sw, se, 0, x + half, y, valueAt);
    const west = this.middle(sw, nw, 2, x, y + half, valueAt);
    const centre = this.addSample(x + half, y + half, valueAt);
    const east = this.middle(se, ne, 2, x + 2 * half, y + half, valueAt);
    const north = this.middle(nw, ne, 0, x + half, y + 2 * half, valueAt);
    this.firstChild[cell] = this.addChild(cell, sw, south, west, centre);
    this.addChild(cell, south, se, centre, east);
    this.addChild(cell, west, centre, nw, north);
    this.addChild(cell, centre, east, north, ne);
    return this.firstChild[cell];
  }

  /** `direction` is 0 if b is east of a, and 2 if it is north. */
  private middle(a: number, b: number, direction: number, x: number, y: number, valueAt: ValueAt): number {
    const slot = a > b ? 4 * a + direction : 4 * b + direction + 1;
    this.middles[slot] ||= this.addSample(x, y, valueAt);
    return this.middles[slot];
  }

  private addSample(x: number, y: number, valueAt: ValueAt): number {
    this.x[this.sampleCount] = x;
    this.y[this.sampleCount] = y;
    this.values[this.sampleCount] = valueAt(x, y);
    return this.sampleCount++;
  }

  private addChild(parent: number, sw: number, se: number, nw: number, ne: number): number {
    const { corners, side, where, ceiling } = this;
    const cell = this.cellCount++;
    corners[4 * cell] = sw;
    corners[4 * cell + 1] = se;
    corners[4 * cell + 2] = nw;
    corners[4 * cell + 3] = ne;
    side[cell] = side[parent] / 2;
    where[cell] = where[parent];
    ceiling[cell] = ceiling[parent];
    return cell;
  }

  private makeRoom(): void {
    if (Math.max(this.cellCount, this.sampleCount) + 5 <= this.side.length) return;
    for (const name of ["x", "y", "values", "side", "ceiling", "centres"] as const) this[name] = grown(this[name]);
    for (const name of ["corners", "firstChild", "middles"] as const) this[name] = grown(this[name]);
    this.where = grown(this.where);
  }
}
