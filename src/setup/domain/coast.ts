// Leaves high ground out of a mesh, and names the stretches of its outline that are open sea.

import { faultAt, rounded, type Setup } from "../../case/case.ts";
import { dropUnusedVertices } from "../../mesh/assemble.ts";
import { type Carved, carve, LAND } from "../../mesh/carve.ts";
import { fitSide } from "../../mesh/fit.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Mesh, MeshBoundary } from "../../mesh/mesh.ts";
import { metricOf } from "../../mesh/metric.ts";
import { vertexAreas } from "../../mesh/quality.ts";
import { type Field, onVertices, placeAt } from "../inputs/fields.ts";
import { sphereOf } from "../inputs/frame.ts";
import { BUILDINGS } from "./buildings.ts";
import { meshLevelOf } from "./level.ts";
import { ISLANDS } from "./outline.ts";

const count = (n: number, one: string, many: string): string => `${n} ${n === 1 ? one : many}`;

const placeOf = ({ x, y }: Mesh, vertex: number): string => formatPlace(x[vertex], y[vertex], 6);

/** The sides that the case itself names. */
export function givenSides({ spec: { boundaries, mesh } }: Setup): Set<string> {
  const { names = [], holes = [] } = mesh.polygon ?? {};
  const own = [...Object.keys(boundaries), ...Object.keys(mesh.sides ?? {}), ISLANDS, BUILDINGS];
  return new Set([own, names, holes.map((hole, k) => hole.names ?? `hole-${k + 1}`)].flat(2));
}

export function withoutHighGround(setup: Setup, whole: Mesh, bedField: Field): Mesh {
  const { boundaries, mesh: spec } = setup.spec;
  const seaLevel = meshLevelOf(setup.spec);
  const isWall = spec.coast === "wall";
  if (!isWall && spec.maxElevation === undefined) return whole;
  const path = ["mesh", spec.maxElevation === undefined ? "coast" : "maxElevation"];
  const level = spec.maxElevation ?? seaLevel;
  if (Object.values(boundaries).some(({ type }) => type === "periodic")) {
    throw faultAt(setup, path, "Ground cannot be left out of a mesh with periodic sides. Remove one or the other.");
  }
  if (!isWall && level < seaLevel) {
    throw faultAt(setup, path, 'This is below sea level. Raise it, or add "coast: wall" for a wall at that depth.');
  }

  const sphere = sphereOf(setup.spec);
  const areas = vertexAreas(whole, sphere);
  const cells = new Float64Array(areas.length);
  for (let i = 0; i < areas.length; i++) cells[i] = Math.sqrt(areas[i]);
  const bed = onVertices(bedField, { mesh: whole, cells });
  const [wetAreas, heights] = [areas.slice(), new Float64Array(areas.length)];
  for (let i = 0; i < areas.length; i++) {
    if (!(bed[i] < seaLevel)) wetAreas[i] = 0;
    heights[i] = bed[i] - level;
  }
  const carved = carve(whole, heights, wetAreas, isWall ? "nearest" : "beyond");
  const { mesh } = carved;
  if (mesh.triangles.length === 0) {
    throw faultAt(setup, path, `No ground is left below ${level} m. Check the sign of the bed, and the mesh's size.`);
  }
  report(setup, whole, carved, wetAreas, isWall);
  if (isWall) {
    const height = (x: number, y: number, width: number) => bedField.sample(placeAt(x, y, width)) - level;
    fitSide(mesh, whole.boundary.names.length, height, metricOf(sphere));
  }

  const boundary = withOpenSides(mesh.boundary, givenSides(setup), (i) => bed[i] < seaLevel);
  for (const [side, name] of boundary.names.entries()) {
    if (mesh.boundary.names.includes(name)) continue;
    const { edges, sides } = boundary;
    const [from, to] = [edges[2 * sides.indexOf(side)], edges[2 * sides.lastIndexOf(side) + 1]];
    setup.notes.push(
      `The side ${name} ${from === to ? "goes all round" : `runs from ${placeOf(mesh, from)} to ${placeOf(mesh, to)}`}.`,
    );
  }
  return dropUnusedVertices({ ...mesh, boundary });
}

function report(setup: Setup, whole: Mesh, { filled, dropped }: Carved, wetAreas: Float64Array, isWall: boolean): void {
  const { triangles } = whole;
  const place = (t: number) => placeOf(whole, triangles[3 * t]);
  if (isWall && filled.length > 0) {
    const islands = count(filled.length, "island is", "islands are");
    setup.notes.push(`At least ${islands} too small for a wall, as at ${place(filled[0])}. The mesh covers them.`);
  }
  const waters = dropped.flatMap((piece) => {
    const vertices = new Set([...piece].flatMap((t) => [...triangles.subarray(3 * t, 3 * t + 3)]));
    const area = [...vertices].reduce((sum, i) => sum + wetAreas[i], 0);
    return area > 0 ? [{ area, at: piece.find((t) => wetAreas[triangles[3 * t]] > 0) ?? piece[0] }] : [];
  });
  if (waters.length === 0) return;
  const [{ area, at }] = waters;
  const size = area < 1e6 ? `${rounded(area, 2)} m²` : `${rounded(area / 1e6, 2)} km²`;
  const lakes = count(waters.length, "lake or cut-off water", "lakes or cut-off waters");
  setup.notes.push(`Left out ${lakes}. ${waters.length > 1 ? "The largest" : "It"} has ${size}, at ${place(at)}.`);
}

/**
 * Sides whose names are `given` keep them. Of the rest, each unbroken stretch that is wet becomes open-1, open-2, …,
 * the one with most edges first, and its edges are put in order. What remains is land.
 */
export function withOpenSides(
  { edges, sides, names }: MeshBoundary,
  given: Set<string>,
  isWet: (vertex: number) => boolean,
) {
  const groups = new Map<string, number[]>();
  const openFrom = new Map<number, number>();
  sides.forEach((side, k) => {
    const name = given.has(names[side]) ? names[side] : LAND;
    const isOpen = name !== names[side] && (isWet(edges[2 * k]) || isWet(edges[2 * k + 1]));
    if (isOpen) openFrom.set(edges[2 * k], k);
    else if (!groups.get(name)?.push(k)) groups.set(name, [k]);
  });

  const ends = new Set(Array.from(openFrom.values(), (k) => edges[2 * k + 1]));
  const starts = [...openFrom.keys()].sort((a, b) => Number(ends.has(a)) - Number(ends.has(b))); // rings go last
  const stretches = starts.map((first) => {
    const stretch: number[] = [];
    for (let k = openFrom.get(first); k !== undefined; k = openFrom.get(edges[2 * k + 1])) {
      openFrom.delete(edges[2 * k]);
      stretch.push(k);
    }
    return stretch;
  });
  const open = stretches.filter(({ length }) => length > 0).sort((a, b) => b.length - a.length);
  const freeNames = Array.from({ length: open.length + names.length }, (_, k) => `open-${k + 1}`).filter(
    (name) => !groups.has(name),
  );
  const all = [...open.map((stretch, k): [string, number[]] => [freeNames[k], stretch]), ...groups];
  return {
    edges: Int32Array.from(all.flatMap(([, members]) => members.flatMap((k) => [edges[2 * k], edges[2 * k + 1]]))),
    sides: Int32Array.from(all.flatMap(([, members], side) => members.map(() => side))),
    names: all.map(([name]) => name),
  };
}
