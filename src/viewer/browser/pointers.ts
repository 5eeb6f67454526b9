// Turns the events of a mouse, a pen or fingers into taps, drags, pinches and turns of the wheel.
import type { Point } from "../../mesh/mesh.ts";

/** Pixels count from the element's top left. */
export interface Gestures {
  /** Whether a gesture may start here. */
  takes(pixel: Point): boolean;
  /** What lay at one pixel is to lie at another, `factor` times as large. A drag with one pointer has a `press`. */
  move(from: Point, to: Point, factor: number, press?: Press): void;
  /** `reach` is how many pixels it may have missed by. */
  tap?(pixel: Point, reach: number): void;
  release?(): void;
  /** With no pixel, the pointer has left. */
  hover(pixel?: Point): void;
}

export interface Press {
  pixel: Point;
  isShifted: boolean;
}

/** In pixels: a press that moves less is a tap. */
const SLOP = { mouse: 4, finger: 9 };

export const apart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function listenToPointers(element: HTMLElement, gestures: Gestures): void {
  const down = new Map<number, Point>();
  let press: Press | undefined;
  let hasMoved = false;

  function pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }
  const slopOf = ({ pointerType }: PointerEvent) => SLOP[pointerType === "touch" ? "finger" : "mouse"];
  function grip(): { middle: Point; spread: number } {
    const [a, b = a] = down.values();
    return { middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], spread: Math.max(1, apart(a, b)) };
  }

  element.addEventListener("pointerdown", (event) => {
    const pixel = pixelOf(event);
    if (event.button !== 0 || (down.size === 0 && !gestures.takes(pixel))) return;
    element.setPointerCapture(event.pointerId);
    down.set(event.pointerId, pixel);
    press = down.size === 1 ? { pixel, isShifted: event.shiftKey } : undefined;
    hasMoved = down.size > 1;
  });
  element.addEventListener("pointermove", (event) => {
    const pixel = pixelOf(event);
    if (!down.has(event.pointerId)) return gestures.hover(pixel);
    hasMoved ||= !press || apart(pixel, press.pixel) >= slopOf(event);
    if (!hasMoved) return;
    const before = grip();
    down.set(event.pointerId, pixel);
    const after = grip();
    gestures.move(before.middle, after.middle, after.spread / before.spread, press);
  });
  // A quick finger would start a fling, and the next tap would only stop that. Up and down, a plot lets the page scroll.
  element.addEventListener(
    "touchmove",
    (event) => {
      const [[x, y] = [0, 0]] = down.values();
      const isSideways = !press || Math.abs(x - press.pixel[0]) > Math.abs(y - press.pixel[1]);
      const isOurs = down.size > 0 && hasMoved && (isSideways || getComputedStyle(element).touchAction === "none");
      if (isOurs && event.cancelable) event.preventDefault();
    },
    { passive: false },
  );
  function lift(event: PointerEvent): void {
    if (!down.delete(event.pointerId) || down.size > 0) return;
    if (press && !hasMoved && event.type === "pointerup") gestures.tap?.(press.pixel, 2 * slopOf(event));
    gestures.release?.();
  }
  element.addEventListener("pointerup", lift);
  element.addEventListener("pointercancel", lift);
  element.addEventListener("pointerleave", ({ pointerType }) => pointerType !== "touch" && gestures.hover());
  element.addEventListener(
    "wheel",
    (event) => {
      const pixel = pixelOf(event);
      if (!gestures.takes(pixel)) return;
      event.preventDefault();
      const perStep = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.002 : 0.06;
      gestures.move(pixel, pixel, Math.exp(-event.deltaY * perStep));
    },
    { passive: false },
  );
}
