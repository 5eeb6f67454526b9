// Okada's solution, summed over many subfaults at many points.
//
// The points are split into a tree of boxes. A subfault that is far from a box, for the size of the box, moves it
// smoothly: it is evaluated at a few Chebyshev nodes, and from there on travels down the tree in one polynomial with
// all other such subfaults. Only the nearest are evaluated at the points themselves, and none is ever left out.
// Those whose motion is not smooth across a point's cell are averaged over it.
import { countUp } from "../mesh/halfedges.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";
import { BATCH, type Box, interpolate, NODE_COUNT, type Polynomial, placeNodes } from "./box-polynomial.ts";
import type { CellQuadrature } from "./cell-quadrature.ts";
import { type Displacement, distanceToFault, okada } from "./okada.ts";
import { type Dislocation, dot, project, type Site, siteAt } from "./subfault.ts";

export interface Slipping extends Dislocation {
  /** The slip [m] that is added in each frame in which there is any. */
  steps: { frame: number; slip: number }[];
}

export interface Ground {
  x: Float64Array;
  y: Float64Array;
  sphere?: Sphere;
  /** The gradient of the bed. With it, a slope that moves sideways lifts too (Tanioka and Satake 1996). */
  slope?: { east: Float64Array; north: Float64Array };
  /** With these, each point takes the mean over its cell. */
  cells?: CellQuadrature;
}

/** The distance that counts as far, in half-diagonals of a box. With the number of nodes, it sets the error. */
const FAR = 2;
/** Fewer points than this cost less to visit than the nodes of a box and its children. */
const FEW_POINTS = 2 * NODE_COUNT;
/** A piece of a cell is taken at its centre if it is this many of its radii from a subfault's rim. */
const SMOOTH = 5;
/** Along a trace the ground jumps. Cutting ends at this share of the cell's radius, or of a subfault's shorter side. */
const FINEST = 1 / 32;

/** How far the ground has risen [m] by each frame, at each point. The frames lie in one buffer, in order. */
export function sumUplift(sources: Slipping[], frameCount: number, ground: Ground): Float64Array[] {
  const { x, y, sphere, slope, cells } = ground;
  const metric = metricOf(sphere);
  const risen = new Float64Array(frameCount * x.length);
  // A place has the motion in each frame: up, and with a slope also east and north.
  const width = 2 * Math.ceil(((slope ? 3 : 1) * frameCount) / 2);
  const motion = new Float64Array(BATCH * width);
  const [placesX, placesY] = [new Float64Array(BATCH), new Float64Array(BATCH)];

  /** `unit` is the displacement for a slip of one metre, and `at` is where the place's motion begins. */
  function addSlips(at: number, { axes, steps }: Slipping, unit: Displacement, site: Site): void {
    for (const { frame, slip } of steps) motion[at + frame] += slip * unit.z;
    if (!slope) return;
    const east = unit.x * dot(axes.along, site.east) + unit.y * dot(axes.left, site.east);
    const north = unit.x * dot(axes.along, site.north) + unit.y * dot(axes.left, site.north);
    for (const { frame, slip } of steps) {
      motion[at + frameCount + frame] += slip * east;
      motion[at + 2 * frameCount + frame] += slip * north;
    }
  }

  function addMotion(at: number, sources: Slipping[], site: Site): void {
    for (const source of sources) {
      project(place, source.axes, site);
      okada(moved, source.rectangle, place.x, place.y);
      addSlips(at, source, moved, site);
    }
  }

  function addMean(at: number, source: Slipping, point: number, site: Site, { radii, cover }: CellQuadrature): void {
    const { axes, rectangle } = source;
    const finest = FINEST * Math.min(radii[point], rectangle.length, rectangle.width);
    mean.x = mean.y = mean.z = 0;
    cover(point, (atX, atY, radius, share) => {
      project(place, axes, share === 1 ? site : siteAt(atX, atY, sphere));
      if (radius > finest && distanceToFault(rectangle, place.x, place.y, "rim") < SMOOTH * radius) return false;
      okada(moved, rectangle, place.x, place.y);
      mean.x += share * moved.x;
      mean.y += share * moved.y;
      mean.z += share * moved.z;
      return true;
    });
    addSlips(at, source, mean, site);
  }

  function inherit(polynomial: Polynomial | undefined, count: number): void {
    if (polynomial) interpolate(motion, polynomial, placesX, placesY, count);
    else motion.fill(0);
  }

  function finish(points: Int32Array, near: Slipping[], far?: Polynomial): void {
    for (let k = 0; k < points.length; k++) {
      placesX[k] = x[points[k]];
      placesY[k] = y[points[k]];
    }
    inherit(far, points.length);
    for (let k = 0; near.length > 0 && k < points.length; k++) {
      const site = siteAt(placesX[k], placesY[k], sphere);
      if (cells) for (const source of near) addMean(k * width, source, points[k], site, cells);
      else addMotion(k * width, near, site);
    }
    for (let k = 0; k < points.length; k++) accumulate(points[k], k * width);
  }

  function accumulate(point: number, at: number): void {
    let sum = 0;
    for (let frame = 0; frame < frameCount; frame++, at++) {
      sum += motion[at];
      if (slope) sum -= motion[at + frameCount] * slope.east[point] + motion[at + 2 * frameCount] * slope.north[point];
      risen[frame * x.length + point] = sum;
    }
  }

  function fit(box: Box, far: Slipping[], inherited?: Polynomial): Polynomial {
    placeNodes(box, placesX, placesY);
    inherit(inherited, NODE_COUNT);
    for (let k = 0; k < NODE_COUNT; k++) addMotion(k * width, far, siteAt(placesX[k], placesY[k], sphere));
    return { box, values: motion.slice(0, NODE_COUNT * width) };
  }

  function visit(points: Int32Array, pending: Slipping[], inherited?: Polynomial): void {
    const box = boxAround(ground, points);
    const across = box.halfX * metric.east(Math.max(0, Math.abs(box.y) - box.halfY));
    const up = box.halfY * metric.north;
    const radius = Math.hypot(across, up);
    if (pending.length === 0 || points.length < FEW_POINTS || radius < 1e-6) {
      for (let k = 0; k < points.length; k += BATCH) finish(points.subarray(k, k + BATCH), pending, inherited);
      return;
    }

    const centre = siteAt(box.x, box.y, sphere);
    const isFlatEnough = !sphere || radius < sphere.radius / 4;
    const widestCell = cells ? greatest(cells.radii, points, 1) : 0;
    const reach = Math.max(FAR * radius, radius + SMOOTH * widestCell);
    const [near, far]: Slipping[][] = [[], []];
    for (const source of pending) {
      project(place, source.axes, centre);
      (isFlatEnough && distanceToFault(source.rectangle, place.x, place.y) > reach ? far : near).push(source);
    }
    const polynomial = far.length > 0 ? fit(box, far, inherited) : inherited;

    // A long box is cut only across its length.
    for (const half of across > 0.6 * up ? split(points, x, box.x) : [points]) {
      for (const part of up > 0.6 * across ? split(half, y, box.y) : [half]) {
        if (part.length > 0) visit(part, near, polynomial);
      }
    }
  }

  visit(countUp(x.length), sources);
  return Array.from({ length: frameCount }, (_, frame) => risen.subarray(frame * x.length, (frame + 1) * x.length));
}

const place = { x: 0.5, y: 0.5 };
const moved = { x: 0.5, y: 0.5, z: 0.5 };
const mean = { x: 0.5, y: 0.5, z: 0.5 };

/** Of the values at some points, each times `sign`. */
function greatest(values: Float64Array, points: Int32Array, sign: number): number {
  let most = -Infinity;
  for (let k = 0; k < points.length; k++) if (sign * values[points[k]] > most) most = sign * values[points[k]];
  return most;
}

function boxAround({ x, y }: Ground, points: Int32Array): Box {
  const [west, east] = [-greatest(x, points, -1), greatest(x, points, 1)];
  const [south, north] = [-greatest(y, points, -1), greatest(y, points, 1)];
  return { x: (west + east) / 2, y: (south + north) / 2, halfX: (east - west) / 2, halfY: (north - south) / 2 };
}

/** Reorders the points, and gives those below the middle and the rest. */
function split(points: Int32Array, coordinate: Float64Array, middle: number): Int32Array[] {
  const below = partition(points, coordinate, middle);
  return [points.subarray(0, below), points.subarray(below)];
}

function partition(points: Int32Array, coordinate: Float64Array, middle: number): number {
  let below = 0;
  for (let k = 0; k < points.length; k++) {
    const point = points[k];
    if (coordinate[point] >= middle) continue;
    points[k] = points[below];
    points[below++] = point;
  }
  return below;
}
