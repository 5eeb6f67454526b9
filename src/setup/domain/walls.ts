// The place of each thin wall in the mesh, which is slit along it.

import type { Setup } from "../../case/case.ts";
import { faultAt } from "../../case/case.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { edgesAcross, SLITS, slit } from "../../mesh/slit.ts";
import { type MeshLine, readLines } from "./lines.ts";

export const readWallLines = (setup: Setup, centre: number): Promise<MeshLine[]> =>
  readLines(setup, ["walls"], setup.spec.walls, centre);

export const isWall = ({ path }: MeshLine): boolean => path[0] === "walls";

/** `lines` are those that `mesh.lines.owners` counts, if the mesh was made to follow them. A given mesh has only the nearest edges. */
export function withSlits(setup: Setup, mesh: Mesh, lines: MeshLine[]): Mesh {
  if (mesh.boundary.names.includes(SLITS)) {
    throw faultAt(setup, ["mesh"], `The name "${SLITS}" is kept for the sides of thin walls. Rename that side.`);
  }
  const walls = lines.filter(isWall);
  if (walls.length === 0) return mesh;
  const followed = mesh.lines;
  const cuts = followed
    ? followed.edges.filter((_, end) => isWall(lines[followed.owners[end >> 1]]))
    : edgesAcross(
        mesh,
        walls.map(({ points }) => points),
      );
  if (!followed) setup.notes.push("The mesh is given, so each wall stands on the edges that are nearest to its line.");
  return slit(mesh, cuts);
}
