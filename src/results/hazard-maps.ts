// The maps that a case names: the maxima on regular cells, as GeoTIFF.
import { join } from "node:path";
import { forAll, rangeOf, rounded, within } from "../case/case.ts";
import type { MapSpec } from "../case/schema/output.ts";
import { InputError } from "../errors.ts";
import { DEGREES, normalCrs, reprojection, spellingsOf, unitOfCrs } from "../io/crs.ts";
import { type Cells, writeGeoTiffs } from "../io/geotiff-writer.ts";
import type { Extent } from "../io/grid.ts";
import { cfOf } from "../io/projections.ts";
import type { Georeference } from "../io/ugrid-variables.ts";
import { interpolate, type Location } from "../mesh/locate.ts";
import type { Point } from "../mesh/mesh.ts";
import { intoMeshRange } from "../mesh/sphere.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { Maxima } from "../solver/maxima.ts";
import { locateCells } from "./cell-locations.ts";
import { firstLevel } from "./hazard.ts";
import { MAP_VARIABLES, mapFile } from "./names.ts";

export interface MapPlan {
  name: string;
  /** In the map's own system. */
  cells: Cells;
  system?: Georeference;
  /** From the map's coordinates to the case's. */
  toCase(at: Point): Point;
  /** The part of the mesh's box that the map covers, in the case's coordinates. */
  extent: Extent;
}

/** Each quantity on this many cells takes up to 100 MB of disk. */
const MOST_CELLS = 25e6;
/** A map is compared with the mesh at this many points each way. */
const PROBES = 40;

/** Where on Earth the case's coordinates lie, if it says. */
export async function georeferenceOf({ case: loaded }: PreparedCase): Promise<Georeference | undefined> {
  const { coordinates } = loaded.spec;
  if (coordinates?.type === "sphere") return readSystem(DEGREES);
  const crs = coordinates?.crs;
  if (crs === undefined) return undefined;
  return within(loaded, ["coordinates", "crs"], async () => {
    const spellings = await spellingsOf(crs);
    return { ...(await readSystem(crs)), mapping: { ...cfOf(spellings), crs_wkt: spellings.wkt } };
  });
}

async function readSystem(crs: string): Promise<Georeference> {
  const definition = normalCrs(crs);
  const epsg = definition.startsWith("EPSG:") ? Number(definition.slice("EPSG:".length)) : undefined;
  return { definition, epsg, inDegrees: (await unitOfCrs(definition)) === "degrees" };
}

/** Checks the maps against the mesh, so that none can fail after the run. */
export async function planMaps(prepared: PreparedCase, own?: Georeference): Promise<MapPlan[]> {
  return forAll(Object.entries(prepared.case.spec.output.maps), ([name, spec]) =>
    within(prepared.case, ["output", "maps", name], () => planMap(name, spec, prepared, own)),
  );
}

async function planMap(name: string, spec: MapSpec, { problem }: PreparedCase, own?: Georeference): Promise<MapPlan> {
  const { mesh, sphere } = problem;
  let [system, project] = [own, (x: number, y: number): Point => [x, y]];
  if (spec.crs !== undefined) {
    if (!own) {
      throw new InputError(
        'The case does not say where on Earth it lies. Give it coordinates: {type: plane, crs: …}, or remove "crs" here.',
      );
    }
    system = await readSystem(spec.crs);
    if (system.definition !== own.definition) project = await reprojection(system.definition, own.definition);
  }
  const wrap = intoMeshRange(mesh, sphere);
  const toCase = (at: Point): Point => {
    const [x, y] = project(...at);
    return [wrap(x), y];
  };
  const unit = system?.inDegrees ? "degrees" : spec.crs ? "the units" : "metres";
  const meaning = `A map's x, y and cell are in ${unit} of ${spec.crs ? `its crs, ${spec.crs}` : "the case's coordinates"}.`;
  const cells = layCells(spec, system?.inDegrees ?? false, meaning);

  const places: Point[] = [];
  for (let i = 0; i <= PROBES; i++) {
    for (let j = 0; j <= PROBES; j++) {
      const at = toCase(positionIn(cells, (i * cells.columns) / PROBES, (j * cells.rows) / PROBES));
      if (Number.isFinite(at[0] + at[1])) places.push(at);
    }
  }
  const box = [rangeOf(mesh.x), rangeOf(mesh.y)];
  const [x, y] = box.map(([low, high], axis) => {
    const [from, to] = rangeOf(Float64Array.from(places, (at) => at[axis]));
    return [Math.max(low, from), Math.min(high, to)] as const;
  });
  if (!(x[0] < x[1] && y[0] < y[1])) {
    const [across, up] = box.map((range) => range.map((end) => rounded(end, 7)).join(" to "));
    throw new InputError(`The map lies outside the mesh, whose x runs from ${across} and y from ${up}. ${meaning}`);
  }
  return { name, cells, system, toCase, extent: { x, y } };
}

/** From the south-west corner, with as many whole cells as it takes to reach the other sides. */
function layCells({ x, y, cell }: MapSpec, inDegrees: boolean, meaning: string): Cells {
  const [west, east] = [x[0], inDegrees && x[1] < x[0] ? x[1] + 360 : x[1]];
  if (!(west < east)) throw new InputError("The first number of x must be below the second.");
  if (inDegrees && (east - west > 360 || y[0] < -90 || y[1] > 90)) {
    throw new InputError(`These are not longitudes and latitudes. ${meaning}`);
  }
  if (cell > Math.min(east - west, y[1] - y[0])) {
    const hint = inDegrees ? ` A degree of latitude is about 111 km, so ${cell} m is ${rounded(cell / 111e3, 2)}.` : "";
    throw new InputError(`A cell of ${cell} is larger than the map. ${meaning}${hint}`);
  }
  const [columns, rows] = [east - west, y[1] - y[0]].map((span) => Math.ceil(span / cell - 1e-6));
  if (columns * rows > MOST_CELLS) {
    throw new InputError(
      `The map has ${columns} by ${rows} cells, and may have ${MOST_CELLS / 1e6} million. Take a larger cell. ${meaning}`,
    );
  }
  return { west, north: y[0] + rows * cell, cell, columns, rows };
}

const positionIn = ({ west, north, cell }: Cells, column: number, row: number): Point => [
  west + column * cell,
  north - row * cell,
];

/** The part of a result from which its maps are made. */
interface Mapped {
  prepared: PreparedCase;
  maxima: Maxima;
  maps: MapPlan[];
  thresholds: { floodDepth: number };
}

type MapValues = Partial<Record<(typeof MAP_VARIABLES)[number]["key"], number>>;

/** Gives the values at any place. It is wet where the level, run on flat from the wet vertices, is above the bed. */
function createSampler({ prepared: { problem }, maxima, thresholds }: Mapped): (location: Location) => MapValues {
  const { mesh } = problem;
  const first = firstLevel(problem, thresholds.floodDepth);
  return (location) => {
    const here = (values: Float64Array): number => interpolate(mesh, values, location);
    const [eta, bed] = [here(maxima.eta), here(maxima.bed)];
    if (!(eta > bed)) return { bed };
    const corners = mesh.triangles.subarray(3 * location.triangle, 3 * location.triangle + 3);
    const isAtLimit = corners.some((vertex) => Number.isNaN(maxima.eta[vertex]));
    const depth = Math.min(here(maxima.depth), isAtLimit ? eta - bed : Infinity);
    return {
      bed,
      eta,
      depth,
      floodDepth: here(first) > here(problem.bed) ? Number.NaN : depth,
      speed: here(maxima.speed),
      arrival: here(maxima.arrival),
      momentumFlux: here(maxima.momentumFlux),
      minEta: Math.max(here(maxima.minEta), bed),
      timeOfHighest: here(maxima.timeOfHighest),
    };
  };
}

/** Each cell holds the values at its centre. */
export function writeMaps(folder: string, result: Mapped): void {
  if (result.maps.length === 0) return;
  const sample = createSampler(result);
  const locateIn = locateCells(result.prepared.problem.mesh);
  for (const { name, cells, toCase, system } of result.maps) {
    const locate = locateIn([cells, system], cells.columns * cells.rows);
    const bands = MAP_VARIABLES.map((variable) => ({ ...variable, path: join(folder, mapFile(name, variable.name)) }));
    function valuesAt(column: number, row: number): number[] | undefined {
      const location = locate(row * cells.columns + column, () => toCase(positionIn(cells, column + 0.5, row + 0.5)));
      const values = location && sample(location);
      return values && bands.map(({ key }) => values[key] ?? Number.NaN);
    }
    writeGeoTiffs(bands, cells, valuesAt, system);
  }
}
