import { formatPlace } from "../mesh/geometry.ts";
import { createLocator } from "../mesh/locate.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { ExactSolution } from "../physics/exact/solution.ts";
import type { Problem } from "../solver/problem.ts";
import { checkSides, readBoundaries, type SiteAt } from "./boundaries.ts";
import { type Case, rangeOf, rounded, type Setup } from "./case.ts";
import { onVertices, readField, refuseNegative } from "./fields.ts";
import { type Gauge, readGauges } from "./gauges.ts";
import { readGround } from "./ground.ts";
import { readInitial, vertexAreas } from "./initial.ts";
import { checkTransects, interpolate } from "./runup.ts";
import { solutionOf } from "./solution.ts";

export type { Gauge };

/** A case turned into numbers: all that is known before the first step. */
export interface PreparedCase {
  case: Case;
  problem: Problem;
  gauges: Gauge[];
  /** Levels are on the bed's datum. */
  exact?: ExactSolution;
  /** What the user should know: the range of the bed, the wet share, what was repaired or left out. */
  notes: string[];
}

async function readFriction(setup: Setup, mesh: Mesh, bed: Float64Array): Promise<Problem["friction"]> {
  const { friction } = setup.spec;
  if (friction.type === "none") return undefined;
  const n = onVertices(await readField(setup, ["friction", "n"], friction.n), mesh, bed);
  refuseNegative(setup, ["friction", "n"], n, mesh);
  return { type: "manning", n };
}

/** Enough to show a bed that is upside down or in the wrong units. */
function overview({ mesh, bed, initial }: Problem): string[] {
  const areas = vertexAreas(mesh);
  let [whole, wet] = [0, 0];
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

/** Builds the mesh, opens every file that the case names, and checks all that needs them. */
export async function prepareCase(loaded: Case): Promise<PreparedCase> {
  const setup: Setup = { ...loaded, notes: [] };
  const { gravity, seaLevel, scheme, output } = loaded.spec;
  const solution = solutionOf(loaded.spec);
  const { mesh, bed, bedField } = await readGround(setup, solution);
  const locator = createLocator(mesh);
  checkSides(setup, mesh);
  checkTransects(setup, locator);

  function bedAt(x: number, y: number): number {
    const z = mesh.z ? interpolate(mesh, mesh.z, locator.locate(x, y)) : Number.NaN;
    return bedField.sample({ x, y, z, bed: Number.NaN });
  }
  const exact: ExactSolution | undefined = solution && {
    bed: solution.bed ?? bedAt,
    at: (x, y, t) => solution.at({ x, y, bed: (solution.bed ?? bedAt)(x, y) }, t),
  };
  const siteAt: SiteAt = (at, datum) => {
    if (!exact) return { at };
    const zero = { "bed's datum": 0, "sea level": seaLevel, start: exact.at(...at, 0).eta }[datum];
    return { at, exact: (t) => exact.at(...at, t).eta - zero };
  };

  const gauges = await readGauges(setup, locator, siteAt);
  const problem: Problem = {
    mesh,
    gravity,
    seaLevel,
    bed,
    initial: await readInitial(setup, mesh, bed, solution),
    boundaries: await readBoundaries(setup, mesh, siteAt),
    friction: await readFriction(setup, mesh, bed),
    scheme,
    gauges: gauges.map(({ at }) => at),
    floodDepth: output.floodDepth,
    arrival: output.arrival,
  };
  return { case: loaded, problem, gauges, exact, notes: [...overview(problem), ...new Set(setup.notes)] };
}
