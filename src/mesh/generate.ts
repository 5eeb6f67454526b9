// The mesher: size field, divided sides, lattice, advancing front, smoothing and polish (docs/meshes.md).
import { InputError } from "../errors.ts";
import { dropUnusedVertices } from "./assemble.ts";
import { triangulate } from "./constrain.ts";
import { advanceFront } from "./front.ts";
import { next } from "./halfedges.ts";
import { latticePoints } from "./lattice.ts";
import type { Mesh, Point } from "./mesh.ts";
import type { Sphere } from "./metric.ts";
import { Outline, RESOLUTION, type Ring } from "./outline.ts";
import { polish } from "./polish.ts";
import { lowest, type Sample } from "./quadtree.ts";
import { divideSides, featureLimits, type Partners, periodicLimits } from "./sides.ts";
import {
  checkTriangleCount,
  type Floor,
  gradeSize,
  limitSize,
  raiseSize,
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

export interface RectangleOptions extends Sizing {
  x: readonly [number, number];
  y: readonly [number, number];
  /** Gives opposite sides matching vertices, at least three edges apart, ready for `joinPeriodic`. */
  periodic?: { x?: boolean; y?: boolean };
}

export interface PolygonOptions extends Sizing {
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
  const mesh = meshOutline(outline, sizing, partners, largest);
  return finish(mesh, outline, ["west", "east", "south", "north"]);
}

/** Meshes a polygon with holes. Its sides are named "outline", "hole-1", …, unless the rings name them. */
export function meshPolygon(options: PolygonOptions): Mesh {
  const outline = new Outline([options.outline, ...(options.holes ?? [])], options.sphere);
  return finish(meshOutline(outline, options, new Map(), Infinity), outline, outline.names);
}

function meshOutline(outline: Outline, sizing: Sizing, partners: Partners, largest: number): Triangulation {
  const { size, floor, gradation = DEFAULT_GRADATION } = sizing;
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
  outline.snap(field.leaves().reduce((least, cell) => Math.min(least, lowest(cell)), Infinity));
  gradeSize(field, gradation, [...limits, ...featureLimits(outline, field)]);
  if (floor) {
    raiseSize(outline, field, floor);
    limitSize(field, gradation, featureLimits(outline, field));
  }
  // Twice, to reach the far corner of a mesh that is periodic both ways.
  for (let pass = 0; pass < partners.size / 2; pass++)
    (floor ? limitSize : gradeSize)(field, gradation, periodicLimits(outline, field, partners));
  checkTriangleCount(outline, field);

  const divisions = divideSides(outline, field, partners);
  const rough = triangulate(outline, field, divisions, latticePoints(outline, field, divisions));
  advanceFront(rough, field);
  const mesh = rough.sorted(outline.count);
  smooth(mesh);
  polish(mesh, { outline, partners });
  return mesh;
}

/** Returns to the world's coordinates, with the vertices of each side exactly on the line that was given. */
function finish(mesh: Triangulation, outline: Outline, names: string[]): Mesh {
  const { side, triangles, opposite } = mesh;
  const x = mesh.x.subarray(0, mesh.vertexCount);
  const y = mesh.y.subarray(0, mesh.vertexCount);
  for (let v = 0; v < x.length; v++) {
    [x[v], y[v]] =
      side[v] === NONE
        ? outline.toWorld(x[v], y[v])
        : outline.worldPointOn(side[v], outline.fractionAlong(side[v], x[v], y[v]));
  }
  const indexOf = new Map(names.map((name, index) => [name, index]));
  const edges: number[] = [];
  const sides: number[] = [];
  let kept = 0;
  for (let e = 0; e < mesh.halfedgeCount; e++) {
    if (triangles[e] === NONE || opposite[e] !== NONE) continue;
    edges.push(triangles[e], triangles[next(e)]);
    sides.push(indexOf.get(outline.sideNames[side[triangles[e]]]) as number);
  }
  for (let e = 0; e < mesh.halfedgeCount; e++) if (triangles[e] !== NONE) triangles[kept++] = triangles[e];
  const boundary = { edges: Int32Array.from(edges), sides: Int32Array.from(sides), names };
  return dropUnusedVertices({ x, y, triangles: triangles.subarray(0, kept), boundary });
}
