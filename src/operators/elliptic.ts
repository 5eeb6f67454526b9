// Scalar elliptic equations by linear finite elements. They are assembled on the backend, so the mesh may move.
import { kernel, type Step } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { numberEdges } from "../mesh/dual.ts";
import { createSolver, type SolverOptions } from "./conjugate-gradients.ts";
import { type Element, elementAt, type LinearElements, rowOfCorner } from "./linear-elements.ts";
import { dot, type Vector } from "./vector.ts";

/**
 * One triangle's coefficients in the equation for p, which holds for every test function ψ:
 *
 *     ∫ mass ψ p + ∇ψ·K∇p + drift·∇(ψ p) = ∫ source ψ + flux·∇ψ,      K = stiffness I − relief axis ⊗ axis
 */
export interface WeakForm {
  mass: number;
  stiffness: number;
  relief: number;
  axis: Vector;
  drift: Vector;
  source: number;
  flux: Vector;
}

export interface Equation {
  solution: Table<"value">;
  /** Assembles and solves. Call it once for each stage, which then starts from its own history. */
  steps(): Step[];
}

/** Halfway between the lumped mass matrix and Galerkin's, whose second-order errors are opposite. */
const MASS = { own: 1 / 4, other: 1 / 24 };

/** For each edge, the rows of the corners that it leaves. A boundary edge has one, and the row `spare`. */
function cornersOfEdges({ cells, elements }: LinearElements, spare: number): Table<"left" | "right"> {
  const { nodeOfCorner, triangles } = elements;
  const sameNode = new Int32Array(cells.nodes).map((_, node) => node);
  const [left, right] = [0, 1].map(() => new Int32Array(cells.edges).fill(spare));
  numberEdges(nodeOfCorner, sameNode, cells.nodes).edgeOfCorner.forEach((edge, corner) => {
    (left[edge] === spare ? left : right)[edge] = rowOfCorner(corner, triangles);
  });
  return new Table("edgeCorners", cells.edges, ["left", "right"], { integers: true, initial: { left, right } });
}

export type Elliptic = ReturnType<typeof createElliptic>;

/** Any number of equations share the matrix and the solver, one after another. */
export function createElliptic(space: LinearElements, options: SolverOptions) {
  const { cells, elements, fans } = space;
  const { triangles } = elements;
  const solver = createSolver(cells, options);
  const { rows, couplings } = solver.system;
  const starts = parameters("cornerStarts", { b: triangles, c: 2 * triangles }, { integers: true });
  const cornerParts = new Table("cornerParts", 3 * triangles, ["diagonal", "load"], { gathered: true });
  const edgeParts = new Table("edgeParts", 3 * triangles + 1, ["value"], { gathered: true });
  const edgeCorners = cornersOfEdges(space, 3 * triangles);
  const sumEdges = kernel("sumCouplings", cells.edges, (edge) => {
    const { left, right } = edgeCorners[edge];
    couplings[edge].value = edgeParts[left].value + edgeParts[right].value;
  });

  /** p is zero at the nodes that are not free. Their triangles must still give finite coefficients. */
  function equation(name: string, formOn: (element: Element) => WeakForm, isFree: (node: number) => boolean): Equation {
    const solution = new Table(name, cells.nodes, ["value"], { gathered: true, state: true });
    const integrate = kernel(`${name}Form`, triangles, (t) => {
      const element = elementAt(elements, t);
      const { area, hats } = element;
      const { mass, stiffness, relief, axis, drift, source, flux } = formOn(element);
      const entry = (a: Vector, b: Vector, overlap: number): number =>
        mass * overlap +
        (stiffness * dot(a, b) - relief * dot(axis, a) * dot(axis, b)) +
        (dot(drift, a) + dot(drift, b)) * (1 / 3);
      const places = [t, t + starts[0].b, t + starts[0].c];
      for (let k = 0; k < 3; k++) {
        const diagonal = area * entry(hats[k], hats[k], MASS.own);
        cornerParts[places[k]] = { diagonal, load: area * (source * (1 / 3) + dot(flux, hats[k])) };
        edgeParts[places[k]].value = area * entry(hats[k], hats[(k + 1) % 3], MASS.other);
      }
    });
    const sumNodes = kernel("sumRows", cells.nodes, (i) => {
      let [diagonal, load] = [0, 0];
      for (const { row } of fans[i]) {
        const part = cornerParts[row];
        diagonal += part.diagonal;
        load += part.load;
      }
      rows[i] = isFree(i) ? { diagonal, perDiagonal: 1 / diagonal, load } : { diagonal: 0, perDiagonal: 0, load: 0 };
    });
    return { solution, steps: () => [integrate, sumEdges, sumNodes, ...solver.solve(solution)] };
  }

  return { solver, equation };
}
