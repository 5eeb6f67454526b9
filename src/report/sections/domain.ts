import type { Extent, Interval } from "../../io/grid.ts";
import { type ColourScale, colourTable, RAMPS, reliefTable } from "../colours.ts";
import { createMapView, type MapView, mapFigure } from "../map.ts";
import type { Markup } from "../markup.ts";
import { drawable, formatNumber, rangeOf } from "../numbers.ts";
import { FIGURE_WIDTH, figures, paragraph, section } from "../page.ts";
import { blankPicture, paintEdges, paintShoreline, paintValues, shadeRelief } from "../paint.ts";
import type { Picture } from "../png.ts";
import { sampleRaster, sampleWater, type Triangles, triangleSizes } from "../raster.ts";
import type { Scene } from "./scene.ts";

/** The side of a triangle, in pixels of the page, from which its edges can be followed. */
const LEGIBLE = 4;
/** How many of the finer triangles span the detail. */
const DETAIL_TRIANGLES = 70;

export function domainSection(scene: Scene): Markup {
  const { view } = scene.ground;
  const sizes = triangleSizes(scene.mesh);
  const local = meanAtVertices(scene.mesh, sizes);
  const [smallest, largest] = rangeOf(local);
  // A uniform mesh should look uniform, so the scale spans a factor of four at least.
  const widen = Math.sqrt(Math.max(1, (4 * smallest) / largest));
  const range: Interval = [smallest / widen, largest * widen];
  const scale = { label: "size of triangles (m)", range, log: true, table: colourTable(RAMPS.size) };

  const fine = fineTriangle(sizes);
  const pixelsPerMetre = view.box.width / (scene.extent.x[1] - scene.extent.x[0]);
  const isLegible = sizes[fine] * pixelsPerMetre >= LEGIBLE && !view.remark;
  const inset = isLegible ? undefined : detailAround(scene, fine, sizes[fine]);
  const detail = inset && createMapView(scene.mesh, inset, FIGURE_WIDTH[1], 250);
  return section(
    "Bed and mesh",
    paragraph(`Triangles are about ${formatNumber(smallest, 2)} to ${formatNumber(largest, 2)} m on a side.`),
    figures(
      bedMap(scene),
      mapFigure(view, { title: "Mesh", picture: meshPicture(view, local, scale), scale, inset }),
      detail && mapFigure(detail, { title: "The mesh inside the red box", picture: meshPicture(detail, local, scale) }),
    ),
  );
}

function bedMap({ ground: { view, bed }, frames, result, seaLevel }: Scene): Markup {
  const range = drawable(rangeOf(result.fields.bed));
  const scale = { label: "bed elevation (m)", range, table: reliefTable(range, seaLevel) };
  const picture = blankPicture(view.raster);
  paintValues(picture, bed, scale);
  shadeRelief(picture, bed);
  if (frames.length > 0) paintShoreline(picture, view.raster, sampleWater(view.raster, frames[0].level, bed));
  const places = result.prepared.gauges;
  return mapFigure(view, { title: places.length > 0 ? "Bed and gauges" : "Bed", picture, scale, places });
}

function meshPicture({ raster }: MapView, sizeAtVertices: Float64Array, scale: ColourScale): Picture {
  const picture = blankPicture(raster);
  paintValues(picture, sampleRaster(raster, sizeAtVertices), scale);
  paintEdges(picture, raster);
  return picture;
}

/** Colours from these show the grading of a mesh, without the speckle of single triangles. */
function meanAtVertices({ x, triangles }: Triangles, sizes: Float64Array): Float64Array {
  const sums = new Float64Array(x.length);
  const counts = new Int32Array(x.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    sums[triangles[corner]] += sizes[Math.floor(corner / 3)];
    counts[triangles[corner]]++;
  }
  return sums.map((sum, vertex) => sum / counts[vertex]);
}

/** A triangle that stands for the fine part of the mesh: a tenth of all are smaller. */
function fineTriangle(sizes: Float64Array): number {
  const count = Math.min(sizes.length, 2000);
  const sample = Array.from({ length: count }, (_, k) => Math.floor((k * sizes.length) / count));
  return sample.sort((a, b) => sizes[a] - sizes[b])[Math.floor(count / 10)];
}

function detailAround({ mesh, extent }: Scene, triangle: number, size: number): Extent {
  const vertex = mesh.triangles[3 * triangle];
  const within = ([low, high]: Interval, centre: number, wanted: number): Interval => {
    const span = Math.min(wanted, high - low);
    const start = Math.min(Math.max(centre - span / 2, low), high - span);
    return [start, start + span];
  };
  const width = DETAIL_TRIANGLES * size;
  return { x: within(extent.x, mesh.x[vertex], width), y: within(extent.y, mesh.y[vertex], width / 4) };
}
