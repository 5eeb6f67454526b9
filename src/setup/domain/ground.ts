// The mesh of a case, and the bed on it.

import { faultAt, type Setup, within } from "../../case/case.ts";
import type { MeshSpec } from "../../case/schema/mesh.ts";
import { type Extent, middleOf } from "../../io/grid.ts";
import { meshPoints, meshPolygon, meshRectangle } from "../../mesh/generate.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Sphere } from "../../mesh/metric.ts";
import { orderMesh } from "../../mesh/order.ts";
import { joinPeriodic } from "../../mesh/periodic.ts";
import { vertexAreas } from "../../mesh/quality.ts";
import { checkDegrees } from "../../mesh/sphere.ts";
import { type Field, onVertices, type Place, readField, STATE_SIGN } from "../inputs/fields.ts";
import { existingFile, readBytes } from "../inputs/files.ts";
import { sphereOf } from "../inputs/frame.ts";
import type { Solution } from "../inputs/solution.ts";
import { withoutHighGround } from "./coast.ts";
import { checkCrs, cornersOf, extentOf, positionsOf } from "./coordinates.ts";
import { readSizing } from "./sizing.ts";

export interface Ground {
  mesh: Mesh;
  sphere?: Sphere;
  /** The box round the mesh. */
  extent: Extent;
  /** The width [m] of each vertex's cell. */
  cells: Float64Array;
  bed: Float64Array;
  /** The bed between the vertices too. */
  bedField: Field;
}

export const usesMeshElevation = ({ spec }: Setup) => [spec.bed].flat().includes("mesh");

function readBed(setup: Setup, window: Extent, solution?: Solution): Promise<Field> {
  const { points, geo, file } = setup.spec.mesh;
  const exactBed = solution?.bed;
  return readField(setup, ["bed"], setup.spec.bed, window, {
    mesh: (points ?? geo ?? file) ? (at: Place) => at.z : "A rectangle or a polygon has no elevations. Give a field.",
    exact: exactBed ? (at: Place) => exactBed(at.x, at.y) : 'This needs a built-in solution under "exact". Add one.',
  });
}

async function meshOfPoints(setup: Setup, points: NonNullable<MeshSpec["points"]>): Promise<Mesh> {
  const sphere = sphereOf(setup.spec);
  if (Array.isArray(points)) {
    const column = (k: number) => points.map((point) => point[k] ?? Number.NaN);
    return meshPoints({ x: column(0), y: column(1), z: usesMeshElevation(setup) ? column(2) : undefined }, sphere);
  }
  const { file, positive } = points;
  const [{ readTable }, { pointsOfTable }] = await Promise.all([
    import("../../io/table.ts"),
    import("../../io/xyz.ts"),
  ]);
  const table = readTable(readBytes(file), file);
  setup.notes.push(...table.notes);
  if (table.width < 3) return meshPoints({ x: table.numbers(1), y: table.numbers(2) }, sphere);
  const { x, y, z } = pointsOfTable(table, file);
  if (!usesMeshElevation(setup)) return meshPoints({ x, y }, sphere);
  if (!positive) throw faultAt(setup, ["mesh", "points"], `${file} does not say which way is up. ${STATE_SIGN}`);
  return meshPoints({ x, y, z: positive === "down" ? z.map((depth) => -depth) : z }, sphere);
}

async function meshOfGeo(setup: Setup, geo: string, size?: number): Promise<Mesh> {
  const sphere = sphereOf(setup.spec);
  if (sphere && size !== undefined) {
    throw faultAt(setup, ["mesh", "size"], "Gmsh would take this for degrees. Set the size in the .geo file instead.");
  }
  const { mesh, notes } = await (await import("../../io/gmsh-program.ts")).meshGeo(existingFile(geo), size);
  setup.notes.push(...notes);
  if (sphere) checkDegrees(mesh);
  return mesh;
}

async function givenMesh(setup: Setup): Promise<Mesh> {
  const { points, geo, file = "", size } = setup.spec.mesh;
  if (points) return meshOfPoints(setup, points);
  if (geo) return meshOfGeo(setup, geo, size as number | undefined);
  return (await import("./mesh-file.ts")).readMeshFile(setup, file, usesMeshElevation(setup));
}

/** A mesh that is made here may follow the bed, which is then read first. */
async function buildMesh(setup: Setup, periodic: string[], solution?: Solution): Promise<[Mesh, Field]> {
  const { rectangle, polygon, size } = setup.spec.mesh;
  const shape = rectangle ?? polygon?.points;
  if (!shape || !size) {
    const mesh = await givenMesh(setup);
    return [mesh, await readBed(setup, extentOf(mesh), solution)];
  }

  const sphere = sphereOf(setup.spec);
  const corners = cornersOf(shape, sphere);
  const { x, y } = extentOf(positionsOf(corners));
  const bed = await readBed(setup, { x, y }, solution);
  const sizing = await readSizing(setup, size, bed, corners);
  const joins = (...sides: string[]) => sides.every((side) => periodic.includes(side));
  const holes = polygon?.holes.map((hole) => ({ ...hole, points: cornersOf(hole.points, sphere, middleOf(x)) }));
  const whole = polygon
    ? meshPolygon({ outline: { points: corners, names: polygon.names }, holes, ...sizing })
    : meshRectangle({ x, y, periodic: { x: joins("west", "east"), y: joins("south", "north") }, ...sizing });
  return [withoutHighGround(setup, whole, bed), bed];
}

/** The mesh comes ordered for locality, with its periodic sides joined. */
export async function readGround(setup: Setup, solution?: Solution): Promise<Ground> {
  await checkCrs(setup);
  const { boundaries } = setup.spec;
  const periodic = Object.keys(boundaries).filter((side) => boundaries[side].type === "periodic");
  const [built, bedField] = await within(setup, ["mesh"], () => buildMesh(setup, periodic, solution));
  const ordered = orderMesh(built);
  const mesh = await within(setup, ["boundaries"], () => joinPeriodic(ordered, periodic));
  const sphere = sphereOf(setup.spec);
  if (sphere && mesh.periodic?.twin.some((twin, i) => Math.abs(mesh.y[twin] - mesh.y[i]) > 1e-6)) {
    throw faultAt(setup, ["boundaries"], "On the sphere only west and east can be joined. Make the other sides walls.");
  }
  if (usesMeshElevation(setup) && !mesh.z) {
    throw faultAt(setup, ["bed"], "The mesh has no elevations. Give it z, or give the bed as a field.");
  }
  const cells = vertexAreas(mesh, sphere).map(Math.sqrt);
  return { mesh, sphere, extent: extentOf(mesh), cells, bed: onVertices(bedField, { mesh, cells }), bedField };
}
