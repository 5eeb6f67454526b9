// Which part of the domain is in view. All the maps share one camera.
import type { Point } from "../../mesh/mesh.ts";
import type { Box } from "../../plot/axes.ts";
import { rangeOf } from "../../plot/numbers.ts";
import { isFlume, type Region, spansOf } from "../../plot/region.ts";

export interface Camera {
  centre: Point;
  /** At 1 the whole domain just fits. */
  zoom: number;
  /** Of the 3D view, in radians: about the vertical, and away from it. */
  turn: number;
  tilt: number;
}

/** A camera, as it falls on a box of pixels. */
export interface View extends Region {
  box: Box;
  centre: Point;
  /** Pixels for each unit of x and of y. */
  per: Point;
  /** How many times wider than it is a flume is drawn. */
  stretch: number;
}

/** A flume is drawn at least this many pixels across. */
const THINNEST = 90;
/** Beyond this, positions in f32 are a pixel out. */
const CLOSEST = 10_000;
const FARTHEST = 0.5;

export function unionOf(regions: Region[]): Region {
  const span = (axis: "x" | "y") => rangeOf(...regions.map(({ extent }) => extent[axis]));
  return { extent: { x: span("x"), y: span("y") }, sphere: regions[0].sphere };
}

export function wholeCamera({ extent: { x, y } }: Region): Camera {
  return { centre: [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2], zoom: 1, turn: 0.45, tilt: 1 };
}

export function viewOf({ centre, zoom }: Camera, domain: Region, box: Box): View {
  const spans = spansOf(domain);
  const perMetre = zoom * Math.min(box.width / spans[0], box.height / spans[1]);
  const thinnest = isFlume(domain) ? Math.min(THINNEST, box.width, box.height) : 0;
  const stretch = Math.max(1, Math.round(thinnest / (perMetre * Math.min(...spans))));
  const along = ([low, high]: Point, k: number) =>
    ((spans[k] < spans[1 - k] ? stretch : 1) * perMetre * spans[k]) / (high - low);
  const per: Point = [along(domain.extent.x, 0), along(domain.extent.y, 1)];
  const about = (k: number, pixels: number): Point => [
    centre[k] - pixels / 2 / per[k],
    centre[k] + pixels / 2 / per[k],
  ];
  return {
    box,
    centre,
    per,
    stretch,
    sphere: domain.sphere,
    extent: { x: about(0, box.width), y: about(1, box.height) },
  };
}

/** Pixels count from the top left of the box. */
export const pixelOf = ({ extent, per }: View, [x, y]: Point): Point => [
  (x - extent.x[0]) * per[0],
  (extent.y[1] - y) * per[1],
];

export const placeOf = ({ extent, per }: View, [across, down]: Point): Point => [
  extent.x[0] + across / per[0],
  extent.y[1] - down / per[1],
];

/** The camera, moved so that a place falls on a pixel. */
export function holding(camera: Camera, domain: Region, box: Box, place: Point, pixel: Point): Camera {
  const there = placeOf(viewOf(camera, domain, box), pixel);
  return { ...camera, centre: [camera.centre[0] + place[0] - there[0], camera.centre[1] + place[1] - there[1]] };
}

export const zoomed = (camera: Camera, factor: number): Camera => ({
  ...camera,
  zoom: Math.min(CLOSEST, Math.max(FARTHEST, camera.zoom * factor)),
});
