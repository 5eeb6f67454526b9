// What is written round a map and over it: the title, axes, places, the line of a section and the colour bar.
import {
  BOTTOM_MARGIN,
  type Box,
  CHARACTER,
  drawAxes,
  drawTitle,
  INK,
  inside,
  leftMargin,
  round,
  svgDocument,
} from "../../plot/axes.ts";
import { COLOUR_BAR_HEIGHT, drawColourBar } from "../../plot/colour-bar.ts";
import { type ColourScale, STEPS } from "../../plot/colours.ts";
import { drawMarks, type Place } from "../../plot/map-marks.ts";
import { type Content, type Markup, markup } from "../../plot/markup.ts";
import { formatNumber } from "../../plot/numbers.ts";
import { positionAxis, type Region } from "../../plot/region.ts";
import { pixelOf, type View } from "./camera.ts";
import type { Look, Picture, Still } from "./picture.ts";
import { sampleLine } from "./sampling.ts";
import { formatClock } from "./timeline.ts";

const TOP = 24;
const RIGHT = 30;
const WIDEST_BAR = 480;

/** Where the map lies in a pane of this size. */
export function boxIn(width: number, height: number, domain: Region): Box {
  const tall = Math.max(40, height - TOP - BOTTOM_MARGIN - COLOUR_BAR_HEIGHT);
  // Labels lengthen as the view closes in.
  const left = leftMargin(positionAxis(domain, "y"), tall) + 28;
  return { left, top: TOP, width: Math.max(40, width - left - RIGHT), height: tall };
}

function stripOf({ table }: ColourScale): string {
  const canvas = Object.assign(document.createElement("canvas"), { width: STEPS, height: 1 });
  const rgba = Uint8ClampedArray.from({ length: 4 * STEPS }, (_, k) => (k % 4 === 3 ? 255 : table[k - (k >> 2)]));
  canvas.getContext("2d", { willReadFrequently: true })?.putImageData(new ImageData(rgba, STEPS), 0, 0);
  return canvas.toDataURL();
}

function titleOf({ layer, stills }: Picture, { run, name, time }: Still, look: Look, { stretch }: View): string {
  const remarks = [
    run.status !== "completed" && run.status,
    stretch > 1 && `drawn ${stretch} times as wide`,
    look.tilted && "heights not to scale",
    look.breaking && run.breaks && !layer.isMap && "green where waves break",
  ].filter(Boolean);
  const what = layer.isMap ? layer.title : `${layer.title} at ${formatClock(time)}`;
  return `${stills.length > 1 ? `${name}: ` : ""}${what}${remarks.length > 0 ? ` (${remarks.join("; ")})` : ""}`;
}

function marksOf({ layer }: Picture, still: Still, { probe, line, gauges }: Look, view: View): Content {
  const places: Place[] = gauges ? still.run.gauges.filter(({ name }) => name !== probe?.gauge) : [];
  if (probe) {
    const [value] = sampleLine(still, layer, [probe.at, probe.at], 1).value;
    const reading = Number.isNaN(value) ? "no value" : `${formatNumber(value, 4)} ${layer.unit}`;
    places.unshift({ name: probe.gauge ? `${probe.gauge}: ${reading}` : reading, at: probe.at });
  }
  if (line) places.unshift({ name: "A", at: line[0] }, { name: "B", at: line[1] });
  const path = line && `M${line.map((end) => pixelOf(view, end).map(round).join(" ")).join("L")}`;
  return [
    path &&
      markup`<path d="${path}" stroke="#fff" stroke-width="3.5"/><path d="${path}" stroke="${INK}" stroke-width="1.5"/>`,
    drawMarks({ places }, view.box, (at) => pixelOf(view, at)),
  ];
}

export function drawOverlay(picture: Picture, still: Still, look: Look, view: View): Markup {
  const { box } = view;
  const bottom = box.top + box.height + BOTTOM_MARGIN;
  const barWidth = Math.min(WIDEST_BAR, box.width);
  const bar = { left: box.left + (box.width - barWidth) / 2, top: bottom + 4, width: barWidth, height: 9 };
  const title = titleOf(picture, still, look, view);
  const width = box.left + box.width + RIGHT;
  const content = [
    drawTitle(title, Math.max(0, Math.min(box.left, width - 1.1 * CHARACTER * title.length))),
    !look.tilted && inside(box, marksOf(picture, still, look, view)),
    !look.tilted && drawAxes(box, positionAxis(view, "x"), positionAxis(view, "y"), false),
    drawColourBar(picture.scale, bar, stripOf(picture.scale)),
  ];
  return svgDocument(width, bottom + COLOUR_BAR_HEIGHT, title, content, "none");
}
