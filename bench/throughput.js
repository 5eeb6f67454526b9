// Triangle-steps a second on a radial dam break, beside ANUGA on the same triangles.
import { anugaAdvice, hasAnuga, runAnuga } from "./anuga.js";
import { median, problemOf, timeRun } from "./measure.js";

const ROUNDS = 7;
const column = { bed: () => 0, at: (x, y) => ({ eta: Math.hypot(x - 50, y - 50) < 20 ? 2 : 1, u: 0, v: 0 }) };
const damBreak = (scheme, u = 0) => ({
  mesh: { rectangle: { x: [0, 100], y: [0, 100] }, size: 0.304 },
  bed: 0,
  initial: { eta: "hypot(x - 50, y - 50) < 20 ? 2 : 1", u },
  scheme,
  time: { end: 2 },
});

export async function benchThroughput({ backend = "native" } = {}) {
  const [fv, rd] = [await problemOf(damBreak("fv")), await problemOf(damBreak("rd"))];
  // Finite volumes skip the fluxes of water that is exactly still, which a slight current rules out.
  const stirred = await problemOf(damBreak("fv", 0.001));
  const triangles = fv.mesh.triangles.length / 3;
  console.log(
    `Radial dam break, ${triangles} triangles: millions of triangle-steps a second, median and range of ${ROUNDS}`,
  );
  const ours = (problem, end, request) => () => timeRun(problem, end, { backend, ...request });
  const contestants = {
    ...(hasAnuga && { "ANUGA DE1": () => runAnuga(fv.mesh, column, 0.3) }),
    [`FV, ${backend}`]: ours(fv, 1),
    "FV, none still": ours(stirred, 1),
    [`RD, ${backend}`]: ours(rd, 0.5),
    ...(backend === "native" && {
      "FV, f32": ours(fv, 1, { precision: "f32" }),
      "FV, two threads": ours(fv, 1, { threads: 2 }),
    }),
  };
  // The contestants take turns, so that a busy moment falls on all of them.
  const runs = Object.fromEntries(Object.keys(contestants).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, run] of Object.entries(contestants)) runs[name].push(await run());
  }
  const ratesOf = (name) => runs[name].map(({ steps, seconds }) => (steps * triangles) / seconds / 1e6);
  for (const [name, [{ bytes }]] of Object.entries(runs)) {
    const rates = ratesOf(name);
    const range = `(${Math.min(...rates).toFixed(2)} to ${Math.max(...rates).toFixed(2)})`;
    const ratio = hasAnuga ? `${(median(rates) / median(ratesOf("ANUGA DE1"))).toFixed(1)} × DE1` : "";
    const memory = bytes ? `${Math.round(bytes / triangles)} bytes a triangle` : "";
    console.log(
      `  ${name.padEnd(16)} ${median(rates).toFixed(2).padStart(6)} ${range.padEnd(18)} ${ratio.padEnd(12)} ${memory}`,
    );
  }
  if (!hasAnuga) console.log(`  ${anugaAdvice}`);
}
