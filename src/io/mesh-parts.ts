// What every reader of meshes produces, and the way from there to a checked mesh.
import { InputError } from "../errors.ts";
import { assembleMesh, type RawMesh } from "../mesh/assemble.ts";
import { type Positions, signedArea } from "../mesh/geometry.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { LineCursor } from "./line-cursor.ts";

/** The number of each element, and the numbers of their nodes one element after another. */
export interface Elements {
  ids: number[];
  nodes: number[];
}

/** What a file holds, in its own numbering. */
export interface MeshParts {
  nodeIds: number[];
  x: number[];
  y: number[];
  /** NaN where a node has no value. */
  z?: number[];
  /** Which way z points, if the format or the file says. */
  positive?: "up" | "down";
  crs?: string;
  triangles: Elements;
  quadrilaterals: Elements;
  /** The named sides, each with two nodes an edge. */
  sides: Map<string, number[]>;
  /** The name of a boundary edge that is in none of `sides`, from the places of its ends in `nodeIds`. */
  nameEdge?: RawMesh["nameEdge"];
  notes: string[];
}

export interface MeshFileOptions {
  /** Which of the file's variables is the bed. */
  variable?: string;
  /** Whether the bed is wanted, so that a doubt about it is an error. */
  withBed?: boolean;
}

export const emptyParts = (): MeshParts => ({
  nodeIds: [],
  x: [],
  y: [],
  triangles: { ids: [], nodes: [] },
  quadrilaterals: { ids: [], nodes: [] },
  sides: new Map(),
  notes: [],
});

/** From a line that has the node's number at the word `first`, and then its x and y. */
export function addNode(parts: MeshParts, line: LineCursor, first = 0): void {
  parts.nodeIds.push(line.int(first));
  parts.x.push(line.real(first + 1));
  parts.y.push(line.real(first + 2));
}

/** `corners` are three or four. */
export function addElement(parts: MeshParts, id: number, corners: number[]): void {
  const elements = corners.length === 3 ? parts.triangles : parts.quadrilaterals;
  elements.ids.push(id);
  for (const node of corners) elements.nodes.push(node);
}

/** Adds the edges along a string of nodes to a side. */
export function addString(parts: MeshParts, name: string, nodes: number[]): void {
  const edges = parts.sides.get(name) ?? [];
  for (let k = 1; k < nodes.length; k++) edges.push(nodes[k - 1], nodes[k]);
  parts.sides.set(name, edges);
}

export function meshOfParts(parts: MeshParts, source: string): { mesh: Mesh; notes: string[] } {
  const { raw, split } = rawMeshOf(parts, source);
  const { mesh, notes } = assembleMesh(raw, source);
  const splitNotes = split ? [`${source}: split ${split} quadrilaterals into triangles.`] : [];
  return { mesh, notes: [...parts.notes, ...splitNotes, ...notes] };
}

function rawMeshOf(parts: MeshParts, source: string): { raw: RawMesh; split: number } {
  const { nodeIds, triangles, quadrilaterals, sides } = parts;
  const vertexOf = vertexFinder(nodeIds, source);
  function vertices(nodes: number[], user: (k: number) => string): Int32Array {
    const found = new Int32Array(nodes.length);
    for (let k = 0; k < nodes.length; k++) found[k] = vertexOf(nodes[k]);
    const k = found.indexOf(-1);
    if (k < 0) return found;
    throw new InputError(
      `${source}: ${user(k)} uses node ${nodes[k]}, which is not in the file. Export the mesh again.`,
    );
  }
  const cornersOf = ({ ids, nodes }: Elements, count: number) =>
    vertices(nodes, (k) => `element ${ids[Math.floor(k / count)]}`);

  const positions = { x: Float64Array.from(parts.x), y: Float64Array.from(parts.y) };
  const halves = splitQuadrilaterals(positions, cornersOf(quadrilaterals, 4));
  const corners = new Int32Array(triangles.nodes.length + halves.length);
  corners.set(cornersOf(triangles, 3));
  corners.set(halves, triangles.nodes.length);
  const names = [...sides.keys()];
  const strings = [...sides.values()];
  const sideOfEdge = Int32Array.from(strings.flatMap((ends, side) => Array(ends.length / 2).fill(side)));
  const raw: RawMesh = {
    ...positions,
    z: parts.z && Float64Array.from(parts.z),
    triangles: corners,
    edges: {
      vertices: vertices(strings.flat(), (k) => `the side "${names[sideOfEdge[k >> 1]]}"`),
      sides: sideOfEdge,
      names,
    },
    nameEdge: parts.nameEdge,
    vertexIds: nodeIds,
    triangleIds: triangles.ids.concat(quadrilaterals.ids.flatMap((id) => [id, id])),
  };
  return { raw, split: quadrilaterals.ids.length };
}

/** Node numbers may have gaps and come in any order. Most files count them up by one, and need no table. -1 if absent. */
function vertexFinder(nodeIds: number[], source: string): (node: number) => number {
  const first = nodeIds[0];
  if (nodeIds.every((id, v) => id === first + v)) return (node) => (nodeIds[node - first] === node ? node - first : -1);
  const vertexOf = new Map<number, number>();
  nodeIds.forEach((id, v) => {
    if (vertexOf.has(id)) throw new InputError(`${source}: node ${id} is defined twice. Renumber the nodes.`);
    vertexOf.set(id, v);
  });
  return (node) => vertexOf.get(node) ?? -1;
}

/** Cuts along the diagonal that leaves the larger smallest half, which is the inner one if there is only one. */
function splitQuadrilaterals(positions: Positions, corners: Int32Array): Int32Array {
  const halves = new Int32Array(1.5 * corners.length);
  const area = (a: number, b: number, c: number): number => signedArea(positions, a, b, c);
  for (let k = 0; k < corners.length; k += 4) {
    const [a, b, c, d] = corners.subarray(k, k + 4);
    const alongAC = area(a, b, c) * area(a, c, d) >= (1 - 1e-6) * area(a, b, d) * area(b, c, d);
    halves.set(alongAC ? [a, b, c, a, c, d] : [a, b, d, b, c, d], 1.5 * k);
  }
  return halves;
}

export function meansAtNodes(
  values: Float64Array,
  cornersOf: (face: number) => number[],
  nodeCount: number,
  start: number,
) {
  const [sums, counts] = [new Float64Array(nodeCount), new Int32Array(nodeCount)];
  for (let face = 0; face < values.length; face++) {
    for (const node of cornersOf(face)) {
      sums[node - start] += values[face];
      counts[node - start]++;
    }
  }
  return Array.from(sums, (sum, node) => sum / counts[node]);
}
