// A mesh from another program, brought to the case's coordinates and to elevations.
import { faultAt, type Setup } from "../../case/case.ts";
import { coordinatesSchema } from "../../case/schema/coordinates.ts";
import { InputError } from "../../errors.ts";
import { normalCrs, UNNAMED_PROJECTION, unitOfCrs } from "../../io/crs.ts";
import { readMeshParts } from "../../io/mesh-file.ts";
import { type MeshParts, meshOfParts } from "../../io/mesh-parts.ts";
import { boxOf, formatPlace } from "../../mesh/geometry.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { checkDegrees, longitudeNear } from "../../mesh/sphere.ts";
import { STATE_SIGN } from "../inputs/fields.ts";
import { existingFile } from "../inputs/files.ts";
import { sphereOf } from "../inputs/frame.ts";
import { spreadOf } from "../inputs/tables.ts";
import { withNamedStretches } from "./outline.ts";

const MOST_LISTED = 12;

/** A case that does not give its coordinates takes those that the file names. One that does must agree with them. */
async function settleCoordinates(setup: Setup, { crs, x, y }: MeshParts, file: string): Promise<void> {
  const { spec } = setup;
  const fault = (message: string) => faultAt(setup, ["mesh", "file"], message);
  if (crs === undefined) {
    const { left, width, bottom, height } = boxOf(x, y);
    if (spec.coordinates || left < -360 || left + width > 360 || bottom < -90 || bottom + height > 90) return;
    const remedy = 'Add "coordinates: sphere" to the case if they are, or "coordinates: plane" if they are metres.';
    throw fault(`The positions in ${file} could be degrees. ${remedy}`);
  }
  const unit = crs === UNNAMED_PROJECTION ? undefined : await unitOfCrs(crs).catch(() => undefined);
  if (unit === "other") throw fault(`The positions in ${file} are neither metres nor degrees. Reproject the mesh.`);
  const type = unit === "degrees" ? "sphere" : "plane";
  spec.coordinates ??= coordinatesSchema.parse(type);
  if (spec.coordinates.type !== type) {
    throw fault(
      `${file} says that it is ${type === "sphere" ? "in degrees" : "projected"}. Write "coordinates: ${type}".`,
    );
  }
  if (spec.coordinates.type === "sphere" || !unit) return;
  spec.coordinates.crs ??= crs;
  const [theirs, ours] = [crs, spec.coordinates.crs].map(normalCrs);
  if (theirs !== ours && [theirs, ours].every((name) => name.startsWith("EPSG:"))) {
    throw fault(
      `${file} says that it is in ${theirs}, and the case is in ${ours}. Meshes are not reprojected: use one.`,
    );
  }
}

/** A mesh across the seam of its range of longitudes is moved to the other range. */
function mendSeam(parts: MeshParts, file: string): void {
  const { nodeIds, triangles, quadrilaterals } = parts;
  const { left, width } = boxOf(parts.x, parts.y);
  if (width <= 180) return;
  const place = new Map(nodeIds.map((id, k) => [id, k]));
  /** A node at the end of an edge that is over 180° long, or -1. */
  function across(x: number[]): number {
    for (const [{ nodes }, corners] of [[triangles, 3] as const, [quadrilaterals, 4] as const]) {
      for (let k = 0; k < nodes.length; k++) {
        const [a, b] = [place.get(nodes[k]) ?? -1, place.get(nodes[k - (k % corners)]) ?? -1];
        if (Math.abs(x[a] - x[b]) > 180) return a;
      }
    }
    return -1;
  }
  if (across(parts.x) < 0) return;
  const moved = parts.x.map((x) => longitudeNear(x, left < 0 ? 180 : 0));
  const node = across(moved);
  if (node >= 0) {
    throw new InputError(
      `${file} crosses both the 0° and the 180° meridian, as at ${formatPlace(parts.x[node], parts.y[node])}. ` +
        "Give it one continuous range of longitudes; a mesh that closes round the globe is not supported.",
    );
  }
  parts.x = moved;
  parts.notes.push(
    `${file}: the mesh crosses the seam of its longitudes, which now run ${left < 0 ? "from 0 to 360" : "from -180 to 180"}.`,
  );
}

/** So that an open side that is missing is seen. */
function describeSides({ boundary: { names, sides } }: Mesh): string {
  const counts = new Int32Array(names.length);
  for (const side of sides) counts[side]++;
  const listed = names.slice(0, MOST_LISTED).map((name, side) => `${name} (${counts[side]} edges)`);
  return listed.join(", ") + (names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "");
}

export async function readMeshFile(setup: Setup, file: string, withBed: boolean): Promise<Mesh> {
  const { variable, positive } = setup.spec.mesh;
  const idle = withBed ? undefined : variable ? "variable" : positive && "positive";
  if (idle) throw faultAt(setup, ["mesh", idle], 'This has no effect, as the bed is not "mesh". Remove it.');
  const parts = await readMeshParts(existingFile(file), { variable, withBed });
  await settleCoordinates(setup, parts, file);
  const sphere = sphereOf(setup.spec);
  if (sphere) mendSeam(parts, file);
  if (withBed && parts.z) {
    const sign = positive ?? parts.positive;
    if (!sign) throw faultAt(setup, ["mesh"], `${file} does not say which way is up. ${STATE_SIGN}`);
    if (sign === "down") parts.z = parts.z.map((depth) => 0 - depth);
  }

  const read = meshOfParts(parts, file);
  if (sphere) checkDegrees(read.mesh);
  const mesh = await withNamedStretches(setup, read.mesh);
  setup.notes.push(...read.notes, `${file}: the sides are ${describeSides(mesh)}.`);
  setup.inputs.push({
    file,
    read: `${mesh.x.length} nodes, ${mesh.triangles.length / 3} triangles${withBed ? ", and the bed" : ""}`,
    crs: parts.crs ? `${parts.crs.slice(0, 60)}, by the file` : "the case's",
    ...(withBed && mesh.z && { unit: "m", ...spreadOf(mesh.z, "m") }),
  });
  return mesh;
}
