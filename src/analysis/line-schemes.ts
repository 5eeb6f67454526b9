// One-dimensional schemes for Serre's equations, linearised about the depth H and the current U:
//
//     η_t + U η_x + H v_x = 0,      G_t + U G_x + g H η_x = 0,      G = H v − H³ v_xx / 3
//
// Lengths are in H and speeds in √(g H), and z = k Δx.
import { z as zod } from "zod";
import { type Amplification, amplificationOf, stabilityLimit } from "./amplification.ts";
import {
  type Complex,
  identityLike,
  imaginary,
  type Matrix,
  matrixOf,
  minus,
  plus,
  productPlus,
  times,
  turn,
} from "./complex.ts";
import { modelWave } from "./models.ts";
import { between, listOf, readFlags } from "./options.ts";

interface Setting {
  z: number;
  dx: number;
  /** Δt / Δx */
  ratio: number;
  U: number;
}

/** The symbol of a stencil whose first weight is that of the node j + first. */
const stencil = (z: number, first: number, weights: number[], divisor: number): Complex =>
  plus(...weights.map((weight, k) => times(weight / divisor, turn((first + k) * z))));

/** From the cells' means, the value on the left of the face j + ½: of first, second and third order. */
const leftValues = [
  (z: number) => stencil(z, 0, [1], 1),
  (z: number) => stencil(z, -1, [-1, 4, 1], 4),
  (z: number) => stencil(z, -1, [-1, 5, 2], 6),
];

/** From the means of G, the velocity at that face. `sides` is the sum of the face's two values. */
type Velocity = (setting: Setting, sides: Complex) => Complex;

const inertia = ({ z, dx }: Setting): number => 1 + (2 - 2 * Math.cos(z)) / (3 * dx * dx);
const secondOrder: Velocity = (setting) => times(stencil(setting.z, 0, [1, 1], 2), 1 / inertia(setting));
const fourthOrder: Velocity = ({ z, dx }) => {
  const toPoints = (26 - 2 * Math.cos(z)) / 24;
  const bend = (30 - 32 * Math.cos(z) + 2 * Math.cos(2 * z)) / (36 * dx * dx);
  return times(stencil(z, -1, [-1, 9, 9, -1], 16), toPoints / (1 + bend));
};

/** Quadratic elements for v, and a G that is linear in each cell. The entries of their matrix, over Δx: */
function elementsOf({ z, dx }: Setting) {
  const stiffness = 1 / (9 * dx * dx);
  return {
    face: (8 - 2 * Math.cos(z)) / 30 + stiffness * (14 + 2 * Math.cos(z)),
    coupling: 2 * Math.cos(z / 2) * (2 / 30 - 8 * stiffness),
    middle: 16 / 30 + 16 * stiffness,
  };
}
/** With the equation of the cell's midpoint eliminated. */
const quadratic: Velocity = (setting, sides) => {
  const { face, coupling, middle } = elementsOf(setting);
  const load = minus(times(sides, 1 / 6), times(turn(setting.z / 2), (2 / 3) * (coupling / middle)));
  return times(load, 1 / (face - (coupling * coupling) / middle));
};
/** With that equation dropped, and midpoints and faces taken to lie on one Fourier mode. */
const quadraticOneMode: Velocity = (setting, sides) => {
  const { face, coupling } = elementsOf(setting);
  return times(sides, 1 / (6 * (face + coupling)));
};

/** Central-upwind fluxes and Runge-Kutta, on the means (η, G), in still water. */
const volumes = (order: number, velocity: Velocity) => (setting: Setting) => {
  const { z, ratio } = setting;
  const [left, right] = [leftValues[order - 1](z), times(turn(z), leftValues[order - 1](-z))];
  const [sides, upwinding] = [plus(left, right), times(0.5, minus(left, right))];
  const fluxes = [
    [upwinding, velocity(setting, sides)],
    [times(0.5, sides), upwinding],
  ];
  const change = fluxes.map((row) => row.map((flux) => times(-ratio, minus(1, turn(-z)), flux)));
  let matrix = identityLike(change);
  for (let power = order; power > 0; power--) matrix = productPlus(change, matrix, 1 / power, 1);
  return matrix;
};

/** Central differences and leapfrog, on (η, v) now and a step ago. */
function leapfrog(setting: Setting): Matrix {
  const slope = imaginary(-2 * setting.ratio * Math.sin(setting.z));
  const carried = times(setting.U, slope);
  return matrixOf([
    [carried, slope, 1, 0],
    [times(slope, 1 / inertia(setting)), carried, 0, 1],
    [1, 0, 0, 0],
    [0, 1, 0, 0],
  ]);
}

/** The same for v. The level takes Lax and Wendroff's two steps, with the mean of the old and the new velocity. */
function laxWendroff(setting: Setting): Matrix {
  const { z, ratio, U } = setting;
  const [, newVelocity, ...past] = leapfrog(setting);
  const [slope, bend] = [imaginary(-ratio * Math.sin(z)), ratio * ratio * (Math.cos(z) - 1)];
  const fromPresent = [plus(1, times(U, slope), U * U * bend), plus(times(0.5, slope), U * bend), 0, 0];
  return [newVelocity.map((entry, k) => plus(fromPresent[k], times(0.5, slope, entry))), newVelocity, ...past];
}

const stillSchemes = {
  fdvm1: volumes(1, secondOrder),
  fdvm2: volumes(2, secondOrder),
  fevm2: volumes(2, quadratic),
  "fevm2-one-mode": volumes(2, quadraticOneMode),
  fdvm3: volumes(3, fourthOrder),
};
const currentSchemes = { leapfrog, "lax-wendroff": laxWendroff };

export interface SchemeOptions {
  kh?: number[];
  /** k Δx */
  z?: number[];
  /** (|U| + √(g h)) Δt / Δx */
  courant?: number;
  /** U / √(g h). Only the two schemes of differences are analysed on a current. */
  froude?: number[];
}

export interface SchemeRow {
  scheme: string;
  kh: number;
  froude: number;
  /** The Courant number up to which no z grows at this kh. */
  stabilityLimit: number;
  /** For the wave that runs with the current. */
  modes: (Amplification & { z: number })[];
}

const optionsSchema = zod.strictObject({
  kh: listOf(0.001, 100).default([0.5, 2.5]),
  z: listOf(0.001, Math.PI).default([0.5]),
  courant: between(0.001, 10).default(0.5),
  froude: listOf(0, 10).default([0, 0.3]),
});

/** The limit is sought over these. At 0 and π eigenvalues coincide, and lose half their digits. */
const EVERY_Z = Array.from({ length: 32 }, (_, k) => (Math.PI * Math.min(k + 1, 31.9)) / 32);

export function analyseSchemes(given: SchemeOptions = {}): SchemeRow[] {
  const options = readFlags(optionsSchema, given);
  return options.froude.flatMap((U) =>
    Object.entries({ ...(U === 0 && stillSchemes), ...currentSchemes }).flatMap(([scheme, matrixFor]) =>
      options.kh.map((kh): SchemeRow => {
        const at = (z: number, courant: number) => matrixFor({ z, dx: z / kh, ratio: courant / (1 + U), U });
        const speed = U + modelWave({ type: "green-naghdi", alpha: 1 }, kh).phaseSpeed;
        const phaseAt = (z: number) => (-speed * z * options.courant) / (1 + U);
        return {
          ...{ scheme, kh, froude: U },
          stabilityLimit: stabilityLimit((courant) => EVERY_Z.map((z) => at(z, courant))),
          modes: options.z.map((z) => ({ z, ...amplificationOf(at(z, options.courant), phaseAt(z)) })),
        };
      }),
    ),
  );
}
