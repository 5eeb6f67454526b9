// The points at which the uplift is found: the vertices, and on a mesh that will move, the midpoints of the edges too.
import type { Setup } from "../../case/case.ts";
import type { UpliftFrames } from "../../ground/uplift.ts";
import { numberEdges } from "../../mesh/dual.ts";
import { next } from "../../mesh/halfedges.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { vertexAreas } from "../../mesh/quality.ts";
import { subdivide } from "../../mesh/subdivide.ts";
import { type CellQuadrature, createCellQuadrature } from "../../physics/cell-quadrature.ts";
import { sphereOf } from "../inputs/frame.ts";

export interface UpliftPoints {
  /** Has the points as its vertices. */
  mesh: Mesh;
  bed: Float64Array;
  /** Makes their cells. Absent if the uplift is taken at the points themselves. */
  cells?(): CellQuadrature;
  /** At each point, from that at the case's vertices. */
  depthFrom(depth: Float64Array): Float64Array;
  /** From frames at the points. */
  pack(uplift: UpliftFrames): UpliftFrames;
}

/** The periodic sides of a subdivided mesh. */
function joinedMidpoints(
  { triangles, periodic }: Mesh,
  midpointOfCorner: Int32Array,
  points: number,
): Mesh["periodic"] {
  if (!periodic) return undefined;
  const count = periodic.twin.length;
  const { edges, edgeOfCorner } = numberEdges(triangles, periodic.twin, count);
  const [twin, lowest] = [new Int32Array(points), new Int32Array(edges).fill(points)];
  twin.set(periodic.twin);
  for (const [k, edge] of edgeOfCorner.entries()) lowest[edge] = Math.min(lowest[edge], count + midpointOfCorner[k]);
  for (const [k, edge] of edgeOfCorner.entries()) twin[count + midpointOfCorner[k]] = lowest[edge];
  return { ...periodic, twin };
}

export function upliftPoints(
  { spec }: Setup,
  mesh: Mesh,
  bed: Float64Array,
  bedAt: (x: number, y: number) => number,
): UpliftPoints {
  const cellsOf = (points: Mesh, midpointOfCorner?: Int32Array): UpliftPoints["cells"] =>
    spec.earthquake?.sampling === "cells"
      ? () => createCellQuadrature(mesh, points, sphereOf(spec), midpointOfCorner)
      : undefined;
  if (spec.adapt.type === "none") {
    return { mesh, bed, cells: cellsOf(mesh), depthFrom: (depth) => depth, pack: (uplift) => uplift };
  }

  const count = bed.length;
  const { mesh: fine, midpointOfCorner } = subdivide(mesh);
  return {
    mesh: { ...fine, periodic: joinedMidpoints(mesh, midpointOfCorner, fine.x.length) },
    bed: fine.x.map((x, point) => (point < count ? bed[point] : bedAt(x, fine.y[point]))),
    cells: cellsOf(fine, midpointOfCorner),
    depthFrom(depth) {
      const all = new Float64Array(fine.x.length);
      all.set(depth);
      midpointOfCorner.forEach((midpoint, corner) => {
        const [a, b] = [depth[mesh.triangles[corner]], depth[mesh.triangles[next(corner)]]];
        all[count + midpoint] = Math.min(a, b) > 0 ? (a + b) / 2 : 0;
      });
      return all;
    },
    pack: ({ times, frames }) => ({
      times,
      frames: frames.map((frame) => frame.subarray(0, count)),
      midpoints: { ofCorner: midpointOfCorner, frames: frames.map((frame) => frame.subarray(count)) },
    }),
  };
}

/** Periodic sides join parts of cells into one. This gives each part the mean of the whole. */
export function joinCells(mesh: Mesh, frames: Float64Array[]): Float64Array[] {
  const twin = mesh.periodic?.twin;
  if (!twin) return frames;
  const areas = vertexAreas(mesh);
  return frames.map((frame) => {
    const [volumes, wholes] = [new Float64Array(twin.length), new Float64Array(twin.length)];
    twin.forEach((joined, part) => {
      volumes[joined] += areas[part] * frame[part];
      wholes[joined] += areas[part];
    });
    return frame.map((_, part) => volumes[twin[part]] / wholes[twin[part]]);
  });
}
