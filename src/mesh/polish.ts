// Local searches that widen the worst angles and enlarge the smallest cells on the outline.
import { angleAt, distance, signedArea, squaredDistance } from "./geometry.ts";
import { next, previous } from "./halfedges.ts";
import type { Point } from "./mesh.ts";
import type { Outline } from "./outline.ts";
import type { Partners } from "./sides.ts";
import { removeVertex, restoreDelaunay, sine, smallestSine } from "./smooth.ts";
import { NONE, type Triangulation } from "./triangulation.ts";

/** Area over perimeter of the median-dual cell on a straight side of an equilateral mesh, in edges. */
const IDEAL_CELL = Math.sqrt(3) / 4 / (1 + Math.sqrt(3));
const GOOD_SINE = sine(42);
const ACCEPTABLE_SINE = sine(30);
const SWEEPS = 4;
const REPAIRS = 12;

interface Domain {
  outline: Outline;
  partners: Partners;
}

export function polish(mesh: Triangulation, domain: Domain): void {
  const rim: number[] = [];
  for (let e = 0; e < mesh.halfedgeCount; e++) {
    if (mesh.triangles[e] !== NONE && mesh.side[mesh.triangles[e]] !== NONE) rim.push(e);
  }
  relax(mesh, domain, verticesOf(mesh, [...rim, ...trianglesBelow(mesh, GOOD_SINE)]), true);
  restoreDelaunay(mesh);

  for (let round = 0; round < REPAIRS; round++) {
    const poor = (): number[] =>
      trianglesBelow(mesh, ACCEPTABLE_SINE).filter((t) => !isInWedge(mesh, domain.outline, t));
    const triangles = poor();
    if (triangles.length === 0) return;
    const touched = verticesOf(mesh, triangles);
    // Moving vertices is tried first, because it leaves the cells as large as they were.
    if (round % 2 === 1) for (const t of triangles) touched.push(...reconnect(mesh, domain, t, round));
    restoreDelaunay(mesh);
    relax(mesh, domain, withNeighbours(mesh, withNeighbours(mesh, touched)), false);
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

function verticesOf({ triangles }: Triangulation, halfedges: number[]): number[] {
  const found = new Set<number>();
  for (const e of halfedges) found.add(triangles[e]).add(triangles[next(e)]).add(triangles[previous(e)]);
  return [...found];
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
function reconnect(mesh: Triangulation, { partners }: Domain, t: number, round: number): number[] {
  const { x, y, size, side, triangles } = mesh;
  if (triangles[t] === NONE || sineOf(mesh, t) >= ACCEPTABLE_SINE) return [];
  const length = (e: number): number => distance(mesh, triangles[e], triangles[next(e)]);
  const [shortest, , longest] = [t, t + 1, t + 2].sort((e, f) => length(e) - length(f));
  const [a, b] = [triangles[longest], triangles[next(longest)]];
  if (round === 1 && length(shortest) * length(longest) < size[a] * size[b]) {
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
function relax(mesh: Triangulation, { outline, partners }: Domain, vertices: number[], weighCells: boolean): void {
  const { x, y, side } = mesh;
  const free = vertices.filter((v) => v >= outline.count && !partners.has(side[v]));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const v of free) {
      const directions = side[v] === NONE ? COMPASS : bothWays(outline, side[v]);
      let least = energyAround(mesh, v, weighCells);
      for (let step = 0.08 * mesh.size[v], tries = 0; step > 0.008 * mesh.size[v] && tries < 12; tries++) {
        const before = least;
        for (const [dx, dy] of directions) {
          const oldX = x[v];
          const oldY = y[v];
          x[v] += step * dx;
          y[v] += step * dy;
          const energy = energyAround(mesh, v, weighCells);
          if (energy < least) least = energy;
          else {
            x[v] = oldX;
            y[v] = oldY;
          }
        }
        if (least === before) step /= 3;
      }
    }
  }
}

const COMPASS: Point[] = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

function bothWays(outline: Outline, side: number): Point[] {
  const { x, y, after } = outline;
  const [dx, dy] = [x, y].map((values) => (values[after[side]] - values[side]) / outline.length(side));
  return [
    [dx, dy],
    [-dx, -dy],
  ];
}

/** The part of the mesh's energy that depends on where v is. */
function energyAround(mesh: Triangulation, v: number, weighCells: boolean): number {
  const { triangles, side } = mesh;
  let energy = weighCells && side[v] !== NONE ? cellEnergy(mesh, v) : 0;
  for (let e = mesh.leaving[v]; e !== NONE; e = mesh.around(v, e)) {
    const b = triangles[next(e)];
    const c = triangles[previous(e)];
    energy += angleEnergy(mesh, v, b, c);
    if (!weighCells) continue;
    if (side[b] !== NONE) energy += cellEnergy(mesh, b);
    if (mesh.opposite[previous(e)] === NONE) energy += cellEnergy(mesh, c);
  }
  return energy;
}

/** Σ (sin 60° / sin θ)⁸ over the three angles: 1 each at 60°, 5 at 45°, 27 at 35° and 81 at 30°. */
function angleEnergy(mesh: Triangulation, a: number, b: number, c: number): number {
  const area = signedArea(mesh, a, b, c);
  if (area <= 0) return Infinity;
  const scale = Math.sqrt(3) / 4 / area;
  const ab = squared(squared(scale * squaredDistance(mesh, a, b)));
  const bc = squared(squared(scale * squaredDistance(mesh, b, c)));
  const ca = squared(squared(scale * squaredDistance(mesh, c, a)));
  return ab * bc + bc * ca + ca * ab;
}

const squared = (value: number): number => value * value;

/**
 * The time step follows the least area over perimeter of any median-dual cell, and those on the outline are halves.
 * This energy rises steeply as a cell falls short of the ideal, then levels off so that it never outweighs a bad angle.
 */
function cellEnergy(mesh: Triangulation, v: number): number {
  const { x, y, triangles, opposite } = mesh;
  let area = 0;
  let perimeter = 0;
  for (let e = mesh.leaving[v]; e !== NONE; e = mesh.around(v, e)) {
    const b = triangles[next(e)];
    const c = triangles[previous(e)];
    area += signedArea(mesh, v, b, c) / 3;
    // From the middles of vb and vc to the centroid: a sixth of each doubled median.
    perimeter += Math.sqrt((x[v] + x[b] - 2 * x[c]) ** 2 + (y[v] + y[b] - 2 * y[c]) ** 2) / 6;
    perimeter += Math.sqrt((x[v] + x[c] - 2 * x[b]) ** 2 + (y[v] + y[c] - 2 * y[b]) ** 2) / 6;
    if (opposite[e] === NONE) perimeter += distance(mesh, v, b) / 2;
    if (opposite[previous(e)] === NONE) perimeter += distance(mesh, v, c) / 2;
  }
  const shortfall = squared(squared(squared(squared((IDEAL_CELL * mesh.size[v] * perimeter) / area))));
  return 100 / (1 + 60 / shortfall);
}
