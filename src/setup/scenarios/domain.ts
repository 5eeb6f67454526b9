// What the scenarios of a study share: one mesh, and the bed on it.
import { isDeepStrictEqual } from "node:util";
import { type Case, faultAt, type LoadedCase, type Setup } from "../../case/case.ts";
import type { CaseSpec } from "../../case/schema.ts";
import { suggest } from "../../case/suggest.ts";
import { InputError } from "../../errors.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { type Ground, readGround } from "../domain/ground.ts";
import { meshLevelOf } from "../domain/level.ts";
import { watch } from "../inputs/watch.ts";
import type { Scenario } from "./row.ts";

/** The constants that the expressions within a value may use. */
function constantsIn(value: unknown, { constants }: CaseSpec): [string, number][] {
  const words = new Set(JSON.stringify(value)?.match(/\p{L}[\p{L}\p{N}_]*/gu));
  return Object.entries(constants).filter(([name]) => words.has(name));
}

const periodicSides = ({ boundaries }: CaseSpec) =>
  Object.keys(boundaries).filter((side) => boundaries[side].type === "periodic");

/** By key: the parts that decide the mesh, or the places at which the scenarios are compared. */
function sharedParts(spec: CaseSpec): Record<string, unknown> {
  const { mesh, coordinates, walls, buildings, focus, output } = spec;
  const formulas = [mesh.size, mesh.regions?.map(({ size }) => size)].flat().filter((size) => typeof size === "string");
  return {
    mesh: [mesh, constantsIn(formulas, spec)],
    coordinates,
    boundaries: periodicSides(spec),
    walls: walls?.map(({ crest: _, ...line }) => line),
    buildings: buildings?.height === undefined ? buildings : undefined,
    focus,
    "output.maps": output.maps,
    "output.zones": output.zones,
    "output.csv": output.csv,
    "output.gauges": Object.entries(output.gauges).map(([name, gauge]) => [name, Object(gauge).at ?? gauge]),
  };
}

/** The study's own case as an ordinary one, with some changes. Its mesh is made for the study's sea level. */
export function plainCase(study: LoadedCase, changes: Scenario["changes"] = []): Promise<Case> {
  const origin = study.origin(["scenarios"]);
  return study.changed([
    { key: "scenarios", value: null, origin },
    { key: "output.returnPeriods", value: null, origin },
    { key: "mesh.seaLevel", value: meshLevelOf(study.spec), origin: study.origin(["seaLevel"]) },
    ...changes,
  ]);
}

/** `base` is the study's plain case. */
export async function caseOfScenario(study: LoadedCase, base: Case, { name, changes }: Scenario): Promise<Case> {
  const constants = Object.keys(base.spec.constants);
  for (const { key, origin } of changes) {
    const [first, second] = key.split(".");
    if (first === "scenarios" || key === "output.returnPeriods") {
      throw new InputError(`${origin}: ${key} belongs to the whole study. Remove it here.`);
    }
    if (first === "constants" && second !== undefined && !constants.includes(second)) {
      const remedy = constants.length > 0 ? suggest(second, constants) : 'Add it under "constants".';
      throw new InputError(`${origin}: The case has no constant "${second}". ${remedy}`);
    }
  }
  const loaded = await plainCase(study, changes);
  const [theirs, own] = [base.spec, loaded.spec].map(sharedParts);
  const key = Object.keys(own).find((each) => !isDeepStrictEqual(own[each], theirs[each]));
  if (key) {
    const reason = "All scenarios share one mesh and one set of maps and gauges, and this would change them.";
    throw faultAt(loaded, key.split("."), `${reason} Make it a study of its own.`);
  }
  const title = loaded.spec.title === base.spec.title ? `${base.spec.title}: ${name}` : loaded.spec.title;
  return { ...loaded, name, spec: { ...loaded.spec, title } };
}

export type GroundFrom = (setup: Setup) => Promise<Ground>;

/** Reads the ground of a study's plain case, on its mesh if that is known. A scenario with another bed gets that mesh. */
export async function shareGround(base: Case, mesh?: Mesh): Promise<GroundFrom> {
  const said: Setup = { ...base, notes: [], warnings: [], inputs: [] };
  const watched = watch(said);
  const ground = await readGround(watched.setup, mesh && (() => mesh));
  const keys = watched.reads().keys.filter((key) => key !== "constants" && key !== "boundaries");
  function inputsOf({ spec, supplied = {} }: Case): unknown[] {
    const values = keys.map((key) => spec[key]);
    return [
      values,
      Object.entries(supplied).filter(([key]) => /^(bed|exact)/.test(key)),
      constantsIn([spec.bed, spec.exact, spec.buildings], spec),
    ];
  }
  return async (setup) => {
    if (!isDeepStrictEqual(inputsOf(setup), inputsOf(base))) {
      setup.notes.push("The mesh is that of the study. If it follows the bed, this case alone would make another.");
      return readGround(setup, () => ground.mesh);
    }
    setup.mesh = ground.mesh;
    setup.notes.push(...said.notes);
    setup.warnings.push(...said.warnings);
    setup.inputs.push(...said.inputs);
    return ground;
  };
}
