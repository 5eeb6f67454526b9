// A picture of the domain, with axes, a colour bar, lines and marked places.
import type { Extent } from "../io/grid.ts";
import type { Point } from "../mesh/mesh.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";
import {
  type Axis,
  BOTTOM_MARGIN,
  type Box,
  drawAxes,
  drawTitle,
  fractionOf,
  inside,
  leftMargin,
  round,
  svgDocument,
  ticksAcross,
} from "./axes.ts";
import { type ColourScale, STEPS } from "./colours.ts";
import { drawMarks, type Marks } from "./map-marks.ts";
import { type Markup, markup } from "./markup.ts";
import { formatDegrees, formatNumber, lengthUnit } from "./numbers.ts";
import { encodePng, type Picture } from "./png.ts";
import { type Raster, rasterise, type Triangles } from "./raster.ts";

/** A part of the domain, in the case's coordinates. */
export interface Region {
  extent: Extent;
  sphere?: Sphere;
}

/** The layout and the raster, which all maps of one size and region share. */
export interface MapView {
  raster: Raster;
  width: number;
  box: Box;
  x: Axis;
  y: Axis;
  /** Says so if the domain is too thin to draw in its true shape. */
  remark: string;
}

export interface MapContent extends Marks {
  title: string;
  picture: Picture;
  scale?: ColourScale;
}

/** Pixels of the picture to each pixel of the page, to stay sharp on a dense screen. */
const DENSITY = 1.5;
const THINNEST = 64;
/** Room for half of a label such as 141.8°E. */
const RIGHT_MARGIN = 26;
const COLOUR_BAR_HEIGHT = 50;

/** Width and height in metres. On the sphere, shapes are true at the middle latitude. */
export function spansOf({ extent: { x, y }, sphere }: Region): [number, number] {
  const { east, north } = metricOf(sphere);
  return [(x[1] - x[0]) * east((y[0] + y[1]) / 2), (y[1] - y[0]) * north];
}

/** An axis that takes the case's coordinates, and shows them in degrees, kilometres or metres. */
export function positionAxis(region: Region, name: "x" | "y"): Axis {
  const range = region.extent[name];
  if (region.sphere) {
    return { label: name === "x" ? "longitude" : "latitude", range, format: (value) => formatDegrees(value, name) };
  }
  const [unit, metres] = lengthUnit(Math.max(...spansOf(region)));
  return { label: `${name} (${unit})`, range, format: (value) => formatNumber(value / metres, 14) };
}

export function createMapView(mesh: Triangles, region: Region, width: number, tallest = width): MapView {
  const [spanX, spanY] = spansOf(region);
  const [x, y] = [positionAxis(region, "x"), positionAxis(region, "y")];
  const left = Math.max(leftMargin(y, THINNEST), leftMargin(y, tallest));
  const scale = Math.min((width - left - RIGHT_MARGIN) / spanX, tallest / spanY);
  const [across, up] = [spanX, spanY].map((span) => Math.max(THINNEST, Math.round(span * scale)));
  const stretch = THINNEST / (Math.min(spanX, spanY) * scale);
  const remark = stretch > 1.05 ? `${spanX < spanY ? "x" : "y"} stretched ${formatNumber(stretch, 2)} times` : "";
  const raster = rasterise(mesh, region.extent, Math.round(DENSITY * across), Math.round(DENSITY * up));
  return { raster, width, box: { left, top: 24, width: across, height: up }, x, y, remark };
}

export function mapFigure(view: MapView, { title, picture, scale, ...marks }: MapContent): Markup {
  const { box, remark } = view;
  const bottom = box.top + box.height + BOTTOM_MARGIN;
  const bar = {
    left: box.left,
    top: bottom + 4,
    width: Math.min(view.width - box.left - RIGHT_MARGIN, Math.max(box.width, 320), 460),
    height: 9,
  };
  const pixelOf = ([x, y]: Point): Point => [
    box.width * fractionOf(view.x, x),
    box.height * (1 - fractionOf(view.y, y)),
  ];
  return svgDocument(view.width, bottom + (scale ? COLOUR_BAR_HEIGHT : 0), title, [
    drawTitle(remark ? `${title} (${remark})` : title, box.left),
    drawPicture(picture, box),
    inside(box, drawMarks(marks, box, pixelOf)),
    drawAxes(box, view.x, view.y, false),
    scale && drawColourBar(scale, bar),
  ]);
}

/** A colour bar on its own, for several maps to share. */
export function colourBarFigure(scale: ColourScale, width: number): Markup {
  const bar = { left: 44, top: 4, width: width - 64, height: 9 };
  return svgDocument(width, COLOUR_BAR_HEIGHT, scale.label, drawColourBar(scale, bar));
}

function drawPicture(picture: Picture, { left, top, width, height }: Box): Markup {
  const png = encodePng(picture).toString("base64");
  return markup`<image x="${left}" y="${top}" width="${width}" height="${height}" preserveAspectRatio="none" href="data:image/png;base64,${png}"/>`;
}

function drawColourBar(scale: ColourScale, box: Box): Markup {
  const bottom = box.top + box.height;
  const ticks = ticksAcross(scale, box.width).map(({ at, text }) => ({ at: round(box.left + at * box.width), text }));
  const label = scale.exceeded ? `${scale.label}; extremes are off the scale` : scale.label;
  return markup`${drawPicture({ width: STEPS, height: 1, rgb: scale.table }, box)}
<path d="M${box.left} ${box.top}h${box.width}v${box.height}h${-box.width}z${ticks.map(({ at }) => `M${at} ${bottom}v3`)}" fill="none" stroke="#9aa6b0"/>
<g text-anchor="middle">${ticks.map(({ at, text }) => markup`<text x="${at}" y="${bottom + 15}">${text}</text>`)}
<text x="${box.left + box.width / 2}" y="${bottom + 31}">${label}</text></g>`;
}
