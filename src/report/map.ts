// A picture of the domain, with axes, a colour bar and marked places.
import type { Extent } from "../io/grid.ts";
import type { Point } from "../mesh/mesh.ts";
import {
  type Axis,
  BOTTOM_MARGIN,
  type Box,
  CHARACTER,
  drawAxes,
  drawTitle,
  fractionOf,
  INK,
  leftMargin,
  round,
  svgDocument,
  ticksAcross,
} from "./axes.ts";
import { type ColourScale, STEPS } from "./colours.ts";
import { type Markup, markup } from "./markup.ts";
import { formatNumber } from "./numbers.ts";
import { encodePng, type Picture } from "./png.ts";
import { type Raster, rasterise, type Triangles } from "./raster.ts";

/** The layout and the raster, which all maps of one size and extent share. */
export interface MapView {
  raster: Raster;
  width: number;
  box: Box;
  x: Axis;
  y: Axis;
  /** Says so if the domain is too thin to draw in its true shape. */
  remark: string;
}

export interface Place {
  name: string;
  at: Point;
}

export interface MapContent {
  title: string;
  picture: Picture;
  scale?: ColourScale;
  places?: Place[];
  /** A part of the map to outline. */
  inset?: Extent;
}

/** Pixels of the picture to each pixel of the page, to stay sharp on a dense screen. */
const DENSITY = 1.5;
const THINNEST = 64;
const COLOUR_BAR_HEIGHT = 50;

export function createMapView(mesh: Triangles, extent: Extent, width: number, tallest = width): MapView {
  const [spanX, spanY] = [extent.x[1] - extent.x[0], extent.y[1] - extent.y[0]];
  const [unit, metres] = Math.max(spanX, spanY) >= 10_000 ? ["km", 1000] : ["m", 1];
  const axis = (name: "x" | "y"): Axis => ({
    label: `${name} (${unit})`,
    range: [extent[name][0] / metres, extent[name][1] / metres],
  });
  const [x, y] = [axis("x"), axis("y")];
  const left = Math.max(leftMargin(y, THINNEST), leftMargin(y, tallest));
  const scale = Math.min((width - left - 16) / spanX, tallest / spanY);
  const [across, up] = [spanX, spanY].map((span) => Math.max(THINNEST, Math.round(span * scale)));
  const stretch = THINNEST / (Math.min(spanX, spanY) * scale);
  const remark = stretch > 1.05 ? `${spanX < spanY ? "x" : "y"} stretched ${formatNumber(stretch, 2)} times` : "";
  const raster = rasterise(mesh, extent, Math.round(DENSITY * across), Math.round(DENSITY * up));
  return { raster, width, box: { left, top: 24, width: across, height: up }, x, y, remark };
}

export function mapFigure(view: MapView, { title, picture, scale, places = [], inset }: MapContent): Markup {
  const { box, remark } = view;
  const bottom = box.top + box.height + BOTTOM_MARGIN;
  const bar = { left: box.left, top: bottom + 4, width: Math.min(view.width - box.left - 16, 460), height: 9 };
  return svgDocument(view.width, bottom + (scale ? COLOUR_BAR_HEIGHT : 0), title, [
    drawTitle(remark ? `${title} (${remark})` : title, box.left),
    drawPicture(picture, box),
    drawAxes(box, view.x, view.y, false),
    inset && drawInset(view, inset),
    drawPlaces(view, places),
    scale && drawColourBar(scale, bar),
  ]);
}

/** A colour bar on its own, for several maps to share. */
export function colourBarFigure(scale: ColourScale, width: number): Markup {
  const bar = { left: 20, top: 4, width: width - 40, height: 9 };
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

function pixelOf({ box, raster: { extent } }: MapView, [x, y]: Point): Point {
  return [
    round(box.left + box.width * fractionOf({ range: extent.x }, x)),
    round(box.top + box.height * (1 - fractionOf({ range: extent.y }, y))),
  ];
}

function drawInset(view: MapView, { x, y }: Extent): Markup {
  const [left, top] = pixelOf(view, [x[0], y[1]]);
  const [right, bottom] = pixelOf(view, [x[1], y[0]]);
  return markup`<path d="M${left} ${top}H${right}V${bottom}H${left}z" fill="none" stroke="#b3202c" stroke-width="1.5"/>`;
}

/** Each name goes on the first side of its dot where it is clear of the others, or else is only a tooltip. */
function drawPlaces(view: MapView, places: Place[]): Markup[] {
  const dots = places.map(({ at }) => pixelOf(view, at));
  const taken: Box[] = dots.map(([x, y]) => ({ left: x - 3, top: y - 3, width: 6, height: 6 }));
  const isClear = (a: Box) =>
    a.left >= view.box.left &&
    a.left + a.width <= view.width &&
    taken.every(
      (b) =>
        a.left >= b.left + b.width ||
        b.left >= a.left + a.width ||
        a.top >= b.top + b.height ||
        b.top >= a.top + a.height,
    );
  return places.map(({ name }, index) => {
    const [x, y] = dots[index];
    const width = CHARACTER * name.length;
    const sides = [
      [5, -6],
      [-5 - width, -6],
      [-width / 2, -17],
      [-width / 2, 5],
    ];
    const spot = sides.map(([dx, dy]) => ({ left: x + dx, top: y + dy, width, height: 12 })).find(isClear);
    if (spot) taken.push(spot);
    const label =
      spot &&
      markup`<text x="${round(spot.left + width / 2)}" y="${round(spot.top + 10)}" text-anchor="middle" font-size="11" stroke="#fff" stroke-opacity="0.8" stroke-width="2.5" stroke-linejoin="round" paint-order="stroke">${name}</text>`;
    return markup`<circle cx="${x}" cy="${y}" r="2.8" fill="#fff" stroke="${INK}" stroke-width="1.2"><title>${name}</title></circle>${label}`;
  });
}
