// The flume's models, as their papers print them. Each has η_t + q_x = 0, with the still depth d and the depth H = d + η.
import { MADSEN_SORENSEN_B as B } from "../physics/dispersion-relation.ts";
import type { FlumeModel } from "./options.ts";
import type { Field, Operator, Ring } from "./ring.ts";

export interface Channel {
  ring: Ring;
  g: number;
  /** The still depth. */
  d: Field;
}

export interface FlumeEquations {
  /** H u, plus any terms that are linear in u and free of η. */
  discharge(eta: Field, u: Field): Field;
  /** The inverse of that. */
  velocity(eta: Field, discharge: Field): Field;
  /** u_t, by one elliptic solve. */
  acceleration(eta: Field, u: Field): Field;
  /** For the invariants: u with its dispersive part, and twice the kinetic energy of a metre. */
  inertia(eta: Field, u: Field): { tangential: Field; kinetic: Field };
}

/** The parts that the models for the mean velocity share. Their invariants are those of shallow water, unless replaced. */
function depthAveraged({ ring: { field }, d }: Channel): Omit<FlumeEquations, "acceleration"> {
  return {
    discharge: (eta, u) => field((i) => (d[i] + eta[i]) * u[i]),
    velocity: (eta, q) => field((i) => q[i] / (d[i] + eta[i])),
    inertia: (eta, u) => ({ tangential: u, kinetic: field((i) => (d[i] + eta[i]) * u[i] ** 2) }),
  };
}

/** −g η_x − u u_x */
const shallowAcceleration = ({ ring, g }: Channel, eta: Field, u: Field): Field =>
  ring.slope(ring.field((i) => -g * eta[i] - 0.5 * u[i] * u[i]));

/** The weights, in T, of the slope terms and of the second derivative. */
type Weights = [slopes: number, bend: number];

/**
 * Serre's system and its improved forms, after do Carmo, Ferreira, Pinto and Romanazzi (2018), over the bed b = −d:
 *
 *     (I + T_left) (u_t + u u_x + g η_x) = g T_right η_x − Q
 *     T v = −H² v_xx / 3 − H H_x v_x + (b_x η_x + H b_xx / 2) v
 *     Q = H (2 H_x + b_x) u_x² + 4/3 H² u_x u_xx + H b_xx u u_x + (η_x b_xx + H b_xxx / 2) u²
 */
function serre(channel: Channel, left: Weights, right: Weights): FlumeEquations {
  const { ring, g, d } = channel;
  const { field } = ring;
  const [bx, bxx] = ring.derivatives(field((i) => -d[i]));
  const operatorOf = (H: Field, etaX: Field, identity: number, [slopes, bend]: Weights): Operator => [
    field((i) => identity + slopes * (bx[i] * etaX[i] + 0.5 * H[i] * bxx[i])),
    field((i) => -slopes * H[i] * (etaX[i] - bx[i])),
    field((i) => (-bend * H[i] * H[i]) / 3),
  ];
  return {
    ...depthAveraged(channel),
    acceleration(eta, u) {
      const [H, etaX, ux] = [field((i) => d[i] + eta[i]), ring.slope(eta), ring.slope(u)];
      // H Q = P_x + b_x (H² u_x² + H u² b_xx), which spares the third derivative of the bed.
      const Px = ring.slope(field((i) => H[i] * H[i] * ((2 / 3) * H[i] * ux[i] * ux[i] + 0.5 * u[i] * u[i] * bxx[i])));
      const lift = ring.apply(operatorOf(H, etaX, 0, right), etaX);
      const given = field((i) => g * lift[i] - Px[i] / H[i] - bx[i] * (H[i] * ux[i] * ux[i] + u[i] * u[i] * bxx[i]));
      const change = ring.inverse(operatorOf(H, etaX, 1, left))(given);
      return field((i) => change[i] - g * etaX[i] - u[i] * ux[i]);
    },
    inertia(eta, u) {
      const H = field((i) => d[i] + eta[i]);
      const tangential = ring.apply(operatorOf(H, ring.slope(eta), 1, [1, 1]), u);
      return { tangential, kinetic: field((i) => H[i] * u[i] * tangential[i]) };
    },
  };
}

/**
 * Nwogu (1993), for the velocity at the level θ d, with α = θ²/2 + θ:
 *
 *     q = H u + d² [ (θ²/2 − 1/6) d u_xx + (θ + 1/2) (d u)_xx ]
 *     u_t + d [ θ²/2 d u_xxt + θ (d u_t)_xx ] = −g η_x − u u_x
 */
function nwogu(channel: Channel, alpha: number): FlumeEquations {
  const { ring, d } = channel;
  const { field } = ring;
  const theta = Math.sqrt(1 + 2 * alpha) - 1;
  const [dx, dxx] = ring.derivatives(d);
  const operatorOf = (power: number, first: number, second: number): Operator => [
    field((i) => d[i] ** power * second * dxx[i]),
    field((i) => d[i] ** power * second * 2 * dx[i]),
    field((i) => d[i] ** power * (first + second) * d[i]),
  ];
  const plus = ([c0, c1, c2]: Operator, value: (i: number) => number): Operator => [
    field((i) => c0[i] + value(i)),
    c1,
    c2,
  ];
  const shear = operatorOf(2, theta ** 2 / 2 - 1 / 6, theta + 1 / 2);
  const carrying = (eta: Field) => plus(shear, (i) => d[i] + eta[i]);
  const inertia = plus(operatorOf(1, theta ** 2 / 2, theta), () => 1);
  const solve = ring.inverse(inertia);
  return {
    discharge: (eta, u) => ring.apply(carrying(eta), u),
    velocity: (eta, q) => ring.inverse(carrying(eta))(q),
    acceleration: (eta, u) => solve(shallowAcceleration(channel, eta, u)),
    inertia: (eta, u) => ({
      tangential: ring.apply(inertia, u),
      kinetic: ring.apply(carrying(eta), u).map((q, i) => q * u[i]),
    }),
  };
}

/** Madsen and Sørensen (1992): q_t + d² [ d (q_t / d)_xx / 6 − (1/2 + B) q_xxt − B g (d η_x)_xx ] = −(q u)_x − g H η_x */
function madsenSorensen(channel: Channel): FlumeEquations {
  const { ring, g, d } = channel;
  const { field } = ring;
  const [dx, dxx] = ring.derivatives(d);
  const solve = ring.inverse([
    field((i) => 1 + dx[i] ** 2 / 3 - (d[i] * dxx[i]) / 6),
    field((i) => (-d[i] * dx[i]) / 3),
    field((i) => -(1 / 3 + B) * d[i] ** 2),
  ]);
  const mean = depthAveraged(channel);
  return {
    ...mean,
    acceleration(eta, u) {
      const [q, etaX] = [mean.discharge(eta, u), ring.slope(eta)];
      const [qx, carried] = [ring.slope(q), ring.slope(field((i) => q[i] * u[i]))];
      const [, bend] = ring.derivatives(field((i) => d[i] * etaX[i]));
      const rate = solve(field((i) => g * (B * d[i] * d[i] * bend[i] - (d[i] + eta[i]) * etaX[i]) - carried[i]));
      return field((i) => (rate[i] + u[i] * qx[i]) / (d[i] + eta[i]));
    },
  };
}

/**
 * Cauquis, Ricchiuto and Heinrich (2022), with φ = u_t + g η_x:
 *
 *     (1 − d d_xx / 2) φ − d d_x φ_x − α d² φ_xx = −g d (d_xx η_x / 2 + (1 − 2β) d_x η_xx + (α − β) d η_xxx) − u u_x
 */
function enhancedBoussinesq(channel: Channel, alpha: number, beta: number): FlumeEquations {
  const { ring, g, d } = channel;
  const { field } = ring;
  const [dx, dxx] = ring.derivatives(d);
  const operatorOf = (identity: number, slope: number, bend: number): Operator => [
    field((i) => identity - 0.5 * d[i] * dxx[i]),
    field((i) => -slope * d[i] * dx[i]),
    field((i) => -bend * d[i] ** 2),
  ];
  const [solve, right] = [ring.inverse(operatorOf(1, 1, alpha)), operatorOf(0, 1 - 2 * beta, alpha - beta)];
  return {
    ...depthAveraged(channel),
    acceleration(eta, u) {
      const [etaX, ux] = [ring.slope(eta), ring.slope(u)];
      const lift = ring.apply(right, etaX);
      const phi = solve(field((i) => g * lift[i] - u[i] * ux[i]));
      return field((i) => phi[i] - g * etaX[i]);
    },
  };
}

export function equationsOf(model: FlumeModel, channel: Channel): FlumeEquations {
  switch (model.type) {
    case "shallow-water":
      return { ...depthAveraged(channel), acceleration: (eta, u) => shallowAcceleration(channel, eta, u) };
    case "green-naghdi":
      return serre(channel, [model.alpha, model.alpha], [1, 1]);
    case "do-carmo":
      return serre(channel, [1 + model.alpha, 1 + model.beta], [1 - model.alpha, 1 - model.beta]);
    case "nwogu":
      return nwogu(channel, model.alpha);
    case "madsen-sorensen":
      return madsenSorensen(channel);
    case "enhanced-boussinesq":
      return enhancedBoussinesq(channel, model.alpha, model.beta);
  }
}
