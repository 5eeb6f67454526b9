// BiCGStab (van der Vorst 1992), for systems that are not symmetric and have several unknowns at a node.
// It needs no matrix, and has no preconditioner: the caller scales the rows and the unknowns.
import { kernel, type Step } from "../kernel/program.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import type { SolverOptions } from "./conjugate-gradients.ts";
import { createSolverCounts } from "./solver-counts.ts";
import { sumOf } from "./vector.ts";

/** Steps, and a function for kernels that gives a node's row after them. */
export interface Rows<C extends string> {
  steps: Step[];
  at(node: number): Record<C, number>;
}

/** A x = b. */
export interface LinearSystem<C extends string> {
  load: Rows<C>;
  /** In a kernel: a node's part of the squared size against which the residual is judged, besides that of b. */
  sizeAt(node: number): number;
  /** In a kernel: takes a node's row of the vector that `product` multiplies by A. */
  offer(node: number, row: Record<C, number>): void;
  product: Rows<C>;
}

/** A squared residual that counts as none. It lies far enough above f32's least number for its products to divide. */
const NEGLIGIBLE = 1e-28;
/** The iteration starts afresh when the cosine between the residual and its shadow falls under this. */
const BREAKDOWN = 1e-7;
const ratio = (above: number, below: number): number => (Math.abs(below) > 1e-37 ? above / below : 0);

/** After `steps`, `solution` holds x and `residual` b − A x. */
export function createBicgstab<C extends string>(
  nodes: number,
  columns: readonly C[],
  { load, sizeAt, offer, product }: LinearSystem<C>,
  { tolerance, maxIterations }: SolverOptions,
) {
  type Row = Record<C, number>;
  const vector = (name: string): Table<C> => new Table(`krylov${name}`, nodes, columns);
  const [solution, residual, shadow] = ["Solution", "Residual", "Shadow"].map(vector);
  const [search, searchImage, residualImage] = ["Search", "SearchImage", "ResidualImage"].map(vector);
  const sum = (name: string): Reduction => new Reduction(name, "sum");
  const [size, misfit, overlap, reach, gain, effort] = ["size", "misfit", "overlap", "reach", "gain", "effort"].map(
    sum,
  );
  const settings = parameters("krylovSettings", { tolerance });
  const course = new Table("krylovCourse", 1, ["goal", "overlap", "turn", "polish", "shadowSize"]);
  const loop = new Table("krylovLoop", 1, ["going", "trips"], { integers: true });
  const { count, hasFailed, takeCounts } = createSolverCounts(loop);

  const inner = (a: Row, b: Row): number => sumOf(columns.map((column) => a[column] * b[column]));
  /** a + factor · b */
  function moved(a: Row, factor: number, b: Row): Row {
    const row = { ...a };
    for (const column of columns) row[column] += factor * b[column];
    return row;
  }
  // The paper's α and ω.
  const stride = (): number => ratio(course[0].overlap, reach.value);
  const polish = (): number => ratio(gain.value, effort.value);

  const measure = kernel("firstKrylovResidual", nodes, (i) => {
    const row = load.at(i);
    residual[i] = row;
    for (const table of [solution, search, searchImage]) for (const column of columns) table[i][column] = 0;
    size.include(sizeAt(i));
    misfit.include(inner(row, row));
  });
  const begin = kernel("beginKrylov", 1, () => {
    const goal = settings[0].tolerance ** 2 * (size.value + misfit.value) + NEGLIGIBLE;
    course[0] = { goal, overlap: misfit.value, turn: 0, polish: 0, shadowSize: Math.sqrt(misfit.value) };
    loop[0] = { going: misfit.value > goal ? 1 : 0, trips: 0 };
  });
  const aim = kernel("aimKrylov", nodes, (i) => {
    const direction = moved(residual[i], course[0].turn, moved(search[i], -course[0].polish, searchImage[i]));
    if (course[0].turn === 0) shadow[i] = direction;
    search[i] = direction;
    offer(i, direction);
  });
  const multiplySearch = kernel("multiplySearch", nodes, (i) => {
    const image = product.at(i);
    searchImage[i] = image;
    reach.include(inner(shadow[i], image));
  });
  const descend = kernel("descendKrylov", nodes, (i) => {
    const left = moved(residual[i], -stride(), searchImage[i]);
    residual[i] = left;
    offer(i, left);
  });
  const multiplyResidual = kernel("multiplyResidual", nodes, (i) => {
    const image = product.at(i);
    residualImage[i] = image;
    gain.include(inner(residual[i], image));
    effort.include(inner(image, image));
  });
  const minimise = kernel("minimiseKrylov", nodes, (i) => {
    const left = moved(residual[i], -polish(), residualImage[i]);
    solution[i] = moved(moved(solution[i], stride(), search[i]), polish(), residual[i]);
    residual[i] = left;
    misfit.include(inner(left, left));
    overlap.include(inner(shadow[i], left));
  });
  const steer = kernel("steerKrylov", 1, () => {
    const { goal, shadowSize } = course[0];
    const turn = ratio(ratio(overlap.value, reach.value), polish());
    const residualSize = Math.sqrt(misfit.value);
    const isSound = turn !== 0 && Math.abs(overlap.value) > BREAKDOWN * shadowSize * residualSize;
    course[0] = isSound
      ? { goal, overlap: overlap.value, turn, polish: polish(), shadowSize }
      : { goal, overlap: misfit.value, turn: 0, polish: 0, shadowSize: residualSize };
    loop[0] = { going: misfit.value > goal ? 1 : 0, trips: loop[0].trips + 1 };
  });

  const trip = [aim, ...product.steps, multiplySearch, descend, ...product.steps, multiplyResidual, minimise, steer];
  return {
    steps: [...load.steps, measure, begin, { flag: loop, most: maxIterations, settles: true, steps: trip }, count],
    solution,
    residual,
    hasFailed,
    takeCounts,
  };
}
