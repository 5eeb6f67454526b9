// Conjugate gradients with Jacobi's preconditioner, rearranged so that a trip makes two passes over the nodes.
import { kernel, type Step } from "../kernel/program.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import type { Cells } from "./cells.ts";
import { createSolverCounts } from "./solver-counts.ts";

export interface SolverOptions {
  /** The residual at which a solve ends, as a share of the right-hand side. Both are weighted by the diagonal. */
  tolerance: number;
  maxIterations: number;
}

/** A symmetric, positive definite system on the edges of the mesh. A node whose row is all zeros is held at zero. */
export interface System {
  rows: Table<"diagonal" | "perDiagonal" | "load">;
  /** By face, and zero on the boundary. */
  couplings: Table<"value">;
}

/** A squared residual that f32 can still divide by. */
const NEGLIGIBLE = 1e-30;

export type Solver = ReturnType<typeof createSolver>;

export function createSolver(
  cells: Pick<Cells, "nodes" | "faces" | "links">,
  { tolerance, maxIterations }: SolverOptions,
) {
  const { nodes } = cells;
  const system: System = {
    rows: new Table("matrixRows", nodes, ["diagonal", "perDiagonal", "load"]),
    couplings: new Table("couplings", cells.faces, ["value"], { gathered: true }),
  };
  const { rows, couplings } = system;
  // All of these are divided by the diagonal: z = D⁻¹ r, D⁻¹ A z, the search direction p, and D⁻¹ A p.
  const residual = new Table("residual", nodes, ["value"], { gathered: true });
  const image = new Table("residualImage", nodes, ["value"]);
  const search = new Table("search", nodes, ["direction", "image"]);
  const [size, misfit, curvature] = ["loadSize", "misfit", "curvature"].map((name) => new Reduction(name, "sum"));
  const settings = parameters("solverSettings", { tolerance });
  const course = new Table("course", 1, ["goal", "misfit", "turn", "bend"]);
  const loop = new Table("solverLoop", 1, ["going", "trips"], { integers: true });
  const { count, hasFailed, takeCounts } = createSolverCounts(loop);

  /** Row i of D⁻¹ A times a vector. */
  function product(vector: Table<"value">, i: number): number {
    let sum = 0;
    for (const { node, face } of cells.links[i]) sum += couplings[face].value * vector[node].value;
    return vector[i].value + rows[i].perDiagonal * sum;
  }
  /** The step along p, which is r·z / p·Ap. */
  function stride(): number {
    const along = curvature.value - course[0].bend;
    return along > 0 ? course[0].misfit / along : 0;
  }

  const multiply = kernel("multiply", nodes, (i) => {
    const value = product(residual, i);
    image[i].value = value;
    curvature.include(rows[i].diagonal * residual[i].value * value);
  });
  const begin = kernel("beginSolve", 1, () => {
    // The second term ends a solve whose right-hand side has vanished since the last.
    const goal = settings[0].tolerance ** 2 * (size.value + 1e-6 * misfit.value) + NEGLIGIBLE;
    course[0] = { goal, misfit: misfit.value, turn: 0, bend: 0 };
    loop[0] = { going: misfit.value > goal ? 1 : 0, trips: 0 };
  });
  const steer = kernel("steer", 1, () => {
    const turn = misfit.value / course[0].misfit;
    course[0] = { ...course[0], misfit: misfit.value, turn, bend: turn * turn * (curvature.value - course[0].bend) };
    loop[0] = { going: misfit.value > course[0].goal ? 1 : 0, trips: loop[0].trips + 1 };
  });

  let solves = 0;
  return {
    system,
    hasFailed,
    takeCounts,

    /**
     * Steps that solve the present system. They start from the last solution plus the change that these same steps
     * made the time before, so each stage of a time step should have its own.
     */
    solve(solution: Table<"value">): Step[] {
      const memory = new Table(`${solution.name}Memory${++solves}`, nodes, ["before", "change"], { state: true });
      const guess = kernel("guess", nodes, (i) => {
        memory[i].before = solution[i].value;
        solution[i].value = rows[i].perDiagonal > 0 ? solution[i].value + memory[i].change : 0;
      });
      const measure = kernel("firstResidual", nodes, (i) => {
        const { diagonal, perDiagonal, load } = rows[i];
        const value = perDiagonal * load - product(solution, i);
        residual[i].value = value;
        search[i] = { direction: 0, image: 0 };
        size.include(perDiagonal * load * load);
        misfit.include(diagonal * value * value);
      });
      const descend = kernel("descend", nodes, (i) => {
        const direction = residual[i].value + course[0].turn * search[i].direction;
        const directionImage = image[i].value + course[0].turn * search[i].image;
        const value = residual[i].value - stride() * directionImage;
        search[i] = { direction, image: directionImage };
        solution[i].value += stride() * direction;
        residual[i].value = value;
        misfit.include(rows[i].diagonal * value * value);
      });
      const remember = kernel("remember", nodes, (i) => {
        memory[i].change = solution[i].value - memory[i].before;
      });
      const iterate = { flag: loop, most: maxIterations, settles: true, steps: [multiply, descend, steer] };
      return [guess, measure, begin, iterate, remember, count];
    },
  };
}
