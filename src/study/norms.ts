/** Sizes of an error, each in the units of the quantity itself. */
export interface Norms {
  /** Weighted mean of |error|. */
  l1: number;
  /** Weighted root mean square. */
  l2: number;
  largest: number;
}

export const normNames = ["l1", "l2", "largest"] as const;

/** Norms of `values − reference`. On a mesh, `weights` are the areas of the dual cells; by default they are equal. */
export function errorNorms(
  values: ArrayLike<number>,
  reference: ArrayLike<number>,
  weights?: ArrayLike<number>,
): Norms {
  let [total, sum, sumOfSquares, largest] = [0, 0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const error = Math.abs(values[i] - reference[i]);
    const weight = weights ? weights[i] : 1;
    total += weight;
    sum += weight * error;
    sumOfSquares += weight * error * error;
    largest = Math.max(largest, error);
  }
  return { l1: sum / total, l2: Math.sqrt(sumOfSquares / total), largest };
}

/** The edge of an equilateral triangle of the mesh's mean area: its size as built, not as asked for. */
export function meanEdge(area: number, triangles: number): number {
  return Math.sqrt((4 * area) / (Math.sqrt(3) * triangles));
}

/** The power p for which error ∝ sizeᵖ passes through two runs. */
export function observedOrder(coarse: { size: number; error: number }, fine: { size: number; error: number }): number {
  return Math.log(coarse.error / fine.error) / Math.log(coarse.size / fine.size);
}
