import { incircle } from "robust-predicates";
import { groupByKey, next, previous } from "./halfedges.ts";
import { hilbertOrder } from "./order.ts";

/** No half-edge, no side, or the vertices of a triangle that was removed. */
export const NONE = -1;

/** A mesh under construction: counter-clockwise triangles and their half-edges, which can be flipped and split. */
export class Triangulation {
  vertexCount = 0;
  halfedgeCount = 0;
  x = new Float64Array(0);
  y = new Float64Array(0);
  /** The wanted edge length at each vertex. */
  size = new Float64Array(0);
  /** The side of the outline that each vertex is on (a corner is on the side that leaves it), or NONE. */
  side = new Int32Array(0);
  /** A half-edge that leaves each vertex: on the outline, the one along it. NONE once the vertex is removed. */
  leaving = new Int32Array(0);
  triangles = new Int32Array(0);
  opposite = new Int32Array(0);

  constructor(capacity: number) {
    this.reserve(capacity);
  }

  addVertex(x: number, y: number, size: number, side: number): number {
    if (this.vertexCount === this.x.length) this.reserve(Math.ceil(1.5 * this.vertexCount));
    const v = this.vertexCount++;
    this.x[v] = x;
    this.y[v] = y;
    this.size[v] = size;
    this.side[v] = side;
    this.leaving[v] = NONE;
    return v;
  }

  /** The next half-edge counter-clockwise round v after e, or NONE when all have been seen. Start at leaving[v]. */
  around(v: number, e: number): number {
    const turned = this.opposite[previous(e)];
    return turned === this.leaving[v] ? NONE : turned;
  }

  /**
   * Lists the neighbours of v counter-clockwise, so that each two in a row make a triangle with it, and gives the number
   * of those triangles. Only round an inner vertex is the last neighbour the first again.
   */
  ringOf(v: number, ring: Int32Array | number[], start = 0): number {
    const { triangles, opposite } = this;
    const first = this.leaving[v];
    ring[start] = triangles[next(first)];
    for (let e = first, count = 1; ; count++) {
      const reaching = previous(e);
      ring[start + count] = triangles[reaching];
      e = opposite[reaching];
      if (e === first || e === NONE) return count;
    }
  }

  /** Writes the triangle whose first half-edge is t, and links it with the half-edges across ab, bc and ca. */
  setTriangle(t: number, a: number, b: number, c: number, ab: number, bc: number, ca: number): void {
    this.setHalfedge(t, a, ab);
    this.setHalfedge(t + 1, b, bc);
    this.setHalfedge(t + 2, c, ca);
  }

  setHalfedge(e: number, from: number, across: number): void {
    this.triangles[e] = from;
    this.opposite[e] = across;
    if (across !== NONE) this.opposite[across] = e;
    if (across === NONE || this.side[from] === NONE) this.leaving[from] = e;
  }

  /**
   * Replaces the edge ab, of the half-edge e, by cd. The two triangles then start at c, so their middle half-edges are ad and db.
   *
   *       c             c
   *      / \           /|\
   *     a-e-b   →     a | b
   *      \ /           \|/
   *       d             d
   */
  flip(e: number): void {
    const { triangles, opposite } = this;
    const f = opposite[e];
    const a = triangles[e];
    const b = triangles[f];
    const c = triangles[previous(e)];
    const d = triangles[previous(f)];
    const bc = opposite[next(e)];
    const db = opposite[previous(f)];
    const t = e - (e % 3);
    const u = f - (f % 3);
    this.setTriangle(t, c, a, d, opposite[previous(e)], opposite[next(f)], u);
    this.setTriangle(u, c, d, b, t + 2, db, bc);
  }

  isDelaunay(e: number): boolean {
    const { x, y, triangles, opposite } = this;
    if (opposite[e] === NONE) return true;
    const a = triangles[e];
    const b = triangles[next(e)];
    const c = triangles[previous(e)];
    const d = triangles[previous(opposite[e])];
    // The determinant in plain arithmetic decides all but the nearest ties.
    const ax = x[a] - x[d];
    const ay = y[a] - y[d];
    const bx = x[b] - x[d];
    const by = y[b] - y[d];
    const cx = x[c] - x[d];
    const cy = y[c] - y[d];
    const toA = ax * ax + ay * ay;
    const toB = bx * bx + by * by;
    const toC = cx * cx + cy * cy;
    const inside = toA * (bx * cy - by * cx) + toB * (cx * ay - cy * ax) + toC * (ax * by - ay * bx);
    if (Math.abs(inside) > 1e-13 * (toA + toB + toC) ** 2) return inside < 0;
    return incircle(x[a], y[a], x[b], y[b], x[c], y[c], x[d], y[d]) <= 0;
  }

  /** Joins the new vertex v to the triangle of e, which holds it. If v is on the outline, it splits e. */
  insert(v: number, e: number): void {
    const { triangles, opposite } = this;
    const a = triangles[e];
    const b = triangles[next(e)];
    const c = triangles[previous(e)];
    const ab = opposite[e];
    const ca = opposite[previous(e)];
    const t = e - (e % 3);
    const u = this.halfedgeCount;
    const w = this.side[v] === NONE ? u + 3 : NONE;
    this.halfedgeCount += w === NONE ? 3 : 6;
    this.setTriangle(t, v, b, c, w === NONE ? NONE : w + 2, opposite[next(e)], u);
    this.setTriangle(u, v, c, a, t + 2, ca, w);
    if (w !== NONE) this.setTriangle(w, v, a, b, u + 2, ab, t);
    // Lawson's flips: only edges that face v can have stopped being Delaunay.
    if (w !== NONE) this.legalise(w + 1);
    this.legalise(u + 1);
    this.legalise(t + 1);
  }

  private legalise(first: number): void {
    for (let edge = first; !this.isDelaunay(edge); edge += 1 - (edge % 3)) {
      const across = this.opposite[edge];
      this.flip(edge);
      this.legalise(across - (across % 3) + 1);
    }
  }

  /** Removes the inner vertex that e leaves, by merging it into the vertex that e reaches. */
  collapse(e: number): void {
    const { triangles, opposite } = this;
    const v = triangles[e];
    const kept = triangles[next(e)];
    const f = opposite[e];
    const [left, right] = [opposite[previous(e)], opposite[next(f)]];
    for (let g = this.leaving[v]; g !== NONE; g = this.around(v, g)) triangles[g] = kept;
    this.setHalfedge(left, kept, opposite[next(e)]);
    this.setHalfedge(right, triangles[right], opposite[previous(f)]);
    this.setHalfedge(next(left), triangles[next(left)], opposite[next(left)]);
    this.leaving[v] = NONE;
    for (const t of [e - (e % 3), f - (f % 3)]) {
      triangles.fill(NONE, t, t + 3);
      opposite.fill(NONE, t, t + 3);
    }
  }

  /** A copy with neighbours close in memory, which keeps sweeps over a large mesh fast. The first `fixed` vertices stay. */
  sorted(fixed: number): Triangulation {
    const { x, y, size, side, triangles, vertexCount, halfedgeCount } = this;
    const copy = new Triangulation(vertexCount);
    const newVertex = new Int32Array(vertexCount);
    const order = hilbertOrder({ x: x.subarray(fixed, vertexCount), y: y.subarray(fixed, vertexCount) });
    for (let k = 0; k < vertexCount; k++) {
      const v = k < fixed ? k : fixed + order[k - fixed];
      newVertex[v] = copy.addVertex(x[v], y[v], size[v], side[v]);
    }
    const keys = new Int32Array(halfedgeCount / 3);
    for (let t = 0; t < keys.length; t++) keys[t] = newVertex[triangles[3 * t]];
    const { items } = groupByKey(keys, vertexCount);
    const newTriangle = keys;
    for (let k = 0; k < items.length; k++) newTriangle[items[k]] = k;
    copy.addRenumbered(this, newVertex, newTriangle);
    return copy;
  }

  private addRenumbered(
    { triangles, opposite, halfedgeCount }: Triangulation,
    newVertex: Int32Array,
    newTriangle: Int32Array,
  ): void {
    const newEdge = (e: number): number => (e === NONE ? NONE : 3 * newTriangle[(e / 3) | 0] + (e % 3));
    for (let e = 0; e < halfedgeCount; e++) this.setHalfedge(newEdge(e), newVertex[triangles[e]], newEdge(opposite[e]));
    this.halfedgeCount = halfedgeCount;
  }

  private reserve(vertices: number): void {
    const grow = <Values extends Float64Array | Int32Array>(old: Values, larger: Values): Values => {
      larger.set(old);
      return larger;
    };
    this.x = grow(this.x, new Float64Array(vertices));
    this.y = grow(this.y, new Float64Array(vertices));
    this.size = grow(this.size, new Float64Array(vertices));
    this.side = grow(this.side, new Int32Array(vertices));
    this.leaving = grow(this.leaving, new Int32Array(vertices));
    // By Euler's formula there are fewer than two triangles a vertex.
    this.triangles = grow(this.triangles, new Int32Array(6 * vertices));
    this.opposite = grow(this.opposite, new Int32Array(6 * vertices));
  }
}
