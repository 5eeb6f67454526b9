// What a moving mesh gains at equal error, on a unit square.
import { damBreak } from "../dist/physics/exact/index.js";
import { problemOf, timeRun } from "./measure.js";
import { radialSolution } from "./radial.js";

const g = 9.81;
const MOVING_CELLS = 50;

function round(eta, firstDepth) {
  const depthAt = radialSolution(firstDepth, 0.09, 0.75, g);
  return {
    eta: eta.replaceAll("R", "hypot(x - 0.5, y - 0.5)"),
    end: 0.09,
    exact: (x, y) => depthAt(Math.hypot(x - 0.5, y - 0.5)),
  };
}

const problems = {
  Stoker() {
    const solution = damBreak({ position: 0.5, upstream: 1, downstream: 0.2 }, g);
    return { eta: "x < 0.5 ? 1 : 0.2", end: 0.12, exact: (x, y) => solution.at(x, y, 0.12).eta };
  },
  "radial dam break": () => round("R < 0.15 ? 1 : 0.4", (r) => (r < 0.15 ? 1 : 0.4)),
  pulse: () => round("1 + 0.05 * exp(-(R / 0.06)^2)", (r) => 1 + 0.05 * Math.exp(-((r / 0.06) ** 2))),
};

/** The centroids of the 16 parts of a triangle, by the weights of its second and third corners. */
const samples = [0, 1, 2, 3].flatMap((i) =>
  [0, 1, 2, 3].flatMap((j) => [1 / 3, 2 / 3].filter((o) => i + j + 2 * o < 4).map((o) => [(i + o) / 4, (j + o) / 4])),
);

/** The mean distance of the piecewise linear depth from the reference, which sees a bore between the nodes too. */
function errorOf({ triangles }, { x, y, depth }, exact) {
  let sum = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = triangles.subarray(first, first + 3);
    const area = ((x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a])) / 2;
    for (const [s, t] of samples) {
      const at = (values) => values[a] + s * (values[b] - values[a]) + t * (values[c] - values[a]);
      sum += (area / samples.length) * Math.abs(at(depth) - exact(at(x), at(y)));
    }
  }
  return sum;
}

async function measure({ eta, end, exact }, scheme, adapt, cells) {
  const mesh = { rectangle: { x: [0, 1], y: [0, 1] }, size: 1 / cells };
  const problem = await problemOf({ mesh, bed: 0, initial: { eta }, scheme, adapt, time: { end } });
  let best = await timeRun(problem, end);
  for (let again = 0; again < 3 && best.cpu < 0.7; again++) {
    const run = await timeRun(problem, end);
    best = { ...run, cpu: Math.min(best.cpu, run.cpu), setUp: Math.min(best.setUp, run.setUp) };
  }
  return { ...best, triangles: problem.mesh.triangles.length / 3, error: errorOf(problem.mesh, best.fields, exact) };
}

export async function benchAdaptation() {
  console.log("A moving mesh against a fixed one, on one thread; gain is the ratio of CPU times at equal error");
  for (const [name, create] of Object.entries(problems)) {
    const problem = create();
    for (const scheme of ["fv", "rd"]) {
      const moving = await measure(problem, scheme, "ale", MOVING_CELLS);
      // Finer fixed meshes until one is better, then interpolation in logarithms between the last two.
      const fixed = [await measure(problem, scheme, "none", MOVING_CELLS)];
      while (fixed.length < 2 || fixed.at(-1).error > moving.error) {
        fixed.push(await measure(problem, scheme, "none", MOVING_CELLS * 1.45 ** fixed.length));
      }
      const [coarse, fine] = fixed.slice(-2);
      const share = Math.log(moving.error / coarse.error) / Math.log(fine.error / coarse.error);
      const equal = (value) => value(coarse) * (value(fine) / value(coarse)) ** share;
      const gain = (time) => (equal(time) / time(moving)).toFixed(1);
      console.log(
        `  ${`${name}, ${scheme}`.padEnd(21)} error on the same ${moving.triangles} triangles × ${(moving.error / fixed[0].error).toFixed(2)};` +
          ` matches ${Math.round(equal((run) => run.triangles))} fixed; gain ${gain((run) => run.cpu)} in the time loop,` +
          ` ${gain((run) => run.cpu + run.setUp)} with set-up`,
      );
    }
  }
}
