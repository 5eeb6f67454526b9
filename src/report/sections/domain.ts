// The bed and the mesh, and what became of the mesh if it moved.
import type { Extent, Interval } from "../../io/grid.ts";
import { metricOf } from "../../mesh/metric.ts";
import { type ColourScale, colourTable, RAMPS, reliefTable } from "../../plot/colours.ts";
import { createMapView, type MapView, mapFigure } from "../../plot/map.ts";
import type { Content, Markup } from "../../plot/markup.ts";
import { drawable, formatLength, formatNumber, lengthUnit, rangeOf } from "../../plot/numbers.ts";
import { blankPicture, paintEdges, paintInland, paintValues, shadeRelief } from "../../plot/paint.ts";
import { inUnitsOf, localSizes, sampleRaster, type Triangles } from "../../plot/raster.ts";
import { spansOf } from "../../plot/region.ts";
import { FIGURE_WIDTH, figures, keyFigures, section } from "../page.ts";
import type { Scene } from "./scene.ts";
import { titleAt } from "./surface.ts";

/** The side of a triangle, in pixels of the page, from which its edges can be followed. */
const LEGIBLE = 4;
/** How many of the finer triangles span the detail. */
const DETAIL_TRIANGLES = 70;

/** A mesh with a value at each vertex to colour it by. */
interface Coloured {
  mesh: Triangles;
  values: Float64Array;
  scale: ColourScale;
}

export function domainSection(scene: Scene): Markup {
  const { mesh } = scene.fixed;
  const local = localSizes(mesh, scene.domain.sphere);
  const [smallest, largest] = rangeOf(local);
  const [unit, metres] = lengthUnit(largest);
  // A uniform mesh should look uniform, so the scale spans a factor of four at least.
  const widen = Math.sqrt(Math.max(1, (4 * smallest) / largest));
  const range: Interval = [smallest / widen / metres, (largest * widen) / metres];
  const scale = { label: `size of triangles (${unit})`, range, log: true, table: colourTable(RAMPS.size) };
  const coloured = { mesh, values: inUnitsOf(metres, local.slice()), scale };
  const fine = vertexAtQuantile(local, 0.1);
  const inset = detailAround(scene, mesh, fine, local[fine]);
  return section(
    "Bed and mesh",
    figures(bedMap(scene), meshMap(scene, coloured, "Mesh", inset), inset && detailMap(scene, coloured, inset)),
  );
}

export function motionSection(scene: Scene): Content {
  const { maxDisplacement, leastAreaShare = Number.NaN, bedError } = scene.result.summary;
  const { frames } = scene;
  if (maxDisplacement === undefined || frames.length === 0) return undefined;
  const first = localSizes(scene.fixed.mesh, scene.domain.sphere);
  const shown = [...new Set([frames[(frames.length - 1) >> 1], frames[frames.length - 1]])];
  const shares = shown.map(({ mesh }) =>
    localSizes(mesh, scene.domain.sphere).map((size, i) => (size / first[i]) ** 2),
  );
  const [least, most] = rangeOf(...shares);
  const reach = Math.max(2, 1 / least, most);
  const table = colourTable(RAMPS.diverging.slice(1, -1).reverse());
  const scale = {
    label: "area of triangles over their initial area",
    range: [1 / reach, reach] as const,
    log: true,
    table,
  };
  const meshes = shown.map(({ mesh }, k) => ({ mesh, values: shares[k], scale }));
  const last = meshes[meshes.length - 1];
  const squeezed = vertexAtQuantile(last.values, 0.005);
  const inset = detailAround(scene, last.mesh, squeezed, first[squeezed] * Math.sqrt(last.values[squeezed]));
  return section(
    "Moving mesh",
    keyFigures([
      ["Largest displacement", formatLength(maxDisplacement), "of a node from its initial position"],
      ["Smallest triangle", `${formatNumber(100 * leastAreaShare, 2)} %`, "of its initial area, at any step"],
      [
        "Mean error of the bed",
        formatLength(bedError?.mean ?? Number.NaN, 2),
        `and ${formatLength(bedError?.largest ?? Number.NaN, 2)} at most`,
      ],
    ]),
    figures(
      meshes.map((one, k) =>
        meshMap(scene, one, `Mesh at ${titleAt(shown[k].time)}`, one === last ? inset : undefined),
      ),
      inset && detailMap(scene, last, inset),
    ),
  );
}

function bedMap({ ground: { view, bed, land }, fixed, coast, result, seaLevel }: Scene): Markup {
  const range = drawable(rangeOf(fixed.bed));
  const scale = { label: "bed elevation (m)", range, table: reliefTable(range, seaLevel) };
  const picture = { ...land, rgb: land.rgb.slice() };
  paintValues(picture, bed, scale);
  shadeRelief(picture, bed);
  const places = result.prepared.gauges;
  return mapFigure(view, { title: places.length > 0 ? "Bed and gauges" : "Bed", picture, scale, coast, places });
}

function meshPicture({ isLand }: Scene, { raster }: MapView, { values, scale }: Coloured) {
  const picture = blankPicture(raster);
  paintInland(picture, raster, isLand);
  paintValues(picture, sampleRaster(raster, values), scale);
  paintEdges(picture, raster);
  return picture;
}

function meshMap(scene: Scene, coloured: Coloured, title: string, inset?: Extent): Markup {
  const { mesh, scale } = coloured;
  const view =
    mesh === scene.fixed.mesh ? scene.ground.view : createMapView(mesh, scene.domain, scene.ground.view.width);
  const insets = inset && [{ name: "", extent: inset }];
  return mapFigure(view, { title, picture: meshPicture(scene, view, coloured), scale, coast: scene.coast, insets });
}

function detailMap(scene: Scene, coloured: Coloured, extent: Extent): Markup {
  const view = createMapView(coloured.mesh, { ...scene.domain, extent }, FIGURE_WIDTH[1], 340);
  const picture = meshPicture(scene, view, coloured);
  return mapFigure(view, { title: "The mesh inside the box", picture, coast: scene.coast });
}

/** A vertex whose value is above about that share of all. */
function vertexAtQuantile(values: Float64Array, share: number): number {
  const count = Math.min(values.length, 2000);
  const sample = Array.from({ length: count }, (_, k) => Math.floor((k * values.length) / count));
  return sample.sort((a, b) => values[a] - values[b])[Math.floor(share * count)];
}

/** A window on the triangles of a given size [m] at a vertex, unless they can be seen in the whole domain's map. */
function detailAround({ domain, ground: { view } }: Scene, mesh: Triangles, vertex: number, size: number) {
  if ((size * view.box.width) / spansOf(domain)[0] >= LEGIBLE && !view.remark) return undefined;
  const within = ([low, high]: Interval, centre: number, wanted: number): Interval => {
    const span = Math.min(wanted, high - low);
    const start = Math.min(Math.max(centre - span / 2, low), high - span);
    return [start, start + span];
  };
  const { east, north } = metricOf(domain.sphere);
  const [x, y, width] = [mesh.x[vertex], mesh.y[vertex], DETAIL_TRIANGLES * size];
  return { x: within(domain.extent.x, x, width / east(y)), y: within(domain.extent.y, y, width / 3 / north) };
}
