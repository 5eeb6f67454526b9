import { InputError } from "../errors.ts";
import { groupByKey, next, previous } from "./halfedges.ts";
import type { Mesh } from "./mesh.ts";

/**
 * The median dual: a cell around each node, bounded by lines from the midpoints of edges to the centroids of triangles.
 * A node is a vertex, or on a periodic mesh all the vertices that are one place. Lengths are in the mesh's coordinates.
 *
 * Faces 0 … edges − 1 cross the edges, and point from the lower node to the higher. After them come the halves of the
 * boundary edges, group by group, pointing outwards: `from` is the node that they bound, `to` the edge's other end.
 */
export interface Dual {
  nodes: number;
  edges: number;
  nodeOfVertex: Int32Array;
  vertexOfNode: Int32Array;
  area: Float64Array;
  from: Int32Array;
  to: Int32Array;
  /** As long as the face. */
  normalX: Float64Array;
  normalY: Float64Array;
  /** The vector from `from` to `to`. */
  spanX: Float64Array;
  spanY: Float64Array;
  /** Where each group of boundary faces starts, and where the last one ends. */
  groupStarts: number[];
}

/** `groups` lists the names of the sides that are treated alike. Periodic sides belong to none. */
export function buildDual(mesh: Mesh, groups: string[][]): Dual {
  const { x, y, triangles, boundary } = mesh;
  const { nodeOfVertex, vertexOfNode } = numberNodes(mesh);
  const nodes = vertexOfNode.length;
  const { edges, edgeOfCorner } = numberEdges(triangles, nodeOfVertex, nodes);
  const groupOfSide = boundary.names.map((name) => groups.findIndex((names) => names.includes(name)));
  const faces = edges + 2 * boundary.sides.filter((side) => groupOfSide[side] >= 0).length;

  const area = new Float64Array(nodes);
  const [from, to] = [new Int32Array(faces), new Int32Array(faces)];
  const [normalX, normalY, spanX, spanY] = Array.from({ length: 4 }, () => new Float64Array(faces));
  const join = (face: number, a: number, b: number): void => {
    from[face] = nodeOfVertex[a];
    to[face] = nodeOfVertex[b];
    spanX[face] = x[b] - x[a];
    spanY[face] = y[b] - y[a];
  };

  for (let corner = 0; corner < triangles.length; corner++) {
    const a = triangles[corner];
    const b = triangles[next(corner)];
    const c = triangles[previous(corner)];
    const edge = edgeOfCorner[corner];
    const sign = nodeOfVertex[a] < nodeOfVertex[b] ? 1 : -1;
    const crosses = sign * ((x[b] - x[a]) * spanX[edge] + (y[b] - y[a]) * spanY[edge]) < 0;
    if (nodeOfVertex[a] === nodeOfVertex[b] || crosses) {
      throw new InputError(
        `Near (${x[a]}, ${y[a]}) the mesh has under three edges between its periodic sides. Refine it.`,
      );
    }
    if (sign > 0) join(edge, a, b);
    else join(edge, b, a);
    // From the midpoint of a-b to the centroid, turned a quarter to the right.
    normalX[edge] += (sign * (y[c] - y[a] + (y[c] - y[b]))) / 6;
    normalY[edge] -= (sign * (x[c] - x[a] + (x[c] - x[b]))) / 6;
    area[nodeOfVertex[a]] += ((x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a])) / 6;
  }

  const groupStarts = [edges];
  let face = edges;
  groups.forEach((_, group) => {
    boundary.sides.forEach((side, k) => {
      if (groupOfSide[side] !== group) return;
      const [a, b] = [boundary.edges[2 * k], boundary.edges[2 * k + 1]];
      join(face, a, b);
      join(face + 1, b, a);
      normalX.fill((y[b] - y[a]) / 2, face, face + 2);
      normalY.fill((x[a] - x[b]) / 2, face, face + 2);
      face += 2;
    });
    groupStarts.push(face);
  });
  return { nodes, edges, nodeOfVertex, vertexOfNode, area, from, to, normalX, normalY, spanX, spanY, groupStarts };
}

/** For each node, the faces of its cell in rising order, and the node that each leads to. */
export function linksOf({ nodes, edges, from, to }: Dual): { offsets: Int32Array; face: Int32Array; node: Int32Array } {
  const offsets = new Int32Array(nodes + 1);
  for (let k = 0; k < from.length; k++) offsets[from[k] + 1]++;
  for (let k = 0; k < edges; k++) offsets[to[k] + 1]++;
  for (let i = 0; i < nodes; i++) offsets[i + 1] += offsets[i];

  const [face, node] = [0, 1].map(() => new Int32Array(offsets[nodes]));
  const free = offsets.slice();
  const link = (k: number, own: number, other: number): void => {
    face[free[own]] = k;
    node[free[own]++] = other;
  };
  for (let k = 0; k < from.length; k++) {
    link(k, from[k], to[k]);
    if (k < edges) link(k, to[k], from[k]);
  }
  return { offsets, face, node };
}

function numberNodes({ x, periodic }: Mesh): Pick<Dual, "nodeOfVertex" | "vertexOfNode"> {
  const nodeOfVertex = new Int32Array(x.length);
  const vertexOfNode = new Int32Array(x.length);
  let nodes = 0;
  for (let vertex = 0; vertex < x.length; vertex++) {
    const twin = periodic?.twin[vertex] ?? vertex;
    if (twin === vertex) vertexOfNode[nodes] = vertex;
    nodeOfVertex[vertex] = twin === vertex ? nodes++ : nodeOfVertex[twin];
  }
  return { nodeOfVertex, vertexOfNode: vertexOfNode.subarray(0, nodes) };
}

/** Edges in order of their lower node. The edge of a corner runs from it to the next corner. */
export function numberEdges(triangles: Int32Array, nodeOfVertex: Int32Array, nodes: number) {
  const here = (corner: number): number => nodeOfVertex[triangles[corner]];
  const lower = (corner: number): number => Math.min(here(corner), here(next(corner)));
  const higher = (corner: number): number => Math.max(here(corner), here(next(corner)));
  const { start: offsets, items } = groupByKey(
    triangles.map((_, corner) => lower(corner)),
    nodes,
  );
  const edgeOfCorner = new Int32Array(triangles.length);
  const lastEdgeTo = new Int32Array(nodes).fill(-1);
  let edges = 0;
  for (let node = 0; node < nodes; node++) {
    const first = edges;
    for (let k = offsets[node]; k < offsets[node + 1]; k++) {
      const other = higher(items[k]);
      if (lastEdgeTo[other] < first) lastEdgeTo[other] = edges++;
      edgeOfCorner[items[k]] = lastEdgeTo[other];
    }
  }
  return { edges, edgeOfCorner };
}

/** Values by vertex as values by node. Without periodic sides they are the same array. */
export function atNodes({ nodes, vertexOfNode }: Dual, values: Float64Array): Float64Array {
  return values.length === nodes ? values : new Float64Array(nodes).map((_, node) => values[vertexOfNode[node]]);
}
