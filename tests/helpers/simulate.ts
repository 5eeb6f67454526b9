import { airPressureTerm } from "../../src/forcing/air-pressure.ts";
import { finiteVolumeDefaults } from "../../src/fv/options.ts";
import { averageAcrossDams } from "../../src/physics/dam.ts";
import { residualDistributionDefaults } from "../../src/rd/options.ts";
import { createSimulation } from "../../src/solver/simulation.ts";
import { errorNorms } from "../../src/study/norms.ts";
import { highest, largest, lowest } from "./extremes.ts";

export { largest };

export const g = 9.81;

export const fv = (options = {}) => ({ type: "fv", ...finiteVolumeDefaults, ...options });
export const rd = (options = {}) => ({ type: "rd", ...residualDistributionDefaults, ...options });

/** A problem that starts from a solution: anything with bed(x, y) and at(x, y, t). */
export function problemOf(mesh, solution, options = {}) {
  const field = (value) => mesh.x.map((x, i) => value(x, mesh.y[i]));
  const start = (name) => field((x, y) => solution.at(x, y, 0)[name] ?? 0);
  const { manning, airPressure, ...rest } = options;
  const [bed, eta] = [field(solution.bed), start("eta")];
  if (solution.hasDam) averageAcrossDams(mesh, bed, eta, (x, y) => solution.at(x, y, 0).eta);
  return {
    mesh,
    gravity: g,
    seaLevel: 0,
    bed,
    initial: { eta, u: start("u"), v: start("v") },
    boundaries: {},
    friction: manning && { type: "manning", n: field(() => manning) },
    forces: airPressure && [airPressureTerm(airPressure)],
    scheme: fv(options.adapt && { integrator: "rk2" }),
    gauges: [],
    between: options.adapt && { bed: solution.bed, initial: (x, y) => ({ u: 0, v: 0, ...solution.at(x, y, 0) }) },
    ...rest,
  };
}

/** The same problem with no water skipped for being at rest. A test of still water needs this to reach the flux. */
export const awake = (problem) => ({ ...problem, scheme: { ...problem.scheme, neverRests: true } });

/** Runs to each of the times, and gives the last fields with the budget. `look` sees the fields at every time. */
export async function simulate(problem, backend, times, look) {
  const simulation = await createSimulation(problem, backend);
  const first = await simulation.volume();
  const gauges = { times: [], values: [] };
  for (const until of [times].flat()) {
    while (simulation.time < until) {
      const samples = await simulation.advance(until);
      gauges.times.push(...samples.times);
      gauges.values.push(...samples.values);
    }
    if (look) look(await simulation.fields(), until);
  }
  const volume = await simulation.volume();
  const { time, steps, nodeSteps, minDepth, inflow, bytes, tally } = simulation;
  const volumeError = Math.abs(volume - first - inflow) / Math.max(first, volume);
  const result = {
    ...(await simulation.fields()),
    ...(await simulation.meshReport()),
    maxima: await simulation.maxima(),
    gauges,
  };
  simulation.close();
  // Filters and toEqual would let NaN through.
  for (const name of ["eta", "depth", "u", "v"]) {
    if (!result[name].every(Number.isFinite)) throw new Error(`The run ended with ${name} not finite.`);
  }
  return { ...result, time, steps, nodeSteps, minDepth, inflow, ...tally, bytes, volume, volumeError };
}

/** The mean error of depth [m]. */
export function depthError({ x, y, depth, area, time }, solution) {
  const exact = x.map((_, i) => solution.at(x[i], y[i], time).eta - solution.bed(x[i], y[i]));
  return errorNorms(depth, exact, area).l1;
}

export const largestDischarge = ({ depth, u, v }) => largest(depth.map((h, i) => h * Math.hypot(u[i], v[i])));

/** Kinetic and potential energy over density. The latter counts from level 0, and leaves out that of a lake at rest there. */
export function energy({ area, depth, eta, bed, u, v }) {
  const potential = (i) => g * (eta[i] ** 2 - Math.max(bed[i], 0) ** 2);
  return area.reduce((sum, size, i) => sum + 0.5 * size * (depth[i] * (u[i] ** 2 + v[i] ** 2) + potential(i)), 0);
}

/** Twice the area of each triangle, with its vertices at these positions. */
export function doubledAreas({ triangles }, { x, y }) {
  return Array.from({ length: triangles.length / 3 }, (_, t) => {
    const [a, b, c] = triangles.subarray(3 * t, 3 * t + 3);
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  });
}

export function leastAreaShare(mesh, moved) {
  const first = doubledAreas(mesh, mesh);
  return doubledAreas(mesh, moved).reduce((least, area, t) => Math.min(least, area / first[t]), Infinity);
}

/** The same problem with local steps, in wavy stripes that take one, two and four times the steps that they need. */
export function striped(problem) {
  const { x, y } = problem.mesh;
  const [west, width] = [lowest(x), highest(x) - lowest(x)];
  const stripeAt = (along, across) => Math.floor(8 * (along + 0.04 * Math.sin(4 * Math.PI * across)) + 8) % 4;
  const haste = x.map((_, i) => [1, 2, 4, 2][stripeAt((x[i] - west) / width, y[i] / width)]);
  return { ...problem, localSteps: true, scheme: { ...problem.scheme, haste } };
}
