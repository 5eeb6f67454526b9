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

/** Building the index costs about as much as this many passes over the triangles. */
const SCANS_BEFORE_INDEX = 32;

export function createLocator(mesh: Mesh, sphere?: Sphere): Locator {
  const { left, bottom, width, height } = boxOf(mesh.x, mesh.y);
  const extent = Math.max(width, height);
  const slack = 1e-12 * extent + 8 * Number.EPSILON * (Math.abs(left) + Math.abs(bottom) + extent);
  let index: Flatbush | undefined;
  let scans = 0;

  function locate(x: number, y: number): Location | undefined {
    if (!Number.isFinite(x + y)) return undefined;
    if (!index && ++scans > SCANS_BEFORE_INDEX) index = indexTriangles(mesh);
    const near = index ? index.search(x - slack, y - slack, x + slack, y + slack) : scanTriangles(mesh, x, y, slack);
    // The lowest number wins, so that the answer does not depend on how the candidates were found.
    for (const triangle of near.sort((a, b) => a - b)) {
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
  let [sum, weight] = [0, 0];
  for (let corner = 0; location && corner < 3; corner++) {
    const value = values[triangles[3 * location.triangle + corner]];
    if (Number.isNaN(value)) continue;
    sum += location.weights[corner] * value;
    weight += location.weights[corner];
  }
  return sum / weight;
}

function indexTriangles({ x, y, triangles }: Mesh): Flatbush {
  const index = new Flatbush(triangles.length / 3);
  for (let e = 0; e < triangles.length; e += 3) {
    const a = triangles[e];
    const b = triangles[e + 1];
    const c = triangles[e + 2];
    index.add(
      Math.min(x[a], x[b], x[c]),
      Math.min(y[a], y[b], y[c]),
      Math.max(x[a], x[b], x[c]),
      Math.max(y[a], y[b], y[c]),
    );
  }
  index.finish();
  return index;
}

/** The triangles whose boxes come within `slack` of the point. */
function scanTriangles({ x, y, triangles }: Mesh, px: number, py: number, slack: number): number[] {
  const near: number[] = [];
  for (let e = 0; e < triangles.length; e += 3) {
    const a = triangles[e];
    const b = triangles[e + 1];
    const c = triangles[e + 2];
    if (Math.min(x[a], x[b], x[c]) > px + slack || Math.max(x[a], x[b], x[c]) < px - slack) continue;
    if (Math.min(y[a], y[b], y[c]) > py + slack || Math.max(y[a], y[b], y[c]) < py - slack) continue;
    near.push(e / 3);
  }
  return near;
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
