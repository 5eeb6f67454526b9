// The page of `seiche check`: the bed with the gauges, and the mesh with the place that limits the step.

import type { Extent, Interval } from "../io/grid.ts";
import type { Point } from "../mesh/mesh.ts";
import { metricOf } from "../mesh/metric.ts";
import { slitLines } from "../mesh/slit.ts";
import { reliefTable } from "../plot/colours.ts";
import { createMapView, type MapContent, mapFigure } from "../plot/map.ts";
import { markup } from "../plot/markup.ts";
import { drawable, rangeOf } from "../plot/numbers.ts";
import { blankPicture, paintEdges, paintValues, shadeRelief } from "../plot/paint.ts";
import { extentOf, sampleRaster } from "../plot/raster.ts";
import { type Region, spansOf } from "../plot/region.ts";
import { firstLevel, shorelines } from "../results/hazard.ts";
import type { Forecast } from "../run/check.ts";
import { inputsSection } from "./inputs.ts";
import { FIGURE_WIDTH, figures, page, section, table, warningList } from "./page.ts";

/** How many cells span the close view. */
const DETAIL_CELLS = 40;
const TALLEST = 640;

/** A window on a place, unless it would hold most of the domain. */
function windowAt(domain: Region, [x, y]: Point, width: number): Extent | undefined {
  if (2 * width > Math.max(...spansOf(domain))) return undefined;
  const { east, north } = metricOf(domain.sphere);
  const around = ([low, high]: Interval, centre: number, span: number): Interval => [
    Math.max(low, centre - span / 2),
    Math.min(high, centre + span / 2),
  ];
  return { x: around(domain.extent.x, x, width / east(y)), y: around(domain.extent.y, y, width / north) };
}

export function checkPage({ prepared, limit, cost, floodDepth, notes }: Forecast, facts: string[][]): string {
  const { mesh, sphere, bed, seaLevel } = prepared.problem;
  const domain = { extent: extentOf(mesh), sphere };
  const range = drawable(rangeOf(bed));
  const scale = { label: "bed elevation (m)", range, table: reliefTable(range, seaLevel) };
  const shores = shorelines(mesh, firstLevel(prepared.problem, floodDepth), bed);
  const coast = shores.map((line) => line.map(({ x, y }): Point => [x, y]));

  function map(extent: Extent, shows: "relief" | "edges", content: Omit<MapContent, "picture">) {
    const view = createMapView(mesh, { extent, sphere }, FIGURE_WIDTH[1], TALLEST);
    const picture = blankPicture(view.raster);
    const levels = sampleRaster(view.raster, bed);
    paintValues(picture, levels, scale);
    if (shows === "relief") shadeRelief(picture, levels);
    else paintEdges(picture, view.raster);
    return mapFigure(view, { ...content, picture, coast, walls: slitLines(mesh) });
  }

  const places = limit && [{ name: "limits the step", at: limit.at }];
  const costly = cost.triangles.map(({ at }, k) => ({ name: String(k + 1), at }));
  const detail = limit && windowAt(domain, limit.at, DETAIL_CELLS * limit.width);
  return page(prepared.case.spec.title, [
    warningList(prepared.warnings),
    table(["Before the run", ""], facts),
    inputsSection(prepared.inputs),
    section("Notes", markup`<ul>${notes.map((note) => markup`<li>${note}</li>`)}</ul>`),
    section(
      "Bed and mesh",
      figures(
        map(domain.extent, "relief", { title: "Bed, shore and gauges", scale, places: prepared.gauges }),
        map(domain.extent, "edges", {
          title: "Mesh, and its costliest triangles",
          places: costly,
          insets: detail && [{ name: "", extent: detail }],
        }),
        detail && map(detail, "edges", { title: "The mesh inside the box", places }),
      ),
    ),
  ]);
}
