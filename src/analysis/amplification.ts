// What a step's matrix does to a wave. Modes are exp(i (ω t + k x)), so a positive imaginary part of ω damps.
import { type Complex, eigenvalues, type Matrix, minus, modulus, turn } from "./complex.ts";

export interface Amplification {
  /** Takes the mode's amplitudes through one step. */
  matrix: Matrix;
  /** Numerical over exact frequency. The wave keeps exp(−2π im) of its height in a period. */
  frequency: Complex;
  /** The largest modulus of an eigenvalue. Above 1, some mode grows. */
  radius: number;
}

/** Numerical over exact frequency, for a factor that should have been exp(i phase). */
export function frequencyRatio(factor: Complex, phase: number): Complex {
  return { re: Math.atan2(factor.im, factor.re) / phase, im: -Math.log(modulus(factor)) / Math.abs(phase) };
}

export const radiusOf = (matrix: Matrix): number => Math.max(...eigenvalues(matrix).map(modulus));

/** `phase` is the exact ω Δt. The wave is the mode that comes nearest to it. */
export function amplificationOf(matrix: Matrix, phase: number): Amplification {
  const factors = eigenvalues(matrix);
  const miss = (factor: Complex) => modulus(minus(factor, turn(phase)));
  const nearest = factors.reduce((best, next) => (miss(next) < miss(best) ? next : best));
  return { matrix, frequency: frequencyRatio(nearest, phase), radius: Math.max(...factors.map(modulus)) };
}

/** Growth in a step that is taken for rounding. */
const ROUNDING = 1e-10;
const STRIDE = 0.05;
const LONGEST = 10;

/** The Courant number up to which no mode grows, to three decimals. It is 0 if one grows at 0.05. */
export function stabilityLimit(matricesAt: (courant: number) => Matrix[]): number {
  const isStable = (courant: number) => matricesAt(courant).every((matrix) => radiusOf(matrix) <= 1 + ROUNDING);
  let limit = 0;
  while (limit < LONGEST && isStable(limit + STRIDE)) limit += STRIDE;
  for (let gap = STRIDE / 2; limit > 0 && gap > 1e-4; gap /= 2) if (isStable(limit + gap)) limit += gap;
  return Number(limit.toFixed(3));
}
