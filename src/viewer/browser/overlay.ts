// What is written round a map: the title, remarks, axes and the colour bar.
import {
  BOTTOM_MARGIN,
  type Box,
  CHARACTER,
  drawAxes,
  drawTitle,
  inside,
  leftMargin,
  svgDocument,
} from "../../plot/axes.ts";
import { COLOUR_BAR_HEIGHT, drawColourBar } from "../../plot/colour-bar.ts";
import { type ColourScale, STEPS } from "../../plot/colours.ts";
import { type Markup, markup } from "../../plot/markup.ts";
import { formatNumber } from "../../plot/numbers.ts";
import { positionAxis, type Region } from "../../plot/region.ts";
import { formatClock } from "../timeline.ts";
import type { Arrow } from "./arrows.ts";
import type { View } from "./camera.ts";
import type { Look } from "./look.ts";
import { haloed, marksOf, showsSurveyedHeights } from "./marks.ts";
import { keeping, type Picture, type Still } from "./picture.ts";

export type Size = Pick<Box, "width" | "height">;

const TOP = 24;
const RIGHT = 30;
const WIDEST_BAR = 480;
/** A narrower map has no axes, which would take a quarter of it. It still has its scale bar. */
const NARROWEST_WITH_AXES = 440;
const GAP = 6;

/** Where the map lies in a pane of this size. */
export function boxIn({ width, height }: Size, domain: Region): Box {
  const hasAxes = width >= NARROWEST_WITH_AXES;
  const tall = Math.max(40, height - TOP - (hasAxes ? BOTTOM_MARGIN : GAP) - COLOUR_BAR_HEIGHT);
  // Labels lengthen as the view closes in.
  const left = hasAxes ? leftMargin(positionAxis(domain, "y"), tall) + 28 : 2;
  return { left, top: TOP, width: Math.max(40, width - left - (hasAxes ? RIGHT : 2)), height: tall };
}

const strips = keeping<string>(1);

function stripOf({ table }: ColourScale): string {
  const canvas = Object.assign(document.createElement("canvas"), { width: STEPS, height: 1 });
  const rgba = Uint8ClampedArray.from({ length: 4 * STEPS }, (_, k) => (k % 4 === 3 ? 255 : table[k - (k >> 2)]));
  canvas.getContext("2d", { willReadFrequently: true })?.putImageData(new ImageData(rgba, STEPS), 0, 0);
  return canvas.toDataURL();
}

function titleOf({ layer, stills }: Picture, { run, minus, name, time }: Still): string {
  const what = layer.isMap ? layer.title : `${layer.title} at ${formatClock(time)}`;
  const isNamed = stills.length > 1 || minus || run.id !== "0";
  return `${isNamed ? `${name}: ` : ""}${what}${run.status === "completed" ? "" : ` (${run.status})`}`;
}

/** What a reader of a saved picture must know, and cannot see. */
function remarksOn(picture: Picture, still: Still, look: Look, { stretch }: View): string[] {
  const [{ layer, layerName }, { run, minus, survey }] = [picture, still];
  const seaLevels = minus && run.seaLevel - minus.seaLevel;
  const remarks = [
    stretch > 1 && `Drawn ${stretch} times as wide`,
    look.tilted && "Heights are not to scale",
    look.breaking && run.breaks && !layer.isMap && !minus && "Green: waves break",
    layerName === "step" && "From this frame; the steps taken are not stored",
    minus && still.sheet.masked?.includes(1) && "Hatched: not known in both runs",
    seaLevels && `The sea levels differ by ${formatNumber(seaLevels)} m`,
    run.shoreOf && `Shoreline of the scenario ${run.shoreOf}`,
    look.survey &&
      survey.length > 0 &&
      `◇ ${showsSurveyedHeights(picture, still) ? "Surveyed heights" : "Survey marks"}`,
  ];
  return remarks.filter((remark) => typeof remark === "string");
}

export function drawOverlay(
  picture: Picture,
  still: Still,
  look: Look,
  view: View,
  size: Size,
  arrows: Arrow[],
): Markup {
  const [{ box }, { scale }] = [view, picture];
  const hasAxes = size.width >= NARROWEST_WITH_AXES;
  const barWidth = Math.min(WIDEST_BAR, box.width - (hasAxes ? 0 : 2 * RIGHT));
  const bar = {
    left: box.left + (box.width - barWidth) / 2,
    top: size.height - COLOUR_BAR_HEIGHT + 4,
    width: barWidth,
    height: 9,
  };
  const title = titleOf(picture, still);
  const titleWidth = 1.15 * CHARACTER * title.length;
  const remarks = remarksOn(picture, still, look, view);
  // The bar's label has no room for this on a narrow map.
  if (scale.exceeded && !hasAxes) remarks.push("Extremes are off the colour scale");
  const content = [
    markup`<g transform="scale(${Math.min(1, size.width / titleWidth)})">${drawTitle(title, Math.max(0, Math.min(box.left, size.width - titleWidth)))}</g>`,
    inside(box, [
      !look.tilted && marksOf(picture, still, look, view, arrows),
      remarks.map((remark, k) => haloed(8, 16 + 14 * k, remark)),
      !hasAxes && markup`<rect width="${box.width}" height="${box.height}" fill="none" stroke="#9aa6b0"/>`,
    ]),
    !look.tilted && hasAxes && drawAxes(box, positionAxis(view, "x"), positionAxis(view, "y"), false),
    drawColourBar(
      { ...scale, exceeded: scale.exceeded && hasAxes },
      bar,
      strips(scale.table, "", () => stripOf(scale)),
    ),
  ];
  return svgDocument(size.width, size.height, title, content, "none");
}
