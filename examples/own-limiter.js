// A limiter that seiche does not have, in one study with two that it has: node own-limiter.js
import assert from "node:assert";
import { compare } from "seiche";

/**
 * Van Leer's limiter: the harmonic mean of the two differences, and no slope at a crest or a trough.
 * @type {import("seiche").Limiter}
 */
function vanLeer(behind, ahead) {
  const product = behind * ahead;
  return product > 0 ? (2 * product) / (behind + ahead) : 0;
}

// The value "own" stands for the part. The other runs take the built-in limiters.
const { rows, verdict } = await compare("stoker", {
  parts: { limiter: vanLeer },
  vary: ["scheme.limiter=minmod,own,superbee"],
  threads: 1,
});

const errors = rows.map((row) => row.errors?.l1 ?? Number.NaN);
for (const [k, { label }] of rows.entries()) console.log(`${label}: the mean error is ${errors[k].toPrecision(3)} m`);
console.log(verdict);
assert(errors[1] < errors[0], "Van Leer's limiter should smear the bore less than minmod does");
