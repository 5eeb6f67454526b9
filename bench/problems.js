// Three flows whose true depth is known, each between walls. Both solvers get the same triangles and the same formulas.
import { averageAcrossDams } from "../dist/physics/dam.js";
import { thackerRadial } from "../dist/physics/exact/index.js";
import { problemOf } from "./measure.js";
import { radialSolution } from "./radial.js";

const GRAVITY = 9.81;

/** Water at rest on a flat bed at level 0, whose depth depends on the distance from the origin. */
function radialFlow(firstDepth, end, extent) {
  let lastDepth;
  return {
    bed: () => 0,
    at(x, y, t) {
      if (t > 0) lastDepth ??= radialSolution(firstDepth, end, extent, GRAVITY);
      return { eta: (t > 0 ? lastDepth : firstDepth)(Math.hypot(x, y)), u: 0, v: 0 };
    },
  };
}

/** `triangles` are the meshes for ANUGA. */
export const problems = {
  "Thacker's bowl": {
    halfWidth: 2,
    end: 6.72855,
    triangles: [5000, 20_000],
    solution: thackerRadial({ radius: 1, r0: 0.8, depth: 0.1, centre: [0, 0] }, GRAVITY),
  },
  "Radial dam break": {
    halfWidth: 50,
    end: 4,
    triangles: [20_000, 80_000],
    solution: { ...radialFlow((r) => (r < 20 ? 2 : 1), 4, 75), hasDam: true },
  },
  "Smooth wave": {
    halfWidth: 50,
    end: 10,
    triangles: [10_000, 40_000],
    solution: radialFlow((r) => 1 + 0.1 * Math.exp(-((r / 6) ** 2)), 10, 75),
  },
};

/** `fv` is the default. */
export const schemes = { fv: "fv", rk2: { type: "fv", integrator: "rk2" }, rd: "rd" };

/** The kinds of step that are profiled. */
export const settings = {
  "Finite volumes": {},
  "Finite volumes with rk2": { scheme: schemes.rk2 },
  "Residual distribution": { scheme: "rd" },
  "A moving mesh": { adapt: "ale" },
  "Green-Naghdi": { model: "green-naghdi" },
};

/** A case's bed and first water, as functions. */
export function solutionOf({ between }) {
  return { bed: (x, y) => between.bed(x, y), at: (x, y) => between.initial(x, y, between.bed(x, y)) };
}

/** The edge with which this many equilateral triangles fill a square. */
const edgeFor = (side, triangles) => side * Math.sqrt(4 / Math.sqrt(3) / triangles);

/** The problem on about this many irregular triangles. */
export async function discretise({ halfWidth, end, solution }, triangles, scheme = "fv") {
  const side = [-halfWidth, halfWidth];
  const size = edgeFor(2 * halfWidth, triangles);
  const problem = await problemOf({ mesh: { rectangle: { x: side, y: side }, size }, bed: 0, scheme, time: { end } });
  const { x, y } = problem.mesh;
  const first = (name) => x.map((_, i) => solution.at(x[i], y[i], 0)[name]);
  const initial = { eta: first("eta"), u: first("u"), v: first("v") };
  const bed = x.map((_, i) => solution.bed(x[i], y[i]));
  averageAcrossDams(problem.mesh, bed, initial.eta, (atX, atY) => solution.at(atX, atY, 0).eta);
  return { ...problem, bed, initial, between: undefined };
}

/** The mean error of the depth [m] at the end, over a solver's own unknowns and weighted by their areas. */
export function errorOf({ end, solution }, { x, y, area, depth }) {
  let [sum, whole] = [0, 0];
  for (let i = 0; i < depth.length; i++) {
    const exact = Math.max(0, solution.at(x[i], y[i], end).eta - solution.bed(x[i], y[i]));
    sum += area[i] * Math.abs(depth[i] - exact);
    whole += area[i];
  }
  return sum / whole;
}

/** A case of waves everywhere, over an uneven bed, so that no part of a step can be skipped. */
export function basinOfWaves(triangles) {
  return {
    mesh: { rectangle: { x: [0, 100], y: [0, 100] }, size: edgeFor(100, triangles) },
    bed: "-1 + 0.1 * sin(x / 7) * sin(y / 9)",
    initial: { eta: "0.05 * cos(x / 2) * cos(y / 3)" },
    time: { end: 1 },
  };
}
