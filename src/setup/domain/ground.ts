// The mesh of a case, and the bed on it.

import { faultAt, type Setup, within } from "../../case/case.ts";
import { type Extent, middleOf } from "../../io/grid.ts";
import { meshPolygon, meshRectangle, type Ring } from "../../mesh/generate.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Sphere } from "../../mesh/metric.ts";
import { orderMesh } from "../../mesh/order.ts";
import { meshPattern } from "../../mesh/pattern.ts";
import { joinPeriodic } from "../../mesh/periodic.ts";
import { cellWidths } from "../../mesh/quality.ts";
import { cached } from "../inputs/cache.ts";
import { positionsOf } from "../inputs/corners.ts";
import { type Field, onVertices, type Place, readField } from "../inputs/fields.ts";
import { sphereOf } from "../inputs/frame.ts";
import { type Solution, solutionOf } from "../inputs/solution.ts";
import { watch } from "../inputs/watch.ts";
import { BUILDINGS, checkHoles, readHoles, withBuildings } from "./buildings.ts";
import { withoutHighGround } from "./coast.ts";
import { checkCrs, extentOf } from "./coordinates.ts";
import { withCrests } from "./crests.ts";
import { checksumOf, type MeshSource, readGivenMesh, usesMeshElevation } from "./given-mesh.ts";
import { checkLines, type MeshLine, readLines } from "./lines.ts";
import { readRings, settleThinned, withNamedStretches } from "./outline.ts";
import { readRegions, readSizing, readUniformSize } from "./sizing.ts";
import { isWall, readWallLines, withSlits } from "./walls.ts";

export { usesMeshElevation };

export interface Ground {
  mesh: Mesh;
  /** Of the file that gave the mesh, if one did. */
  meshChecksum?: string;
  sphere?: Sphere;
  /** The box round the mesh. */
  extent: Extent;
  /** The width [m] of each vertex's cell. */
  cells: Float64Array;
  bed: Float64Array;
  /** The bed between the vertices too. */
  bedField: Field;
  /** What `mesh.lines.owners` counts. */
  lines: MeshLine[];
  /** The vertices on and beside narrow crests, which a moving mesh must hold. */
  crests: Int32Array;
}

/** A rectangle or a polygon. Its mesh may follow the bed, which is therefore read first. */
export interface Shape {
  rings: Ring[];
  bed: Field;
}

/** How today's release would come by a case's mesh. */
export interface MeshPlan {
  setup: Setup;
  shape?: Shape;
  /** Ordered for locality, with its periodic sides joined, and slit along its walls unless it is wanted whole. */
  make(options?: { isWhole: boolean }): Promise<Mesh>;
  join(mesh: Mesh): Promise<Mesh>;
}

/** A run that goes on has its mesh already, and need not follow the plan. */
export type MeshFrom = (plan: MeshPlan) => Mesh | Promise<Mesh>;

function readBed(setup: Setup, window: Extent, solution?: Solution): Promise<Field> {
  const { points, geo, file } = setup.spec.mesh;
  const exactBed = solution?.bed;
  return readField(setup, ["bed"], setup.spec.bed, window, {
    mesh: (points ?? geo ?? file) ? (at: Place) => at.z : "A rectangle or a polygon has no elevations. Give a field.",
    exact: exactBed ? (at: Place) => exactBed(at.x, at.y) : 'This needs a built-in solution under "exact". Add one.',
  });
}

/** A given mesh follows no line, so its walls are read once its place is known. */
async function readGiven(setup: Setup): Promise<MeshSource & { lines?: MeshLine[] }> {
  const given = await readGivenMesh(setup);
  if (!setup.spec.walls) return given;
  const mesh = await given.make();
  const lines = await readWallLines(setup, middleOf(extentOf(mesh).x));
  const drawn = checksumOf(lines.map(({ points }) => Float64Array.from(points.flat())));
  return { make: () => mesh, lines, checksum: `${given.checksum},${drawn}` };
}

async function readSource(
  setup: Setup,
  periodic: string[],
  solution?: Solution,
): Promise<MeshSource & { shape?: Shape; lines?: MeshLine[] }> {
  const { buildings } = setup.spec;
  const { rectangle, polygon, size, pattern } = setup.spec.mesh;
  if (!(rectangle ?? polygon) || !size) {
    if (!buildings || buildings.height !== undefined) return readGiven(setup);
    throw faultAt(setup, ["buildings"], 'Holes are cut only in a "rectangle" or a "polygon". Give a "height" instead.');
  }

  if (pattern && buildings && buildings.height === undefined) {
    throw faultAt(setup, ["buildings"], 'Holes would break the triangles of "mesh.pattern". Give a "height" instead.');
  }

  const rings = await readRings(setup);
  const [outline, ...holes] = rings;
  const isDense = polygon?.file !== undefined;
  const { x, y } = extentOf(positionsOf(outline.points));
  const bed = await readBed(setup, { x, y }, solution);
  const regions = await readRegions(setup, middleOf(x));
  const footprints = await readHoles(setup, { x, y });
  // All the lines that edges follow, whichever key gives them.
  const lines = [
    ...(await readLines(setup, ["mesh", "lines"], setup.spec.mesh.lines, middleOf(x))),
    ...(await readWallLines(setup, middleOf(x))),
  ];
  const drawn = lines.map(({ points }) => points);
  async function make(): Promise<Mesh> {
    const sizing = {
      ...readSizing(setup, size as NonNullable<typeof size>, bed, outline.points, regions),
      lines: drawn,
      obstacles: footprints.length > 0 ? { polygons: footprints, name: BUILDINGS } : undefined,
    };
    const joins = (...sides: string[]) => sides.every((side) => periodic.includes(side));
    const box = { x, y, periodic: { x: joins("west", "east"), y: joins("south", "north") }, ...sizing };
    let whole = pattern
      ? meshPattern(pattern, readUniformSize(setup, size as number | string), box)
      : polygon
        ? meshPolygon({ outline, holes, isDense, ...sizing })
        : meshRectangle(box);
    checkHoles(setup, whole, footprints);
    if (isDense) whole = await withNamedStretches(setup, settleThinned(setup, whole, rings));
    return withoutHighGround(setup, whole, bed);
  }
  // A checkpoint knows files by their numbers. What the case itself holds is compared key by key.
  const read = [
    ...drawn,
    ...(isDense ? rings.map(({ points }) => points) : []),
    ...regions.flatMap(({ polygons, file }) => (file ? polygons.flat() : [])),
    ...footprints.flat(),
  ];
  const checksum = read.length > 0 ? checksumOf(read.map((points) => Float64Array.from(points.flat()))) : undefined;
  return { make, checksum, lines, shape: { rings, bed } };
}

export async function readGround(given: Setup, meshFrom?: MeshFrom): Promise<Ground> {
  const watched = watch(given);
  const { setup } = watched;
  const solution = solutionOf(setup);
  await checkCrs(setup);
  const { boundaries } = setup.spec;
  const periodic = Object.keys(boundaries).filter((side) => boundaries[side].type === "periodic");
  const source = await within(setup, ["mesh"], () => readSource(setup, periodic, solution));
  const { lines = [] } = source;
  const join = (mesh: Mesh) => within(setup, ["boundaries"], () => joinPeriodic(mesh, periodic));
  async function build(isWhole: boolean): Promise<Mesh> {
    const earlier = setup.warnings.length;
    const whole = orderMesh(await within(setup, ["mesh"], source.make));
    const made = await join(withSlits(setup, whole, isWhole ? [] : lines));
    return setup.warnings.length > earlier ? { ...made, warnings: setup.warnings.splice(earlier) } : made;
  }
  // Another mesh is read before it is made, or depends on the gmsh program.
  const make: MeshPlan["make"] = ({ isWhole } = { isWhole: false }) =>
    source.shape
      ? cached(watched, { name: "mesh", given: isWhole, vertices: ({ x }) => x.length, work: () => build(isWhole) })
      : build(isWhole);
  const mesh = await (meshFrom ? meshFrom({ setup: given, shape: source.shape, make, join }) : make());
  given.mesh = setup.mesh = mesh;
  setup.warnings.push(...(mesh.warnings ?? []));
  checkLines(
    setup,
    lines.filter((line) => !isWall(line)),
    mesh,
  );
  const extent = extentOf(mesh);
  const bedField = source.shape?.bed ?? (await within(setup, ["mesh"], () => readBed(setup, extent, solution)));
  const sphere = sphereOf(setup.spec);
  if (sphere && mesh.periodic?.twin.some((twin, i) => Math.abs(mesh.y[twin] - mesh.y[i]) > 1e-6)) {
    throw faultAt(setup, ["boundaries"], "On the sphere only west and east can be joined. Make the other sides walls.");
  }
  if (usesMeshElevation(setup) && !mesh.z) {
    throw faultAt(setup, ["bed"], "The mesh has no elevations. Give it z, or give the bed as a field.");
  }
  const { cells, bed, crests } = await cached(watched, {
    name: "bed",
    given: mesh,
    vertices: mesh.x.length,
    work() {
      const cells = cellWidths(mesh, sphere);
      return { cells, ...withCrests(setup, mesh, onVertices(bedField, { mesh, cells }), bedField) };
    },
  });
  const built = await withBuildings(setup, { mesh, extent, cells, bed, bedField });
  return { mesh, meshChecksum: source.checksum, sphere, extent, cells, ...built, lines, crests };
}
