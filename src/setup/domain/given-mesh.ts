// A mesh that the case gives as points, as a Gmsh geometry or in a file.
import { createHash } from "node:crypto";
import { faultAt, type Setup } from "../../case/case.ts";
import type { MeshSpec } from "../../case/schema/mesh.ts";
import type { Column } from "../../io/table.ts";
import { sideChecksums, triangleChecksum } from "../../mesh/checksum.ts";
import { meshPoints } from "../../mesh/generate.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { checkDegrees } from "../../mesh/sphere.ts";
import { STATE_SIGN } from "../inputs/fields.ts";
import { existingFile, readBytes } from "../inputs/files.ts";
import { sphereOf } from "../inputs/frame.ts";
import { openTable, readColumn, readPositions } from "../inputs/tables.ts";

/** What a mesh is made from has been read, and no mesher has run yet. */
export interface MeshSource {
  /** Of what a file gave. Checkpoints hold it, so it must stay the same from release to release. */
  checksum?: string;
  make(): Mesh | Promise<Mesh>;
}

export const usesMeshElevation = ({ spec }: Setup) => [spec.bed].flat().includes("mesh");

export const checksumOf = (parts: (Uint8Array | Float64Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");

async function ofPoints(setup: Setup, points: NonNullable<MeshSpec["points"]>): Promise<MeshSource> {
  const sphere = sphereOf(setup.spec);
  if (Array.isArray(points)) {
    const column = (k: number) => points.map((point) => point[k] ?? Number.NaN);
    const z = usesMeshElevation(setup) ? column(2) : undefined;
    return { make: () => meshPoints({ x: column(0), y: column(1), z }, sphere) };
  }
  const ofColumns = (columns: Parameters<typeof meshPoints>[0]): MeshSource => ({
    checksum: checksumOf([columns.x, columns.y, columns.z ?? []].map((values) => Float64Array.from(values))),
    make: () => meshPoints(columns, sphere),
  });
  const { file, positive } = points;
  const [table, { pointsOfTable }] = [await openTable(setup, file), await import("../../io/xyz.ts")];
  const read = (column: Column, axis: string): Float64Array =>
    axis === "z" ? readColumn(setup, table, column, "length") : readPositions(setup, table, column, !!sphere);
  const first = table.hasIndex && table.width > 2 ? 2 : 1;
  if (table.width < first + 2) return ofColumns({ x: read(first, "x"), y: read(first + 1, "y") });
  const { x, y, z } = pointsOfTable(table, file, undefined, read);
  if (!usesMeshElevation(setup)) return ofColumns({ x, y });
  if (!positive) throw faultAt(setup, ["mesh", "points"], `${file} does not say which way is up. ${STATE_SIGN}`);
  return ofColumns({ x, y, z: positive === "down" ? z.map((depth) => -depth) : z });
}

function ofGeo(setup: Setup, geo: string, size?: number): MeshSource {
  const sphere = sphereOf(setup.spec);
  if (sphere && size !== undefined) {
    throw faultAt(setup, ["mesh", "size"], "Gmsh would take this for degrees. Set the size in the .geo file instead.");
  }
  return {
    checksum: checksumOf([readBytes(geo)]),
    async make() {
      const { mesh, notes } = await (await import("../../io/gmsh-program.ts")).meshGeo(existingFile(geo), size);
      setup.notes.push(...notes);
      if (sphere) checkDegrees(mesh);
      return mesh;
    },
  };
}

export async function readGivenMesh(setup: Setup): Promise<MeshSource> {
  const { points, geo, file = "", size } = setup.spec.mesh;
  if (points) return ofPoints(setup, points);
  if (geo) return ofGeo(setup, geo, size as number | undefined);
  const withBed = usesMeshElevation(setup);
  const mesh = await (await import("./mesh-file.ts")).readMeshFile(setup, file, withBed);
  const checksum = [triangleChecksum(mesh, withBed ? mesh.z : undefined), ...sideChecksums(mesh)].join();
  return { checksum, make: () => mesh };
}
