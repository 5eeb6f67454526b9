// The keyboard, and the menus' opening and closing. Only the keyboard gives a button, a list or a map the focus for good,
// so that after a click or a tap, Space and the arrows still belong to the film.
import type { Point } from "../../mesh/mesh.ts";

/** What the keys can do to a map or a plot. */
export interface Steerable {
  zoom(factor: number): void;
  /** One step rightwards and downwards. */
  pan(way: Point): void;
  reset(): void;
}

export const ZOOM_STEP = 1.6;

const WAYS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS: Record<string, number> = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, _: 1 / ZOOM_STEP };

function steer(target: Steerable, key: string): boolean {
  if (key in WAYS) target.pan(WAYS[key]);
  else if (key in ZOOMS) target.zoom(ZOOMS[key]);
  else if (key === "0") target.reset();
  else return false;
  return true;
}

/** `handle` says whether it has used the key. */
function onKey(element: HTMLElement, handle: (event: KeyboardEvent) => boolean): void {
  element.addEventListener("keydown", (event) => {
    const isFree = !(event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey);
    if (isFree && handle(event)) event.preventDefault();
  });
}

/** The keys of a map or a plot that has the focus. */
export function steerByKeys(element: HTMLElement, target: Steerable, onEnter?: () => void): void {
  onKey(element, ({ key }) => {
    if (key === "Enter") onEnter?.();
    return key === "Enter" || steer(target, key);
  });
}

let isByPointer = false;
export const isByKeyboard = (): boolean => !isByPointer;

function dropFocus(): void {
  if (isByPointer) (document.activeElement as HTMLElement | null)?.blur();
}

export const openMenus = () => [...document.querySelectorAll<HTMLDetailsElement>("details[open]")];

/** A keyboard that was within a menu comes back to its button. */
export function closeMenus(except?: EventTarget | null): void {
  for (const menu of openMenus().filter((each) => !each.contains(except as Node))) {
    if (menu.contains(document.activeElement)) {
      menu.querySelector("summary")?.focus();
      dropFocus();
    }
    menu.open = false;
  }
}

export interface Shortcuts {
  map: Steerable;
  step(frames: number): void;
  play(): void;
  cancel(): void;
}

export function listenToKeys({ map, step, play, cancel }: Shortcuts): void {
  const is = ({ target }: Event, selector: string) => target instanceof Element && target.closest(selector) !== null;
  addEventListener("keydown", () => (isByPointer = false), true);
  addEventListener("pointerdown", () => (isByPointer = true), true);
  addEventListener("click", (event) => {
    closeMenus(event.target);
    if (is(event, "button, summary, [type=checkbox], [type=range]")) dropFocus();
  });
  addEventListener("change", (event) => is(event, "select") && dropFocus());
  addEventListener("focusin", (event) => {
    if (is(event, ".map, .plot")) dropFocus();
    if (isByKeyboard()) closeMenus(event.target);
  });

  onKey(document.body, (event) => {
    const { key, shiftKey } = event;
    if (key === "Escape") {
      closeMenus();
      cancel();
    }
    if (is(event, "select, [type=text]") || (key in WAYS && is(event, "[type=range]"))) return false;
    if (key === " " && !is(event, "button, summary, [type=checkbox]")) play();
    else if (key in WAYS && !shiftKey && WAYS[key][0]) step(WAYS[key][0]);
    else return (shiftKey || !(key in WAYS)) && steer(map, key);
    return true;
  });
}
