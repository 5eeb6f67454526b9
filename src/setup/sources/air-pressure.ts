import type { Setup } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import type { CaseSpec } from "../../case/schema.ts";
import { airPressureTerm, DENSITY } from "../../forcing/air-pressure.ts";
import { vertexAreas } from "../../mesh/quality.ts";
import type { Moment } from "../../physics/signal.ts";
import type { Problem } from "../../solver/problem.ts";
import type { TermMaker } from "../../step/term.ts";

/** [Pa] */
export function pressureOf({ airPressure, constants }: CaseSpec): ((at: Moment) => number) | undefined {
  return airPressure === undefined ? undefined : compileExpression(airPressure, ["x", "y", "t"], constants);
}

export function readAirPressure({ spec }: Setup): TermMaker | undefined {
  const pressure = pressureOf(spec);
  return pressure && airPressureTerm(pressure);
}

/** The inverse barometer, (p₀ − p)/ρg. The sea is at sea level under p₀, the median pressure over its area at the start. */
export function readBarometer(
  { spec }: Setup,
  { mesh, sphere, bed, initial, gravity }: Problem,
): Pick<Problem, "barometer" | "startsBalanced"> {
  const pressure = pressureOf(spec);
  if (!pressure) return {};
  const areas = vertexAreas(mesh, sphere);
  const first = mesh.x.map((x, i) => pressure({ x, y: mesh.y[i], t: 0 }));
  const wet = Int32Array.from(bed.keys())
    .filter((i) => initial.eta[i] > bed[i])
    .sort((a, b) => first[a] - first[b]);
  let half = wet.reduce((sum, i) => sum + areas[i], 0) / 2;
  const median = wet.find((i) => {
    half -= areas[i];
    return half <= 0;
  });
  const [ambient, perPressure] = [first[median ?? 0], 1 / (DENSITY * gravity)];
  // Water that was laid in balance with the pressure is flatter without the barometer's rise than with it.
  const unevenness = (level: (i: number) => number): number =>
    wet.reduce((sum, i) => sum + areas[i] * (level(i) - level(median ?? 0)) ** 2, 0);
  return {
    barometer: (at) => (ambient - pressure(at)) * perPressure,
    startsBalanced: unevenness((i) => initial.eta[i] + first[i] * perPressure) < unevenness((i) => initial.eta[i]),
  };
}
