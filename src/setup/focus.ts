// The vertices whose water matters: those of the focus, and of the places at which the case asks for results.
import { faultAt, type KeyPath, type Setup, within } from "../case/case.ts";
import type { MapSpec } from "../case/schema/output.ts";
import { DEGREES, normalCrs, reprojection } from "../io/crs.ts";
import { middleOf } from "../io/grid.ts";
import { trianglesWithin } from "../mesh/clip.ts";
import { verticesOfCut } from "../mesh/cut.ts";
import type { Locator } from "../mesh/locate.ts";
import type { Mesh, Point, Polygon } from "../mesh/mesh.ts";
import { polygonFinder } from "../mesh/polygons.ts";
import { intoMeshRange } from "../mesh/sphere.ts";
import type { Problem } from "../solver/problem.ts";
import { whyUnfocused } from "../solver/stepping.ts";
import { extentOf } from "./domain/coordinates.ts";
import { linesOf, readShapes } from "./inputs/shapes.ts";
import type { Zone } from "./water/zones.ts";

/** Outside the mesh, a segment is looked at in this many places; and a side of a map is bent in this many. */
const [LOOKS, BENDS] = [2000, 40];

/** The corners of the triangles that a line passes. It may miss the tip of one. */
function verticesAlong({ x, y, triangles }: Mesh, locator: Locator, line: readonly Point[]): number[] {
  return line.flatMap(([x0, y0], k) => {
    const [x1, y1] = line[k + 1] ?? line[k];
    const length = Math.hypot(x1 - x0, y1 - y0);
    const found: number[] = [];
    for (let share = 0; share < 1; ) {
      const triangle = locator.locate(x0 + share * (x1 - x0), y0 + share * (y1 - y0))?.triangle;
      const corners = triangle === undefined ? [] : [...triangles.subarray(3 * triangle, 3 * triangle + 3)];
      const edges = corners.map((a, j) => Math.hypot(x[a] - x[corners[(j + 1) % 3]], y[a] - y[corners[(j + 1) % 3]]));
      found.push(...corners);
      share += triangle === undefined ? 1 / LOOKS : (0.5 * Math.min(...edges)) / length;
    }
    return found;
  });
}

/** In the case's coordinates. A map may reach one cell past its east and north sides. */
async function outlineOfMap({ spec: { coordinates } }: Setup, { x, y, cell, crs }: MapSpec): Promise<Point[]> {
  const own = coordinates?.type === "sphere" ? DEGREES : coordinates?.crs;
  const [west, east, south, north] = [x[0], (x[1] < x[0] ? x[1] + 360 : x[1]) + cell, y[0], y[1] + cell];
  const shares = Array.from({ length: BENDS }, (_, k) => k / BENDS);
  const ring = [
    ...shares.map((share): Point => [west + share * (east - west), south]),
    ...shares.map((share): Point => [east, south + share * (north - south)]),
    ...shares.map((share): Point => [east - share * (east - west), north]),
    ...[...shares, 1].map((share): Point => [west, north - share * (north - south)]),
  ];
  if (crs === undefined || own === undefined) return ring;
  const project = await reprojection(normalCrs(crs), normalCrs(own));
  return ring.map((at) => project(...at)).filter(([east, north]) => Number.isFinite(east + north));
}

/** By vertex: 1 at the places that matter. The transects of the set-up's case are in the mesh's range. */
export async function readTargets(setup: Setup, problem: Problem, locator: Locator): Promise<Uint8Array> {
  const { focus = [], output } = setup.spec;
  const { mesh, sphere, gauges, probes = [] } = problem;
  const { x, y, triangles } = mesh;
  const marks = new Uint8Array(x.length);
  /** Gives whether any of it lies in the mesh. */
  function mark(lines: (readonly Point[])[], polygons: Polygon[] = []): boolean {
    const vertices = lines.flatMap((line) => verticesAlong(mesh, locator, line));
    const find = polygons.length > 0 ? polygonFinder(polygons) : undefined;
    for (let k = 0; find && k < x.length; k++) if (find(x[k], y[k]).length > 0) vertices.push(k);
    for (const vertex of vertices) marks[vertex] = 1;
    return vertices.length > 0;
  }

  for (const [k, shape] of focus.entries()) {
    const path: KeyPath = ["focus", k];
    const features = await readShapes(setup, path, shape, middleOf(extentOf(mesh).x));
    const lines = features.flatMap(linesOf).map(({ points }) => points);
    const areas = features.flatMap(({ polygons }) => polygons.map((rings) => rings.map(({ points }) => points)));
    if (!mark(lines, areas)) throw faultAt(setup, path, "This shape lies outside the mesh. Check its coordinates.");
  }
  const wrap = intoMeshRange(mesh, sphere);
  for (const [name, map] of Object.entries(output.maps)) {
    const outline = await within(setup, ["output", "maps", name], () => outlineOfMap(setup, map));
    const ring = outline.map(([east, north]): Point => [wrap(east), north]);
    mark([ring], ring.length > 3 ? [[ring]] : []);
  }
  mark([...[...gauges, ...probes].map((at) => [at]), ...Object.values(output.runup).map(({ from, to }) => [from, to])]);

  for (const vertex of problem.lines?.flatMap(verticesOfCut) ?? []) marks[vertex] = 1;

  // Values between the vertices need the whole of each triangle.
  const whole = marks.slice();
  for (let k = 0; k < triangles.length; k += 3) {
    const [a, b, c] = [triangles[k], triangles[k + 1], triangles[k + 2]];
    if (marks[a] + marks[b] + marks[c] > 0) whole[a] = whole[b] = whole[c] = 1;
  }
  return whole;
}

export async function readFocus(
  setup: Setup,
  problem: Problem,
  locator: Locator,
  zones: Zone[],
): Promise<Uint8Array | undefined> {
  if (!setup.spec.focus) return undefined;
  const targets = await readTargets(setup, problem, locator);
  const reason = whyUnfocused(problem);
  if (reason) {
    setup.notes.push(`The focus retires no water, and masks no map, since ${reason}.`);
    return undefined;
  }
  for (const { polygons } of zones) {
    for (const corners of trianglesWithin(problem.mesh, polygons)) for (const vertex of corners) targets[vertex] = 1;
  }
  setup.notes.push(
    "The maxima, the run-up and the flooded area are those of the focus, the maps and the gauges alone.",
  );
  return targets;
}
