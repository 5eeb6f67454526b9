import { type Case, faultAt, type InputRecord, rangeOf, rounded, type Setup, together } from "../case/case.ts";
import type { FieldSpec } from "../case/schema/sources.ts";
import { formatPlace } from "../mesh/geometry.ts";
import { createLocator, interpolate } from "../mesh/locate.ts";
import type { Point } from "../mesh/mesh.ts";
import { vertexAreas } from "../mesh/quality.ts";
import { SLITS } from "../mesh/slit.ts";
import { intoMeshRange } from "../mesh/sphere.ts";
import type { ExactSolution } from "../physics/exact/solution.ts";
import type { Problem } from "../solver/problem.ts";
import { checkHeld, readAdaptation, readHeld, readMonitorTargets } from "./adapt.ts";
import { checkScheme } from "./check-scheme.ts";
import { type Ground, type MeshFrom, readGround, usesMeshElevation } from "./domain/ground.ts";
import { readFocus } from "./focus.ts";
import { readForces } from "./forces.ts";
import { onVertices, type Place, placeAt, readField, refuseNegative } from "./inputs/fields.ts";
import { solutionOf } from "./inputs/solution.ts";
import { withIntegrator } from "./integrator.ts";
import { type Nest, probesOf, readNests } from "./nests.ts";
import { checkParts, readParts } from "./parts.ts";
import { type ReleasedKeys, withReleasedKeys } from "./released.ts";
import { forceOfPressure, readAirPressure, readBarometer } from "./sources/air-pressure.ts";
import { type Earthquake, readEarthquake, type Source } from "./sources/earthquake.ts";
import type { Landslide } from "./sources/landslide.ts";
import { readMovingBed } from "./sources/moving-bed.ts";
import { checkClearOfSponges, readSponges, readSpongeTides } from "./sources/sponges.ts";
import { readWavemakers } from "./sources/wavemaker.ts";
import { readBodies } from "./structures/bodies.ts";
import { readPorous } from "./structures/porous.ts";
import { readWalls } from "./structures/walls.ts";
import { checkSides, readBoundaries, type SiteAt } from "./water/boundaries.ts";
import { readBreaking } from "./water/breaking.ts";
import { type Gauge, readGauges } from "./water/gauges.ts";
import { readInitial } from "./water/initial.ts";
import { readLines } from "./water/lines.ts";
import { readNestSides } from "./water/nest-sides.ts";
import { readPartialWalls } from "./water/partial-walls.ts";
import { notesOnShallows } from "./water/shallows.ts";
import { warnOfSides } from "./water/side-warnings.ts";
import { type Mark, readSurvey } from "./water/survey.ts";
import { checkTransects } from "./water/transects.ts";
import { checkReference, readWaveWindow } from "./water/wave-window.ts";
import { readZones, type Zone } from "./water/zones.ts";

export type { Gauge };

/** A case turned into numbers: all that is known before the first step. */
export interface PreparedCase {
  case: Case;
  problem: Problem & ReleasedKeys;
  /** Of the file that gave the mesh, if one did. */
  meshChecksum?: string;
  gauges: Gauge[];
  nests: Nest[];
  zones: Zone[];
  survey?: Mark[];
  /** Levels are on the bed's datum. */
  exact?: ExactSolution;
  /** The size of the earthquake, if there is one. */
  source?: Source;
  randomSlip?: Earthquake["drawn"];
  landslide?: Landslide;
  /** What the user should know: the range of the bed, the wet share, what was repaired or left out. */
  notes: string[];
  /** What may make the answer wrong, as far as is known before the run. */
  warnings: string[];
  /** What was read from each file. */
  inputs: InputRecord[];
}

async function readFriction(setup: Setup, ground: Ground) {
  const { friction } = setup.spec;
  if (friction.type === "none") return undefined;
  const { type, ...coefficient } = friction;
  const [[key, spec]] = Object.entries<FieldSpec>(coefficient);
  const field = await readField(setup, ["friction", key], spec, ground.extent);
  const n = onVertices(field, ground);
  refuseNegative(setup, ["friction", key], n, ground.mesh);
  return { type, field, n };
}

function withTransectsInRange(loaded: Case, inRange: (at: Point) => Point): Case {
  const { spec } = loaded;
  const runup = Object.entries(spec.output.runup).map(([name, line]) => [
    name,
    { ...line, from: inRange(line.from), to: inRange(line.to) },
  ]);
  return { ...loaded, spec: { ...spec, output: { ...spec.output, runup: Object.fromEntries(runup) } } };
}

/** Enough to show a bed that is upside down or in the wrong units. */
function overview({ mesh, sphere, bed, initial }: Problem): string[] {
  const areas = vertexAreas(mesh, sphere);
  let whole = 0;
  let wet = 0;
  for (let i = 0; i < areas.length; i++) {
    whole += areas[i];
    if (initial.eta[i] > bed[i]) wet += areas[i];
  }
  const [low, high] = rangeOf(bed);
  const range = low === high ? `flat at ${rounded(low)} m` : `from ${rounded(low)} to ${rounded(high)} m`;
  const share = `${rounded((100 * wet) / whole, 3)}% of the area starts wet`;
  const lines = [`The mesh has ${mesh.triangles.length / 3} triangles. The bed is ${range}, and ${share}.`];
  if (wet === 0) lines.push("There is no water at the start. The bed is an elevation, so a sea floor is negative.");

  const uneven = mesh.periodic?.twin.findIndex((twin, i) => Math.abs(bed[i] - bed[twin]) > 1e-6 * (high - low)) ?? -1;
  if (uneven >= 0) {
    const place = formatPlace(mesh.x[uneven], mesh.y[uneven]);
    lines.push(`The bed differs across the periodic sides, as at ${place}. Joined nodes take the value of one side.`);
  }
  return lines;
}

/** What a case has already: a checkpoint's mesh, or the ground of a study. */
export interface Reuse {
  meshFrom?: MeshFrom;
  groundFrom?(setup: Setup): Promise<Ground>;
}

/** Builds the mesh, opens every file that the case names, and checks all that needs them. */
export async function prepareCase(given: Case, { meshFrom, groundFrom }: Reuse = {}): Promise<PreparedCase> {
  if (given.spec.scenarios) {
    throw faultAt(
      given,
      ["scenarios"],
      "This takes one run, and not a study. For the case's own run, add --set scenarios=null --set output.returnPeriods=null.",
    );
  }
  const loaded = withIntegrator(given);
  const setup: Setup = { ...loaded, notes: [], warnings: [], inputs: [] };
  checkParts(setup);
  const { gravity, seaLevel, scheme, model, output } = loaded.spec;
  const solution = solutionOf(setup);
  const fixed = await (groundFrom ?? readGround)(setup, meshFrom);
  const locator = createLocator(fixed.mesh, fixed.sphere);
  const { ground, movingBed, landslide } = readMovingBed(setup, fixed, locator);
  const { mesh, sphere, bed, bedField } = ground;
  const wrap = intoMeshRange(mesh, sphere);
  const inRange = ([x, y]: Point): Point => [wrap(x), y];
  const placed = withTransectsInRange(loaded, inRange);

  const meshZ = usesMeshElevation(setup) ? mesh.z : undefined;
  const withZ = (at: Place): Place => (meshZ ? { ...at, z: interpolate(mesh, meshZ, locator.locate(at.x, at.y)) } : at);
  const bedAt = (x: number, y: number): number => bedField.sample(withZ(placeAt(x, y)));
  const exact: ExactSolution | undefined = solution && {
    bed: solution.bed ?? bedAt,
    at: (x, y, t) => solution.at({ x, y, bed: (solution.bed ?? bedAt)(x, y) }, t),
  };
  const siteAt: SiteAt = (at, datum) => {
    if (!exact) return { at };
    const zero = { "bed's datum": 0, "sea level": seaLevel, start: exact.at(...at, 0).eta }[datum];
    return { at, exact: (t) => exact.at(...at, t).eta - zero };
  };

  const bedBetween = (x: number, y: number, cell = 0): number => bedField.require(withZ(placeAt(wrap(x), y, cell)));
  const weirs = await readWalls(setup, ground);
  const [gauges, initial, friction, rupture, boundaries, adapt, porous, sponge, forces, lines, pressure] =
    await together([
      () => readGauges(setup, locator, inRange, siteAt, exact),
      () => readInitial(setup, ground, locator, solution, weirs?.crest),
      () => readFriction(setup, ground),
      () => readEarthquake(setup, mesh, bed, bedBetween),
      () => readBoundaries(setup, ground, siteAt, exact),
      () => readAdaptation(setup, mesh),
      () => readPorous(setup, ground),
      () => readSponges(setup, ground),
      () => readForces(setup, ground),
      () => readLines(setup, mesh),
      () => readAirPressure(setup, ground),
      () => checkSides(setup, mesh),
      () => checkTransects({ ...setup, ...placed }, locator),
    ]);
  const earthquake = await rupture?.(initial.onVertices.eta);
  const problem: Problem = {
    mesh,
    sphere,
    gravity,
    seaLevel,
    bed,
    initial: initial.onVertices,
    boundaries: weirs ? { ...boundaries, [SLITS]: weirs } : boundaries,
    friction: friction && { type: friction.type, n: friction.n },
    uplift: earthquake?.uplift,
    movingBed,
    porous,
    sponge,
    forces: pressure ? [forceOfPressure(pressure), ...forces] : forces,
    breaking: readBreaking(setup),
    waveWindow: readWaveWindow(setup),
    adapt,
    held: readHeld(setup, ground, lines),
    lines,
    between: {
      bed: bedBetween,
      manning: friction && ((x, y, bed) => friction.field.require({ ...placeAt(wrap(x), y), bed })),
      initial: (x, y, bed) => initial.at({ ...placeAt(wrap(x), y), bed }),
    },
    scheme,
    model: model.type === "shallow-water" ? undefined : model,
    gauges: gauges.map(({ at }) => at),
    floodDepth: output.floodDepth,
    arrival: output.arrival,
    end: loaded.spec.time.end,
    step: loaded.spec.time.step,
    localSteps: loaded.spec.time.local,
  };
  Object.assign(problem, readBarometer(pressure, problem));
  Object.assign(problem.boundaries, await readNestSides(setup, problem));
  Object.assign(problem, readParts(setup, problem));
  problem.spongeTides = readSpongeTides(setup, problem);
  warnOfSides(setup, problem);
  problem.wavemakers = await readWavemakers(setup, problem);
  Object.assign(problem.boundaries, readPartialWalls(setup, problem));
  problem.bodies = await readBodies(setup, problem);
  const nests = await readNests(setup, problem, locator);
  problem.probes = probesOf(nests);
  const zones = await readZones(setup, mesh);
  problem.focus = await readFocus({ ...setup, ...placed }, problem, locator, zones);
  const survey = await readSurvey(setup, problem, locator);
  problem.targets = await readMonitorTargets({ ...setup, ...placed }, problem, locator);
  await together([
    () => checkScheme(setup, problem),
    () => checkClearOfSponges(setup, problem),
    () => checkHeld(setup, problem),
    () => checkReference(setup, gauges),
  ]);
  return {
    case: placed,
    problem: withReleasedKeys(problem, loaded.spec),
    meshChecksum: fixed.meshChecksum,
    gauges,
    nests,
    zones,
    survey,
    exact,
    source: earthquake?.source,
    randomSlip: earthquake?.drawn,
    landslide,
    notes: [...overview(problem), ...notesOnShallows(problem), ...new Set(setup.notes)],
    inputs: [...new Map(setup.inputs.map((input) => [JSON.stringify(input), input])).values()],
    warnings: [...new Set(setup.warnings)],
  };
}
