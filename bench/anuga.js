// The peer: ANUGA, through the Python that ANUGA_PYTHON names, or python3.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inScratchFolder } from "./measure.js";

const python = process.env.ANUGA_PYTHON || "python3";
const script = fileURLToPath(new URL("anuga_run.py", import.meta.url));

export const hasAnuga = spawnSync(python, ["-c", "import anuga"]).status === 0;
export const anugaModes = hasAnuga ? ["DE0", "DE1", "DE_ader2"] : [];
export const anugaAdvice =
  "ANUGA was not found, so it is left out. Install conda-forge's anuga, and set ANUGA_PYTHON to its python.";

/** For each triangle, the mean of a function over some points, which are given by their weights on its corners. */
function meansOver({ x, y, triangles }, points, valueAt) {
  return Float64Array.from({ length: triangles.length / 3 }, (_, t) => {
    const [a, b, c] = triangles.subarray(3 * t, 3 * t + 3);
    const at = (values, [p, q]) => values[a] + p * (values[b] - values[a]) + q * (values[c] - values[a]);
    return points.reduce((sum, point) => sum + valueAt(at(x, point), at(y, point)), 0) / points.length;
  });
}

const CENTROID = [[1 / 3, 1 / 3]];
/** The centroids of a triangle cut into 64. */
const SPREAD = Array.from({ length: 64 }, (_, k) => {
  const [i, j] = [k % 8, k >> 3];
  return i + j < 8 ? [(i + 1 / 3) / 8, (j + 1 / 3) / 8] : [(8 - i - 1 / 3) / 8, (8 - j - 1 / 3) / 8];
});

/**
 * Runs a solution's first state between walls, with ANUGA's own unknowns: the values at centroids.
 * Triangles across a dam start at their mean level, as seiche's cells do.
 */
export function runAnuga(mesh, solution, end, options = {}) {
  const { threads = 1, ...settings } = { algorithm: "DE1", manning: 0, lookEvery: end, floodDepth: 0, ...options };
  const [x, y] = [(atX) => atX, (_, atY) => atY].map((coordinate) => meansOver(mesh, CENTROID, coordinate));
  const first = (name, points = CENTROID) => meansOver(mesh, points, (atX, atY) => solution.at(atX, atY, 0)[name]);
  const bed = meansOver(mesh, CENTROID, solution.bed);
  const stage = first("eta", solution.hasDam ? SPREAD : CENTROID).map((eta, t) => Math.max(eta, bed[t]));
  const discharge = (name) => first(name).map((speed, t) => speed * (stage[t] - bed[t]));
  const { triangles } = mesh;
  const arrays = {
    x: mesh.x,
    y: mesh.y,
    triangles,
    elevation: bed,
    stage,
    xmomentum: discharge("u"),
    ymomentum: discharge("v"),
  };
  return inScratchFolder((folder) => {
    for (const [name, values] of Object.entries(arrays)) writeFileSync(join(folder, name), values);
    const env = { ...process.env, OMP_NUM_THREADS: String(threads), OPENBLAS_NUM_THREADS: "1" };
    const called = Date.now() / 1000;
    const output = execFileSync(python, [script, folder, JSON.stringify({ ...settings, end })], {
      env,
      cwd: folder,
      encoding: "utf8",
    });
    const { ready, ...measured } = JSON.parse(output.trim().split("\n").at(-1));
    const read = (name) => new Float64Array(new Uint8Array(readFileSync(join(folder, name))).buffer);
    const fields = { x, y, bed, area: read("area"), depth: read("depth") };
    return { ...measured, firstStep: ready - called, fields, highest: read("highest") };
  });
}
