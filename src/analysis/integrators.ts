// The time integrators of Cauquis, Ricchiuto and Heinrich (2022), with exact derivatives in space. For one Fourier mode,
// with time in steps, a = k √(g h) Δt, and v for the velocity a quarter of a wavelength on:
//
//     η_t = −a v,      v_t = a η + φ,      φ = −a (1 − c² / gh) η
//
// Only φ needs an elliptic solve. The methods differ in where they get ψ = φ_t and θ = φ_tt.
import { z } from "zod";
import { type Amplification, amplificationOf, stabilityLimit } from "./amplification.ts";
import { type Matrix, matrixOf } from "./complex.ts";
import { modelWave, readModel } from "./models.ts";
import { listOf, type Part, readFlags } from "./options.ts";

/** The weights of φ at the steps n + 1, n, n − 1 and n − 2; or a solve of its own. */
type Estimate = number[] | "solved";

interface Method {
  order: number;
  /** In a step. Those that use the step n + 1 repeat theirs, if the waves are not small. */
  solves: number;
  psi: Estimate;
  theta: Estimate;
}

const NONE = [0, 0, 0, 0];
const [BACKWARD, CENTRAL] = [
  [0, 3 / 2, -2, 1 / 2],
  [1 / 2, 0, -1 / 2, 0],
];

// For linear waves Runge-Kutta is the full Lax-Wendroff method of its order.
const methods: Record<string, Method> = {
  euler: { order: 1, solves: 1, psi: NONE, theta: NONE },
  rk2: { order: 2, solves: 2, psi: "solved", theta: NONE },
  lw2e1: { order: 2, solves: 1, psi: [0, 1, -1, 0], theta: NONE },
  lw2e2: { order: 2, solves: 1, psi: BACKWARD, theta: NONE },
  lw2si1: { order: 2, solves: 1, psi: [1, -1, 0, 0], theta: NONE },
  lw2si2: { order: 2, solves: 1, psi: CENTRAL, theta: NONE },
  lw2si3: { order: 2, solves: 1, psi: [3 / 2, -2, 1 / 2, 0], theta: NONE },
  rk3: { order: 3, solves: 3, psi: "solved", theta: "solved" },
  lw3e: { order: 3, solves: 1, psi: BACKWARD, theta: [0, 1, -2, 1] },
  lw3si: { order: 3, solves: 1, psi: CENTRAL, theta: [1, -2, 1, 0] },
  "lw3-simplified": { order: 3, solves: 2, psi: "solved", theta: NONE },
};

/** On η, v, and as many earlier values of φ as the method keeps. `speed` is c / √(g h). */
function matrixFor({ order, psi, theta }: Method, a: number, speed: number): Matrix {
  const solve = (eta: number) => -a * (1 - speed * speed) * eta;
  function taylor([eta, v, ...past]: number[], next: number): number[] {
    const values = [next, solve(eta), ...past];
    const [sum, estimates] = [[eta, v], ["solved", psi, theta] as const];
    for (let power = 1, factorial = 1; power <= order; factorial *= ++power) {
      const estimate = estimates[power - 1];
      const phi = estimate === "solved" ? solve(eta) : values.reduce((all, value, k) => all + estimate[k] * value, 0);
      [eta, v] = [-a * v, a * eta + phi];
      sum[0] += eta / factorial;
      sum[1] += v / factorial;
    }
    return [...sum, ...values.slice(1, -1)];
  }
  /** The new φ is linear in the guess of it, and the iteration ends where the two agree. */
  function step(state: number[]): number[] {
    const [fromZero, fromOne] = [0, 1].map((guess) => solve(taylor(state, guess)[0]));
    return taylor(state, fromZero / (1 - (fromOne - fromZero)));
  }
  const size = Math.max(2, ...[psi, theta].map((each) => (each === "solved" ? 0 : 1 + each.findLastIndex(Boolean))));
  const indices = Array.from({ length: size }, (_, k) => k);
  const columns = indices.map((j) => step(indices.map((i) => (i === j ? 1 : 0))));
  return matrixOf(indices.map((i) => columns.map((column) => column[i])));
}

export interface IntegratorOptions {
  /** By default enhanced-boussinesq. */
  model?: Part;
  kh?: number[];
  /** In the time that a long wave takes to run one wavelength. */
  steps?: number[];
}

export interface IntegratorRow {
  integrator: string;
  solves: number;
  kh: number;
  /** The k √(g h) Δt up to which this wave does not grow. */
  stabilityLimit: number;
  modes: (Amplification & { steps: number })[];
}

const optionsSchema = z.strictObject({
  model: z.unknown().default("enhanced-boussinesq"),
  kh: listOf(0.001, 100).default([0.5, 2.5]),
  steps: listOf(3, 1e4).default([10]),
});

export function analyseIntegrators(given: IntegratorOptions = {}): IntegratorRow[] {
  const options = readFlags(optionsSchema, given);
  const model = readModel(options.model);
  return Object.entries(methods).flatMap(([integrator, method]) =>
    options.kh.map((kh) => {
      const { phaseSpeed } = modelWave(model, kh);
      const at = (a: number) => amplificationOf(matrixFor(method, a, phaseSpeed), a * phaseSpeed);
      return {
        ...{ integrator, solves: method.solves, kh },
        stabilityLimit: stabilityLimit((a) => [matrixFor(method, a, phaseSpeed)]),
        modes: options.steps.map((steps) => ({ steps, ...at((2 * Math.PI) / steps) })),
      };
    }),
  );
}
