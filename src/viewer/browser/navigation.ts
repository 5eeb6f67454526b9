// What the pointer, the keys and the buttons do on a map: move, turn, zoom, read a value, mark a place, draw a section.
import type { Point } from "../../mesh/mesh.ts";
import { formatDegrees, formatNumber } from "../../plot/numbers.ts";
import { sampleRaster } from "../../plot/raster.ts";
import { holding, pixelOf, placeOf, type View, wholeCamera, zoomed } from "./camera.ts";
import { button, say } from "./elements.ts";
import { isByKeyboard, openMenus, type Steerable, steerByKeys, ZOOM_STEP } from "./keys.ts";
import { type Look, MOST_PROBES, type Probe, WHOLE } from "./look.ts";
import type { Pane } from "./pane.ts";
import { type Picture, readingAt, type Still, sampleLine } from "./picture.ts";
import { apart, listenToPointers, type Press } from "./pointers.ts";
import type { Stage } from "./stage.ts";

const RADIANS_A_PIXEL = 0.006;
const STEEPEST_TILT = 1.5;
/** In pixels: the step of an arrow key, and how near the cursor must be to a gauge or a survey mark. */
const PAN_STEP = 40;
const NEAR = 8;

export function hintFor({ tilted, wantsLine, lineStart }: Look): string {
  if (tilted) return "Drag to turn. Places and sections are chosen on the flat map.";
  if (lineStart) return "Mark the other end of the section.";
  return wantsLine ? "Drag along the section, or mark its two ends." : "Click or tap a place for its time series.";
}

/** To the digit that a pixel can tell. */
function roundedPlace(view: View, pixel: Point): Point {
  const digits = (k: number) => Math.min(20, Math.max(0, Math.ceil(Math.log10(view.per[k]))));
  const [x, y] = placeOf(view, pixel).map((position, k) => Number(position.toFixed(digits(k))));
  return [x, y];
}

function nearest<Item extends { at: Point }>(items: Item[], view: View, pixel: Point, reach: number): Item | undefined {
  const away = ({ at }: Item) => apart(pixelOf(view, at), pixel);
  return items.filter((item) => away(item) < reach).sort((a, b) => away(a) - away(b))[0];
}

export const describePlace = ([x, y]: Point, { domain }: Picture): string =>
  domain.sphere
    ? `${formatDegrees(y, "y")}, ${formatDegrees(x, "x")}`
    : `x = ${formatNumber(x, 10)} m, y = ${formatNumber(y, 10)} m`;

function describePixel(picture: Picture, still: Still, look: Look, view: View, pixel: Point, reach: number): string {
  const [{ layer, stills }, at] = [picture, roundedPlace(view, pixel)];
  const readings = stills.map(
    (each) => `${stills.length > 1 ? each.name : layer.title}: ${readingAt(each, layer, at)}`,
  );
  const [bed] = sampleRaster(sampleLine(still, layer, [at, at], 1).raster, still.sheet.bed);
  const mark = look.survey ? nearest(still.survey, view, pixel, reach) : undefined;
  const metres = (height: number | null) => `${formatNumber(height ?? Number.NaN, 4)} m`;
  return [
    describePlace(at, picture),
    ...readings,
    ...(mark ? [`${mark.name}: surveyed ${metres(mark.height)}, computed ${metres(mark.computed)}`] : []),
    ...(mark || Number.isNaN(bed) || picture.layerName === "bed" ? [] : [`bed: ${metres(bed)}`]),
  ].join("  ·  ");
}

/** Undefined if there is no room for another. */
export function withProbe({ probes }: Look, probe: Probe): Probe[] | undefined {
  if (probes.some(({ at }) => `${at}` === `${probe.at}`)) return probes;
  if (probes.length < MOST_PROBES) return [...probes, probe];
  say(`A plot takes up to ${MOST_PROBES} places. Remove one first.`);
}

const NO_LINE_WANTED = { wantsLine: false, lineStart: undefined, isLineHeld: false };

function actionsOn({ look, change, picture: shown }: Stage, pane: Pane) {
  const picture = () => shown() as Picture;
  const view = () => pane.viewOf(picture(), look);
  const middle = (): Point => [view().box.width / 2, view().box.height / 2];

  function read(pixel: Point, reach = NEAR): void {
    if (!look.tilted) say(describePixel(picture(), picture().stills[pane.index], look, view(), pixel, reach));
  }

  function move(from: Point, to: Point, factor: number, press?: Press): void {
    const camera = zoomed(look.camera, factor);
    if (look.tilted) {
      const turn = camera.turn + RADIANS_A_PIXEL * (to[0] - from[0]);
      const tilt = Math.min(STEEPEST_TILT, Math.max(0, camera.tilt - RADIANS_A_PIXEL * (to[1] - from[1])));
      change({ camera: { ...camera, turn, tilt } });
    } else if (!press || !(press.isShifted || look.wantsLine)) {
      change({ camera: holding(camera, picture().domain, view().box, placeOf(view(), from), to) });
    } else if (apart(press.pixel, to) >= NEAR) {
      const [start, end] = [press.pixel, to].map((pixel) => roundedPlace(view(), pixel));
      change({ line: [start, end], lineStart: undefined, isLineHeld: true, profile: WHOLE });
    }
  }

  /** Sets an end of the section, or adds a place, or takes away the place that is there. */
  function mark(pixel: Point, reach = NEAR): void {
    if (look.tilted) return;
    const [at, { lineStart, probes }] = [roundedPlace(view(), pixel), look];
    if (look.wantsLine) {
      if (!lineStart) change({ lineStart: at });
      else if (`${lineStart}` !== `${at}`) change({ ...NO_LINE_WANTED, line: [lineStart, at], profile: WHOLE });
      say(hintFor(look));
      return;
    }
    read(pixel, reach);
    const old = nearest(probes, view(), pixel, reach);
    const gauge = nearest(look.gauges ? picture().stills.flatMap(({ run }) => run.gauges) : [], view(), pixel, reach);
    const latest = old
      ? probes.filter((probe) => probe !== old)
      : withProbe(look, gauge ? { at: gauge.at, gauge: gauge.name } : { at });
    if (latest) change({ probes: latest });
  }

  const steering: Steerable = {
    zoom: (factor) => move(middle(), middle(), factor),
    pan([across, down]) {
      const [x, y] = middle();
      move([x + PAN_STEP * across, y + PAN_STEP * down], [x, y], 1);
      read([x, y]);
    },
    reset: () => change({ camera: wholeCamera(picture().domain) }),
  };
  return { view, middle, read, move, mark, steering };
}

export function listenToPane(stage: Stage, pane: Pane): void {
  const { look } = stage;
  const { view, middle, read, move, mark, steering } = actionsOn(stage, pane);
  const inBox = ([x, y]: Point): Point => [x - view().box.left, y - view().box.top];
  function takes(pixel: Point): boolean {
    const [[x, y], { box }] = [inBox(pixel), view()];
    return x >= 0 && y >= 0 && x <= box.width && y <= box.height;
  }
  listenToPointers(pane.element, {
    takes,
    move: (from, to, factor, press) =>
      move(inBox(from), inBox(to), factor, press && { ...press, pixel: inBox(press.pixel) }),
    // A tap beside an open menu only closes that.
    tap: (pixel, reach) => openMenus().length === 0 && mark(inBox(pixel), reach),
    hover: (pixel) => (pixel && takes(pixel) && !look.wantsLine ? read(inBox(pixel)) : say(hintFor(look))),
    release() {
      if (!look.isLineHeld) return;
      stage.change(NO_LINE_WANTED);
      say(hintFor(look));
    },
  });
  steerByKeys(pane.element, steering, () => mark(middle()));
}

/** Joins the buttons over the map, and gives what the keys do when no map has the focus. */
export function listenToTools(stage: Stage): { map: Steerable; cancel(): void } {
  const first = () => stage.panes[0] && actionsOn(stage, stage.panes[0]).steering;
  const map: Steerable = {
    zoom: (factor) => first()?.zoom(factor),
    pan: (way) => first()?.pan(way),
    reset: () => first()?.reset(),
  };
  function askForLine(wantsLine: boolean): void {
    stage.change({ ...NO_LINE_WANTED, wantsLine });
    say(hintFor(stage.look));
    if (wantsLine && isByKeyboard()) stage.panes[0].element.focus();
  }
  button("closer").onclick = () => map.zoom(ZOOM_STEP);
  button("farther").onclick = () => map.zoom(1 / ZOOM_STEP);
  button("whole").onclick = map.reset;
  button("section").onclick = () => askForLine(!stage.look.wantsLine);
  return { map, cancel: () => stage.look.wantsLine && askForLine(false) };
}
