// Three ways through time. Each tries a step, and says how long the next may be.
import type { Channel, FlumeEquations } from "./equations.ts";
import type { FlumeIntegrator } from "./options.ts";
import { type Field, largestOf } from "./ring.ts";

export interface Water {
  eta: Field;
  u: Field;
}

/** η_t and u_t, with the part of η_t that sources give. */
export type Rates = Water & { supply?: Field };

export interface System extends Channel {
  equations: FlumeEquations;
  /** Each call is one elliptic solve. */
  rates(water: Water, t: number): Rates;
}

/** There is no `water` if the step was too long to accept. */
export type Stepper = (water: Water, t: number, dt: number) => { water?: Water; next: number };

/** start + dt Σ weights · rates */
function advanced(start: Water, dt: number, weights: number[], rates: Water[]): Water {
  const sum = (name: keyof Water): Field => {
    const values = start[name].slice();
    weights.forEach((weight, k) => {
      const rate = rates[k][name];
      for (let i = 0; i < values.length; i++) values[i] += dt * weight * rate[i];
    });
    return values;
  };
  return { eta: sum("eta"), u: sum("u") };
}

/** Each row of a tableau gives the next stage from the rates so far. The last gives the end of the step. */
function rungeKutta(system: System, rows: number[][], start: Water, first: Rates, t: number, dt: number) {
  const rates = [first];
  for (const row of rows.slice(0, -1)) {
    rates.push(system.rates(advanced(start, dt, row, rates), t + dt * row.reduce((sum, weight) => sum + weight)));
  }
  return { water: advanced(start, dt, rows[rows.length - 1], rates), rates };
}

/** Shu and Osher (1988). */
const RK3 = [[1], [1 / 4, 1 / 4], [1 / 6, 1 / 6, 2 / 3]];

/** Dormand and Prince (1980), and the weights of its estimate of the error. */
const RK45 = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const RK45_ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];
/** Lower waves than this share of the depth count as this high, so that a run can start from rest. */
const LEAST_WAVE = 1e-6;

function controlled(system: System, tolerance: number): Stepper {
  const depth = largestOf(system.d);
  const heightOf = ({ eta, u }: Water) => Math.max(largestOf(eta), largestOf(u) * Math.sqrt(depth / system.g));
  const zero = system.ring.field(() => 0);
  let first: Rates | undefined;
  return (start, t, dt) => {
    first ??= system.rates(start, t);
    const { water, rates } = rungeKutta(system, RK45, start, first, t, dt);
    const last = system.rates(water, t + dt);
    const error = heightOf(advanced({ eta: zero, u: zero }, dt, RK45_ERROR, [...rates, last]));
    const excess = error / (tolerance * Math.max(heightOf(start), LEAST_WAVE * depth));
    const next = dt * Math.max(0.2, Math.min(5, 0.9 * excess ** -0.2) || 0);
    if (!(excess <= 1)) return { next };
    first = last;
    return { water, next };
  };
}

/**
 * LW3e, of Cauquis, Ricchiuto and Heinrich (2022): a Taylor step of third order, in which only φ = u_t + g η_x needs a
 * solve. Its derivatives in time are those of the parabola through its last three values, so two steps of RK3 start it.
 */
function laxWendroff(system: System, step: number): Stepper {
  const { ring, g, equations } = system;
  const { field, slope } = ring;
  const zero = field(() => 0);
  let past: { t: number; phi: Field; supply: Field }[] = [];

  function trendOf(name: "phi" | "supply"): [rate: Field, bend: Field] {
    const [[t0, t1, t2], [f0, f1, f2]] = [past.map(({ t }) => t), past.map((each) => each[name])];
    const bend = field((i) => (2 * ((f0[i] - f1[i]) / (t0 - t1) - (f1[i] - f2[i]) / (t1 - t2))) / (t0 - t2));
    return [field((i) => (f0[i] - f1[i]) / (t0 - t1) + 0.5 * (t0 - t1) * bend[i]), bend];
  }

  return (start, t, dt) => {
    const { eta, u } = start;
    const first = system.rates(start, t);
    const etaX = slope(eta);
    past = [{ t, phi: field((i) => first.u[i] + g * etaX[i]), supply: first.supply ?? zero }, ...past.slice(0, 2)];
    if (past.length < 3) return { water: rungeKutta(system, RK3, start, first, t, dt).water, next: step };

    const [phi, supply] = [trendOf("phi"), first.supply ? trendOf("supply") : [zero, zero]];
    /** The next derivative in time of both equations. `product` is what the product η u adds to that of q. */
    function differentiated(rates: Water, order: number, product: (i: number) => number): Water {
      const linear = equations.discharge(eta, rates.u);
      const [outflow, tilt] = [slope(field((i) => linear[i] + product(i))), slope(rates.eta)];
      return { eta: field((i) => supply[order][i] - outflow[i]), u: field((i) => phi[order][i] - g * tilt[i]) };
    }
    const second = differentiated(first, 0, (i) => u[i] * first.eta[i]);
    const third = differentiated(second, 1, (i) => 2 * first.u[i] * first.eta[i] + u[i] * second.eta[i]);
    return { water: advanced(start, dt, [1, dt / 2, (dt * dt) / 6], [first, second, third]), next: step };
  };
}

export function stepperOf(integrator: FlumeIntegrator, system: System): Stepper {
  if (integrator.type === "rk45") return controlled(system, integrator.tolerance);
  if (integrator.type === "lw3e") return laxWendroff(system, integrator.step);
  return (start, t, dt) => ({
    water: rungeKutta(system, RK3, start, system.rates(start, t), t, dt).water,
    next: integrator.step,
  });
}
