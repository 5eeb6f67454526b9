import Flatbush from "flatbush";
import { boxOf, distanceToSegment, distance as edgeLength } from "./geometry.ts";
import type { Mesh } from "./mesh.ts";
import type { Sphere } from "./metric.ts";
import { seenFrom } from "./sphere.ts";

export interface Location {
  triangle: number;
  /** The share of each of the triangle's vertices: none negative, and their sum is 1. */
  weights: [number, number, number];
}

export interface Locator {
  /** Points on edges and vertices are found, give or take rounding. */
  locate(x: number, y: number): Location | undefined;
  /** The distance to the mesh [m]: zero inside it. */
  distance(x: number, y: number): number;
}

/** The index has a box for each run of this many triangles, which in an ordered mesh lie together. */
const RUN = 16;
/** Runs whose boxes cover the mesh's more often than this are scattered, and each triangle takes a box of its own. */
const MOST_OVERLAP = 16;

export function createLocator(mesh: Mesh, sphere?: Sphere): Locator {
  const { left, bottom, width, height } = boxOf(mesh.x, mesh.y);
  const extent = Math.max(width, height);
  const slack = 1e-12 * extent + 8 * Number.EPSILON * (Math.abs(left) + Math.abs(bottom) + extent);
  let near: ReturnType<typeof indexTriangles> | undefined;

  function locate(x: number, y: number): Location | undefined {
    if (!Number.isFinite(x + y)) return undefined;
    near ??= indexTriangles(mesh, width * height, slack);
    // The lowest number wins, so that the answer does not depend on how the candidates were found.
    for (const triangle of near(x, y)) {
      const weights = weightsIn(mesh, triangle, x, y, slack);
      if (weights) return { triangle, weights };
    }
    return undefined;
  }

  function distance(x: number, y: number): number {
    if (locate(x, y)) return 0;
    const { edges } = mesh.boundary;
    const seen = sphere ? seenFrom([x, y], mesh, sphere) : mesh;
    const [px, py] = sphere ? [0, 0] : [x, y];
    let least = Infinity;
    for (let k = 0; k < edges.length; k += 2) {
      least = Math.min(least, distanceToSegment(seen, edges[k], edges[k + 1], px, py));
    }
    return least;
  }

  return { locate, distance };
}

/** Interpolates within a triangle, among those of its vertices that have a value. NaN if none has. */
export function interpolate({ triangles }: Mesh, values: Float64Array, location?: Location): number {
  let sum = 0;
  let weight = 0;
  for (let corner = 0; location && corner < 3; corner++) {
    const value = values[triangles[3 * location.triangle + corner]];
    if (Number.isNaN(value)) continue;
    sum += location.weights[corner] * value;
    weight += location.weights[corner];
  }
  return sum / weight;
}

/** The boundary vertex that is nearest to a place. */
export function nearestOnBoundary({ x, y, boundary }: Mesh, px: number, py: number): number {
  const away = (vertex: number): number => (x[vertex] - px) ** 2 + (y[vertex] - py) ** 2;
  return boundary.edges.reduce((nearest, vertex) => (away(vertex) < away(nearest) ? vertex : nearest));
}

/** Gives the triangles whose boxes come within `slack` of a point, in rising order. `area` is of the mesh's box. */
function indexTriangles(mesh: Mesh, area: number, slack: number): (x: number, y: number) => number[] {
  const count = mesh.triangles.length / 3;
  const box = new Float64Array(4);
  function indexRuns(run: number) {
    const index = new Flatbush(Math.ceil(count / run));
    let covered = 0;
    for (let first = 0; first < count; first += run) {
      boxRound(mesh, first, Math.min(count, first + run), box);
      index.add(box[0], box[1], box[2], box[3]);
      covered += (box[2] - box[0]) * (box[3] - box[1]);
    }
    return { index, run, covered };
  }
  const inRuns = indexRuns(RUN);
  const { index, run } = inRuns.covered > MOST_OVERLAP * area ? indexRuns(1) : inRuns;
  index.finish();

  return (x, y) => {
    const near: number[] = [];
    for (const found of index.search(x - slack, y - slack, x + slack, y + slack).sort((a, b) => a - b)) {
      for (let t = found * run; t < Math.min(count, (found + 1) * run); t++) {
        boxRound(mesh, t, t + 1, box);
        if (box[0] <= x + slack && box[1] <= y + slack && box[2] >= x - slack && box[3] >= y - slack) near.push(t);
      }
    }
    return near;
  };
}

/** Writes the left, bottom, right and top of the triangles from `first` up to `end`. */
function boxRound({ x, y, triangles }: Mesh, first: number, end: number, box: Float64Array): void {
  box[0] = box[1] = Infinity;
  box[2] = box[3] = -Infinity;
  for (let e = 3 * first; e < 3 * end; e++) {
    const v = triangles[e];
    if (x[v] < box[0]) box[0] = x[v];
    if (y[v] < box[1]) box[1] = y[v];
    if (x[v] > box[2]) box[2] = x[v];
    if (y[v] > box[3]) box[3] = y[v];
  }
}

function weightsIn(mesh: Mesh, t: number, px: number, py: number, slack: number): Location["weights"] | undefined {
  const { x, y, triangles } = mesh;
  const areas = [0, 0, 0];
  for (let k = 0; k < 3; k++) {
    const a = triangles[3 * t + ((k + 1) % 3)];
    const b = triangles[3 * t + ((k + 2) % 3)];
    const area = (x[a] - px) * (y[b] - py) - (y[a] - py) * (x[b] - px);
    if (area < 0 && area < -slack * edgeLength(mesh, a, b)) {
      return undefined;
    }
    areas[k] = Math.max(0, area);
  }
  const total = areas[0] + areas[1] + areas[2];
  return [areas[0] / total, areas[1] / total, areas[2] / total];
}
