// Calculus on a ring of evenly spaced nodes, by fourth-order differences or by Fourier series.
import { RunError } from "../errors.ts";
import { factorPeriodic } from "./banded.ts";
import { createFft } from "./fft.ts";

export type Field = Float64Array;

/** v ↦ c₀ v + c₁ v_x + c₂ v_xx */
export type Operator = [c0: Field, c1: Field, c2: Field];

export interface Ring {
  field(value: (i: number) => number): Field;
  slope(v: Field): Field;
  /** v_x and v_xx. */
  derivatives(v: Field): [Field, Field];
  apply(operator: Operator, v: Field): Field;
  inverse(operator: Operator): (given: Field) => Field;
}

/** The weights of the nodes i − 2 to i + 2. */
const FIRST = [1 / 12, -8 / 12, 0, 8 / 12, -1 / 12];
const SECOND = [-1 / 12, 16 / 12, -30 / 12, 16 / 12, -1 / 12];

export function largestOf(v: Field): number {
  let largest = 0;
  for (let i = 0; i < v.length; i++) largest = Math.max(largest, Math.abs(v[i]));
  return largest;
}

function fieldOf(n: number, value: (i: number) => number): Field {
  const values = new Float64Array(n);
  for (let i = 0; i < n; i++) values[i] = value(i);
  return values;
}

function applyWith([c0, c1, c2]: Operator, v: Field, [vx, vxx]: Field[]): Field {
  return fieldOf(v.length, (i) => c0[i] * v[i] + c1[i] * vx[i] + c2[i] * vxx[i]);
}

export function differenceRing(n: number, dx: number): Ring {
  const [first, second] = [FIRST.map((weight) => weight / dx), SECOND.map((weight) => weight / dx ** 2)];
  const padded = new Float64Array(n + 4);
  function stencil([a, b, , d, e]: number[], v: Field): Field {
    padded.set(v, 2);
    padded.set([v[n - 2], v[n - 1]]);
    padded.set([v[0], v[1]], n + 2);
    const sums = new Float64Array(n);
    // The weights add up to nothing, and differences from the middle keep still water exactly still.
    for (let i = 0; i < n; i++) {
      const own = v[i];
      sums[i] =
        a * (padded[i] - own) + e * (padded[i + 4] - own) + (b * (padded[i + 1] - own) + d * (padded[i + 3] - own));
    }
    return sums;
  }
  const derivatives = (v: Field): [Field, Field] => [stencil(first, v), stencil(second, v)];
  return {
    field: (value) => fieldOf(n, value),
    slope: (v) => stencil(first, v),
    derivatives,
    apply: (operator, v) => applyWith(operator, v, derivatives(v)),
    inverse: ([c0, c1, c2]) =>
      factorPeriodic(n, (i, offset) => (offset ? 0 : c0[i]) + c1[i] * first[offset + 2] + c2[i] * second[offset + 2]),
  };
}

/** A solve ends at a correction of this share of the solution. */
const SETTLED = 1e-11;
const MOST_CORRECTIONS = 200;

/** `n` is a power of two. */
export function fourierRing(n: number, dx: number): Ring {
  const fft = createFft(n);
  const differences = differenceRing(n, dx);
  const wavenumbers = fieldOf(n, (m) => (2 * Math.PI * (2 * m < n ? m : m - n)) / (n * dx));

  /** The real and imaginary parts of v with each mode multiplied by a real number. */
  function filtered(v: Field, factors: Field): [Field, Field] {
    const [re, im] = [v.slice(), new Float64Array(n)];
    fft(re, im, -1);
    for (let m = 0; m < n; m++) {
      re[m] *= factors[m] / n;
      im[m] *= factors[m] / n;
    }
    fft(re, im, 1);
    return [re, im];
  }
  // One transform gives both, as v_xx + i v_x. The sawtooth has no slope.
  const both = wavenumbers.map((k, m) => -k * k - (2 * m === n ? 0 : k));
  const derivatives = (v: Field) => filtered(v, both).reverse() as [Field, Field];
  const apply = (operator: Operator, v: Field) => applyWith(operator, v, derivatives(v));
  const bends = wavenumbers.map(
    (k) => -SECOND.reduce((sum, w, j) => sum + w * Math.cos((j - 2) * k * dx), 0) / dx ** 2,
  );

  /** Corrects the solution by differences. Their error in short waves is taken out as if c₂ were uniform. */
  function inverse(operator: Operator) {
    const roughly = differences.inverse(operator);
    const reach = largestOf(operator[2]);
    const mend = fieldOf(n, (m) => (1 + reach * bends[m]) / (1 + reach * wavenumbers[m] ** 2));
    return (given: Field): Field => {
      const solution = new Float64Array(n);
      for (let trip = 0, residual = given; trip < MOST_CORRECTIONS; trip++) {
        const [correction] = filtered(roughly(residual), mend);
        for (let i = 0; i < n; i++) solution[i] += correction[i];
        if (!(largestOf(correction) > SETTLED * largestOf(solution))) return solution;
        const image = apply(operator, solution);
        residual = fieldOf(n, (i) => given[i] - image[i]);
      }
      throw new RunError('The flume\'s solve did not converge. Fourier series need a smooth bed: take "differences".');
    };
  }
  return { field: differences.field, slope: (v) => derivatives(v)[0], derivatives, apply, inverse };
}
