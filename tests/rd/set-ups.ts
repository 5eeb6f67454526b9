import { expect, test } from "vitest";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { travellingSolitaryWave } from "../../src/physics/exact/index.ts";
import { madsenSorensen } from "../dispersion/set-ups.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { depthError, g, problemOf, simulate } from "../helpers/simulate.ts";
import { consistent, regularStrip, smallWaveErrors } from "./small-waves.ts";

export const js = await chooseBackend({ backend: "js" });
export const problem = (mesh, solution, scheme = {}, more = {}) =>
  problemOf(mesh, solution, { model: madsenSorensen, scheme: consistent(scheme), ...more });
export const errorsOnStrip = (distribution, k, cells) =>
  smallWaveErrors(regularStrip((2 * Math.PI) / k, cells), k, consistent({ distribution, cfl: 0.04 }), js);
export const wave = travellingSolitaryWave(madsenSorensen, { height: 0.2, depth: 1, at: [0, 0], direction: 0 }, g);
export const channel = (size) => irregularRectangle({ x: [-13, 16], y: [0, 2.6 * size], size });

export function looseSolve(onBackends) {
  onBackends(test, "LDA keeps a solitary wave, and its volume under a loose solve", async (backend) => {
    const model = { ...madsenSorensen, tolerance: 0.01 };
    const result = await simulate(problem(channel(0.5), wave, { distribution: "lda" }, { model }), backend, 0.15);
    expect(depthError(result, wave)).toBeLessThan(1e-4);
    expect(result.volumeError).toBeLessThan(backend.precision === "f64" ? 1e-14 : 1e-7);
  });
}
