// The problems on which a moving mesh races a fixed one. Each has a case for any size, and an error.
import { loadCase } from "../dist/case/load.js";
import { damBreak } from "../dist/physics/exact/index.js";
import { onBackground } from "../dist/results/background.js";
import { measureRunup } from "../dist/results/runup.js";
import { radialSolution } from "./radial.js";

const g = 9.81;

function round(eta, firstDepth) {
  const depthAt = radialSolution(firstDepth, 0.09, 0.75, g);
  return {
    eta: eta.replaceAll("R", "hypot(x - 0.5, y - 0.5)"),
    end: 0.09,
    exact: (x, y) => depthAt(Math.hypot(x - 0.5, y - 0.5)),
  };
}

function stoker() {
  const solution = damBreak({ position: 0.5, upstream: 1, downstream: 0.2 }, g);
  return { eta: "x < 0.5 ? 1 : 0.2", end: 0.12, exact: (x, y) => solution.at(x, y, 0.12).eta };
}

/** The centroids of the 16 parts of a triangle, by the weights of its second and third corners. */
const samples = [0, 1, 2, 3].flatMap((i) =>
  [0, 1, 2, 3].flatMap((j) => [1 / 3, 2 / 3].filter((o) => i + j + 2 * o < 4).map((o) => [(i + o) / 4, (j + o) / 4])),
);

/** The mean distance of the piecewise linear depth from the reference, which sees a bore between the nodes too. */
function depthError({ triangles }, { x, y, depth }, exact) {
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

const onSquare = ({ eta, end, exact }) => ({
  size: 0.02,
  meshes: { uniform: (size) => ({ mesh: { rectangle: { x: [0, 1], y: [0, 1] }, size } }) },
  load: (keys) => loadCase({ bed: 0, initial: { eta }, time: { end }, ...keys }),
  answerOf: ({ problem }, { fields }) => depthError(problem.mesh, fields, exact),
  errorOf: (error) => error,
});

const bundled = (name, keys) =>
  loadCase(name, { set: Object.entries(keys).map(([key, value]) => `${key}=${JSON.stringify(value)}`) });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

const DARTS = { a: [148.694, 38.711], b: [152.583, 42.617], c: [152.1167, 30.5153], d: [155.736, 44.455] };
const RECORD = Array.from({ length: 600 }, (_, k) => 10 * (k + 1));

/** The change of depth at each gauge, at the times of RECORD. */
function recordsOf({ batches }) {
  const [times, values] = ["times", "values"].map((key) => batches.flatMap((batch) => [...batch[key]]));
  const width = values.length / times.length;
  return Object.keys(DARTS).map((_, gauge) => {
    const depthAt = (k) => values[k * width + 4 * gauge + 1] - values[4 * gauge + 1];
    return RECORD.map((time) => {
      const k = times.findIndex((each) => each >= time);
      return depthAt(k) + ((time - times[k]) / (times[k - 1] - times[k])) * (depthAt(k - 1) - depthAt(k));
    });
  });
}

const sea = (mesh) => ({ mesh: { rectangle: { x: [139.5, 158], y: [28.5, 46] }, maxElevation: 100, ...mesh } });

/** The error is the mean of the four buoys' root mean square errors. */
const tohoku = () => ({
  size: 13e3,
  reference: 3e3,
  meshes: {
    uniform: (size) => sea({ size }),
    "by depth": (size) => sea({ size: { min: size / 2, max: 1.1 * size, period: size / 7 } }),
  },
  load: (keys) => bundled("tohoku", { "time.end": RECORD.at(-1), output: { gauges: DARTS }, ...keys }),
  answerOf: (_, run) => recordsOf(run),
  errorOf: (records, reference) =>
    mean(records.map((record, j) => Math.sqrt(mean(record.map((level, k) => (level - reference[j][k]) ** 2))))),
});

const spoke = (angle, radius) => [12.96 + radius * Math.cos(angle), 13.8 + radius * Math.sin(angle)];
const SPOKES = Array.from({ length: 72 }, (_, k) => (k * Math.PI) / 36).map((angle, k) => [
  `r${k}`,
  { from: spoke(angle, 2.6), to: spoke(angle, 1.1) },
]);

/** The error is the mean one of the run-up, every 5° round the island. */
const island = () => ({
  size: 0.1,
  reference: 0.0125,
  meshes: { graded: (size) => ({ "constants.shore": size }) },
  load: (keys) => bundled("conical-island", { output: { runup: Object.fromEntries(SPOKES) }, ...keys }),
  answerOf: (prepared, run) => {
    const mapped = onBackground({ prepared, ...run });
    return Object.values(measureRunup(mapped.prepared, mapped.maxima).transects).map(({ height }) => height);
  },
  errorOf: (heights, reference) => mean(heights.map((height, k) => Math.abs(height - reference[k]))),
});

/**
 * `size` is that of the moving mesh, which starts from the first of the `meshes`; fixed meshes try them all. Where there is no
 * exact solution, `reference` is the size of the fixed mesh that stands for it.
 */
export const problems = {
  stoker: () => onSquare(stoker()),
  radial: () => onSquare(round("R < 0.15 ? 1 : 0.4", (r) => (r < 0.15 ? 1 : 0.4))),
  pulse: () => onSquare(round("1 + 0.05 * exp(-(R / 0.06)^2)", (r) => 1 + 0.05 * Math.exp(-((r / 0.06) ** 2)))),
  tohoku,
  island,
};
