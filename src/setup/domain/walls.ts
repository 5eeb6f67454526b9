// The place of each thin wall in the mesh, which is slit along it.
import { faultAt, type Setup } from "../../case/case.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { edgesAcross, slit } from "../../mesh/slit.ts";
import { type MeshLine, readLines } from "./lines.ts";

export const readWallLines = (setup: Setup, centre: number): Promise<MeshLine[]> =>
  readLines(setup, ["walls"], setup.spec.walls, centre);

export const isWall = ({ path }: MeshLine): boolean => path[0] === "walls";

/** `lines` are those that `mesh.lines.owners` counts, if the mesh was made to follow them. A given mesh has only the nearest edges. */
export function withSlits(setup: Setup, mesh: Mesh, lines: MeshLine[]): Mesh {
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

  const { edges, sides, names } = mesh.boundary;
  const isPeriodic = (side: number): boolean => setup.spec.boundaries[names[side]]?.type === "periodic";
  const onPeriodic = new Set(edges.filter((_, end) => isPeriodic(sides[end >> 1])));
  const joined = cuts.find((vertex) => onPeriodic.has(vertex));
  if (joined !== undefined) {
    const place = formatPlace(mesh.x[joined], mesh.y[joined]);
    throw faultAt(
      setup,
      ["walls"],
      `A wall meets a periodic side at ${place}, where two nodes are one. Make that side a wall.`,
    );
  }
  return slit(mesh, cuts);
}
