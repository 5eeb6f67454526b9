// One map on the page: a canvas in a window, under a drawing of the axes and marks.
import { type Arrow, arrowsIn } from "./arrows.ts";
import { pixelOf, type View, viewOf } from "./camera.ts";
import type { Look } from "./look.ts";
import { boxIn, drawOverlay } from "./overlay.ts";
import type { Picture } from "./picture.ts";
import { createSurface } from "./surface.ts";

export interface Pane {
  element: HTMLElement;
  index: number;
  viewOf(picture: Picture, look: Look): View;
  /** Quick on any mesh: writes the axes and marks anew, and slides the last picture to where it now belongs. */
  sketch(picture: Picture, look: Look): void;
  draw(picture: Picture, look: Look): Promise<void>;
  remove(): void;
}

export function createPane(parent: HTMLElement, index: number): Pane {
  const canvas = document.createElement("canvas");
  const surface = createSurface(canvas);
  const element = parent.appendChild(
    Object.assign(document.createElement("div"), {
      className: "map",
      tabIndex: 0,
      role: "application",
      ariaLabel: `${index ? "Second map" : "Map"}: arrows move, plus and minus zoom, Enter marks the centre`,
    }),
  );
  const frame = element.appendChild(document.createElement("div"));
  frame.append(canvas);
  const overlay = element.appendChild(document.createElement("div"));
  let drawn: View | undefined;
  let arrows: Arrow[] = [];

  const sizeNow = () => ({ width: element.clientWidth, height: element.clientHeight });
  const viewNow = ({ domain }: Picture, { camera }: Look) => viewOf(camera, domain, boxIn(sizeNow(), domain));

  function sketch(picture: Picture, look: Look): void {
    const view = viewNow(picture, look);
    for (const [side, pixels] of Object.entries(view.box)) frame.style.setProperty(side, `${pixels}px`);
    overlay.innerHTML = String(drawOverlay(picture, picture.stills[index], look, view, sizeNow(), arrows));
    if (!drawn) return;
    const [left, top] = pixelOf(view, [drawn.extent.x[0], drawn.extent.y[1]]);
    const [right, bottom] = pixelOf(view, [drawn.extent.x[1], drawn.extent.y[0]]);
    const box = { left, top, width: right - left, height: bottom - top };
    for (const [side, pixels] of Object.entries(box)) canvas.style.setProperty(side, `${pixels.toFixed(2)}px`);
  }

  return {
    ...{ element, index, sketch },
    viewOf: viewNow,
    draw(picture, look) {
      drawn = viewNow(picture, look);
      const done = surface.draw(picture, picture.stills[index], look, drawn, devicePixelRatio);
      arrows = arrowsIn(picture.stills[index], drawn);
      sketch(picture, look);
      return done;
    },
    remove() {
      surface.close();
      element.remove();
    },
  };
}
