// The peer: ANUGA, through the Python that ANUGA_PYTHON names, or python3.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const python = process.env.ANUGA_PYTHON || "python3";
const script = fileURLToPath(new URL("anuga_run.py", import.meta.url));

export const hasAnuga = spawnSync(python, ["-c", "import anuga"]).status === 0;
export const anugaAdvice =
  "ANUGA was not found, so it is left out. Install conda-forge's anuga, and set ANUGA_PYTHON to its python.";

export function centroidsOf({ x, y, triangles }) {
  const mean = (values) =>
    Float64Array.from({ length: triangles.length / 3 }, (_, t) =>
      triangles.subarray(3 * t, 3 * t + 3).reduce((sum, vertex) => sum + values[vertex] / 3, 0),
    );
  return { x: mean(x), y: mean(y) };
}

/** Runs a solution's first state between walls, with ANUGA's own unknowns: the values at centroids. */
export function runAnuga(mesh, solution, end, { algorithm = "DE1", threads = 1 } = {}) {
  const centroids = centroidsOf(mesh);
  const field = (value) =>
    centroids.x.map((x, t) => value(solution.at(x, centroids.y[t], 0), solution.bed(x, centroids.y[t])));
  const arrays = {
    x: mesh.x,
    y: mesh.y,
    triangles: mesh.triangles,
    elevation: field((_, bed) => bed),
    stage: field(({ eta }) => eta),
    xmomentum: field(({ eta, u }, bed) => (eta - bed) * u),
    ymomentum: field(({ eta, v }, bed) => (eta - bed) * v),
  };
  const folder = mkdtempSync(join(tmpdir(), "seiche-bench-"));
  try {
    for (const [name, values] of Object.entries(arrays)) writeFileSync(join(folder, name), values);
    const env = { ...process.env, OMP_NUM_THREADS: String(threads), OPENBLAS_NUM_THREADS: "1" };
    const output = execFileSync(python, [script, folder, algorithm, String(end)], {
      env,
      cwd: folder,
      encoding: "utf8",
    });
    const [depth, area] = ["depth", "area"].map(
      (name) => new Float64Array(new Uint8Array(readFileSync(join(folder, name))).buffer),
    );
    return { ...JSON.parse(output.trim().split("\n").at(-1)), ...centroids, depth, area };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
