import { join } from "node:path";
import { readResolved } from "../../src/case/resolved.ts";
import { createUgridWriter } from "../../src/io/ugrid-writer.ts";
import { measureHazard } from "../../src/results/hazard.ts";

/** Irregular triangles that fill [0, length] × [0, width]. */
export function jitteredMesh(length: number, width: number, columns: number, rows: number) {
  const count = (columns + 1) * (rows + 1);
  const jitter = (index, last, seed) => index + (index % last === 0 ? 0 : 0.2 * Math.sin(seed * seed));
  const x = Float64Array.from({ length: count }, (_, k) => (jitter(k % (columns + 1), columns, k) * length) / columns);
  const y = x.map((_, k) => (jitter(Math.floor(k / (columns + 1)), rows, k + 0.5) * width) / rows);
  const triangles = new Int32Array(6 * columns * rows);
  for (let cell = 0; cell < columns * rows; cell++) {
    const a = cell + Math.floor(cell / columns);
    triangles.set([a, a + 1, a + columns + 2, a, a + columns + 2, a + columns + 1], 6 * cell);
  }
  return { x, y, triangles, boundary: { edges: new Int32Array(), sides: new Int32Array(), names: [] } };
}

/**
 * The result and the files of a run whose water follows `level(x, y, t)` over `bed(x, y)`, with no solver.
 * `move(x, y, t)` gives the places of the nodes, if they move.
 */
export function madeUpRun(folder, options) {
  const { mesh, bed, level, move, times = [0, 1, 2], gauges = [], maps = [], seaLevel = 0, exact, summary } = options;
  const fieldsAt = (t, { x, y } = mesh) => {
    const onMesh = (value) => x.map((_, k) => value(x[k], y[k], k));
    const eta = onMesh((x, y) => Math.max(bed(x, y), level(x, y, t)));
    const depth = onMesh((x, y, k) => eta[k] - bed(x, y));
    return { x, y, area: onMesh(() => 1), bed: onMesh(bed), eta, depth, u: onMesh(() => 0), v: onMesh(() => 0) };
  };
  const fixed = times.map((t) => fieldsAt(t));
  const moved = (t, axis) => mesh.x.map((x, k) => move(x, mesh.y[k], t)[axis]);
  const frames = move ? times.map((t) => fieldsAt(t, { x: moved(t, 0), y: moved(t, 1) })) : fixed;
  const [first] = fixed;
  const eta = first.bed.map((z, k) => {
    const highest = Math.max(...fixed.map(({ eta }) => eta[k]));
    return highest > z ? highest : NaN;
  });
  const arrival = eta.map((_, k) => times[fixed.findIndex(({ eta }) => Math.abs(eta[k] - first.eta[k]) > 0.01)] ?? NaN);
  const maxima = {
    eta,
    depth: eta.map((z, k) => z - first.bed[k]),
    speed: eta.map(Math.abs),
    arrival,
    bed: first.bed,
    momentumFlux: eta.map(Math.abs),
    minEta: eta.map((z, k) => Math.min(z, first.eta[k])),
    timeOfHighest: arrival,
  };
  const writer = createUgridWriter(join(folder, "fields.nc"), mesh, { title: "Made up", moves: Boolean(move) });
  for (const [k, frame] of frames.entries()) writer.appendFrame(times[k], frame);
  writer.close();

  const end = times.at(-1);
  const samples = Float64Array.from({ length: 201 }, (_, k) => (k * end) / 200);
  const values = [...samples].flatMap((t) =>
    gauges.flatMap(({ at }) => [level(...at, t), level(...at, t) - bed(...at), 0, 0]),
  );
  const keys = { mesh: { file: "made-up.msh" }, bed: "mesh", seaLevel, time: { end }, description: summary?.title };
  const spec = readResolved({ ...keys, ...options.keys }).value;
  const problem = { mesh, seaLevel, bed: first.bed, initial: first, sphere: options.sphere, uplift: options.uplift };
  return {
    folder,
    fields: frames.at(-1),
    maxima,
    maps,
    hazard: measureHazard(problem, maxima, 1e-6),
    thresholds: { floodDepth: 1e-6, arrival: 0.01 },
    gauges: { names: gauges.map(({ name }) => name), times: samples, values: Float64Array.from(values) },
    prepared: {
      inputs: [],
      case: { spec },
      problem,
      gauges,
      exact,
    },
    summary: {
      ...{
        seiche: "0.0.0",
        title: "Made up",
        status: "completed",
        notes: [],
        warnings: [],
        backend: "js",
        precision: "f64",
      },
      ...{ nodes: mesh.x.length, triangles: mesh.triangles.length / 3, steps: 200, time: end, threads: 1, minDepth: 0 },
      ...{ integrator: "hancock", speedCaps: 0, nodeSteps: 1000 },
      seconds: { setup: 0.5, solve: 2, total: 2.5 },
      volume: { initial: 1, final: 1, inflow: 0, error: 0 },
      ...summary,
    },
  };
}
