// The values of a sheet at a place or along a line. The server and the page both use these.
import type { Positions } from "../mesh/geometry.ts";
import type { Mesh, Point } from "../mesh/mesh.ts";
import { type Raster, rasteriseLine, sampleRaster, sampleWater, type Triangles } from "../plot/raster.ts";
import type { Layer } from "./layers.ts";
import type { Sheet } from "./protocol.ts";

export type Line = [from: Point, to: Point];
export const SECTION_POINTS = 1200;

type AnyMesh = Positions & Pick<Mesh, "triangles">;

/** A place counts as inside if it misses by less than this share of a triangle: the page has positions in f32. */
const SLACK = 0.01;

/** A raster of one pixel. It passes once over the triangles and builds no index, since a mesh may move in each frame. */
function rasterAt(mesh: AnyMesh, [px, py]: Point): Raster {
  const { x, y, triangles } = mesh;
  const [owner, weights] = [Int32Array.of(-1), new Float32Array(3)];
  let best = -SLACK;
  for (let corner = 0; corner < triangles.length && best < 0; corner += 3) {
    const [i, j, k] = [triangles[corner], triangles[corner + 1], triangles[corner + 2]];
    const a = (x[j] - px) * (y[k] - py) - (y[j] - py) * (x[k] - px);
    const b = (x[k] - px) * (y[i] - py) - (y[k] - py) * (x[i] - px);
    const c = (x[i] - px) * (y[j] - py) - (y[i] - py) * (x[j] - px);
    const whole = a + b + c;
    const least = Math.min(a, b, c) / whole;
    if (!(least > best && whole > 0)) continue;
    best = least;
    owner[0] = corner / 3;
    weights.set([a, b, c].map((part) => Math.max(0, part / whole)));
  }
  return { mesh: mesh as Triangles, extent: { x: [px, px], y: [py, py] }, width: 1, height: 1, owner, weights };
}

/** With a count of 1, it is the first place alone. */
export const rasterAlong = (mesh: AnyMesh, [from, to]: Line, count: number): Raster =>
  count === 1 ? rasterAt(mesh, from) : rasteriseLine(mesh, from, to, count);

/** `value` is NaN wherever the map does not colour it. */
export function sampleSheet(raster: Raster, sheet: Sheet<ArrayLike<number>>, { covers }: Layer) {
  const bed = sampleRaster(raster, sheet.bed);
  const level = sampleWater(raster, sheet.level, bed);
  const firstDepth = covers === "flood" && sheet.mask ? sampleRaster(raster, sheet.mask) : [];
  const isShown = (k: number) => covers === "ground" || !(Number.isNaN(level[k]) || firstDepth[k] > 0);
  return { bed, level, value: sampleRaster(raster, sheet.value).map((value, k) => (isShown(k) ? value : Number.NaN)) };
}
