// The mesh in a checkpoint of format 2.
import type { CheckpointArrays } from "../io/checkpoint-file.ts";
import type { Mesh } from "../mesh/mesh.ts";

/** The state's arrays are named "table.column", so no table can take these names. */
export const MESH_PREFIX = "mesh/";

export interface MeshNames {
  sides: string[];
  periodic?: string[];
  warnings?: string[];
}

export function packMesh({ x, y, z, triangles, boundary, periodic, lines, warnings }: Mesh): {
  names: MeshNames;
  arrays: CheckpointArrays;
} {
  const all = { x, y, z, triangles, edges: boundary.edges, sides: boundary.sides, twin: periodic?.twin };
  const followed = { lineEdges: lines?.edges, lineOwners: lines?.owners };
  const entries = Object.entries({ ...all, ...followed }).flatMap(([name, values]) =>
    values ? [[MESH_PREFIX + name, values]] : [],
  );
  return { names: { sides: boundary.names, periodic: periodic?.sides, warnings }, arrays: Object.fromEntries(entries) };
}

export function unpackMesh(names: MeshNames, arrays: CheckpointArrays): Mesh {
  const [x, y, z] = ["x", "y", "z"].map((name) => arrays[MESH_PREFIX + name] as Float64Array);
  const [triangles, edges, sides, twin, lineEdges, owners] = [
    "triangles",
    "edges",
    "sides",
    "twin",
    "lineEdges",
    "lineOwners",
  ].map((name) => arrays[MESH_PREFIX + name] as Int32Array);
  return {
    ...{ x, y, triangles, boundary: { edges, sides, names: names.sides } },
    ...(z && { z }),
    ...(names.warnings && { warnings: names.warnings }),
    ...(lineEdges && { lines: { edges: lineEdges, owners } }),
    ...(names.periodic && { periodic: { twin, sides: names.periodic } }),
  };
}
