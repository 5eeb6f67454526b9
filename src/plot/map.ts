// A picture of the domain, with axes, a colour bar, lines and marked places.
import type { Point } from "../mesh/mesh.ts";
import {
  type Axis,
  BOTTOM_MARGIN,
  type Box,
  drawAxes,
  drawImage,
  drawTitle,
  fractionOf,
  inside,
  leftMargin,
  svgDocument,
} from "./axes.ts";
import { COLOUR_BAR_HEIGHT, drawColourBar } from "./colour-bar.ts";
import { type ColourScale, STEPS } from "./colours.ts";
import { drawMarks, type Marks } from "./map-marks.ts";
import type { Markup } from "./markup.ts";
import { formatNumber } from "./numbers.ts";
import { encodePng, type Picture } from "./png.ts";
import { type Raster, rasterise, type Triangles } from "./raster.ts";
import { positionAxis, type Region, spansOf } from "./region.ts";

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
  const pixelOf = (at: Point): Point => [
    box.width * fractionOf(view.x, at[0]),
    box.height * (1 - fractionOf(view.y, at[1])),
  ];
  return svgDocument(view.width, bottom + (scale ? COLOUR_BAR_HEIGHT : 0), title, [
    drawTitle(remark ? `${title} (${remark})` : title, box.left),
    drawImage(addressOf(picture), box),
    inside(box, drawMarks(marks, box, pixelOf)),
    drawAxes(box, view.x, view.y, false),
    scale && colourBar(scale, bar),
  ]);
}

/** A colour bar on its own, for several maps to share. */
export function colourBarFigure(scale: ColourScale, width: number): Markup {
  const bar = { left: 44, top: 4, width: width - 64, height: 9 };
  return svgDocument(width, COLOUR_BAR_HEIGHT, scale.label, colourBar(scale, bar));
}

const addressOf = (picture: Picture) => `data:image/png;base64,${encodePng(picture).toString("base64")}`;

const colourBar = (scale: ColourScale, box: Box) =>
  drawColourBar(scale, box, addressOf({ width: STEPS, height: 1, rgb: scale.table }));
