import type { Mesh } from "../mesh/mesh.ts";
import { GmshCursor } from "./gmsh-cursor.ts";
import { readContent } from "./gmsh-sections.ts";
import { addString, emptyParts, type MeshParts, meshOfParts } from "./mesh-parts.ts";

export { type GmshFormat, writeGmsh } from "./gmsh-writer.ts";

/**
 * Reads Gmsh's MSH 2.2 or 4.1, text or binary. Sides take the names of their physical groups, or the numbers of
 * groups that have no name.
 */
export function gmshParts(bytes: Uint8Array, source: string): MeshParts {
  const cursor = new GmshCursor(bytes, source);
  const { nodeIds, x, y, z, triangles, quadrilaterals, lines, lineGroups, curveNames } = readContent(cursor);
  if (triangles.ids.length + quadrilaterals.ids.length === 0) {
    cursor.refuse(
      "there are no triangles. Mesh in 2D (gmsh -2); if the geometry has physical groups, " +
        "give it a Physical Surface, because Gmsh saves only what is in a group.",
    );
  }
  const parts: MeshParts = { ...emptyParts(), nodeIds, x, y, z, positive: "up", triangles, quadrilaterals };
  for (const k of [...lineGroups.keys()].sort((a, b) => lineGroups[a] - lineGroups[b])) {
    addString(parts, curveNames.get(lineGroups[k]) || String(lineGroups[k]), lines.nodes.slice(2 * k, 2 * k + 2));
  }
  return parts;
}

export const readGmsh = (bytes: Uint8Array, source: string): { mesh: Mesh; notes: string[] } =>
  meshOfParts(gmshParts(bytes, source), source);
