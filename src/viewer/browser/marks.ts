// What is drawn over a map: places, the section, the survey, the user's shapes, and the scale bar.
import type { Point } from "../../mesh/mesh.ts";
import { metricOf } from "../../mesh/metric.ts";
import { CHARACTER, fractionOf, INK, round } from "../../plot/axes.ts";
import { type ColourScale, distinctColour, STEPS } from "../../plot/colours.ts";
import { drawMarks, type Place } from "../../plot/map-marks.ts";
import { type Content, type Markup, markup } from "../../plot/markup.ts";
import { formatLength, formatNumber } from "../../plot/numbers.ts";
import { type Arrow, arrowPath, drawArrows, LONGEST, outlined } from "./arrows.ts";
import { pixelOf, type View } from "./camera.ts";
import { probeName } from "./charts.ts";
import { contoursOf } from "./contours.ts";
import { type Look, numberIn } from "./look.ts";
import { type Picture, readingAt, type Still } from "./picture.ts";

/** Of the user's own shapes. No colour map has it. */
const OWN_COLOUR = "#d016c8";
/** With more of the user's points in view, they lose their names. */
const MOST_NAMED = 100;
const LONGEST_BAR = 110;

export const haloed = (x: number, y: number, text: string): Markup =>
  markup`<text x="${round(x)}" y="${round(y)}" font-size="11" stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${text}</text>`;

const isInView = ({ extent: { x, y } }: View, [px, py]: Point) => px >= x[0] && px <= x[1] && py >= y[0] && py <= y[1];

/** Of those that would hide each other, the first. */
function thinned<Item extends Place>(places: Item[], view: View, pixels: number): Item[] {
  const taken = new Set<string>();
  const isFree = ({ at }: Place) =>
    taken.size < taken.add(`${pixelOf(view, at).map((p) => Math.floor(p / pixels))}`).size;
  return places.filter((place) => isInView(view, place.at) && isFree(place));
}

const diamond = ([x, y]: Point, size: number) =>
  `M${round(x)} ${round(y - size)}l${size} ${size} ${-size} ${size} ${-size} ${-size}z`;

function colourOf(scale: ColourScale, value: number): string {
  const step = Math.min(STEPS - 1, Math.max(0, Math.floor(STEPS * fractionOf(scale, value)) || 0));
  return `rgb(${scale.table.subarray(3 * step, 3 * step + 3)})`;
}

/** Whether the marks of a survey can take the map's colours. */
export const showsSurveyedHeights = ({ layerName }: Picture, { minus }: Still) => layerName === "maxLevel" && !minus;

function drawSurvey(picture: Picture, still: Still, view: View): Markup {
  const isColoured = showsSurveyedHeights(picture, still);
  const highestFirst = still.survey.toSorted((a, b) => b.height - a.height);
  const marks = thinned(highestFirst, view, isColoured ? 9 : 6).map(({ at, height }) => {
    const path = diamond(pixelOf(view, at), isColoured ? 5 : 2.5);
    return markup`<path d="${path}" fill="${isColoured ? colourOf(picture.scale, height) : "#fff"}"/>`;
  });
  return markup`<g class="survey" stroke="${INK}" stroke-width="0.7">${marks.reverse()}</g>`;
}

function drawShapes({ overlays }: Picture, view: View): Markup {
  const lines = overlays.flatMap((overlay) => overlay.lines);
  const points = thinned(
    overlays.flatMap(({ places }) => places),
    view,
    3,
  );
  const isNamed = points.length <= MOST_NAMED;
  const dots = isNamed ? "" : points.map(({ at }) => diamond(pixelOf(view, at), 1.5)).join("");
  return markup`<style>.own :is(path, circle) { stroke: ${OWN_COLOUR}; stroke-width: 1.5px }</style>
<g class="own">${drawMarks({ coast: lines, places: isNamed ? points : [] }, view.box, (at) => pixelOf(view, at))}<path d="${dots}"/></g>`;
}

/** A round length, true at the middle of the view and along a flume. */
function drawScaleBar({ box, per, centre, sphere }: View): Markup {
  const { east, north } = metricOf(sphere);
  const perMetre = [per[0] / east(centre[1]), per[1] / north];
  const isUpright = perMetre[0] > 1.9 * perMetre[1] && !sphere;
  const most = LONGEST_BAR / perMetre[Number(isUpright)];
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
  const [pixels, bottom] = [round((LONGEST_BAR * length) / most), box.height - 10];
  const path = isUpright ? `M14 ${bottom}h-4v${-pixels}h4` : `M10 ${bottom - 4}v4h${pixels}v-4`;
  return markup`<g class="scale">${outlined(path, 1.4)}${haloed(16, bottom - 5, formatLength(length))}</g>`;
}

export function arrowSpeed({ fitted }: Picture, look: Look): number {
  const typed = numberIn(look.longest) ?? 0;
  return typed > 0 && typed < Infinity ? typed : (fitted.speed ?? 1);
}

function drawArrowKey(speed: number, { box }: View): Markup {
  const [x, y] = [LONGEST_BAR + 26, box.height - 14];
  const label = `${formatNumber(speed)} m/s or more`;
  return markup`<rect x="${x - 4}" y="${y - 9}" width="${LONGEST + 8 + CHARACTER * label.length}" height="18" fill="#fff" opacity="0.9"/>
${outlined(arrowPath([x + LONGEST / 2, y], LONGEST, 0))}${haloed(x + LONGEST + 5, y + 4, label)}`;
}

export function marksOf(picture: Picture, still: Still, look: Look, view: View, arrows: Arrow[]): Content {
  const { probes, line, lineStart } = look;
  const toPixel = (at: Point) => pixelOf(view, at);
  const ends = lineStart ? [lineStart] : (line ?? []);
  const places: Place[] = [
    ...ends.map((at, k) => ({ name: "AB"[k], at })),
    ...probes.map((probe, k) => ({
      name: `${probeName(probe, k)}: ${readingAt(still, picture.layer, probe.at)}`,
      at: probe.at,
    })),
    ...(look.gauges ? still.run.gauges.filter(({ name }) => !probes.some(({ gauge }) => gauge === name)) : []),
  ];
  const rings = probes.map(({ at }, k) => {
    const [x, y] = toPixel(at).map(round);
    return markup`<circle cx="${x}" cy="${y}" r="5.5" fill="${distinctColour(k)}" stroke="#fff"/>`;
  });
  const speed = arrowSpeed(picture, look);
  return [
    still.sheet.u && drawArrows(arrows, speed, view),
    look.overlays && picture.overlays.length > 0 && drawShapes(picture, view),
    look.survey && drawSurvey(picture, still, view),
    ends.length === 2 && outlined(`M${ends.map((end) => toPixel(end).map(round).join(" ")).join("L")}`, 1.6),
    rings,
    drawMarks({ places, contours: contoursOf(picture, still, look) }, view.box, toPixel),
    drawScaleBar(view),
    still.sheet.u && drawArrowKey(speed, view),
  ];
}
