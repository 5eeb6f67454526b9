// The mesh of a case, and the bed on it.
import { meshPoints, meshPolygon, meshRectangle, type Size } from "../mesh/generate.ts";
import { formatPlace } from "../mesh/geometry.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { orderMesh } from "../mesh/order.ts";
import { joinPeriodic } from "../mesh/periodic.ts";
import { faultAt, rangeOf, rounded, type Setup, within } from "./case.ts";
import { compileExpression } from "./expression.ts";
import { type Field, onVertices, type Place, readField, STATE_SIGN } from "./fields.ts";
import { existingFile, readBytes } from "./files.ts";
import type { MeshSpec } from "./schema/mesh.ts";
import type { Solution } from "./solution.ts";

export interface Ground {
  mesh: Mesh;
  bed: Float64Array;
  /** The bed between the vertices too. */
  bedField: Field;
}

const usesMeshElevation = ({ spec }: Setup) => [spec.bed].flat().includes("mesh");

function readBed(setup: Setup, solution?: Solution): Promise<Field> {
  const { points, geo, file } = setup.spec.mesh;
  const exactBed = solution?.bed;
  return readField(setup, ["bed"], setup.spec.bed, {
    mesh: (points ?? geo ?? file) ? (at: Place) => at.z : "A rectangle or a polygon has no elevations. Give a field.",
    exact: exactBed ? (at: Place) => exactBed(at.x, at.y) : 'This needs a built-in solution under "exact". Add one.',
  });
}

function sizeOf(setup: Setup, size: number | string, bed: Field): Size {
  if (typeof size === "number") return size;
  const formula = compileExpression(size, ["x", "y", "bed"], setup.spec.constants);
  const usesBed = /\bbed\b/.test(size);
  return (x, y) => {
    const length = formula({ x, y, bed: usesBed ? bed.require({ x, y, z: Number.NaN, bed: Number.NaN }) : Number.NaN });
    if (length > 0 && length < Infinity) return length;
    const found = `This is ${rounded(length)} at ${formatPlace(x, y)}`;
    throw faultAt(setup, ["mesh", "size"], `${found}. Keep it above 0 everywhere, as with max(least, …).`);
  };
}

async function meshOfPoints(setup: Setup, points: NonNullable<MeshSpec["points"]>): Promise<Mesh> {
  if (Array.isArray(points)) {
    const column = (k: number) => points.map((point) => point[k] ?? Number.NaN);
    return meshPoints({ x: column(0), y: column(1), z: usesMeshElevation(setup) ? column(2) : undefined });
  }
  const { file, positive } = points;
  const [{ readTable }, { pointsOfTable }] = await Promise.all([import("../io/table.ts"), import("../io/xyz.ts")]);
  const table = readTable(readBytes(file), file);
  setup.notes.push(...table.notes);
  if (table.width < 3) return meshPoints({ x: table.numbers(1), y: table.numbers(2) });
  const { x, y, z } = pointsOfTable(table, file);
  if (!usesMeshElevation(setup)) return meshPoints({ x, y });
  if (!positive) throw faultAt(setup, ["mesh", "points"], `${file} does not say which way is up. ${STATE_SIGN}`);
  return meshPoints({ x, y, z: positive === "down" ? z.map((depth) => -depth) : z });
}

async function meshOfGmsh(setup: Setup, { geo, file = "", size }: MeshSpec): Promise<Mesh> {
  const { mesh, notes } = geo
    ? await (await import("../io/gmsh-program.ts")).meshGeo(existingFile(geo), size as number | undefined)
    : (await import("../io/gmsh.ts")).readGmsh(readBytes(file), file);
  setup.notes.push(...notes);
  const [[west, east], [south, north]] = [rangeOf(mesh.x), rangeOf(mesh.y)];
  if (file && !setup.spec.coordinates && west >= -360 && east <= 360 && south >= -90 && north <= 90) {
    const remedy = 'If they are metres, add "coordinates: plane" to the case.';
    throw faultAt(setup, ["mesh", "file"], `The positions in ${file} could be degrees. ${remedy}`);
  }
  return mesh;
}

async function buildMesh(setup: Setup, bed: Field, periodic: string[]): Promise<Mesh> {
  const { rectangle, polygon, points, size, gradation } = setup.spec.mesh;
  if (rectangle && size) {
    const joins = (...sides: string[]) => sides.every((side) => periodic.includes(side));
    const directions = { x: joins("west", "east"), y: joins("south", "north") };
    return meshRectangle({ ...rectangle, size: sizeOf(setup, size, bed), gradation, periodic: directions });
  }
  if (polygon && size) {
    const { holes, ...outline } = polygon;
    return meshPolygon({ outline, holes, size: sizeOf(setup, size, bed), gradation });
  }
  return points ? meshOfPoints(setup, points) : meshOfGmsh(setup, setup.spec.mesh);
}

/** The mesh comes ordered for locality, with its periodic sides joined. */
export async function readGround(setup: Setup, solution?: Solution): Promise<Ground> {
  const bedField = await readBed(setup, solution);
  const { boundaries } = setup.spec;
  const periodic = Object.keys(boundaries).filter((side) => boundaries[side].type === "periodic");
  const ordered = orderMesh(await within(setup, ["mesh"], () => buildMesh(setup, bedField, periodic)));
  const mesh = await within(setup, ["boundaries"], () => joinPeriodic(ordered, periodic));
  if (usesMeshElevation(setup) && !mesh.z) {
    throw faultAt(setup, ["bed"], "The mesh has no elevations. Give it z, or give the bed as a field.");
  }
  return { mesh, bed: onVertices(bedField, mesh), bedField };
}
