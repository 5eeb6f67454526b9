// The user's own shapes and pictures, brought into the coordinates of a run.
import type { Setup } from "../case/case.ts";
import { InputError } from "../errors.ts";
import { PLANE } from "../io/crs.ts";
import { libraryFault } from "../io/file.ts";
import type { Geometry } from "../io/geojson.ts";
import { type Extent, type Interval, middleOf } from "../io/grid.ts";
import { readShapeFile } from "../io/shape-file.ts";
import type { Point } from "../mesh/mesh.ts";
import { longitudeNear } from "../mesh/sphere.ts";
import { padded, rangeOf } from "../plot/numbers.ts";
import { routeOfShapes } from "../setup/inputs/shapes-crs.ts";
import type { Run } from "./folder.ts";
import { type Image, openImage } from "./image.ts";
import type { Overlay } from "./protocol.ts";

export interface OverlayFile {
  file: string;
  /** In place of the system that the file states. */
  crs?: string;
  /** For a file of several layers. */
  layer?: string;
}

export type LoadedOverlay = Overlay & { pixels?: Uint8Array };

/** What lies farther outside the domain than this share of its width is left out. */
const MARGIN = 0.5;
/** A picture is drawn as this many cells each way, each of which is projected as if it were flat. */
const CELLS = 48;
/** The longest side of a picture, in pixels. A larger one is thinned. */
const MOST_PIXELS = 4096;

interface Target {
  near: Extent;
  /** From the file's coordinates. NaN where a point has no image. On the sphere, it is near the longitude `beside`. */
  project(point: Point, beside?: number): Point;
}

async function targetOf(run: Run, { file, crs }: OverlayFile, stated: string[], points: Point[], notes: string[]) {
  const { sphere, extent } = run.info.domain;
  const own = run.settings.crs;
  const coordinates = sphere ? { type: "sphere" } : { type: "plane", crs: own === PLANE ? undefined : own };
  const route = await routeOfShapes({ spec: { coordinates }, notes } as Setup, { file, given: crs, stated }, points);
  function project(point: Point, beside = middleOf(extent.x)): Point {
    try {
      const [x, y] = route.project(point);
      return [sphere ? longitudeNear(x, beside) : x, y];
    } catch {
      return [Number.NaN, Number.NaN]; // too far from the projection's zone, and so from the domain
    }
  }
  return { near: { x: padded(extent.x, MARGIN), y: padded(extent.y, MARGIN) }, project };
}

function touches({ x, y }: Extent, points: Point[]): boolean {
  const [[west, east], [south, north]] = [0, 1].map((k) => rangeOf(points.map((point) => point[k])));
  return west <= x[1] && east >= x[0] && south <= y[1] && north >= y[0];
}

const elsewhere = (file: string) =>
  new InputError(`Nothing of ${file} lies near the mesh. Check its coordinate system, or name that with --crs.`);

/** Every line and ring of a geometry, and each of its points as a list of one. */
function partsOf(geometry: Geometry | null | undefined, label: string): Point[][] {
  if (!geometry) return [];
  const { type = "", coordinates, geometries } = geometry;
  if (type === "GeometryCollection") return (geometries ?? []).flatMap((each) => partsOf(each, label));
  const depth = { Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 }[type];
  const nested = depth === 0 ? [coordinates] : coordinates;
  const parts = [nested].flat(Math.max(0, (depth ?? 0) - 1));
  const isPoint = (at: unknown) => Array.isArray(at) && Number.isFinite(at[0]) && Number.isFinite(at[1]);
  if (depth === undefined || !parts.every((part) => Array.isArray(part) && part.every(isPoint))) {
    throw new InputError(`In ${label}, the ${type || "geometry"} cannot be drawn. Export points, lines or polygons.`);
  }
  return type.endsWith("Point") ? (parts as Point[][]).flat().map((at) => [at]) : (parts as Point[][]);
}

async function readShapes(run: Run, given: OverlayFile, notes: string[]): Promise<Overlay> {
  const { features, crs } = await readShapeFile(given.file, given.layer);
  const parts = features.flatMap(({ geometry, properties }, k) => {
    const [, name] = Object.entries(properties).find(([key]) => /^(name|label|title)$/i.test(key)) ?? [];
    return partsOf(geometry, `feature ${k + 1} of ${given.file}`).map((points) => ({ name: `${name ?? ""}`, points }));
  });
  const all = parts.flatMap(({ points }) => points);
  const { near, project } = await targetOf(run, given, crs, all, notes);
  const overlay: Overlay = { lines: [], places: [] };
  for (const { name, points } of parts) {
    // A line is cut down to its stretches near the domain, so that a whole coast of the world may be given.
    const images = points.map((point) => project(point));
    if (images.length === 1 && touches(near, images)) overlay.places.push({ name, at: images[0] });
    let stretch: Point[] | undefined;
    for (let k = 1; k < images.length; k++) {
      const ends = [images[k - 1], images[k]];
      const step = Math.abs(ends[1][0] - ends[0][0]);
      if (!(step < (run.info.domain.sphere ? 180 : Infinity) && touches(near, ends))) stretch = undefined;
      else if (stretch) stretch.push(ends[1]);
      else {
        stretch = ends;
        overlay.lines.push(stretch);
      }
    }
  }
  if (overlay.lines.length + overlay.places.length === 0) throw elsewhere(given.file);
  return overlay;
}

type Window = [columns: Interval, rows: Interval];

const station = ([low, high]: Interval, k: number) => low + ((high - low) * k) / CELLS;

function latticeOver([columns, rows]: Window, image: Image, { project }: Target): Point[][] {
  const [middle] = project(image.placeOf(middleOf(columns), middleOf(rows)));
  const placeOf = (i: number, j: number) =>
    project(image.placeOf(station(columns, i), station(rows, j)), Number.isNaN(middle) ? undefined : middle);
  return Array.from({ length: CELLS + 1 }, (_, j) => Array.from({ length: CELLS + 1 }, (_, i) => placeOf(i, j)));
}

/** The part of a window whose cells come near the domain. */
function narrowed(window: Window, image: Image, target: Target, file: string): Window {
  const lattice = latticeOver(window, image, target);
  const found: number[][] = [[], []];
  for (let j = 0; j < CELLS; j++) {
    for (let i = 0; i < CELLS; i++) {
      if (!touches(target.near, [...lattice[j].slice(i, i + 2), ...lattice[j + 1].slice(i, i + 2)])) continue;
      found[0].push(i, i + 1);
      found[1].push(j, j + 1);
    }
  }
  if (found[0].length === 0) throw elsewhere(file);
  return window.map((whole, k): Interval => {
    const [first, last] = rangeOf(found[k]);
    return [Math.floor(station(whole, first)), Math.ceil(station(whole, last))];
  }) as Window;
}

async function readPicture(run: Run, given: OverlayFile, image: Image, notes: string[]): Promise<LoadedOverlay> {
  const { file } = given;
  const { width, height, crs, placeOf, encoded, decode } = image;
  const target = await targetOf(
    run,
    given,
    crs ? [crs] : [],
    [placeOf(0.5, 0.5), placeOf(width - 1, height - 1)],
    notes,
  );
  const whole: Window = [
    [0, width],
    [0, height],
  ];
  const window = narrowed(narrowed(whole, image, target, file), image, target, file);
  const [[left, right], [top, bottom]] = window;
  const stride = Math.ceil(Math.max(right - left, bottom - top) / MOST_PIXELS);
  if (stride > 1)
    notes.push(`${file} is large, and is drawn with one pixel in ${stride} each way. Crop it to see all.`);
  const decoded = await decode?.(...window, stride).catch((error) => {
    throw libraryFault(error, file, "a picture");
  });
  return {
    lines: [],
    places: [],
    pixels: encoded ?? decoded,
    picture: {
      size: [Math.ceil((right - left) / stride), Math.ceil((bottom - top) / stride)],
      crop: encoded && [left, top, right - left, bottom - top],
      lattice: latticeOver(window, image, target),
    },
  };
}

export async function readOverlay(run: Run, given: OverlayFile, onNote: (note: string) => void) {
  const notes: string[] = [];
  const image = await openImage(given.file);
  const overlay: LoadedOverlay = await (image ? readPicture(run, given, image, notes) : readShapes(run, given, notes));
  for (const note of notes) onNote(note);
  return overlay;
}
