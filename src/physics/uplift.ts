// Okada's solution, summed over many subfaults at many points.
//
// The points are split into a tree of boxes. A subfault that is far from a box, for the size of the box, moves it
// smoothly: it is evaluated at a few Chebyshev nodes, and from there on travels down the tree in one polynomial with
// all other such subfaults. Only the nearest are evaluated at the points themselves, and none is ever left out.
// Those whose motion is not smooth across a point's cell are averaged over it.
import { metricOf, type Sphere } from "../mesh/metric.ts";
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

/** Nodes along each side of a box, and the distance that counts as far, in half-diagonals. They set the error. */
const ORDER = 6;
const FAR = 2;
/** Fewer points than this cost less to visit than the nodes of a box and its children. */
const FEW_POINTS = 2 * ORDER ** 2;
/** A piece of a cell is taken at its centre if it is this many of its radii from a subfault's rim. */
const SMOOTH = 5;
/** Along a trace the ground jumps. Cutting ends at this share of the cell's radius, or of a subfault's shorter side. */
const FINEST = 1 / 32;

const NODES = Array.from({ length: ORDER }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / ORDER));
const LAGRANGE_SCALES = NODES.map((a) => 1 / NODES.reduce((product, b) => (a === b ? product : product * (a - b)), 1));

interface Box {
  x: number;
  y: number;
  halfX: number;
  halfY: number;
}

/** For each node of a box, row by row, the motion in each frame: up, and with a slope also east and north. */
interface Polynomial {
  box: Box;
  values: Float64Array[];
}

/** How far the ground has risen [m] by each frame, at each point. */
export function sumUplift(sources: Slipping[], frameCount: number, ground: Ground): Float64Array[] {
  const { x, y, sphere, slope, cells } = ground;
  const metric = metricOf(sphere);
  const frames = Array.from({ length: frameCount }, () => new Float64Array(x.length));
  const motion = new Float64Array(slope ? 3 * frameCount : frameCount);

  function addMean(source: Slipping, point: number, site: Site, { radii, cover }: CellQuadrature): void {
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
    addSlips(motion, source, mean, site, frameCount);
  }

  function finish(point: number, near: Slipping[], far?: Polynomial): void {
    interpolate(motion, far, x[point], y[point]);
    if (near.length > 0) {
      const site = siteAt(x[point], y[point], sphere);
      if (cells) for (const source of near) addMean(source, point, site, cells);
      else addMotion(motion, near, site, frameCount);
    }
    let risen = 0;
    for (let frame = 0; frame < frameCount; frame++) {
      risen += motion[frame];
      if (slope) {
        risen -= motion[frameCount + frame] * slope.east[point] + motion[2 * frameCount + frame] * slope.north[point];
      }
      frames[frame][point] = risen;
    }
  }

  function visit(points: Int32Array, pending: Slipping[], inherited?: Polynomial): void {
    const box = boxAround(ground, points);
    const across = box.halfX * metric.east(Math.max(0, Math.abs(box.y) - box.halfY));
    const up = box.halfY * metric.north;
    const radius = Math.hypot(across, up);
    if (pending.length === 0 || points.length < FEW_POINTS || radius < 1e-6) {
      for (const point of points) finish(point, pending, inherited);
      return;
    }

    const centre = siteAt(box.x, box.y, sphere);
    const isFlatEnough = !sphere || radius < sphere.radius / 4;
    const widestCell = cells ? points.reduce((most, point) => Math.max(most, cells.radii[point]), 0) : 0;
    const reach = Math.max(FAR * radius, radius + SMOOTH * widestCell);
    const [near, far]: Slipping[][] = [[], []];
    for (const source of pending) {
      project(place, source.axes, centre);
      (isFlatEnough && distanceToFault(source.rectangle, place.x, place.y) > reach ? far : near).push(source);
    }
    const atNode = (nodeX: number, nodeY: number) => {
      const values = new Float64Array(motion.length);
      interpolate(values, inherited, nodeX, nodeY);
      addMotion(values, far, siteAt(nodeX, nodeY, sphere), frameCount);
      return values;
    };
    const values = () => NODES.flatMap((t) => NODES.map((s) => atNode(box.x + s * box.halfX, box.y + t * box.halfY)));
    const polynomial = far.length > 0 ? { box, values: values() } : inherited;

    // A long box is cut only across its length.
    for (const half of across > 0.6 * up ? split(points, x, box.x) : [points]) {
      for (const part of up > 0.6 * across ? split(half, y, box.y) : [half]) {
        if (part.length > 0) visit(part, near, polynomial);
      }
    }
  }

  visit(
    new Int32Array(x.length).map((_, point) => point),
    sources,
  );
  return frames;
}

const place = { x: 0.5, y: 0.5 };
const moved = { x: 0.5, y: 0.5, z: 0.5 };
const mean = { x: 0.5, y: 0.5, z: 0.5 };

function addMotion(motion: Float64Array, sources: Slipping[], site: Site, frameCount: number): void {
  for (const source of sources) {
    project(place, source.axes, site);
    okada(moved, source.rectangle, place.x, place.y);
    addSlips(motion, source, moved, site, frameCount);
  }
}

/** `unit` is the displacement for a slip of one metre. */
function addSlips(motion: Float64Array, source: Slipping, unit: Displacement, site: Site, frameCount: number): void {
  const { axes, steps } = source;
  for (const { frame, slip } of steps) motion[frame] += slip * unit.z;
  if (motion.length === frameCount) return;
  const east = unit.x * dot(axes.along, site.east) + unit.y * dot(axes.left, site.east);
  const north = unit.x * dot(axes.along, site.north) + unit.y * dot(axes.left, site.north);
  for (const { frame, slip } of steps) {
    motion[frameCount + frame] += slip * east;
    motion[2 * frameCount + frame] += slip * north;
  }
}

const [weightsX, weightsY] = [new Float64Array(ORDER), new Float64Array(ORDER)];

function interpolate(motion: Float64Array, polynomial: Polynomial | undefined, x: number, y: number): void {
  motion.fill(0);
  if (!polynomial) return;
  const { box, values } = polynomial;
  lagrangeWeights(weightsX, box.halfX > 0 ? (x - box.x) / box.halfX : 0);
  lagrangeWeights(weightsY, box.halfY > 0 ? (y - box.y) / box.halfY : 0);
  for (let row = 0; row < ORDER; row++) {
    for (let column = 0; column < ORDER; column++) {
      const weight = weightsY[row] * weightsX[column];
      const node = values[row * ORDER + column];
      for (let k = 0; k < motion.length; k++) motion[k] += weight * node[k];
    }
  }
}

function lagrangeWeights(weights: Float64Array, s: number): void {
  for (let node = 0; node < ORDER; node++) {
    let weight = LAGRANGE_SCALES[node];
    for (let other = 0; other < ORDER; other++) if (other !== node) weight *= s - NODES[other];
    weights[node] = weight;
  }
}

function boxAround({ x, y }: Ground, points: Int32Array): Box {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const point of points) {
    west = Math.min(west, x[point]);
    east = Math.max(east, x[point]);
    south = Math.min(south, y[point]);
    north = Math.max(north, y[point]);
  }
  return { x: (west + east) / 2, y: (south + north) / 2, halfX: (east - west) / 2, halfY: (north - south) / 2 };
}

/** Reorders the points, and gives those below the middle and the rest. */
function split(points: Int32Array, coordinate: Float64Array, middle: number): Int32Array[] {
  let below = 0;
  for (let k = 0; k < points.length; k++) {
    const point = points[k];
    if (coordinate[point] >= middle) continue;
    points[k] = points[below];
    points[below++] = point;
  }
  return [points.subarray(0, below), points.subarray(below)];
}
