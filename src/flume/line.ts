// The nodes of a flume, laid on a ring. Between walls the ring holds the flume and then its mirror image.
import { differenceRing, type Field, fourierRing } from "./ring.ts";

/** How many nodes give a value between them. */
const STENCIL = 6;

export type Line = ReturnType<typeof createLine>;

/** The parity of a field is −1 if a mirror turns its sign, as it does a velocity's. */
export function createLine([from, to]: readonly number[], intervals: number, hasWalls: boolean, isFourier: boolean) {
  const dx = (to - from) / intervals;
  const n = hasWalls ? 2 * intervals : intervals;
  const ring = (isFourier ? fourierRing : differenceRing)(n, dx);
  const x = Float64Array.from({ length: intervals + 1 }, (_, i) => (i === intervals ? to : from + i * dx));
  const inFlume = (i: number): number => (i > intervals ? n - i : i);
  return {
    ring,
    dx,
    x,
    placeOf: (i: number): number => x[inFlume(i)],
    /** From the values at `x`. */
    lay: (values: Field, parity = 1): Field =>
      ring.field((i) => {
        const isWall = hasWalls && i % intervals === 0;
        return isWall && parity < 0 ? 0 : (i > intervals ? parity : 1) * values[inFlume(i)];
      }),
    atNodes: (v: Field): Field => x.map((_, i) => v[i % n]),
    /** By the trapezoidal rule. */
    integral: (value: (i: number) => number): number =>
      x.reduce((sum, _, i) => sum + (i % intervals === 0 ? 0.5 : 1) * dx * value(i % n), 0),
    /** By Lagrange's polynomial. */
    valueAt(v: Field, place: number): number {
      const first = Math.floor((place - from) / dx) - STENCIL / 2 + 1;
      const along = (place - from) / dx - first;
      let sum = 0;
      for (let j = 0; j < STENCIL; j++) {
        let weight = 1;
        for (let k = 0; k < STENCIL; k++) if (k !== j) weight *= (along - k) / (j - k);
        sum += weight * v[(first + j + n) % n];
      }
      return sum;
    },
  };
}
