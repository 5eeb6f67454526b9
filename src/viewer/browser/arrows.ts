// Arrows of velocity, on a square grid of the screen.
import type { Point } from "../../mesh/mesh.ts";
import { INK, round } from "../../plot/axes.ts";
import { type Markup, markup } from "../../plot/markup.ts";
import { type Raster, rasterise, sampleRaster, sampleWater, type Triangles } from "../../plot/raster.ts";
import { pixelOf, type View } from "./camera.ts";
import { keeping, placedMesh, type Still } from "./picture.ts";

/** In pixels: between arrows, and the length of the longest and the shortest. */
const SPACING = 28;
export const LONGEST = 26;
const SHORTEST = 1.5;

export interface Arrow {
  at: Point;
  u: number;
  v: number;
}

const rasters = keeping<Raster>(2);

export function arrowsIn(still: Still, { extent, box }: View): Arrow[] {
  const { u, v, level, bed } = still.sheet;
  if (!u || !v) return [];
  const [mesh, [x0, y0]] = [placedMesh(still), still.run.origin];
  const [columns, rows] = [box.width, box.height].map((pixels) => Math.max(1, Math.round(pixels / SPACING)));
  const local = { x: [extent.x[0] - x0, extent.x[1] - x0], y: [extent.y[0] - y0, extent.y[1] - y0] } as const;
  const raster = rasters(mesh.x, JSON.stringify([local, columns, rows]), () =>
    rasterise(mesh as unknown as Triangles, local, columns, rows),
  );
  const [water, us, vs] = [
    sampleWater(raster, level, sampleRaster(raster, bed)),
    sampleRaster(raster, u),
    sampleRaster(raster, v),
  ];
  const placeOf = (k: number): Point => [
    extent.x[0] + (((k % columns) + 0.5) / columns) * (extent.x[1] - extent.x[0]),
    extent.y[1] - ((Math.floor(k / columns) + 0.5) / rows) * (extent.y[1] - extent.y[0]),
  ];
  return [...water.keys()].flatMap((k) =>
    Number.isNaN(water[k] + us[k]) ? [] : { at: placeOf(k), u: us[k], v: vs[k] },
  );
}

/** From its middle, and its length rightwards and downwards. */
export function arrowPath([x, y]: Point, across: number, down: number): string {
  const head = Math.min(0.45, 6 / Math.hypot(across, down));
  const barb = (side: number) => `${round(head * (side * down - across))} ${round(-head * (side * across + down))}`;
  const tip = `${round(x + across / 2)} ${round(y + down / 2)}`;
  return `M${round(x - across / 2)} ${round(y - down / 2)}L${tip}m${barb(0.45)}L${tip}l${barb(-0.45)}`;
}

/** A dark line with a pale edge, which shows on any colour. */
export const outlined = (path: string, width = 1.1): Markup =>
  markup`<g fill="none" stroke-linejoin="round" stroke-linecap="round"><path d="${path}" stroke="#fff" stroke-opacity="0.7" stroke-width="${width + 1.6}"/><path d="${path}" stroke="${INK}" stroke-width="${width}"/></g>`;

/** Lengths are in proportion to the speed, up to `speed`. */
export function drawArrows(arrows: Arrow[], speed: number, view: View): Markup {
  const paths = arrows.flatMap(({ at, u, v }) => {
    const own = Math.hypot(u, v);
    const per = LONGEST / Math.max(speed, own);
    return own * per < SHORTEST ? [] : arrowPath(pixelOf(view, at), per * u, -per * v);
  });
  return markup`<g class="arrows">${outlined(paths.join(""))}</g>`;
}
