// A bed, or any other field, read from a file and sampled at the nodes of a mesh (docs/formats.md).
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import Delaunator from "delaunator";
import { InputError } from "../errors.ts";
import { signedArea } from "../mesh/geometry.ts";
import { createLocator } from "../mesh/locate.ts";
import { isEsriAscii, readEsriAscii } from "./esri-ascii.ts";
import { type Extent, type Grid, type Interval, sampleGrid } from "./grid.ts";
import { type Column, readTable } from "./table.ts";
import { decodeText } from "./text.ts";
import { latticeOf, type Points, pointsOfTable, withoutRepeats } from "./xyz.ts";

export interface Surface {
  /** The form of the file: a list of points is "points" even if they lie on a lattice. */
  kind: "grid" | "points";
  /** The box round all that the file covers. */
  extent: Extent;
  /** NaN where the file does not reach, or lacks a value. */
  sample(x: number, y: number): number;
  /** What was repaired or passed over, to tell the user. */
  notes: string[];
}

export interface SurfaceOptions {
  /** Which values to take from a file that has several. */
  variable?: Column;
  /** A promise to sample only within this box, so that the rest need not be kept. */
  window?: Extent;
}

export async function readSurface(path: string, { variable, window }: SurfaceOptions = {}): Promise<Surface> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === "ENOENT" ? "there is no such file" : `cannot be read (${error.code})`;
    throw new InputError(`${path}: ${reason}. Check the path.`);
  });
  refuseOtherFormats(bytes, path);
  if (isEsriAscii(decodeText(bytes.subarray(0, 1000), path))) {
    if (variable !== undefined)
      throw new InputError(`${path}: an ASCII grid has just one variable. Remove "variable".`);
    return { kind: "grid", notes: [], ...ofGrid(readEsriAscii(decodeText(bytes, path), path, window)) };
  }

  const table = readTable(bytes, path);
  const points = withoutRepeats(pointsOfTable(table, path, variable), table.lines, path);
  const repeats = table.rows - points.z.length;
  const notes = repeats > 0 ? [...table.notes, `${path}: dropped ${repeats} repeated points.`] : table.notes;
  const lattice = latticeOf(points);
  return { kind: "points", notes, ...(lattice ? ofGrid(lattice) : ofScattered(points, path)) };
}

type Sampler = Pick<Surface, "extent" | "sample">;

const ofGrid = (grid: Grid): Sampler => ({ extent: grid.extent, sample: (x, y) => sampleGrid(grid, x, y) });

/** Linear on Delaunay triangles. Unlike a mesh to compute on, these keep the slivers that reach out to the hull. */
function ofScattered(points: Points, path: string): Sampler {
  const { x, y, z } = points;
  const extent = { x: span(x), y: span(y) };
  // Delaunator's y points down, so turning ours over makes its triangles counter-clockwise.
  const coordinates = new Float64Array(2 * x.length).map((_, k) =>
    k % 2 === 0 ? x[k >> 1] - extent.x[0] : extent.y[1] - y[k >> 1],
  );
  const triangles = Int32Array.from(new Delaunator(coordinates).triangles).filter((_, k, all) => {
    const first = k - (k % 3);
    return signedArea(points, all[first], all[first + 1], all[first + 2]) > 0;
  });
  if (triangles.length === 0) {
    throw new InputError(`${path}: the points cover no area. Give at least three that are not in line.`);
  }
  const none = new Int32Array(0);
  const { locate } = createLocator({ x, y, triangles, boundary: { edges: none, sides: none, names: [] } });
  const sample = (atX: number, atY: number) => {
    const found = locate(atX, atY);
    if (!found) return Number.NaN;
    // A corner that has no weight may lack its value.
    const share = (weight: number, corner: number) => weight && weight * z[triangles[3 * found.triangle + corner]];
    return found.weights.reduce((sum, weight, corner) => sum + share(weight, corner), 0);
  };
  return { extent, sample };
}

const span = (values: Float64Array): Interval => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
];

const OTHER_FORMATS: [name: string, signature: RegExp][] = [
  ["GeoTIFF", /^(II[*+]\0|MM\0[*+])/],
  ["NetCDF", /^(CDF[^ -~]|\x89HDF)/],
  ["a Surfer grid", /^DS(AA|BB|RB)/],
  ["a LAS point cloud", /^LASF/],
  ["a Gmsh mesh", /^\$MeshFormat/],
];

function refuseOtherFormats(bytes: Buffer, path: string): void {
  const start = bytes.toString("latin1", 0, 16);
  if (start.startsWith("\x1f\x8b") || extname(path).toLowerCase() === ".zip") {
    throw new InputError(`${path}: the file is compressed. Unpack it first.`);
  }
  const [format] = OTHER_FORMATS.find(([, signature]) => signature.test(start)) ?? [];
  if (!format) return;
  throw new InputError(
    `${path}: this is ${format}, and fields are read from ESRI ASCII grids and XYZ tables. ` +
      "Convert it; for a raster, gdal_translate -of AAIGrid IN OUT.asc does so.",
  );
}
