// Draws a carved outline onto a contour, as far as the triangles beside it keep their shape and their size.
import { signedArea, squaredDistance } from "./geometry.ts";
import { groupByKey, next, previous } from "./halfedges.ts";
import type { Mesh } from "./mesh.ts";
import type { Metric } from "./metric.ts";

/** A value averaged over a width [m], which is zero on the contour and positive outside. It may be NaN. */
export type Height = (x: number, y: number, width: number) => number;

const PASSES = 8;
/** This many rings of inner vertices make room. */
const RINGS = 2;
/** No move leaves a triangle with less than this share of its first area, or with a smaller angle than this. */
const LEAST_AREA = 0.6;
const LEAST_SINE = Math.sin((30 / 180) * Math.PI);
/** The share of the way to the middle of its two neighbours that a vertex goes, and then the reach of its search. */
const SMOOTHING = 0.5;
const REACH = 0.5;

/** Moves the vertices that lie on `side` and on no other side or line, in place. */
export function fitSide(mesh: Mesh, side: number, height: Height, { east, north }: Metric): void {
  const { x, y, triangles, boundary } = mesh;
  const { start, items } = groupByKey(triangles, x.length);
  const leaving = (v: number): Int32Array => items.subarray(start[v], start[v + 1]);
  const [before, after] = [new Map<number, number>(), new Map<number, number>()];
  boundary.sides.forEach((found, k) => {
    if (found !== side) return;
    after.set(boundary.edges[2 * k], boundary.edges[2 * k + 1]);
    before.set(boundary.edges[2 * k + 1], boundary.edges[2 * k]);
  });
  const onLines = new Set(mesh.lines?.edges);
  const outer = [...after.keys()].filter((v) => before.has(v) && !onLines.has(v));
  const taken = new Set([...boundary.edges, ...onLines]);
  let inner: number[] = [];
  for (let ring = 0, last = outer; ring < RINGS; ring++) {
    last = last
      .flatMap((v) => Array.from(leaving(v), (e) => triangles[next(e)]))
      .filter((v) => !taken.has(v) && taken.add(v));
    inner = inner.concat(last);
  }

  const first = { x: x.slice(), y: y.slice() };
  const flat = { x: new Float64Array(3), y: new Float64Array(3) };
  /** At least 1 if all the triangles at a vertex are good enough. */
  function fitness(v: number): number {
    let worst = Infinity;
    for (const e of leaving(v)) {
      const [b, c] = [triangles[next(e)], triangles[previous(e)]];
      [b, c].forEach((corner, k) => {
        flat.x[k + 1] = east(y[v]) * (x[corner] - x[v]);
        flat.y[k + 1] = north * (y[corner] - y[v]);
      });
      const squares = [0, 1, 2].map((k) => squaredDistance(flat, k, (k + 1) % 3));
      const sine =
        2 * signedArea(flat, 0, 1, 2) * Math.sqrt(Math.min(...squares) / (squares[0] * squares[1] * squares[2]));
      worst = Math.min(worst, sine / LEAST_SINE, signedArea(mesh, v, b, c) / signedArea(first, v, b, c) / LEAST_AREA);
    }
    return worst;
  }

  function moveTowards(v: number, toX: number, toY: number): void {
    const [fromX, fromY, enough] = [x[v], y[v], Math.min(1, fitness(v))];
    for (const share of [1, 0.5, 0.25, 0]) {
      x[v] = fromX + share * (toX - fromX);
      y[v] = fromY + share * (toY - fromY);
      if (share > 0 && fitness(v) >= enough) return;
    }
  }

  /** Evens out the outline at a vertex, and then seeks the contour along the normal. */
  function fit(v: number): void {
    const [a, b] = [before.get(v), after.get(v)] as number[];
    const [evenX, evenY] = [x, y].map((along) => along[v] + SMOOTHING * ((along[a] + along[b]) / 2 - along[v]));
    const stretch = east(y[v]) / north;
    const [outX, outY] = [(y[b] - y[a]) / stretch / 2, ((x[a] - x[b]) * stretch) / 2]; // one edge long
    const edge = north * Math.hypot(outX * stretch, outY);
    const heightAt = (out: number): number => height(evenX + out * outX, evenY + out * outY, edge);
    const here = heightAt(0);
    const end = here > 0 ? -REACH : REACH;
    const there = heightAt(end);
    // Where the contour is out of reach, the outline cuts across a bay or a cape that is too small for it.
    const out =
      here * there <= 0 && here !== there
        ? (end * here) / (here - there)
        : Math.abs(there) < Math.abs(here) / 2
          ? end
          : 0;
    moveTowards(v, evenX + out * outX, evenY + out * outY);
  }

  for (let pass = 0; pass < PASSES; pass++) {
    outer.forEach(fit);
    for (const v of inner) {
      const mean = (along: Float64Array) =>
        leaving(v).reduce((sum, e) => sum + along[triangles[next(e)]], 0) / leaving(v).length;
      moveTowards(v, mean(x), mean(y));
    }
  }
}
