// What the pointer does on a map: drag to move or turn, wheel to zoom, click for a place, and Shift-drag for a line.
import type { Point } from "../../mesh/mesh.ts";
import { formatDegrees, formatNumber } from "../../plot/numbers.ts";
import { holding, pixelOf, placeOf, type View, zoomed } from "./camera.ts";
import type { Probe } from "./client.ts";
import type { Pane } from "./pane.ts";
import type { Look, Picture } from "./picture.ts";

export interface Scene {
  look: Look;
  /** Undefined until the first is drawn, and while a video is made. */
  picture(): Picture | undefined;
  /** Whether the Section button is down. */
  wantsLine(): boolean;
  change(changes: Partial<Look>): void;
  onLineDrawn(): void;
  onHover(position?: string): void;
}

/** In pixels: a press that moves less is a click, and a click nearer to a gauge is on it. */
const CLICK = 4;
const NEAR = 8;
const RADIANS_A_PIXEL = 0.006;
const STEEPEST_TILT = 1.5;

const apart = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** To the digit that a pixel can tell. */
function roundedPlace(view: View, pixel: Point): Point {
  const digits = (k: number) => Math.min(20, Math.max(0, Math.ceil(Math.log10(view.per[k]))));
  const [x, y] = placeOf(view, pixel).map((position, k) => Number(position.toFixed(digits(k))));
  return [x, y];
}

function probeAt({ stills }: Picture, { gauges }: Look, view: View, pixel: Point): Probe {
  const away = ({ at }: { at: Point }) => apart(pixelOf(view, at), pixel);
  const near = stills.flatMap(({ run }) => run.gauges).filter((gauge) => gauges && away(gauge) < NEAR);
  const [nearest] = near.sort((a, b) => away(a) - away(b));
  return nearest ? { at: nearest.at, gauge: nearest.name } : { at: roundedPlace(view, pixel) };
}

export function listenTo({ element, viewOf }: Pane, scene: Scene): void {
  const { look, change } = scene;
  let press: { pixel: Point; place: Point; look: Look; isLine: boolean; hasMoved: boolean } | undefined;

  function on<Name extends "pointerdown" | "pointermove" | "pointerup" | "wheel">(
    name: Name,
    handle: (event: HTMLElementEventMap[Name], pixel: Point, view: View, picture: Picture) => void,
  ): void {
    element.addEventListener(
      name,
      (event) => {
        const picture = scene.picture();
        if (!picture) return;
        const view = viewOf(picture, look);
        const { left, top } = element.getBoundingClientRect();
        handle(event, [event.clientX - left - view.box.left, event.clientY - top - view.box.top], view, picture);
      },
      { passive: false },
    );
  }
  const isOnMap = ([x, y]: Point, { box }: View) => x >= 0 && y >= 0 && x <= box.width && y <= box.height;

  on("pointerdown", (event, pixel, view) => {
    if (event.button !== 0 || !isOnMap(pixel, view)) return;
    element.setPointerCapture(event.pointerId);
    const isLine = !look.tilted && (event.shiftKey || scene.wantsLine());
    press = { pixel, place: placeOf(view, pixel), look: { ...look }, isLine, hasMoved: false };
  });
  on("pointermove", (_, pixel, view, { domain }) => {
    const [x, y] = roundedPlace(view, pixel);
    const position = view.sphere
      ? `${formatDegrees(y, "y")}, ${formatDegrees(x, "x")}`
      : `x = ${formatNumber(x, 14)} m, y = ${formatNumber(y, 14)} m`;
    scene.onHover(isOnMap(pixel, view) && !look.tilted ? position : undefined);
    if (!press || !(press.hasMoved || apart(pixel, press.pixel) >= CLICK)) return;
    press.hasMoved = true;
    if (press.isLine) {
      if (apart(pixel, press.pixel) >= CLICK) change({ line: [press.place, placeOf(view, pixel)], isLineHeld: true });
    } else if (look.tilted) {
      const { camera } = press.look;
      const turn = camera.turn + RADIANS_A_PIXEL * (pixel[0] - press.pixel[0]);
      const tilt = Math.min(STEEPEST_TILT, Math.max(0, camera.tilt - RADIANS_A_PIXEL * (pixel[1] - press.pixel[1])));
      change({ camera: { ...camera, turn, tilt } });
    } else change({ camera: holding(look.camera, domain, view.box, press.place, pixel) });
  });
  function release(): void {
    press = undefined;
    if (look.isLineHeld) change({ isLineHeld: false });
  }
  on("pointerup", (_, pixel, view, picture) => {
    if (press?.isLine && press.hasMoved) scene.onLineDrawn();
    if (press && !press.hasMoved && !look.tilted) change({ probe: probeAt(picture, look, view, pixel) });
    release();
  });
  on("wheel", (event, pixel, view, { domain }) => {
    event.preventDefault();
    const camera = zoomed(
      look.camera,
      Math.exp(-event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.002 : 0.06)),
    );
    change({ camera: look.tilted ? camera : holding(camera, domain, view.box, placeOf(view, pixel), pixel) });
  });
  element.addEventListener("lostpointercapture", release);
  element.addEventListener("pointerleave", () => scene.onHover());
}
