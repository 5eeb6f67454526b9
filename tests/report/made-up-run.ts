import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createUgridWriter } from "../../src/io/ugrid-writer.ts";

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
  return { x, y, triangles };
}

/** The result and the files of a run whose water follows `level(x, y, t)` over `bed(x, y)`, with no solver. */
export function madeUpRun(folder, { mesh, bed, level, times = [0, 1, 2], gauges = [], seaLevel = 0, exact, summary }) {
  const onMesh = (value) => mesh.x.map((x, k) => value(x, mesh.y[k], k));
  const fieldsAt = (t) => {
    const eta = onMesh((x, y) => Math.max(bed(x, y), level(x, y, t)));
    const depth = onMesh((x, y, k) => eta[k] - bed(x, y));
    return { ...mesh, area: onMesh(() => 1), bed: onMesh(bed), eta, depth, u: onMesh(() => 0), v: onMesh(() => 0) };
  };
  const frames = times.map(fieldsAt);
  const highest = onMesh((_x, _y, k) => Math.max(...frames.map(({ eta }) => eta[k])));
  const eta = onMesh((x, y, k) => (highest[k] > bed(x, y) ? highest[k] : NaN));
  const maxima = { eta, depth: eta, speed: eta.map(Math.abs), arrival: eta };
  const writer = createUgridWriter(join(folder, "fields.nc"), mesh, { title: "Made up" });
  for (const [k, frame] of frames.entries()) writer.appendFrame(times[k], frame);
  writer.close();
  writeFileSync(join(folder, "case.yaml"), "output: { floodDepth: 1.0e-6 }");

  const end = times.at(-1);
  const samples = Float64Array.from({ length: 201 }, (_, k) => (k * end) / 200);
  const values = [...samples].flatMap((t) =>
    gauges.flatMap(({ at }) => [level(...at, t), level(...at, t) - bed(...at), 0, 0]),
  );
  return {
    folder,
    fields: frames.at(-1),
    maxima,
    gauges: { names: gauges.map(({ name }) => name), times: samples, values: Float64Array.from(values) },
    prepared: { case: { spec: { description: summary?.title } }, problem: { mesh, seaLevel }, gauges, exact },
    summary: {
      ...{ seiche: "0.0.0", title: "Made up", status: "completed", notes: [], backend: "js", precision: "f64" },
      ...{ nodes: mesh.x.length, triangles: mesh.triangles.length / 3, steps: 200, time: end, threads: 1, minDepth: 0 },
      seconds: { setup: 0.5, solve: 2, total: 2.5 },
      volume: { initial: 1, final: 1, inflow: 0, error: 0 },
      ...summary,
    },
  };
}
