// The part of a raster that a case needs, whatever the size and the format of its file.
import { InputError } from "../errors.ts";
import type { Point } from "../mesh/mesh.ts";
import type { Height } from "./crs.ts";
import { cropAxis, type Extent, type Grid, type Interval } from "./grid.ts";
import { statedUnit } from "./table-units.ts";

/** A grid whose values are still in its file. */
export interface Raster {
  /** Where the values stand, in the file's order: rising or falling. */
  x: Float64Array;
  y: Float64Array;
  /** All that it covers. */
  extent: Extent;
  /** Columns and rows as [first, one past the last]. Values come row by row, with NaN where one is missing. */
  read(columns: Interval, rows: Interval): Float64Array | Promise<Float64Array>;
  /** The columns and rows that the file stores together, if not one whole row. */
  chunk?: readonly [columns: number, rows: number];
  /** For a raster that is turned or sheared: between positions in its system and those on its axes. */
  turned?: Record<"toAxes" | "fromAxes", (x: number, y: number) => Point>;
  close?(): void | Promise<void>;
}

/** What a file says of itself. Its systems are worked out only if they are needed, since the case may give others. */
export interface Statements {
  /** Which of its variables, bands or columns is read. */
  variable: string;
  crs(): Promise<string | undefined>;
  /** Its vertical system, if that is not a part of `crs`. */
  height?(): Promise<Height | undefined>;
  positive?: "up" | "down";
  unit?: string;
  /** The unit of its positions [m], if they have one of their own. */
  axisMetres?: number;
  /** How many of its tiles were never written, where nothing says that they are gaps. */
  blanks?: number;
}

/** A larger window is averaged in blocks as it is read. This many values take 270 MB. */
export const MOST_VALUES = 2 ** 25;
const VALUES_A_READ = 2 ** 22;

/** Out to half a cell beyond the first and last values. */
export function edgesOf(axis: Float64Array): Interval {
  const n = axis.length;
  const ends = [1.5 * axis[0] - 0.5 * axis[1], 1.5 * axis[n - 1] - 0.5 * axis[n - 2]];
  return [Math.min(...ends), Math.max(...ends)];
}

export function checkAxis(axis: Float64Array, name: string, source: string): void {
  const direction = Math.sign(axis[1] - axis[0]);
  if (direction && axis.every((value, k) => k === 0 || Math.sign(value - axis[k - 1]) === direction)) return;
  throw new InputError(`${source}: ${name} needs two or more positions that rise or fall all along. Sort the grid.`);
}

type Axes = Pick<Raster, "x" | "y" | "extent">;

/** Some of a file's columns or rows, by rising position. */
export interface Lines {
  indices: Int32Array;
  positions: Float64Array;
}

function ascending(axis: Float64Array): Lines {
  const indices = Int32Array.from(axis, (_, k) => (axis[1] > axis[0] ? k : axis.length - 1 - k));
  return { indices, positions: Float64Array.from(indices, (k) => axis[k]) };
}

function crop({ indices, positions }: Lines, window?: Interval): Lines {
  const range = cropAxis(positions, window);
  return { indices: indices.slice(...range), positions: positions.slice(...range) };
}

/** Longitudes that go round the globe, repeated as far as a window needs. Undefined if they leave a gap. */
function roundTheGlobe({ indices, positions }: Lines, [west, east]: Interval): Lines | undefined {
  const step = positions[1] - positions[0];
  const count = positions.findLastIndex((longitude) => longitude < positions[0] + 360 - step / 2) + 1;
  if (positions[count - 1] + 1.5 * step < positions[0] + 360) return undefined;
  const firstTurn = Math.floor((west - positions[0]) / 360) - 1;
  const length = count * (Math.ceil((east - west) / 360) + 3);
  return {
    indices: Int32Array.from({ length }, (_, k) => indices[k % count]),
    positions: Float64Array.from(
      { length },
      (_, k) => positions[k % count] + 360 * (firstTurn + Math.floor(k / count)),
    ),
  };
}

/** The columns for a window of longitudes, which need not be in the raster's own range. */
function meridians(raster: Axes, window: Interval): { lines: Lines; covered: Interval } {
  const all = ascending(raster.x);
  const repeated = roundTheGlobe(all, window);
  if (repeated) return { lines: crop(repeated, window), covered: [-Infinity, Infinity] };
  const covered = raster.extent.x;
  const firstTurn = Math.ceil((covered[0] - window[1]) / 360);
  const lastTurn = Math.max(firstTurn, Math.floor((covered[1] - window[0]) / 360));
  return { lines: crop(all, [window[0] + 360 * firstTurn, window[1] + 360 * lastTurn]), covered };
}

/** Stretches of `indices` that follow each other in the file, within one multiple of `length`. */
export function* runsOf(
  indices: Int32Array,
  length: number,
): Generator<{ from: number; to: number; inFile: Interval }> {
  for (let from = 0, to = 1; from < indices.length; from = to++) {
    const piece = Math.floor(indices[from] / length);
    while (Math.abs(indices[to] - indices[to - 1]) === 1 && Math.floor(indices[to] / length) === piece) to++;
    const first = Math.min(indices[from], indices[to - 1]);
    yield { from, to, inFile: [first, first + to - from] };
  }
}

function blockCentres(positions: Float64Array, block: number): Float64Array {
  return Float64Array.from({ length: Math.ceil(positions.length / block) }, (_, k) => {
    const members = positions.subarray(k * block, (k + 1) * block);
    return members.reduce((sum, position) => sum + position) / members.length;
  });
}

export interface CropOptions {
  window?: Extent;
  /** Whether x is a longitude. */
  wraps?: boolean;
  mostValues?: number;
}

/** The columns and rows that a window needs, and the x that the whole raster covers. */
export function linesWithin(raster: Axes, { window, wraps }: CropOptions) {
  const { lines: columns, covered } = wraps
    ? meridians(raster, window?.x ?? raster.extent.x)
    : { lines: crop(ascending(raster.x), window?.x), covered: raster.extent.x };
  return { columns, rows: crop(ascending(raster.y), window?.y), covered };
}

/** Reads a window. `block` is how many of the file's columns, and rows, were averaged into one. */
export async function cropRaster(raster: Raster, { window, wraps, mostValues = MOST_VALUES }: CropOptions) {
  const { columns, rows, covered } = linesWithin(raster, { window, wraps });
  const [width, height] = [columns.indices.length, rows.indices.length];
  const fitting = Math.ceil(Math.sqrt((width * height) / mostValues));
  const block = Math.max(1, Math.min(fitting, Math.floor(Math.min(width, height) / 3)));
  const [x, y] = [blockCentres(columns.positions, block), blockCentres(rows.positions, block)];
  const values = new Float64Array(x.length * y.length);
  const targets = columns.indices.map((_, i) => i / block);
  const share = (k: number, count: number): number => 1 / Math.min(block, count - k + (k % block));
  const shares = columns.positions.map((_, i) => share(i, width));

  // Reads are made of whole chunks, so that none is unpacked twice.
  const [chunkWidth, chunkHeight] = raster.chunk ?? [raster.x.length, 1];
  const readWidth = chunkWidth * Math.ceil(Math.sqrt(VALUES_A_READ) / chunkWidth);
  const readHeight = chunkHeight * Math.ceil(VALUES_A_READ / (Math.min(readWidth, width) * chunkHeight));
  for (const band of runsOf(rows.indices, readHeight)) {
    for (const { from, to, inFile } of runsOf(columns.indices, readWidth)) {
      const piece = await raster.read(inFile, band.inFile);
      for (let j = band.from; j < band.to; j++) {
        const source = (rows.indices[j] - band.inFile[0]) * (to - from) - inFile[0];
        const target = Math.floor(j / block) * x.length;
        const rowShare = share(j, height);
        for (let i = from; i < to; i++) {
          values[target + targets[i]] += rowShare * shares[i] * piece[source + columns.indices[i]];
        }
      }
    }
  }
  const grid: Grid = { x, y, values, extent: { x: covered, y: raster.extent.y } };
  return { grid, block };
}

export function rasterOfGrid({ x, y, values, extent }: Grid): Raster {
  function read([west, east]: Interval, [south, north]: Interval): Float64Array {
    const piece = new Float64Array((east - west) * (north - south));
    for (let row = south; row < north; row++) {
      piece.set(values.subarray(row * x.length + west, row * x.length + east), (row - south) * (east - west));
    }
    return piece;
  }
  return { x, y, extent, read };
}

/** The greatest floats are common markers, and are often printed to other digits than they are stored. */
export const isMarker = (value: number, marker?: number): boolean =>
  value === marker || (marker !== undefined && Math.abs(marker) > 1e15 && Math.abs(value / marker - 1) < 1e-5);

/** Stored numbers as values: NaN for a marker of missing data, and otherwise scaled and then offset. */
export function unpack(stored: ArrayLike<number | bigint>, markers: number[], scale = 1, offset = 0): Float64Array {
  const isSingle = stored instanceof Float32Array;
  const exact = markers.map((marker) => (isSingle && Math.abs(marker) < 1e15 ? Math.fround(marker) : marker));
  const values = new Float64Array(stored.length);
  for (let k = 0; k < values.length; k++) {
    const value = Number(stored[k]);
    values[k] = value * scale + offset;
    for (let m = 0; m < exact.length; m++) if (isMarker(value, exact[m])) values[k] = Number.NaN;
  }
  return values;
}

/** The metres in a unit of length that a mesh's file names. */
export function metresIn(text = ""): number {
  const { unit } = statedUnit("", text, "length");
  return unit?.dimension === "length" ? unit.size : 1;
}
