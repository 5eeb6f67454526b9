// A blend of two built-in distributions, beside the N scheme alone: node own-distribution.js
import assert from "node:assert";
import { builtIn, measureError, run } from "seiche";

const { n, lda } = builtIn.distribution;

/**
 * θ N + (1 − θ) LDA, with θ = |Φ| / Σ |Φᵢ| of the N scheme: small in smooth flow, and near 1 at a bore.
 * Both share out the same residual Φ, so the blend does too.
 * @type {import("seiche").Distribution}
 */
function blendOfNAndLda(element) {
  const [narrow, sharp] = [n(element), lda(element)];
  let spread = 1e-18; // for water at rest
  for (const share of narrow) spread += Math.abs(share.volume);
  const theta = Math.abs(element.residual.volume) / spread;
  return narrow.map((share, k) => ({
    volume: theta * share.volume + (1 - theta) * sharp[k].volume,
    x: theta * share.x + (1 - theta) * sharp[k].x,
    y: theta * share.y + (1 - theta) * sharp[k].y,
  }));
}

const set = ["scheme={type: rd, distribution: n}"];
const plain = measureError(await run("vortex", { set }), "exact").l1;
const blended = measureError(await run("vortex", { set, parts: { distribution: blendOfNAndLda } }), "exact").l1;
console.log(`The mean error is ${plain.toPrecision(3)} m with N, and ${blended.toPrecision(3)} m with the blend`);
assert(blended < plain, "The blend should keep more of the vortex");
