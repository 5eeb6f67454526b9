// The named boundary of a bare mesh that was once made for a rectangle or a polygon.

import type { Setup } from "../../case/case.ts";
import { namedBoundary } from "../../mesh/assemble.ts";
import { LAND } from "../../mesh/carve.ts";
import { halfedgeFinder, next } from "../../mesh/halfedges.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { Outline, RESOLUTION } from "../../mesh/outline.ts";
import { cellWidths } from "../../mesh/quality.ts";
import { onVertices } from "../inputs/fields.ts";
import { sphereOf } from "../inputs/frame.ts";
import { givenSides, withOpenSides } from "./coast.ts";
import type { Shape } from "./ground.ts";
import { meshLevelOf } from "./level.ts";

export type BareMesh = Pick<Mesh, "x" | "y" | "triangles">;

/** Undefined if the mesh does not fit the shape. The edges come in the order of their triangles. */
export function withNamedSides(setup: Setup, bare: BareMesh, { rings, bed }: Shape): Mesh | undefined {
  const { x, y, triangles } = bare;
  const [spec, seaLevel] = [setup.spec.mesh, meshLevelOf(setup.spec)];
  const sphere = sphereOf(setup.spec);
  const outline = new Outline(rings, sphere);
  const sidesAt = (vertex: number) => outline.sidesWithin(RESOLUTION, ...outline.toLocal(x[vertex], y[vertex]));
  const find = halfedgeFinder(triangles, x.length);
  const edges: number[] = [];
  const names: (string | undefined)[] = [];
  for (let e = 0; e < triangles.length; e++) {
    const [from, to] = [triangles[e], triangles[next(e)]];
    if (find(to, from) >= 0) continue;
    const ahead = sidesAt(to);
    edges.push(from, to);
    names.push(outline.sideNames[sidesAt(from).find((side) => ahead.includes(side)) ?? -1]);
  }

  const isCarved = spec.coast === "wall" || spec.maxElevation !== undefined;
  if (!isCarved && names.includes(undefined)) return undefined;
  const order = [...(spec.rectangle ? ["west", "east", "south", "north"] : outline.names), LAND];
  const edgeNames = names.map((name) => name ?? LAND);
  const mesh = { ...bare, boundary: namedBoundary(Int32Array.from(edges), edgeNames, order) };
  if (!isCarved) return mesh;
  const levels = onVertices(bed, { mesh, cells: cellWidths(mesh, sphere) });
  return { ...mesh, boundary: withOpenSides(mesh.boundary, givenSides(setup), (i) => levels[i] < seaLevel) };
}
