// The flow of `seiche bench`: a small standing wave that fills a square basin, so that no part of a step can be skipped.
// A larger basin has more of the same waves on the same edges, and so the same error and the same work for each triangle.
import { loadCase } from "../../case/load.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { phaseSpeed } from "../../physics/dispersion-relation.ts";
import { prepareCase } from "../../setup/prepare.ts";
import type { Problem } from "../../solver/problem.ts";
import type { Fields } from "../../solver/simulation.ts";
import { errorNorms } from "../norms.ts";
import { secondsNow } from "./bandwidth.ts";

// In metres and seconds. An edge is 1 m, and kh is 0.44, at which dispersion slows the wave by 3 %.
const [WAVELENGTH, DEPTH, AMPLITUDE, GRAVITY] = [40, 2, 0.002, 9.81];
const K = (2 * Math.PI) / WAVELENGTH;
/** Of equilateral triangles. */
const TRIANGLES_IN_SQUARE_METRE = 4 / Math.sqrt(3);

export const methods = {
  fv: {},
  rd: { scheme: "rd" },
  "moving mesh": { adapt: "ale" },
  "local steps": {},
  dispersion: { model: "green-naghdi" },
};

export type Method = keyof typeof methods;

/** For local steps, a strip along one side has edges down to a quarter. That gives it so many times the triangles. */
const [gradedSize, GRADED_GAIN] = [(side: number) => `min(1, 0.25 + ${7.5 / side} * x)`, 1.3];

export interface Wave {
  problem: Problem;
  triangles: number;
  period: number;
  /** What it took to prepare. */
  seconds: number;
  /** The root mean square of the level's error, over that of the wave at its highest, by linear theory. */
  errorOf(fields: Fields, time: number): number;
}

/** Gives the wave for each method on about this many triangles. Methods share their mesh where they can. */
export function standingWaves(triangles: number): (method: Method) => Promise<Wave> {
  const meshes = new Map<boolean, Mesh>();
  const waves = new Map<Method, Promise<Wave>>();
  async function prepare(method: Method): Promise<Wave> {
    const start = secondsNow();
    const local = method === "local steps";
    const area = triangles / TRIANGLES_IN_SQUARE_METRE / (local ? GRADED_GAIN : 1);
    const side = (WAVELENGTH / 2) * Math.max(1, Math.round(Math.sqrt(area) / (WAVELENGTH / 2)));
    const loaded = await loadCase({
      mesh: { rectangle: { x: [0, side], y: [0, side] }, size: local ? gradedSize(side) : 1 },
      coordinates: "plane",
      gravity: GRAVITY,
      bed: -DEPTH,
      initial: { eta: `${AMPLITUDE} * cos(${K} * x) * cos(${K} * y)` },
      time: { end: 1e4, local },
      ...methods[method],
    });
    const { problem } = await prepareCase(loaded, { meshFrom: ({ make }) => meshes.get(local) ?? make() });
    meshes.set(local, problem.mesh);
    const k = Math.SQRT2 * K;
    const omega = k * phaseSpeed(problem.model ?? { type: "shallow-water" }, k, DEPTH, GRAVITY);
    return {
      problem,
      triangles: problem.mesh.triangles.length / 3,
      period: (2 * Math.PI) / omega,
      seconds: secondsNow() - start,
      errorOf({ x, y, eta, area }, time) {
        const height = AMPLITUDE * Math.cos(omega * time);
        const exact = x.map((_, i) => height * Math.cos(K * x[i]) * Math.cos(K * y[i]));
        return errorNorms(eta, exact, area).l2 / (AMPLITUDE / 2);
      },
    };
  }
  return (method) => waves.set(method, waves.get(method) ?? prepare(method)).get(method) as Promise<Wave>;
}
