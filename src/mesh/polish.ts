// Local searches that widen the worst angles and enlarge the smallest cells.
import { cellRatio, cellRatios, Star } from "./energy.ts";
import { angleAt, distance } from "./geometry.ts";
import { next } from "./halfedges.ts";
import type { Outline } from "./outline.ts";
import type { Partners } from "./sides.ts";
import { removeVertex, restoreDelaunay, sine, smallestSine } from "./smooth.ts";
import { NONE, type Triangulation } from "./triangulation.ts";

const GOOD_SINE = sine(42);
const ACCEPTABLE_SINE = sine(30);
/** Cells below this share of the ideal are enlarged, and those a little above it are kept from shrinking. */
const GOOD_CELL = 0.82;
const WATCHED_CELL = 0.9;
const SWEEPS = 6;
const REPAIRS = 12;

interface Domain {
  outline: Outline;
  partners: Partners;
}

export function polish(mesh: Triangulation, domain: Domain): void {
  enlargeCells(mesh, domain);
  repairAngles(mesh, domain);
}

function enlargeCells(mesh: Triangulation, domain: Domain): void {
  const watched = new Uint8Array(mesh.vertexCount);
  const isSmall = (v: number, ratio: number): boolean => {
    if (ratio < WATCHED_CELL) watched[v] = 1;
    return ratio < (mesh.side[v] === NONE ? GOOD_CELL : WATCHED_CELL);
  };
  let small: number[] = [];
  const ratios = cellRatios(mesh);
  for (let v = 0; v < ratios.length; v++) if (ratios[v] < WATCHED_CELL && isSmall(v, ratios[v])) small.push(v);
  const skewed = verticesOf(mesh, trianglesBelow(mesh, GOOD_SINE));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const moved = withNeighbours(mesh, small);
    relax(mesh, domain, skewed.concat(moved), watched);
    small = moved.filter((v) => isSmall(v, cellRatio(mesh, v)));
  }
  restoreDelaunay(mesh);
}

function repairAngles(mesh: Triangulation, domain: Domain): void {
  for (let round = 0; round < REPAIRS; round++) {
    const poor = trianglesBelow(mesh, ACCEPTABLE_SINE).filter((t) => !isInWedge(mesh, domain.outline, t));
    if (poor.length === 0) return;
    const touched = verticesOf(mesh, poor);
    // Moving vertices is tried first, because it leaves the cells about as large as they were.
    if (round % 2 === 1) for (const t of poor) touched.push(...reconnect(mesh, domain, t, round === 1));
    restoreDelaunay(mesh);
    const nearby = withNeighbours(mesh, withNeighbours(mesh, touched));
    for (let sweep = 0; sweep < SWEEPS; sweep++) relax(mesh, domain, nearby, new Uint8Array(mesh.vertexCount));
    restoreDelaunay(mesh);
  }
}

function sineOf(mesh: Triangulation, t: number): number {
  return smallestSine(mesh, mesh.triangles[t], mesh.triangles[t + 1], mesh.triangles[t + 2]);
}

function trianglesBelow(mesh: Triangulation, leastSine: number): number[] {
  const found: number[] = [];
  for (let t = 0; t < mesh.halfedgeCount; t += 3)
    if (mesh.triangles[t] !== NONE && sineOf(mesh, t) < leastSine) found.push(t);
  return found;
}

function verticesOf({ triangles, vertexCount }: Triangulation, halfedges: number[]): number[] {
  const found: number[] = [];
  const isFound = new Uint8Array(vertexCount);
  for (const first of halfedges) {
    for (let k = 0, e = first; k < 3; k++, e = next(e)) {
      if (!isFound[triangles[e]]) found.push(triangles[e]);
      isFound[triangles[e]] = 1;
    }
  }
  return found;
}

function withNeighbours(mesh: Triangulation, vertices: number[]): number[] {
  const star: number[] = [];
  for (const v of vertices) for (let e = mesh.leaving[v]; e !== NONE; e = mesh.around(v, e)) star.push(e);
  return verticesOf(mesh, star);
}

/** Whether the triangle spans the two sides of a corner too sharp for any triangle in it to be good. */
function isInWedge(mesh: Triangulation, outline: Outline, t: number): boolean {
  const { after, before } = outline;
  const vertices = [...mesh.triangles.subarray(t, t + 3)];
  const isOn = (v: number, side: number): boolean => mesh.side[v] === side || v === after[side];
  const spans = (corner: number): boolean =>
    corner !== NONE &&
    angleAt(outline, corner, after[corner], before[corner]) < Math.asin(ACCEPTABLE_SINE) &&
    vertices.every((v) => isOn(v, corner) || isOn(v, before[corner]));
  return vertices.some((v) => spans(mesh.side[v]) || (v < outline.count && spans(before[v])));
}

/** Splits a poor triangle's longest edge, or removes a vertex of its shortest. Returns any new vertex. */
function reconnect(mesh: Triangulation, { partners }: Domain, t: number, mayRemove: boolean): number[] {
  const { x, y, size, side, triangles } = mesh;
  if (triangles[t] === NONE || sineOf(mesh, t) >= ACCEPTABLE_SINE) return [];
  const length = (e: number): number => distance(mesh, triangles[e], triangles[next(e)]);
  const [shortest, , longest] = [t, t + 1, t + 2].sort((e, f) => length(e) - length(f));
  const [a, b] = [triangles[longest], triangles[next(longest)]];
  if (mayRemove && length(shortest) * length(longest) < size[a] * size[b]) {
    const ends = [triangles[shortest], triangles[next(shortest)]];
    if (ends.some((v) => side[v] === NONE && removeVertex(mesh, v, sine(15)))) return [];
  }
  const onSide = mesh.opposite[longest] === NONE ? side[a] : NONE;
  if (partners.has(onSide)) return [];
  const v = mesh.addVertex((x[a] + x[b]) / 2, (y[a] + y[b]) / 2, (size[a] + size[b]) / 2, onSide);
  mesh.insert(v, longest);
  return [v];
}

/** Moves each vertex in turn downhill in energy, by a compass search. One on a side may only slide along it. */
function relax(mesh: Triangulation, { outline, partners }: Domain, vertices: number[], watched: Uint8Array): void {
  const { side } = mesh;
  const star = new Star();
  for (const v of vertices) {
    if (v < outline.count || (side[v] !== NONE && partners.has(side[v]))) continue;
    star.take(mesh, v, watched);
    descend(mesh, v, star, side[v] === NONE ? COMPASS : bothWays(outline, side[v]));
  }
}

/** `directions` are x, y, x, y, …, and each is followed by its opposite. */
function descend(mesh: Triangulation, v: number, star: Star, directions: Float64Array): void {
  const { x, y, size } = mesh;
  let least = star.energy(mesh, Infinity);
  /** A bit for each direction that is known to lead uphill from here. */
  let uphill = 0;
  for (let step = 0.05 * size[v], tries = 0; step > 0.01 * size[v] && tries < 8; tries++) {
    const before = least;
    for (let k = 0; 2 * k < directions.length; k++) {
      if (uphill & (1 << k)) continue;
      const oldX = x[v];
      const oldY = y[v];
      x[v] += step * directions[2 * k];
      y[v] += step * directions[2 * k + 1];
      const energy = star.energy(mesh, least);
      if (energy < least) {
        least = energy;
        uphill = 1 << (k ^ 1);
      } else {
        x[v] = oldX;
        y[v] = oldY;
        uphill |= 1 << k;
      }
    }
    if (least !== before) continue;
    step /= 4;
    uphill = 0;
  }
}

const COMPASS = Float64Array.of(1, 0, -1, 0, 0, 1, 0, -1);

function bothWays(outline: Outline, side: number): Float64Array {
  const { x, y, after } = outline;
  const [dx, dy] = [x, y].map((values) => (values[after[side]] - values[side]) / outline.length(side));
  return Float64Array.of(dx, dy, -dx, -dy);
}
