// A flux that seiche does not have, beside Roe's, on each backend named: node own-flux.js [native wasm gpu js]
import { describeBackends, measureError, run } from "seiche";

/**
 * HLLE (Einfeldt 1988): one mean state between two waves, whose speeds are bounded by Roe's.
 * @type {import("seiche").Flux}
 */
function fluxHlle(L, R, g) {
  const [cL, cR] = [Math.sqrt(g * L.h), Math.sqrt(g * R.h)];
  const u = (cL * L.un + cR * R.un) / (cL + cR + 1e-18); // the small number serves two dry states
  const c = Math.sqrt(0.5 * g * (L.h + R.h));
  const [slow, fast] = [Math.min(0, L.un - cL, u - c), Math.max(0, R.un + cR, u + c)];
  /** @type {(left: number, right: number, jump: number) => number} */
  const hll = (left, right, jump) => (fast * left - slow * right + slow * fast * jump) / (fast - slow + 1e-18);
  const [qL, qR, rise] = [L.h * L.un, R.h * R.un, R.eta - L.eta];
  const thrust = 0.25 * g * (L.h + R.h) * rise; // each side's, from the mean that the scheme adds
  const volume = hll(qL, qR, rise);
  const normal = hll(qL * L.un - thrust, qR * R.un + thrust, qR - qL);
  return { volume, normal, tangential: volume * (volume > 0 ? L.ut : R.ut) };
}

const available = (await describeBackends()).filter((backend) => backend.available).map(({ name }) => name);
const backends = /** @type {("native" | "wasm" | "gpu" | "js")[]} */ (
  process.argv[2] ? process.argv.slice(2) : available
);
for (const backend of backends) {
  const roe = measureError(await run("stoker", { backend }), "exact");
  const hlle = measureError(await run("stoker", { backend, parts: { flux: fluxHlle } }), "exact");
  console.log(
    `${backend}: the mean error is ${roe.l1.toPrecision(3)} m with Roe and ${hlle.l1.toPrecision(3)} m with HLLE`,
  );
}
