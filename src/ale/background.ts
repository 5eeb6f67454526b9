// The ground, baked once onto a lattice inside each first triangle. Moving nodes read it there, so it never wears down.
import { Table } from "../kernel/table.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Found } from "./tracking.ts";

/** Lattice edges along each edge of a triangle. */
const FINENESS = 4;
const POINTS = ((FINENESS + 1) * (FINENESS + 2)) / 2;

/** The place of lattice point (i, j), which is i steps towards corner b and j towards corner c. */
const indexOf = (i: number, j: number): number => i + ((j * (2 * FINENESS + 3 - j)) >> 1);

/** A field at a point, given also the point's triangle and weights in it. */
export type LatticeField = (x: number, y: number, triangle: number, weights: number[]) => number;

export function bake({ x, y, triangles }: Mesh, field: LatticeField): Float64Array {
  const values = new Float64Array((POINTS * triangles.length) / 3);
  const weights = [0, 0, 0];
  for (let t = 0; t < triangles.length / 3; t++) {
    const [a, b, c] = triangles.subarray(3 * t, 3 * t + 3);
    for (let j = 0; j <= FINENESS; j++) {
      for (let i = 0; i + j <= FINENESS; i++) {
        weights[0] = (FINENESS - i - j) / FINENESS;
        weights[1] = i / FINENESS;
        weights[2] = j / FINENESS;
        const px = weights[0] * x[a] + weights[1] * x[b] + weights[2] * x[c];
        const py = weights[0] * y[a] + weights[1] * y[b] + weights[2] * y[c];
        values[POINTS * t + indexOf(i, j)] = field(px, py, t, weights);
      }
    }
  }
  return values;
}

/** A function for kernels that interpolates baked values, linearly on the small triangles of the lattice. */
export function backgroundSampler(values: Float64Array): (found: Found) => number {
  const lattice = new Table("background", values.length, ["value"], { initial: { value: values } });
  return ({ triangle, weights }) => {
    const [s, t] = [FINENESS * weights[1], FINENESS * weights[2]];
    const j = Math.min(t | 0, FINENESS - 1);
    const i = Math.min(s | 0, FINENESS - 1 - j);
    const [ds, dt] = [s - i, t - j];
    const flipped = ds + dt > 1 && i + j < FINENESS - 1;
    const at = (index: number): number => lattice[POINTS * triangle + index].value;
    const [right, up] = [at(indexOf(i + 1, j)), at(indexOf(i, j + 1))];
    const corner = at(flipped ? indexOf(i + 1, j + 1) : indexOf(i, j));
    const [toRight, toUp] = flipped ? [1 - dt, 1 - ds] : [ds, dt];
    return corner + toRight * (right - corner) + toUp * (up - corner);
  };
}
