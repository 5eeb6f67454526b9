// The coarse levels of multigrid for  p / λ² − ∇²p,  by smoothed aggregation. They are found once, on the host.
// The Laplacian may be anisotropic. A level covers only the nodes whose spacing is well under λ, and so the coarsest needs no exact solve.
import { forEachEntry, productOf, rowSums, type Sparse, sparseOf, times, transposed } from "./sparse.ts";

/** A node is coarsened where its lumped mass is under this share of its Laplacian's diagonal. */
const MOST_MASS = 0.1;
/** Two nodes may share an aggregate if their coupling is this share of the geometric mean of their diagonals. */
const STRONG = 0.05;
/** A node takes its correction from at most so many coarse nodes. */
const MOST_PARENTS = 5;
/** By Gershgorin's theorem no eigenvalue of the smoother times the matrix exceeds this. Under 2, the cycle is definite. */
const REACH = 1.8;

/** Jacobi's damped weight for a row. `spread` is the sum of the sizes of its other entries. Also for kernels. */
export const smoothingWeight = (diagonal: number, spread: number): number =>
  1 / Math.max(diagonal, (diagonal + spread) * (1 / REACH));

export interface CoarseLevel {
  /** From this level to the finer one, with one sweep of the smoother in it. */
  prolongation: Sparse;
  /** Galerkin's Laplacian: its entries off the diagonal, the sum of their sizes, and its diagonal. */
  couplings: Sparse;
  spread: Float64Array;
  diagonal: Float64Array;
  /** The diagonal of the mesh's own Laplacian, restricted to this level. */
  gathered: Float64Array;
}

const diagonalOf = (matrix: Sparse): Float64Array => rowSums(matrix, (i, j, value) => (i === j ? value : 0));
const spreadOf = (matrix: Sparse): Float64Array => rowSums(matrix, (i, j, value) => (i === j ? 0 : Math.abs(value)));

/** An aggregate is a node and its strong neighbours. Nodes that are left join the neighbour that holds them most. */
function aggregatesOf(laplacian: Sparse, diagonal: Float64Array, mass: Float64Array): Sparse {
  const { rows, offsets, column, value } = laplacian;
  const isFine = (i: number): boolean => mass[i] < MOST_MASS * diagonal[i];
  const isStrong = (i: number, k: number): boolean => -value[k] > STRONG * Math.sqrt(diagonal[i] * diagonal[column[k]]);
  const owners = new Int32Array(rows).fill(-1);
  let count = 0;
  for (let i = 0; i < rows; i++) {
    let isRoot = owners[i] < 0 && isFine(i);
    for (let k = offsets[i]; isRoot && k < offsets[i + 1]; k++) isRoot = !isStrong(i, k) || owners[column[k]] < 0;
    if (!isRoot) continue;
    for (let k = offsets[i]; k < offsets[i + 1]; k++) if (isStrong(i, k)) owners[column[k]] = count;
    owners[i] = count++;
  }
  return sparseOf(rows, count, (i, add) => {
    let [owner, most] = [owners[i], 0];
    for (let k = offsets[i]; owners[i] < 0 && k < offsets[i + 1]; k++) {
      if (owners[column[k]] >= 0 && -value[k] > most) [owner, most] = [owners[column[k]], -value[k]];
    }
    if (owner >= 0) add(owner, 1);
  });
}

/** Keeps the largest entries of each row, and the row's sum. */
function thinned({ rows, columns, offsets, column, value }: Sparse): Sparse {
  return sparseOf(rows, columns, (row, add) => {
    const entries: number[] = [];
    for (let k = offsets[row]; k < offsets[row + 1]; k++) entries.push(k);
    const sumOf = (some: number[]): number => some.reduce((sum, k) => sum + value[k], 0);
    const kept = entries.filter((k) => value[k] > 0).sort((a, b) => value[b] - value[a]);
    kept.splice(MOST_PARENTS);
    const scale = Math.max(0, sumOf(entries)) / sumOf(kept);
    for (const k of kept) add(column[k], scale * value[k]);
  });
}

function coarsen(laplacian: Sparse, mass: Float64Array, gathered: Float64Array): CoarseLevel[] {
  const { rows } = laplacian;
  const diagonal = diagonalOf(laplacian);
  const aggregates = aggregatesOf(laplacian, diagonal, mass);
  if (aggregates.columns < 2 || aggregates.columns > rows / 2) return [];

  const weights = spreadOf(laplacian).map((spread, i) => smoothingWeight(diagonal[i], spread));
  const sweep = sparseOf(rows, rows, (i, add) => {
    add(i, 1);
    // A pond that one aggregate has covered has no Laplacian left.
    if (diagonal[i] > 0) forEachEntry(laplacian, i, (j, value) => add(j, -weights[i] * value));
  });
  const basis = productOf(sweep, aggregates);
  const coarse = productOf(transposed(basis), productOf(laplacian, basis));
  const prolongation = thinned(productOf(sweep, basis));
  const restriction = transposed(prolongation);
  const couplings = sparseOf(coarse.rows, coarse.rows, (i, add) =>
    forEachEntry(coarse, i, (j, value) => i !== j && add(j, value)),
  );
  const level = {
    ...{ prolongation, couplings, spread: spreadOf(coarse), diagonal: diagonalOf(coarse) },
    gathered: times(restriction, gathered),
  };
  return [level, ...coarsen(coarse, times(restriction, mass), level.gathered)];
}

/** From the finest on. `couplings` is the mesh's Laplacian less its diagonal, and `mass` is each node's area over λ². */
export function coarseLevels(couplings: Sparse, mass: Float64Array): CoarseLevel[] {
  const diagonal = rowSums(couplings, (_i, _j, value) => -value);
  const laplacian = sparseOf(couplings.rows, couplings.rows, (i, add) => {
    add(i, diagonal[i]);
    forEachEntry(couplings, i, add);
  });
  return coarsen(laplacian, mass, diagonal);
}
