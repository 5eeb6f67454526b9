export type Interval = readonly [low: number, high: number];

export const middleOf = ([low, high]: Interval): number => (low + high) / 2;

export interface Extent {
  x: Interval;
  y: Interval;
}

/** Values at the crossings of lines of constant x and y, whatever file they came from. */
export interface Grid {
  /** Where the values stand: ascending, at least two each way, and not always evenly spaced. */
  x: Float64Array;
  y: Float64Array;
  /** Row by row from the south-west. NaN where a value is missing. */
  values: Float64Array;
  /** All that the file covers, out to the edges of its cells, even if only a window of it was read. */
  extent: Extent;
}

/** How far past its edge a grid still covers, in cells: headers give their numbers to few digits. */
const ROUNDING = 1e-3;
/** How near to a line of the grid, in cells, a point must be to need no values from the next line. */
const ON_LINE = 1e-7;

/**
 * Bilinear, and continued through the outer half cell, so that a plane is exact. NaN if a value is lacking.
 * With `up`, 1 or -1, two corners that face each other above the other two are joined by a ridge, and not by a saddle.
 */
export function sampleGrid(grid: Grid, x: number, y: number, up = 0): number {
  const column = cellAlong(grid.x, x);
  const s = fractionAlong(grid.x, column, x, grid.extent.x);
  if (Number.isNaN(s)) return s;
  const row = cellAlong(grid.y, y);
  const t = fractionAlong(grid.y, row, y, grid.extent.y);
  if (Number.isNaN(t)) return t;
  const { values } = grid;
  const south = row * grid.x.length + column;
  const north = south + grid.x.length;
  const sw = values[south];
  const se = values[south + 1];
  const nw = values[north];
  const ne = values[north + 1];
  const bilinear = blend(blend(sw, se, s), blend(nw, ne, s), t);
  if (up === 0 || !((sw - se) * (ne - nw) > 0 && (sw - nw) * (ne - se) > 0)) return bilinear;
  // Two triangles differ from the bilinear surface by a multiple of its twist.
  const twist = sw - se - nw + ne;
  return bilinear + twist * (up * twist > 0 ? Math.min(s, t) - s * t : Math.max(0, s + t - 1) - s * t);
}

function blend(a: number, b: number, fraction: number): number {
  const value = a + fraction * (b - a);
  if (!Number.isNaN(value)) return value;
  return Math.abs(fraction) < ON_LINE ? a : Math.abs(fraction - 1) < ON_LINE ? b : Number.NaN;
}

/** The index of the last line at or before a position, such that there is a next one. */
export function cellAlong(axis: Float64Array, position: number): number {
  let low = 0;
  let high = axis.length - 1;
  if (position >= axis[high]) return high - 1;
  if (!(position >= axis[0])) return 0;
  const ifEven = Math.floor(((position - axis[0]) * high) / (axis[high] - axis[0]));
  if (ifEven < high && axis[ifEven] <= position && position < axis[ifEven + 1]) return ifEven;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (axis[middle] <= position) low = middle;
    else high = middle;
  }
  return low;
}

function fractionAlong(axis: Float64Array, cell: number, position: number, extent: Interval): number {
  const spacing = axis[cell + 1] - axis[cell];
  const fraction = (position - axis[cell]) / spacing;
  const isCovered = extent[0] - position <= ROUNDING * spacing && position - extent[1] <= ROUNDING * spacing;
  return isCovered && Math.abs(fraction - 0.5) <= 1 + ROUNDING ? fraction : Number.NaN;
}

/** The part of an axis, as [first, one past the last], that interpolation within a window needs. */
export function cropAxis(axis: Float64Array, window?: Interval): Interval {
  if (!window) return [0, axis.length];
  return [Math.max(0, cellAlong(axis, window[0]) - 1), Math.min(axis.length, cellAlong(axis, window[1]) + 3)];
}

/**
 * The mean over a box centred on a point, so that a grid finer than the mesh does not alias. A box within one cell
 * gives the bilinear value. It shrinks about its centre to keep off the grid's edge and off missing values, so a
 * plane is always exact.
 */
export function averageGrid(grid: Grid, x: number, y: number, width: number, height: number): number {
  const centre = sampleGrid(grid, x, y);
  if (Number.isNaN(centre) || (width <= spacingAt(grid.x, x) && height <= spacingAt(grid.y, y))) return centre;
  const { values } = grid;
  for (let shrink = 1; ; shrink /= 2) {
    const columns = setWeights(COLUMNS, grid.x, x, shrink * width);
    const rows = setWeights(ROWS, grid.y, y, shrink * height);
    if (columns.isPoint && rows.isPoint) return centre;
    let mean = 0;
    for (let j = 0; j < rows.count; j++) {
      const start = (rows.first + j) * grid.x.length + columns.first;
      let sum = 0;
      for (let i = 0; i < columns.count; i++) sum += columns.weights[i] * values[start + i];
      mean += rows.weights[j] * sum;
    }
    if (!Number.isNaN(mean)) return mean;
  }
}

/** For values that each fill their cell, as classes do: the cell's own, or the mean over a box that is larger. */
export function cellValue(grid: Grid, x: number, y: number, width: number, height: number): number {
  const [column, row] = [cellAlong(grid.x, x), cellAlong(grid.y, y)];
  const [s, t] = [fractionAlong(grid.x, column, x, grid.extent.x), fractionAlong(grid.y, row, y, grid.extent.y)];
  if (Number.isNaN(s + t)) return Number.NaN;
  const own = grid.values[(row + Number(t >= 0.5)) * grid.x.length + column + Number(s >= 0.5)];
  const isInner = Math.min(s, t) >= 0 && Math.max(s, t) <= 1;
  if (!isInner || (width <= spacingAt(grid.x, x) && height <= spacingAt(grid.y, y))) return own;
  const mean = averageGrid(grid, x, y, width, height);
  return Number.isNaN(mean) ? own : mean;
}

function spacingAt(axis: Float64Array, position: number): number {
  const cell = cellAlong(axis, position);
  return axis[cell + 1] - axis[cell];
}

/** The weights of `count` lines from `first` on. */
const blankBox = () => ({ first: 0, count: 0, isPoint: true, weights: [0.5] });
const [COLUMNS, ROWS] = [blankBox(), blankBox()];

/** Linear interpolation at stations one cell apart, by their share of the box. */
function setWeights(box: typeof ROWS, axis: Float64Array, centre: number, width: number) {
  const home = cellAlong(axis, centre);
  const spacing = axis[home + 1] - axis[home];
  const room = 2 * Math.floor(Math.min(centre - axis[0], axis[axis.length - 1] - centre) / spacing) + 1;
  const cells = Math.max(1, Math.min(width / spacing, room));
  const reach = Math.ceil((cells - 1) / 2);
  const first = reach === 0 ? home : cellAlong(axis, centre - reach * spacing);
  const { weights } = box;
  weights[0] = 0;
  weights[1] = 0;
  let cell = first;
  for (let station = -reach; station <= reach; station++) {
    const position = centre + station * spacing;
    for (; cell + 2 < axis.length && axis[cell + 1] < position; cell++) weights[cell - first + 2] = 0;
    const share = Math.min(1, (cells + 1) / 2 - Math.abs(station)) / cells;
    const fraction = (position - axis[cell]) / (axis[cell + 1] - axis[cell]);
    weights[cell - first] += share * (1 - fraction);
    weights[cell - first + 1] += share * fraction;
  }
  box.first = first;
  box.count = cell - first + 2;
  box.isPoint = reach === 0;
  return box;
}
