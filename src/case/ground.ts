// The mesh of a case, and the bed on it.
import type { Extent } from "../io/grid.ts";
import { meshPoints, meshPolygon, meshRectangle, type Size } from "../mesh/generate.ts";
import { formatPlace } from "../mesh/geometry.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Sphere } from "../mesh/metric.ts";
import { orderMesh } from "../mesh/order.ts";
import { joinPeriodic } from "../mesh/periodic.ts";
import { vertexAreas } from "../mesh/quality.ts";
import { checkDegrees } from "../mesh/sphere.ts";
import { faultAt, rangeOf, rounded, type Setup, within } from "./case.ts";
import { eastward, sphereOf, unwrapRing } from "./coordinates.ts";
import { compileExpression } from "./expression.ts";
import { type Field, onVertices, type Place, placeAt, readField, STATE_SIGN } from "./fields.ts";
import { existingFile, readBytes } from "./files.ts";
import type { MeshSpec } from "./schema/mesh.ts";
import type { Solution } from "./solution.ts";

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

function sizeOf(setup: Setup, size: number | string, bed: Field): Size {
  if (typeof size === "number") return size;
  const formula = compileExpression(size, ["x", "y", "bed"], setup.spec.constants);
  const usesBed = /\bbed\b/.test(size);
  return (x, y) => {
    const length = formula({ x, y, bed: usesBed ? bed.require(placeAt(x, y)) : Number.NaN });
    if (length > 0 && length < Infinity) return length;
    const found = `This is ${rounded(length)} at ${formatPlace(x, y)}`;
    throw faultAt(setup, ["mesh", "size"], `${found}. Keep it above 0 everywhere, as with max(least, …).`);
  };
}

async function meshOfPoints(setup: Setup, points: NonNullable<MeshSpec["points"]>): Promise<Mesh> {
  const sphere = sphereOf(setup.spec);
  if (Array.isArray(points)) {
    const column = (k: number) => points.map((point) => point[k] ?? Number.NaN);
    return meshPoints({ x: column(0), y: column(1), z: usesMeshElevation(setup) ? column(2) : undefined }, sphere);
  }
  const { file, positive } = points;
  const [{ readTable }, { pointsOfTable }] = await Promise.all([import("../io/table.ts"), import("../io/xyz.ts")]);
  const table = readTable(readBytes(file), file);
  setup.notes.push(...table.notes);
  if (table.width < 3) return meshPoints({ x: table.numbers(1), y: table.numbers(2) }, sphere);
  const { x, y, z } = pointsOfTable(table, file);
  if (!usesMeshElevation(setup)) return meshPoints({ x, y }, sphere);
  if (!positive) throw faultAt(setup, ["mesh", "points"], `${file} does not say which way is up. ${STATE_SIGN}`);
  return meshPoints({ x, y, z: positive === "down" ? z.map((depth) => -depth) : z }, sphere);
}

async function meshOfGmsh(setup: Setup, { geo, file = "", size }: MeshSpec): Promise<Mesh> {
  const sphere = sphereOf(setup.spec);
  if (sphere && size !== undefined) {
    throw faultAt(setup, ["mesh", "size"], "Gmsh would take this for degrees. Set the size in the .geo file instead.");
  }
  const { mesh, notes } = geo
    ? await (await import("../io/gmsh-program.ts")).meshGeo(existingFile(geo), size as number | undefined)
    : (await import("../io/gmsh.ts")).readGmsh(readBytes(file), file);
  setup.notes.push(...notes);
  if (sphere) checkDegrees(mesh);
  const [[west, east], [south, north]] = [rangeOf(mesh.x), rangeOf(mesh.y)];
  if (file && !setup.spec.coordinates && west >= -360 && east <= 360 && south >= -90 && north <= 90) {
    const remedy = 'Add "coordinates: sphere" to the case if they are, or "coordinates: plane" if they are metres.';
    throw faultAt(setup, ["mesh", "file"], `The positions in ${file} could be degrees. ${remedy}`);
  }
  return mesh;
}

async function buildMesh(setup: Setup, bed: Field, periodic: string[]): Promise<Mesh> {
  const { rectangle, polygon, points, size, gradation } = setup.spec.mesh;
  const sphere = sphereOf(setup.spec);
  if (rectangle && size) {
    const joins = (...sides: string[]) => sides.every((side) => periodic.includes(side));
    const directions = { x: joins("west", "east"), y: joins("south", "north") };
    return meshRectangle({
      x: eastward(rectangle.x, sphere),
      y: rectangle.y,
      size: sizeOf(setup, size, bed),
      gradation,
      sphere,
      periodic: directions,
    });
  }
  if (polygon && size) {
    const outline = { names: polygon.names, points: unwrapRing(polygon.points, sphere) };
    const [west, east] = rangeOf(Float64Array.from(outline.points, ([x]) => x));
    const holes = polygon.holes.map((hole) => ({
      ...hole,
      points: unwrapRing(hole.points, sphere, (west + east) / 2),
    }));
    return meshPolygon({ outline, holes, size: sizeOf(setup, size, bed), gradation, sphere });
  }
  return points ? meshOfPoints(setup, points) : meshOfGmsh(setup, setup.spec.mesh);
}

/** The mesh comes ordered for locality, with its periodic sides joined. */
export async function readGround(setup: Setup, solution?: Solution): Promise<Ground> {
  const bedField = await readBed(setup, { x: [-Infinity, Infinity], y: [-Infinity, Infinity] }, solution);
  const { boundaries } = setup.spec;
  const periodic = Object.keys(boundaries).filter((side) => boundaries[side].type === "periodic");
  const ordered = orderMesh(await within(setup, ["mesh"], () => buildMesh(setup, bedField, periodic)));
  const mesh = await within(setup, ["boundaries"], () => joinPeriodic(ordered, periodic));
  const sphere = sphereOf(setup.spec);
  if (sphere && mesh.periodic?.twin.some((twin, i) => Math.abs(mesh.y[twin] - mesh.y[i]) > 1e-6)) {
    throw faultAt(setup, ["boundaries"], "On the sphere only west and east can be joined. Make the other sides walls.");
  }
  if (usesMeshElevation(setup) && !mesh.z) {
    throw faultAt(setup, ["bed"], "The mesh has no elevations. Give it z, or give the bed as a field.");
  }
  const cells = vertexAreas(mesh, sphere).map(Math.sqrt);
  const extent = { x: rangeOf(mesh.x), y: rangeOf(mesh.y) };
  return { mesh, sphere, extent, cells, bed: onVertices(bedField, { mesh, cells }), bedField };
}
