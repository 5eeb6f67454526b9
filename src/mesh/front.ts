// Frontal Delaunay refinement: triangles of the wanted size grow out from the outline and from the lattice.
import { orient2d } from "robust-predicates";
import { distanceToSegment, signedArea, squaredDistance } from "./geometry.ts";
import { next, previous } from "./halfedges.ts";
import type { Quadtree } from "./quadtree.ts";
import { NONE, type Triangulation } from "./triangulation.ts";

/** A triangle is done when its circumradius is below this many sizes. An equilateral one has 0.577. */
const LARGEST_RADIUS = 0.76;
/** New vertices keep this many sizes away from the outline. */
const CLEARANCE = 0.5;
const LONGEST_WALK = 100;

export function advanceFront(mesh: Triangulation, field: Quadtree): void {
  let waiting: number[] = [];
  for (let t = 0; t < mesh.halfedgeCount; t += 3) if (!isDone(mesh, t)) waiting.push(t);
  while (waiting.length > 0) {
    const layer = waiting;
    waiting = [];
    for (const t of layer) {
      const base = isDone(mesh, t) ? NONE : frontEdge(mesh, t);
      const v = base === NONE ? NONE : buildOn(mesh, field, base);
      if (v === NONE) continue;
      for (let e = mesh.leaving[v]; e !== NONE; e = mesh.around(v, e)) {
        const across = mesh.opposite[next(e)];
        if (!isDone(mesh, e)) waiting.push(e);
        else if (across !== NONE && !isDone(mesh, across)) waiting.push(across);
      }
    }
  }
}

function isDone(mesh: Triangulation, e: number): boolean {
  const { triangles, size } = mesh;
  const a = triangles[e];
  const b = triangles[next(e)];
  const c = triangles[previous(e)];
  const radius = (LARGEST_RADIUS * (size[a] + size[b] + size[c])) / 3;
  const product = squaredDistance(mesh, a, b) * squaredDistance(mesh, b, c) * squaredDistance(mesh, c, a);
  return product < (4 * signedArea(mesh, a, b, c) * radius) ** 2; // R = abc / 4A
}

/** The shortest edge of a triangle that borders the outline or a triangle that is done. */
function frontEdge(mesh: Triangulation, t: number): number {
  let base = NONE;
  let shortest = Infinity;
  for (let k = 0, e = t; k < 3; k++, e = next(e)) {
    const length = squaredDistance(mesh, mesh.triangles[e], mesh.triangles[next(e)]);
    if (length >= shortest || (mesh.opposite[e] !== NONE && !isDone(mesh, mesh.opposite[e]))) continue;
    base = e;
    shortest = length;
  }
  return base;
}

/**
 * Inserts the tip of a triangle of the wanted size on the edge `base`, but not beyond the circumcentre of the
 * triangle that is there now. That circle is empty, so the tip keeps its distance from all other vertices.
 */
function buildOn(mesh: Triangulation, field: Quadtree, base: number): number {
  const { x, y, triangles } = mesh;
  const a = triangles[base];
  const b = triangles[next(base)];
  const c = triangles[previous(base)];
  // Heights are measured from the middle of the base, in units of its length.
  const middleX = (x[a] + x[b]) / 2;
  const middleY = (y[a] + y[b]) / 2;
  const leg = field.valueAt(middleX - 0.43 * (y[b] - y[a]), middleY + 0.43 * (x[b] - x[a]));
  const ideal = Math.sqrt(Math.max((leg * leg) / squaredDistance(mesh, a, b) - 0.25, 0.3));
  const centre = ((x[a] - x[c]) * (x[b] - x[c]) + (y[a] - y[c]) * (y[b] - y[c])) / (4 * signedArea(mesh, a, b, c));
  const px = middleX - Math.min(ideal, centre) * (y[b] - y[a]);
  const py = middleY + Math.min(ideal, centre) * (x[b] - x[a]);

  const holder = walk(mesh, base, px, py);
  if (holder === NONE) return NONE;
  const size = field.valueAt(px, py);
  if (isNearOutline(mesh, holder, px, py, CLEARANCE * size)) return NONE;
  const v = mesh.addVertex(px, py, size, NONE);
  mesh.insert(v, holder);
  return v;
}

/** A half-edge of the triangle that holds the point, or NONE if the outline is in the way. */
function walk({ x, y, triangles, opposite }: Triangulation, start: number, px: number, py: number): number {
  let e = start;
  for (let steps = 0, passed = 0; e !== NONE && steps < LONGEST_WALK; steps++) {
    const a = triangles[e];
    const b = triangles[next(e)];
    if (orient2d(x[a], y[a], x[b], y[b], px, py) > 0) {
      e = opposite[e]; // the point is on the right
      passed = 0;
    } else if (++passed === 3) return e;
    else e = next(e);
  }
  return NONE;
}

/** Looks at the edges of the outline that leave or reach the triangle's vertices. */
function isNearOutline(mesh: Triangulation, t: number, px: number, py: number, clearance: number): boolean {
  const { triangles, opposite, side } = mesh;
  for (let k = 0, corner = t; k < 3; k++, corner = next(corner)) {
    const v = triangles[corner];
    if (side[v] === NONE) continue;
    let last = corner;
    while (opposite[previous(last)] !== NONE) last = opposite[previous(last)];
    for (const w of [triangles[next(mesh.leaving[v])], triangles[previous(last)]]) {
      if (distanceToSegment(mesh, v, w, px, py) < clearance) return true;
    }
  }
  return false;
}
