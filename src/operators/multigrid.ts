// A multigrid preconditioner for  c p − ∇·(k ∇p) = r,  where c and k change from one solve to the next.
//
// With Jacobi's weights W, a V-cycle of one sweep down and one up is  z = (2 W − W A W) r + Q B Qᵀ r,  where B is the cycle
// of the next level and Q = (I − W A) P. Here Q is taken as Θ Q₀: Q₀ is that of the Laplacian L, and so is constant, and
// Θ = I − W c is what a sweep leaves of a smooth error. A coarse matrix is taken as  √k L √k + c,  with the Galerkin product
// for L and the restrictions of k and c. So a level takes two kernels a cycle, and one to follow a new matrix.
// Whatever these approximations miss, the preconditioner stays symmetric and positive definite.
import { type Kernel, kernel } from "../kernel/program.ts";
import { Lists, Table } from "../kernel/table.ts";
import { type CoarseLevel, smoothingWeight } from "./coarsening.ts";
import { type Sparse, transposed } from "./sparse.ts";

/** A row of a matrix: its diagonal, the sum of the sizes of its other entries, and the sum of all, which is c. */
export type RowSums = Record<"diagonal" | "spread" | "mass", number>;

/** In a kernel: row i of a matrix less its diagonal, times a vector. */
export type Product = (vector: Table<"value">, i: number) => number;

/** Under this share of c, k has no effect, and is raised to keep its inverse finite. */
const LEAST_STIFFNESS = 1e-4;

const listsOf = (name: string, { offsets, column, value }: Sparse) =>
  new Lists(name, offsets, { node: column, weight: value });

function productBy(lists: Lists<"node" | "weight">): Product {
  return (vector, i) => {
    let sum = 0;
    for (const { node, weight } of lists[i]) sum += weight * vector[node].value;
    return sum;
  };
}

/** The functions are for kernels. `product` is that of the matrix over k, and `above` holds the coarser levels. */
function createLevel(nodes: number, product: Product, above: CoarseLevel[]) {
  const vector = (name: string) => new Table(name, nodes, ["value"], { gathered: true });
  /** √k W r, Θ r, and z. */
  const [swept, passed, correction] = ["sweptResidual", "passedResidual", "correction"].map(vector);
  const factors = new Table("smoothing", nodes, ["weight", "own", "passing"]);
  /** c, and k times the diagonal of the mesh's Laplacian. Restriction sums both. */
  const traits = new Table("levelTraits", nodes, ["mass", "stiffness"], { gathered: true });
  const next = above.length > 0 ? createCoarse(above, traits, passed) : undefined;

  return {
    correction,
    renew: next?.renew ?? [],
    descend: next?.cycle ?? [],
    /** Takes a new row. One of zeros gets no correction. */
    setRow(i: number, { diagonal, spread, mass }: RowSums, trait: Record<"mass" | "stiffness", number>, root = 1) {
      const weight = smoothingWeight(diagonal, spread);
      const found = {
        weight: root * weight,
        own: (2 - weight * diagonal) / root,
        passing: Math.max(0, 1 - weight * mass),
      };
      factors[i] = diagonal > 0 ? found : { weight: 0, own: 0, passing: 0 };
      if (next) traits[i] = trait;
    },
    setResidual(i: number, residual: number): void {
      swept[i].value = factors[i].weight * residual;
      if (next) passed[i].value = factors[i].passing * residual;
    },
    correct(i: number): void {
      const { weight, own, passing } = factors[i];
      const found = (): number =>
        own * swept[i].value - weight * product(swept, i) + (next ? passing * next.correctionAt(i) : 0);
      correction[i].value = weight > 0 ? found() : 0;
    },
  };
}

interface Coarse {
  renew: Kernel[];
  cycle: Kernel[];
  /** In a kernel, at a node of the finer level. */
  correctionAt(i: number): number;
}

function createCoarse(
  [{ prolongation, couplings, ...sums }, ...above]: CoarseLevel[],
  finerTraits: Table<"mass" | "stiffness">,
  finerResidual: Table<"value">,
): Coarse {
  const nodes = couplings.rows;
  const children = listsOf("children", transposed(prolongation));
  const [restricted, prolonged] = [children, listsOf("parents", prolongation)].map(productBy);
  const laplacian = new Table("coarseRows", nodes, ["diagonal", "spread", "gathered"], { initial: sums });
  const level = createLevel(nodes, productBy(listsOf("coarseCouplings", couplings)), above);

  const renew = kernel("coarseRows", nodes, (i) => {
    const trait = { mass: 0, stiffness: 0 };
    for (const { node, weight } of children[i]) {
      const finer = finerTraits[node];
      trait.mass += weight * finer.mass;
      trait.stiffness += weight * finer.stiffness;
    }
    const { diagonal, spread, gathered } = laplacian[i];
    const mass = Math.max(0, trait.mass);
    const k = Math.max(trait.stiffness / gathered, LEAST_STIFFNESS * mass);
    level.setRow(i, { diagonal: k * diagonal + mass, spread: k * spread, mass }, trait, Math.sqrt(k));
  });
  const restrict = kernel("restrict", nodes, (i) => level.setResidual(i, restricted(finerResidual, i)));
  return {
    renew: [renew, ...level.renew],
    cycle: [restrict, ...level.descend, kernel("correctCoarse", nodes, level.correct)],
    correctionAt: (i) => prolonged(level.correction, i),
  };
}

/** With no coarse levels, it is two sweeps of Jacobi's method. */
export function createMultigrid(nodes: number, product: Product, levels: CoarseLevel[]) {
  const { correction, renew, descend, setRow, setResidual, correct } = createLevel(nodes, product, levels);
  return {
    /** In a kernel, and then `renew` runs: takes a row of a new matrix. */
    setRow: (i: number, row: RowSums): void =>
      setRow(i, row, { mass: row.mass, stiffness: Math.max(0, row.diagonal - row.mass) }),
    renew,
    /** In a kernel, and then `cycle` runs and fills `correction`. */
    setResidual,
    cycle: [...descend, kernel("correct", nodes, correct)],
    correction,
  };
}
