import { assembleMesh, type RawMesh } from "../mesh/assemble.ts";
import { signedArea } from "../mesh/geometry.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { GmshCursor } from "./gmsh-cursor.ts";
import { type GmshContent, readContent } from "./gmsh-sections.ts";

export { type GmshFormat, writeGmsh } from "./gmsh-writer.ts";

/**
 * Reads Gmsh's MSH 2.2 or 4.1, text or binary. Sides take the names of their physical groups, or the numbers of
 * groups that have no name. Quadrilaterals are split.
 */
export function readGmsh(bytes: Uint8Array, source: string): { mesh: Mesh; notes: string[] } {
  const cursor = new GmshCursor(bytes, source);
  const content = readContent(cursor);
  const vertexOf = vertexFinder(content.nodeIds, cursor);
  const vertices = (nodes: number[], ids: number[]): Int32Array =>
    new Int32Array(nodes.length).map((_, k) => vertexOf(nodes[k], ids[Math.floor((k * ids.length) / nodes.length)]));

  const { lines, triangles, quadrilaterals } = content;
  const groups = [...new Set(content.lineGroups)].sort((a, b) => a - b);
  const sideOf = new Map(groups.map((group, side) => [group, side]));
  const halves = splitQuadrilaterals(content, vertices(quadrilaterals.nodes, quadrilaterals.ids));
  const corners = new Int32Array(triangles.nodes.length + halves.length);
  corners.set(vertices(triangles.nodes, triangles.ids));
  corners.set(halves, triangles.nodes.length);
  const raw: RawMesh = {
    x: Float64Array.from(content.x),
    y: Float64Array.from(content.y),
    z: Float64Array.from(content.z),
    triangles: corners,
    edges: {
      vertices: vertices(lines.nodes, lines.ids),
      sides: Int32Array.from(content.lineGroups, (group) => sideOf.get(group) as number),
      names: groups.map((group) => content.curveNames.get(group) || String(group)),
    },
    vertexIds: content.nodeIds,
    triangleIds: triangles.ids.concat(quadrilaterals.ids.flatMap((id) => [id, id])),
  };
  if (corners.length === 0) {
    cursor.refuse(
      "there are no triangles. Mesh in 2D (gmsh -2); if the geometry has physical groups, " +
        "give it a Physical Surface, because Gmsh saves only what is in a group.",
    );
  }
  const { mesh, notes } = assembleMesh(raw, source);
  if (halves.length) notes.unshift(`${source}: split ${quadrilaterals.ids.length} quadrilaterals into triangles.`);
  return { mesh, notes };
}

/** Node numbers may have gaps and come in any order. Most files count them from 1, and need no table. */
function vertexFinder(nodeIds: number[], cursor: GmshCursor): (node: number, element: number) => number {
  const displaced = new Map<number, number>();
  nodeIds.forEach((id, v) => {
    if (id === v + 1) return;
    if (displaced.has(id) || nodeIds[id - 1] === id) cursor.refuse(`node ${id} is defined twice. Renumber the nodes.`);
    displaced.set(id, v);
  });
  return (node, element) =>
    nodeIds[node - 1] === node
      ? node - 1
      : (displaced.get(node) ??
        cursor.refuse(`element ${element} uses node ${node}, which is not in $Nodes. Export the mesh again.`));
}

/** Cuts along the diagonal that leaves the larger smallest half, which is the inner one if there is only one. */
function splitQuadrilaterals({ x, y }: GmshContent, corners: Int32Array): Int32Array {
  const halves = new Int32Array(1.5 * corners.length);
  const area = (a: number, b: number, c: number): number => signedArea({ x, y }, a, b, c);
  for (let k = 0; k < corners.length; k += 4) {
    const [a, b, c, d] = corners.subarray(k, k + 4);
    const alongAC = area(a, b, c) * area(a, c, d) >= (1 - 1e-6) * area(a, b, d) * area(b, c, d);
    halves.set(alongAC ? [a, b, c, a, c, d] : [a, b, d, b, c, d], 1.5 * k);
  }
  return halves;
}
