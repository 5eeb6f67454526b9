import { expect, test } from "vitest";
import { native } from "../helpers/backends.ts";
import { dam, vortex } from "../helpers/set-ups.ts";
import { depthError, problemOf, rd, simulate } from "../helpers/simulate.ts";

const runOf = (distribution, mesh, solution, end) =>
  simulate(problemOf(mesh, solution, { scheme: rd({ distribution }) }), native, end);

test("LDA is of second order on the vortex", async () => {
  const errorOn = async (cells) =>
    depthError(await runOf("lda", vortex.mesh(cells), vortex.solution, vortex.end), vortex.solution);
  expect(Math.log2((await errorOn(46)) / (await errorOn(92)))).toBeGreaterThan(1.8);
});

test("N and PSI carry a bore without a new crest, and each is sharper than the last", async () => {
  const errors = [];
  for (const distribution of ["lxf", "n", "psi"]) {
    const result = await runOf(distribution, dam.mesh(), dam.solution(0.5), 8);
    const plateau = dam.solution(0.5).at(50, 0, 8).eta;
    expect(Math.max(...result.depth.filter((_, i) => result.x[i] > 60))).toBeLessThan(1.01 * plateau);
    errors.push(depthError(result, dam.solution(0.5)));
  }
  expect(errors.toSorted((a, b) => b - a)).toEqual(errors);
});

test.for(["n", "lda", "psi"])("%s runs onto a dry bed", async (distribution) => {
  const result = await runOf(distribution, dam.mesh(), dam.solution(0), 5);
  expect(depthError(result, dam.solution(0))).toBeLessThan(2e-2);
  expect([result.minDepth, result.volumeError < 1e-12]).toEqual([0, true]);
});
