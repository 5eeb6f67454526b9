// Conjugate gradients with a multigrid preconditioner, rearranged so that both inner products of a trip share one pass.
import { kernel, type Step } from "../kernel/program.ts";
import { type Lists, parameters, Reduction, Table } from "../kernel/table.ts";
import type { CoarseLevel } from "./coarsening.ts";
import { createGuessing } from "./first-guess.ts";
import { createMultigrid, type Product } from "./multigrid.ts";
import { createSolverCounts } from "./solver-counts.ts";

export interface SolverOptions {
  /** The residual at which a solve ends, as a share of the right-hand side. Both are weighted by the diagonal. */
  tolerance: number;
  maxIterations: number;
}

/** A symmetric, positive definite system. A node whose row in `rows` is all zeros is held at zero. */
export interface System {
  rows: Table<"diagonal" | "perDiagonal" | "load">;
  /** By entry of the lists of neighbours. */
  couplings: Table<"value">;
}

/** A squared residual that f32 can still divide by. */
const NEGLIGIBLE = 1e-30;

export type Solver = ReturnType<typeof createSolver>;

export function createSolver(
  nodes: number,
  neighbours: Lists<"node">,
  { tolerance, maxIterations }: SolverOptions,
  levels: CoarseLevel[] = [],
) {
  const system: System = {
    rows: new Table("matrixRows", nodes, ["diagonal", "perDiagonal", "load"]),
    couplings: new Table("couplings", neighbours.length, ["value"]),
  };
  const { rows, couplings } = system;
  const product: Product = (vector, i) => {
    let sum = 0;
    for (const { node, entry } of neighbours[i]) sum += couplings[entry].value * vector[node].value;
    return sum;
  };
  const multigrid = createMultigrid(nodes, product, levels);
  // The residual r, the correction z that the preconditioner makes of it, A z, the search direction p, and A p.
  const residual = new Table("residual", nodes, ["value"]);
  const { correction } = multigrid;
  const image = new Table("correctionImage", nodes, ["value"]);
  const search = new Table("search", nodes, ["direction", "image"]);
  /** The squares of the load and of r, r·z, and z·Az. */
  const [size, misfit, descent, curvature] = ["loadSize", "misfit", "descent", "curvature"].map(
    (name) => new Reduction(name, "sum"),
  );
  const settings = parameters("solverSettings", { tolerance });
  /** Of the last trip: r·z and p·Ap, and the β and α of the method. */
  const course = new Table("course", 1, ["goal", "descent", "along", "turn", "stride"]);
  const loop = new Table("solverLoop", 1, ["going", "trips"], { integers: true });
  const { count, hasFailed, takeCounts } = createSolverCounts(loop);
  const isFree = (i: number): boolean => rows[i].perDiagonal > 0;

  function setResidual(i: number, value: number): void {
    residual[i].value = value;
    multigrid.setResidual(i, value);
    misfit.include(rows[i].perDiagonal * value * value);
  }

  const begin = kernel("beginSolve", 1, () => {
    // The second term ends a solve whose right-hand side has vanished since the last.
    const goal = settings[0].tolerance ** 2 * (size.value + 1e-6 * misfit.value) + NEGLIGIBLE;
    course[0] = { goal, descent: 0, along: 0, turn: 0, stride: 0 };
    loop[0] = { going: misfit.value > goal ? 1 : 0, trips: 0 };
  });
  const multiply = kernel("multiply", nodes, (i) => {
    const own = correction[i].value;
    const value = isFree(i) ? rows[i].diagonal * own + product(correction, i) : 0;
    image[i].value = value;
    descent.include(own * residual[i].value);
    curvature.include(own * value);
  });
  const steer = kernel("steer", 1, () => {
    const last = course[0];
    const turn = last.descent > 0 ? descent.value / last.descent : 0;
    const along = curvature.value - turn * turn * last.along;
    course[0] = { ...last, descent: descent.value, along, turn, stride: along > 0 ? descent.value / along : 0 };
  });
  const review = kernel("reviewSolve", 1, () => {
    loop[0] = { going: misfit.value > course[0].goal ? 1 : 0, trips: loop[0].trips + 1 };
  });

  const guessing = createGuessing(nodes, rows);
  return {
    system,
    hasFailed,
    takeCounts,

    /** Steps that solve the present system. They start from their own history, so each stage should have its own. */
    solve(solution: Table<"value">): Step[] {
      const { guess, remember } = guessing(solution);
      const measure = kernel("firstResidual", nodes, (i) => {
        const { diagonal, perDiagonal, load } = rows[i];
        const row = { diagonal, spread: 0, mass: diagonal };
        let value = load - diagonal * solution[i].value;
        if (isFree(i)) {
          for (const { node, entry } of neighbours[i]) {
            const coupling = couplings[entry].value;
            value -= coupling * solution[node].value;
            row.spread += Math.abs(coupling);
            row.mass += coupling;
          }
        }
        multigrid.setRow(i, row);
        setResidual(i, value);
        search[i] = { direction: 0, image: 0 };
        size.include(perDiagonal * load * load);
      });
      const descend = kernel("descend", nodes, (i) => {
        if (!isFree(i)) return;
        const { turn, stride } = course[0];
        const direction = correction[i].value + turn * search[i].direction;
        const directionImage = image[i].value + turn * search[i].image;
        search[i] = { direction, image: directionImage };
        solution[i].value += stride * direction;
        setResidual(i, residual[i].value - stride * directionImage);
      });
      const trip = [...multigrid.cycle, multiply, steer, descend, review];
      const iterate = { flag: loop, most: maxIterations, settles: true, steps: trip };
      return [guess, measure, begin, ...multigrid.renew, iterate, remember, count];
    },
  };
}
