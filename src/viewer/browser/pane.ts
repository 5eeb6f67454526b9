// One run's map on the page: a canvas in a window, under a drawing of the axes and marks.
import { pixelOf, type View, viewOf } from "./camera.ts";
import { boxIn, drawOverlay } from "./overlay.ts";
import type { Look, Picture } from "./picture.ts";
import { createSurface } from "./surface.ts";

export interface Pane {
  element: HTMLElement;
  viewOf(picture: Picture, look: Look): View;
  /** Quick on any mesh: writes the axes and marks anew, and slides the last picture to where it now belongs. */
  sketch(picture: Picture, look: Look): void;
  draw(picture: Picture, look: Look): Promise<void>;
}

export function createPane(parent: HTMLElement, index: number): Pane {
  const element = parent.appendChild(Object.assign(document.createElement("div"), { className: "map" }));
  const frame = element.appendChild(document.createElement("div"));
  const canvas = frame.appendChild(document.createElement("canvas"));
  const overlay = element.appendChild(document.createElement("div"));
  const drawSurface = createSurface(canvas);
  let drawn: View | undefined;

  const viewNow = ({ domain }: Picture, { camera }: Look) =>
    viewOf(camera, domain, boxIn(element.clientWidth, element.clientHeight, domain));

  function sketch(picture: Picture, look: Look): void {
    const view = viewNow(picture, look);
    for (const [side, pixels] of Object.entries(view.box)) frame.style.setProperty(side, `${pixels}px`);
    overlay.innerHTML = String(drawOverlay(picture, picture.stills[index], look, view));
    if (!drawn) return;
    const [left, top] = pixelOf(view, [drawn.extent.x[0], drawn.extent.y[1]]);
    const [right, bottom] = pixelOf(view, [drawn.extent.x[1], drawn.extent.y[0]]);
    const box = { left, top, width: right - left, height: bottom - top };
    for (const [side, pixels] of Object.entries(box)) canvas.style.setProperty(side, `${pixels.toFixed(2)}px`);
  }

  return {
    element,
    viewOf: viewNow,
    sketch,
    draw(picture, look) {
      drawn = viewNow(picture, look);
      const done = drawSurface(picture, picture.stills[index], look, drawn);
      sketch(picture, look);
      return done;
    },
  };
}
