// The mesher: size field, divided sides, lattice, advancing front, smoothing and polish (docs/how-to/meshes.md).
import { InputError } from "../errors.ts";
import { dropUnusedVertices, namedBoundary } from "./assemble.ts";
import { triangulate } from "./constrain.ts";
import { advanceFront } from "./front.ts";
import { countUp, next } from "./halfedges.ts";
import { type Inlays, inlay, type Seams } from "./inlay.ts";
import { latticePoints } from "./lattice.ts";
import type { Mesh, Point } from "./mesh.ts";
import type { Sphere } from "./metric.ts";
import { Outline, RESOLUTION, type Ring } from "./outline.ts";
import { polish } from "./polish.ts";
import type { Sample } from "./quadtree.ts";
import { divideSides, featureLimits, type Partners, periodicLimits } from "./sides.ts";
import {
  checkTriangleCount,
  type Floor,
  gradeSize,
  limitSize,
  raiseSize,
  reclassify,
  type Size,
  sampleSize,
} from "./size-field.ts";
import { smooth } from "./smooth.ts";
import { NONE, type Triangulation } from "./triangulation.ts";

export { meshPoints } from "./scattered.ts";
export type { Ring, Size };

export interface Sizing {
  /** The edge length. A function is called only inside the domain and on its outline. */
  size: Size;
  /** The most that the size may grow for each unit of distance. */
  gradation?: number;
  /** Points at which the size is at most a value. Those outside the domain are passed over. */
  limits?: Sample[];
  /** The least size, which outranks all else but the outline's own short sides and narrow gaps. */
  floor?: Floor;
  /** With one, positions are degrees. The size is still in metres. */
  sphere?: Sphere;
}

export interface RectangleOptions extends Sizing, Omit<Inlays, "isDense"> {
  x: readonly [number, number];
  y: readonly [number, number];
  /** Gives opposite sides matching vertices, at least three edges apart, ready for `joinPeriodic`. */
  periodic?: { x?: boolean; y?: boolean };
}

export interface PolygonOptions extends Sizing, Inlays {
  outline: Ring;
  holes?: readonly Ring[];
}

const DEFAULT_GRADATION = 0.2;

/** Meshes a rectangle, whose sides are named west, east, south and north. */
export function meshRectangle({ x, y, periodic, ...sizing }: RectangleOptions): Mesh {
  for (const [axis, [from, to]] of Object.entries({ x, y })) {
    if (to > from && Number.isFinite(to - from)) continue;
    throw new InputError(`The rectangle's ${axis} runs from ${from} to ${to}. Give two numbers, the smaller first.`);
  }
  const points: Point[] = [
    [x[0], y[0]],
    [x[1], y[0]],
    [x[1], y[1]],
    [x[0], y[1]],
  ];
  const outline = new Outline([{ points, names: ["south", "east", "north", "west"] }], sizing.sphere);
  const partners = new Map<number, number>();
  if (periodic?.x) partners.set(1, 3).set(3, 1);
  if (periodic?.y) partners.set(0, 2).set(2, 0);
  const largest = Math.min(periodic?.x ? x[1] - x[0] : Infinity, periodic?.y ? y[1] - y[0] : Infinity) / 3;
  return meshOutline(outline, sizing, ["west", "east", "south", "north"], partners, largest);
}

/** Meshes a polygon with holes. Its sides are named "outline", "hole-1", …, unless the rings name them. */
export function meshPolygon(options: PolygonOptions): Mesh {
  const outline = new Outline([options.outline, ...(options.holes ?? [])], options.sphere, options.isDense);
  return meshOutline(outline, options, outline.names, new Map(), Infinity);
}

function meshOutline(
  outline: Outline,
  sizing: Sizing & Inlays,
  names: string[],
  partners: Partners,
  largest: number,
): Mesh {
  const { size, floor, gradation = DEFAULT_GRADATION, lines, obstacles, isDense } = sizing;
  if (!(gradation > 0 && gradation < Infinity)) {
    throw new InputError(`The mesh's gradation is ${gradation}. Give a positive number, such as ${DEFAULT_GRADATION}.`);
  }
  const limits = (sizing.limits ?? [])
    .filter(({ x, y }) => outline.holds(x, y))
    .map(({ x, y, value }): Sample => {
      const local = outline.toLocal(x, y);
      return { x: local[0], y: local[1], value: Math.max(RESOLUTION, value / outline.unitAt(y)) };
    });
  const field = sampleSize(outline, size, largest, limits);
  if (!isDense) outline.snap(field.leaves().reduce((least, cell) => Math.min(least, field.lowest(cell)), Infinity));
  const features = (): Sample[] => (isDense ? [] : featureLimits(outline, field));
  gradeSize(field, gradation, [...limits, ...features()]);
  if (floor) {
    raiseSize(outline, field, floor);
    limitSize(field, gradation, features());
  }
  let seams: Seams = { periodic: partners, backs: new Map(), linesAlong: new Map() };
  if (lines?.length || obstacles || isDense) {
    seams = inlay(outline, field, partners, sizing);
    reclassify(outline, field);
    limitSize(field, gradation, featureLimits(outline, field));
  }
  const { periodic, backs } = seams;
  // Twice, to reach the far corner of a mesh that is periodic both ways.
  for (let pass = 0; pass < partners.size / 2; pass++)
    (floor ? limitSize : gradeSize)(field, gradation, periodicLimits(outline, field, periodic));
  const fewest = checkTriangleCount(outline, field);

  const divisions = divideSides(outline, field, periodic, backs);
  const rough = triangulate(outline, field, divisions, latticePoints(outline, field, divisions), backs, 0.7 * fewest);
  advanceFront(rough, field);
  const mesh = rough.sorted(outline.count);
  smooth(mesh);
  polish(mesh, { outline, partners: new Map([...periodic, ...backs]) });
  return finish(mesh, outline, obstacles ? [...names, obstacles.name] : names, seams);
}

/** Joins the two sides of each line. Gives the vertex that stands for each, and the edges of the lines. */
function weld(mesh: Triangulation, outline: Outline, { backs, linesAlong }: Seams) {
  const joined = countUp(mesh.vertexCount);
  const lowest = (v: number): number => (joined[v] === v ? v : lowest(joined[v]));
  function verticesOn(side: number): number[] {
    const chain = [side];
    for (let v = side; v !== outline.after[side]; chain.push(v)) v = mesh.triangles[next(mesh.leaving[v])];
    return chain;
  }
  const edges: number[] = [];
  const owners: number[] = [];
  for (const [side, lines] of linesAlong) {
    const [chain, behind] = [verticesOn(side), verticesOn(backs.get(side) as number).reverse()];
    chain.forEach((v, k) => {
      const [a, b] = [lowest(v), lowest(behind[k])];
      joined[Math.max(a, b)] = Math.min(a, b);
      for (const line of k > 0 ? lines : []) {
        edges.push(chain[k - 1], v);
        owners.push(line);
      }
    });
  }
  return {
    joined: linesAlong.size > 0 ? joined.map(lowest) : joined,
    lines: { edges: Int32Array.from(edges, lowest), owners: Int32Array.from(owners) },
  };
}

/** Returns to the world's coordinates, with the vertices of each side exactly on the line that was given. */
function finish(mesh: Triangulation, outline: Outline, names: string[], seams: Seams): Mesh {
  const { side, triangles, opposite } = mesh;
  const x = mesh.x.subarray(0, mesh.vertexCount);
  const y = mesh.y.subarray(0, mesh.vertexCount);
  for (let v = 0; v < x.length; v++) {
    const at =
      side[v] === NONE
        ? outline.toWorld(x[v], y[v])
        : outline.worldPointOn(side[v], outline.fractionAlong(side[v], x[v], y[v]));
    x[v] = at[0];
    y[v] = at[1];
  }
  const { joined, lines } = weld(mesh, outline, seams);
  const edges: number[] = [];
  const edgeNames: string[] = [];
  let kept = 0;
  for (let e = 0; e < mesh.halfedgeCount; e++) {
    if (triangles[e] === NONE || opposite[e] !== NONE || seams.linesAlong.has(side[triangles[e]])) continue;
    edges.push(joined[triangles[e]], joined[triangles[next(e)]]);
    edgeNames.push(outline.sideNames[side[triangles[e]]]);
  }
  for (let e = 0; e < mesh.halfedgeCount; e++) if (triangles[e] !== NONE) triangles[kept++] = joined[triangles[e]];
  const boundary = namedBoundary(Int32Array.from(edges), edgeNames, names);
  const followed = lines.owners.length > 0 && { lines };
  return dropUnusedVertices({ x, y, triangles: triangles.subarray(0, kept), boundary, ...followed });
}
