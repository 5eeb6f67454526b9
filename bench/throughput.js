// Triangle-steps a second with waves everywhere, beside ANUGA on the same triangles.
import { anugaAdvice, anugaModes, hasAnuga, runAnuga } from "./anuga.js";
import { inTurns, median, problemOf, rateOf, timeRun, withRange } from "./measure.js";
import { basinOfWaves, schemes, solutionOf } from "./problems.js";

export async function benchThroughput({ backend, rounds }) {
  const waves = {};
  for (const [name, scheme] of Object.entries(schemes))
    waves[name] = await problemOf({ ...basinOfWaves(250_000), scheme });
  const { mesh } = waves.fv;
  const ours = (name, request) => () => timeRun(waves[name], name === "rd" ? 1.5 : 3, { backend, ...request });
  const peer = (algorithm, threads) => () => runAnuga(mesh, solutionOf(waves.fv), 0.3, { algorithm, threads });
  const names = Object.keys(schemes);
  const variants = (label, request) => names.map((name) => [`${name}, ${label}`, ours(name, request)]);
  const contestants = [
    ...anugaModes.map((mode) => [`ANUGA ${mode}`, peer(mode, 1)]),
    ...(hasAnuga ? [["ANUGA DE1, two threads", peer("DE1", 2)]] : []),
    ...names.map((name) => [name, ours(name)]),
    ...(["native", "wasm"].includes(backend)
      ? [...variants("f32", { precision: "f32" }), ...variants("two threads", { threads: 2 })]
      : []),
  ];
  const rates = await inTurns(
    rounds + 4,
    contestants.map(
      ([, run]) =>
        async () =>
          rateOf(waves.fv, await run()),
    ),
  );
  const medianOf = (name) => median(rates[contestants.findIndex(([each]) => each === name)]);

  const title = `Waves everywhere on ${mesh.triangles.length / 3} triangles, backend ${backend}`;
  console.log(`${title}: millions of triangle-steps a second, median and range of ${rates[0].length}`);
  contestants.forEach(([name], k) => {
    const [alone, variant] = name.split(", ");
    const ratios = [
      hasAnuga && `${(medianOf(name) / medianOf("ANUGA DE1")).toFixed(1)} × DE1`,
      variant === "two threads" && `${(medianOf(name) / medianOf(alone)).toFixed(2)} × one thread`,
    ];
    console.log(`  ${name.padEnd(25)}${withRange(rates[k]).padEnd(26)}${ratios.filter(Boolean).join(", ")}`);
  });
  if (!hasAnuga) console.log(`  ${anugaAdvice}`);
}
