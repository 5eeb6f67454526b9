import { InputError } from "../errors.ts";
import { formatPlace, signedArea, squaredDistance } from "./geometry.ts";
import { halfedgeFinder, next, previous } from "./halfedges.ts";
import type { Mesh, MeshBoundary } from "./mesh.ts";

/** A mesh as a file gives it. Vertices are counted from 0; triangles may run either way. */
export interface RawMesh {
  x: Float64Array;
  y: Float64Array;
  z?: Float64Array;
  triangles: Int32Array;
  /** Named edges: two vertices each, in either order, and an index in `names`. */
  edges?: { vertices: Int32Array; sides: Int32Array; names: string[] };
  /** Names a boundary edge that is not among `edges`, by its vertices. */
  nameEdge?: (from: number, to: number) => string | undefined;
  /** The file's own numbers, for messages. By default they count from 1. */
  vertexIds?: ArrayLike<number>;
  triangleIds?: ArrayLike<number>;
}

/** A triangle is flat when its area is less than this share of its longest edge squared. */
const FLAT = 1e-10;
const UNNAMED = "boundary";

/** Checks a file's mesh, repairs what has only one meaning, and says what it did in `notes`. */
export function assembleMesh(raw: RawMesh, source: string): { mesh: Mesh; notes: string[] } {
  if (raw.triangles.length === 0) throw new InputError(`${source}: there are no triangles. Mesh the surface in 2D.`);
  const notes: string[] = [];
  const note = (text: string): number => notes.push(`${source}: ${text}.`);
  checkVertices(raw, source);
  const oriented = orient(raw, source, note);
  const triangles = dropRepeats(raw, oriented, source, note);
  const boundary = findBoundary(raw, triangles, note);
  const mesh = dropUnusedVertices({ x: raw.x, y: raw.y, z: raw.z, triangles, boundary });
  if (mesh.x.length < raw.x.length) note(`dropped ${count(raw.x.length - mesh.x.length, "unused node")}`);
  return { mesh, notes };
}

type Note = (text: string) => void;

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? "" : "s"}`;
const vertexId = (raw: RawMesh, v: number): number => raw.vertexIds?.[v] ?? v + 1;
const triangleId = (raw: RawMesh, e: number): number => raw.triangleIds?.[Math.floor(e / 3)] ?? Math.floor(e / 3) + 1;

function checkVertices(raw: RawMesh, source: string): void {
  const { x, y, triangles } = raw;
  for (let e = 0; e < triangles.length; e++) {
    const v = triangles[e];
    if (!(v >= 0 && v < x.length)) {
      throw new InputError(
        `${source}: element ${triangleId(raw, e)} uses a node that is not among the file's ${x.length}. ` +
          "Export the mesh again.",
      );
    }
    if (!Number.isFinite(x[v] + y[v])) {
      throw new InputError(`${source}: node ${vertexId(raw, v)} has a coordinate that is not a number. Correct it.`);
    }
  }
}

function orient(raw: RawMesh, source: string, note: Note): Int32Array {
  const triangles = raw.triangles.slice();
  let turned = 0;
  for (let e = 0; e < triangles.length; e += 3) {
    const a = triangles[e];
    const b = triangles[e + 1];
    const c = triangles[e + 2];
    const area = signedArea(raw, a, b, c);
    const longest = Math.max(squaredDistance(raw, a, b), squaredDistance(raw, b, c), squaredDistance(raw, c, a));
    if (!(Math.abs(area) > FLAT * longest)) {
      throw new InputError(
        `${source}: element ${triangleId(raw, e)} is flat: its nodes ${[a, b, c].map((v) => vertexId(raw, v)).join(", ")} ` +
          `are in line, near ${formatPlace(raw.x[a], raw.y[a])}. Remove it, or mesh that place again in the x-y plane.`,
      );
    }
    if (area > 0) continue;
    triangles[e + 1] = c;
    triangles[e + 2] = b;
    turned++;
  }
  if (turned) note(`reoriented ${count(turned, "clockwise triangle")}`);
  return triangles;
}

/** Two counter-clockwise triangles that run the same way along an edge are the same triangle, or they overlap. */
function dropRepeats(raw: RawMesh, triangles: Int32Array, source: string, note: Note): Int32Array {
  const find = halfedgeFinder(triangles, raw.x.length);
  const repeated = new Set<number>();
  for (let e = 0; e < triangles.length; e++) {
    const from = triangles[e];
    const to = triangles[next(e)];
    const first = find(from, to);
    if (first === e) continue;
    if (triangles[previous(first)] !== triangles[previous(e)]) {
      const fault = find(to, from) < 0 ? "are folded over each other at" : "and a third all share";
      throw new InputError(
        `${source}: elements ${triangleId(raw, first)} and ${triangleId(raw, e)} ${fault} the edge between nodes ` +
          `${vertexId(raw, from)} and ${vertexId(raw, to)}, near ${formatPlace(raw.x[from], raw.y[from])}. ` +
          "Mesh that place again, as one surface that does not overlap itself.",
      );
    }
    repeated.add(e);
  }
  if (repeated.size === 0) return triangles;
  note(`dropped ${count(repeated.size / 3, "repeated triangle")}`);
  return triangles.filter((_, e) => !repeated.has(e));
}

function findBoundary(raw: RawMesh, triangles: Int32Array, note: Note): MeshBoundary {
  const find = halfedgeFinder(triangles, raw.x.length);
  const { vertices, sides, names } = raw.edges ?? { vertices: [], sides: [], names: [] };
  const nameOf = new Map<number, string>();
  const remarks = new Set<string>();
  for (let k = 0; k < sides.length; k++) {
    const forward = find(vertices[2 * k], vertices[2 * k + 1]);
    const backward = find(vertices[2 * k + 1], vertices[2 * k]);
    const [e, name] = [Math.max(forward, backward), names[sides[k]]];
    const earlier = nameOf.get(e) ?? name;
    if (forward < 0 === backward < 0) remarks.add(`ignored the edges of "${name}" that are not on the boundary`);
    else if (earlier !== name) remarks.add(`edges in both "${earlier}" and "${name}" count as "${earlier}"`);
    else nameOf.set(e, name);
  }

  const edges: number[] = [];
  const edgeNames: string[] = [];
  for (let e = 0; e < triangles.length; e++) {
    if (find(triangles[next(e)], triangles[e]) >= 0) continue;
    edges.push(triangles[e], triangles[next(e)]);
    edgeNames.push(nameOf.get(e) ?? raw.nameEdge?.(triangles[e], triangles[next(e)]) ?? UNNAMED);
  }
  const slit = findSlit(raw, edges);
  if (slit) remarks.add(`two boundaries touch at ${slit}; merge the nodes there if water should pass`);
  for (const remark of remarks) note(remark);
  return namedBoundary(Int32Array.from(edges), edgeNames, [...names, ...new Set(edgeNames.toSorted())]);
}

/** The boundary whose edges have these names. Its sides come in `order`, less those that no edge has. */
export function namedBoundary(edges: Int32Array, edgeNames: string[], order: string[]): MeshBoundary {
  const used = new Set(edgeNames);
  const names = [...new Set(order)].filter((name) => used.has(name));
  const sideOf = new Map(names.map((name, side) => [name, side]));
  return { edges, sides: Int32Array.from(edgeNames, (name) => sideOf.get(name) as number), names };
}

/** Surfaces meshed apart have two nodes at one place, and a wall between them that no picture shows. */
function findSlit({ x, y }: RawMesh, edges: number[]): string | undefined {
  const vertexAt = new Map<string, number>();
  for (const v of edges) {
    const key = `${x[v]} ${y[v]}`;
    if ((vertexAt.get(key) ?? v) !== v) return formatPlace(x[v], y[v]);
    vertexAt.set(key, v);
  }
  return undefined;
}

export function dropUnusedVertices(mesh: Mesh): Mesh {
  const used = new Uint8Array(mesh.x.length);
  for (let e = 0; e < mesh.triangles.length; e++) used[mesh.triangles[e]] = 1;
  const kept = new Int32Array(used.length);
  let length = 0;
  for (let v = 0; v < used.length; v++) if (used[v]) kept[length++] = v;
  return renumberVertices(mesh, kept.subarray(0, length));
}

/** The mesh whose vertex k is the old vertex order[k]. Periodic sides are joined afterwards. */
export function renumberVertices(mesh: Mesh, order: Int32Array): Mesh {
  const renamed = new Int32Array(mesh.x.length);
  for (let k = 0; k < order.length; k++) renamed[order[k]] = k;
  const pick = (values: Float64Array): Float64Array => gather(values, order, new Float64Array(order.length));
  const rename = (vertices: Int32Array): Int32Array => gather(renamed, vertices, new Int32Array(vertices.length));
  return {
    x: pick(mesh.x),
    y: pick(mesh.y),
    ...(mesh.z && { z: pick(mesh.z) }),
    triangles: rename(mesh.triangles),
    boundary: { ...mesh.boundary, edges: rename(mesh.boundary.edges) },
    ...(mesh.lines && { lines: { ...mesh.lines, edges: rename(mesh.lines.edges) } }),
  };
}

function gather<Values extends Float64Array | Int32Array>(values: Values, indices: Int32Array, out: Values): Values {
  for (let k = 0; k < indices.length; k++) out[k] = values[indices[k]];
  return out;
}
