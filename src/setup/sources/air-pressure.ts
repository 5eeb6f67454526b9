import type { Setup } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import type { CaseSpec } from "../../case/schema.ts";
import { airPressureTerm } from "../../forcing/air-pressure.ts";
import { vertexAreas } from "../../mesh/quality.ts";
import type { Moment } from "../../physics/signal.ts";
import { DENSITIES } from "../../physics/wind.ts";
import type { Problem } from "../../solver/problem.ts";
import type { TermMaker } from "../../step/term.ts";
import type { Ground } from "../domain/ground.ts";
import { type Quantity, readWeather, recordOf, type Varying } from "../inputs/weather.ts";

/** [Pa], where it is an expression. */
export function pressureOf({ airPressure, constants }: CaseSpec): ((at: Moment) => number) | undefined {
  if (airPressure === undefined || typeof airPressure === "object") return undefined;
  return compileExpression(airPressure, ["x", "y", "t"], constants);
}

const PRESSURE: Quantity = {
  kind: "pressure",
  names: [
    /^(msl|psl|slp|mslp|prmsl.*|air_pressure_at_(mean_)?sea_level)$/i,
    /^((surface_)?air_pressure|sp|ps|pressure)$/i,
  ],
};

export async function readAirPressure(setup: Setup, ground: Ground): Promise<Varying | undefined> {
  const { airPressure } = setup.spec;
  return airPressure === undefined ? undefined : readWeather(setup, ["airPressure"], airPressure, PRESSURE, ground);
}

export const forceOfPressure = (pressure: Varying): TermMaker =>
  Object.assign(airPressureTerm(pressure.at), {
    whyGlobal: "the gradient of airPressure needs a node's neighbours at its own time",
    record: pressure.frames && { name: "the air pressure", upTo: recordOf(pressure) },
  });

/** The inverse barometer, (p₀ − p)/ρg. The sea is at sea level under p₀, the median pressure over its area at the start. */
export function readBarometer(
  pressure: Varying | undefined,
  { mesh, sphere, bed, initial, gravity }: Problem,
): Pick<Problem, "barometer" | "firstRise" | "startsBalanced"> {
  if (!pressure) return {};
  const areas = vertexAreas(mesh, sphere);
  const first = mesh.x.map((x, i) => pressure.first({ x, y: mesh.y[i] }));
  const wet = Int32Array.from(bed.keys())
    .filter((i) => initial.eta[i] > bed[i])
    .sort((a, b) => first[a] - first[b]);
  let half = wet.reduce((sum, i) => sum + areas[i], 0) / 2;
  const median = wet.find((i) => {
    half -= areas[i];
    return half <= 0;
  });
  const [ambient, perPressure] = [first[median ?? 0], 1 / (DENSITIES.water * gravity)];
  // Water that was laid in balance with the pressure is flatter without the barometer's rise than with it.
  const unevenness = (level: (i: number) => number): number =>
    wet.reduce((sum, i) => sum + areas[i] * (level(i) - level(median ?? 0)) ** 2, 0);
  const pressureAt = pressure.at;
  return {
    barometer: (at) => (ambient - pressureAt(at)) * perPressure,
    firstRise: first.map((each) => (ambient - each) * perPressure),
    startsBalanced: unevenness((i) => initial.eta[i] + first[i] * perPressure) < unevenness((i) => initial.eta[i]),
  };
}
