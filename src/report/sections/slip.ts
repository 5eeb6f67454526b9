// The slip that was drawn at random.
import type { Point } from "../../mesh/mesh.ts";
import { RADIANS_PER_DEGREE, type Sphere } from "../../mesh/metric.ts";
import { intoMeshRange } from "../../mesh/sphere.ts";
import { cornersOfSubfault, dot, placeSubfault, type Subfault, totalSlip } from "../../physics/subfault.ts";
import { colourTable, RAMPS } from "../../plot/colours.ts";
import { createMapView, mapFigure } from "../../plot/map.ts";
import type { Markup } from "../../plot/markup.ts";
import { padded, rangeOf } from "../../plot/numbers.ts";
import { blankPicture, paintValues } from "../../plot/paint.ts";
import { sampleRaster } from "../../plot/raster.ts";
import { FIGURE_WIDTH } from "../page.ts";
import type { Scene } from "./scene.ts";

/** A fault that dips by more degrees than this is shown from the side. */
const STEEP = 70;

/** The corners in a side view: the distance along the first subfault's strike, and the height. */
function seenFromSide(subfaults: Subfault[], sphere?: Sphere): Point[] {
  const axes = subfaults.map((subfault) => placeSubfault(subfault, "centroid", sphere).axes);
  const along = (k: number) => dot(axes[k].origin, axes[0].along);
  return subfaults.flatMap(({ length, width, depth, dip }, k): Point[] => {
    const start = along(k) - along(0) + (subfaults[0].length - length) / 2;
    const half = 0.5 * width * Math.sin(dip * RADIANS_PER_DEGREE);
    return [
      [start, half - depth],
      [start + length, half - depth],
      [start + length, -half - depth],
      [start, -half - depth],
    ];
  });
}

export function slipFigure({ result, coast }: Scene, subfaults: Subfault[]): Markup {
  const { mesh, sphere } = result.prepared.problem;
  const wrap = intoMeshRange(mesh, sphere);
  const isSteep = subfaults.every(({ dip }) => dip > STEEP);
  const corners = isSteep
    ? seenFromSide(subfaults, sphere)
    : subfaults.flatMap((subfault) => cornersOfSubfault({ ...subfault, x: wrap(subfault.x) }, sphere));
  const [x, y] = [0, 1].map((axis) => Float64Array.from(corners, (corner) => corner[axis]));
  const triangles = Int32Array.from(subfaults.flatMap((_, k) => [0, 2, 1, 0, 3, 2].map((corner) => 4 * k + corner)));
  const extent = { x: padded(rangeOf(x), isSteep ? 0 : 0.3), y: padded(rangeOf(y), isSteep ? 0 : 0.1) };
  const view = createMapView({ x, y, triangles }, { extent, sphere: isSteep ? undefined : sphere }, FIGURE_WIDTH[2]);
  const slips = x.map((_, corner) => totalSlip(subfaults[corner >> 2]));
  const scale = { label: "slip (m)", range: rangeOf([0], slips), table: colourTable(RAMPS.heat) };
  const picture = blankPicture(view.raster);
  paintValues(picture, sampleRaster(view.raster, slips), scale);
  if (!isSteep) return mapFigure(view, { title: "Slip", picture, scale, coast, places: result.prepared.gauges });
  const [along, up] = [view.x.label.replace("x", "along the strike"), view.y.label.replace("y", "height")];
  const axes = { x: { ...view.x, label: along }, y: { ...view.y, label: up } };
  return mapFigure({ ...view, ...axes }, { title: "Slip, from the side", picture, scale });
}
