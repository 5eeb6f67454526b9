/** Two neighbours on each side of a ring lie within four places once the ring is folded: 0, n − 1, 1, n − 2, … */
const REACH = 4;
const WIDTH = 2 * REACH + 1;

/**
 * Factors a periodic matrix of five diagonals, without pivoting, and gives the function that solves with it.
 * `entry` is the coefficient in row i of the unknown i + offset.
 */
export function factorPeriodic(n: number, entry: (i: number, offset: number) => number) {
  const folded = (i: number): number => (2 * i < n ? 2 * i : 2 * (n - i) - 1);
  const at = (row: number, column: number): number => row * WIDTH + REACH + column - row;
  const band = new Float64Array(n * WIDTH);
  for (let i = 0; i < n; i++) {
    for (let offset = -2; offset <= 2; offset++) band[at(folded(i), folded((i + offset + n) % n))] = entry(i, offset);
  }
  for (let pivot = 0; pivot < n; pivot++) {
    const last = Math.min(n - 1, pivot + REACH);
    for (let row = pivot + 1; row <= last; row++) {
      // What ties the two halves of the ring together dies away, and subnormal numbers are slow.
      const ratio = band[at(row, pivot)] / band[at(pivot, pivot)];
      const factor = Math.abs(ratio) < 1e-100 ? 0 : ratio;
      band[at(row, pivot)] = factor;
      for (let column = pivot + 1; column <= last; column++) band[at(row, column)] -= factor * band[at(pivot, column)];
    }
  }

  const work = new Float64Array(n);
  return (given: Float64Array): Float64Array => {
    for (let i = 0; i < n; i++) work[folded(i)] = given[i];
    for (let row = 1; row < n; row++) {
      for (let column = Math.max(0, row - REACH); column < row; column++)
        work[row] -= band[at(row, column)] * work[column];
    }
    for (let row = n - 1; row >= 0; row--) {
      for (let column = Math.min(n - 1, row + REACH); column > row; column--)
        work[row] -= band[at(row, column)] * work[column];
      work[row] /= band[at(row, row)];
    }
    const solution = new Float64Array(n);
    for (let i = 0; i < n; i++) solution[i] = work[folded(i)];
    return solution;
  };
}
