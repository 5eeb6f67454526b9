// Complex numbers, and the eigenvalues of the small matrices that amplify a Fourier mode.

export interface Complex {
  re: number;
  im: number;
}

export type Matrix = Complex[][];
type Value = Complex | number;

const lifted = (value: Value): Complex => (typeof value === "number" ? { re: value, im: 0 } : value);

export const imaginary = (im: number): Complex => ({ re: 0, im });
/** exp(i angle) */
export const turn = (angle: number): Complex => ({ re: Math.cos(angle), im: Math.sin(angle) });
export const modulus = ({ re, im }: Complex): number => Math.sqrt(re * re + im * im);
export const conjugate = ({ re, im }: Complex): Complex => ({ re, im: -im });

const sum = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
const product = (a: Complex, b: Complex): Complex => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });

export const plus = (...terms: Value[]): Complex => terms.map(lifted).reduce(sum);
export const times = (...factors: Value[]): Complex => factors.map(lifted).reduce(product);
export const minus = (a: Value, b: Value): Complex => sum(lifted(a), product(lifted(-1), lifted(b)));
const over = (a: Complex, b: Complex): Complex =>
  product(product(a, conjugate(b)), lifted(1 / (b.re * b.re + b.im * b.im)));

export const matrixOf = (rows: Value[][]): Matrix => rows.map((row) => row.map(lifted));

/** scale · A B + shift · I */
export function productPlus(a: Matrix, b: Matrix, scale: number, shift: Value): Matrix {
  return a.map((row, i) =>
    row.map((_, j) => plus(i === j ? shift : 0, ...row.map((each, k) => times(scale, each, b[k][j])))),
  );
}

export const identityLike = (matrix: Matrix): Matrix => productPlus(matrix, matrix, 0, 1);

/**
 * The roots of the characteristic polynomial (Faddeev and Le Verrier), by the iteration of Durand and Kerner.
 * A QR iteration stalls where all eigenvalues have one modulus, as they do for a scheme that does not damp.
 */
export function eigenvalues(matrix: Matrix): Complex[] {
  const coefficients: Complex[] = [];
  for (let k = 1, adjugate = identityLike(matrix); k <= matrix.length; k++) {
    const trace = plus(...productPlus(matrix, adjugate, 1, 0).map((row, i) => row[i]));
    coefficients.push(times(-1 / k, trace));
    adjugate = productPlus(matrix, adjugate, 1, coefficients[k - 1]);
  }
  const roots = matrix.map((_, k) => times(1.1, turn(0.4 + (2 * Math.PI * k) / matrix.length)));
  for (let trip = 0, change = 1; trip < 100 && change > 1e-12; trip++) {
    change = 0;
    roots.forEach((root, k) => {
      const value = coefficients.reduce((all, coefficient) => sum(product(all, root), coefficient), lifted(1));
      const step = over(
        value,
        roots.reduce((all, other, j) => (j === k ? all : product(all, minus(root, other))), lifted(1)),
      );
      if (!Number.isFinite(modulus(step))) return;
      roots[k] = minus(root, step);
      change = Math.max(change, modulus(step));
    });
  }
  return roots;
}
