// Scalar elliptic equations by linear finite elements. They are assembled on the backend, so the mesh may move.
import { kernel, type Step } from "../kernel/program.ts";
import { Lists, parameters, Table } from "../kernel/table.ts";
import { groupByKey, next, previous } from "../mesh/halfedges.ts";
import { coarseLevels } from "./coarsening.ts";
import { createSolver, type SolverOptions } from "./conjugate-gradients.ts";
import type { Shape } from "./elements.ts";
import { type Element, elementAt, hatsOf, type LinearElements, rowOfCorner } from "./linear-elements.ts";
import { sparseOf } from "./sparse.ts";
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

/** A Robin condition: what a node's part of the boundary adds to its row. Without one, that part is a wall. */
export type BoundaryRow = Record<"diagonal" | "load", number>;

export interface Equation {
  solution: Table<"value">;
  /** Assembles and solves. Call it once for each stage, which then starts from its own history. */
  steps(): Step[];
}

/** Halfway between the lumped mass matrix and Galerkin's, whose second-order errors are opposite. */
const MASS = { own: 1 / 4, other: 1 / 24 };

/** a·K b */
const stiffnessOf = (stiffness: number, relief: number, axis: Vector, a: Vector, b: Vector): number =>
  stiffness * dot(a, b) - relief * dot(axis, a) * dot(axis, b);

/** What is known of the equations before the run. It decides how fast they are solved, and not what they give. */
export interface Outlook {
  /** By triangle, as it first lies: its shape, and the `axis` of a K that is in proportion to I − axis ⊗ axis. */
  triangleAt(t: number): { shape: Shape; axis: Vector };
  /** By node: the most that √(stiffness / mass) is expected to be [m]. */
  reach: Float64Array;
}

/** The couplings of that K, and for each the rows of the corners that its edge leaves. */
function patternOf({ cells: { nodes }, elements: { nodeOfCorner, triangles } }: LinearElements, outlook: Outlook) {
  /** By corner: the coupling of its node with the next. */
  const ofCorner = new Float64Array(3 * triangles);
  for (let t = 0; t < triangles; t++) {
    const { shape, axis } = outlook.triangleAt(t);
    const { area, hats } = hatsOf(shape);
    for (let k = 0; k < 3; k++) ofCorner[3 * t + k] = area * stiffnessOf(1, 1, axis, hats[k], hats[(k + 1) % 3]);
  }
  const { start, items } = groupByKey(nodeOfCorner, nodes);
  const couplings = sparseOf(nodes, nodes, (i, add) => {
    for (let k = start[i]; k < start[i + 1]; k++) {
      add(nodeOfCorner[next(items[k])], ofCorner[items[k]]);
      add(nodeOfCorner[previous(items[k])], ofCorner[previous(items[k])]);
    }
  });
  const { offsets, column: node } = couplings;
  // An edge on the boundary leaves one corner, and takes the spare row for the other.
  const [outward, inward] = [0, 1].map(() => new Int32Array(node.length).fill(3 * triangles));
  nodeOfCorner.forEach((from, corner) => {
    const to = nodeOfCorner[next(corner)];
    outward[node.indexOf(to, offsets[from])] = inward[node.indexOf(from, offsets[to])] = rowOfCorner(corner, triangles);
  });
  // The two lists have the same entries. They lie apart, so that an iteration loads only the first.
  const neighbours = new Lists("neighbours", offsets, { node });
  return { couplings, neighbours, edges: new Lists("edgeCorners", offsets, { outward, inward }) };
}

export type Elliptic = ReturnType<typeof createElliptic>;

/** Any number of equations share the matrix and the solver, one after another. */
export function createElliptic(space: LinearElements, options: SolverOptions, outlook: Outlook) {
  const { cells, elements } = space;
  const { triangles } = elements;
  const { neighbours, edges, couplings: laplacian } = patternOf(space, outlook);
  const mass = outlook.reach.map((reach, i) => 1 / (cells.firstSizes.perArea[i] * reach * reach));
  const solver = createSolver(cells.nodes, neighbours, options, coarseLevels(laplacian, mass));
  const { rows, couplings } = solver.system;
  const starts = parameters("cornerStarts", { b: triangles, c: 2 * triangles }, { integers: true });
  const cornerParts = new Table("cornerParts", 3 * triangles + 1, ["diagonal", "load"], { gathered: true });
  const edgeParts = new Table("edgeParts", 3 * triangles + 1, ["value"], { gathered: true });

  /** p is zero at the nodes that are not free. Their triangles must still give finite coefficients. */
  function equation(
    name: string,
    formOn: (element: Element) => WeakForm,
    isFree: (node: number) => boolean,
    boundaryAt?: (node: number) => BoundaryRow,
  ): Equation {
    const solution = new Table(name, cells.nodes, ["value"], { gathered: true, state: true });
    const integrate = kernel(`${name}Form`, triangles, (t) => {
      const element = elementAt(elements, t);
      const { area, hats } = element;
      const free = element.nodes.map((node) => isFree(node));
      if (!(free[0] || free[1] || free[2])) return;
      const { mass, stiffness, relief, axis, drift, source, flux } = formOn(element);
      const entry = (a: Vector, b: Vector, overlap: number): number =>
        mass * overlap + stiffnessOf(stiffness, relief, axis, a, b) + (dot(drift, a) + dot(drift, b)) * (1 / 3);
      const places = [t, t + starts[0].b, t + starts[0].c];
      for (let k = 0; k < 3; k++) {
        const diagonal = area * entry(hats[k], hats[k], MASS.own);
        const coupling = area * entry(hats[k], hats[(k + 1) % 3], MASS.other);
        cornerParts[places[k]] = { diagonal, load: area * (source * (1 / 3) + dot(flux, hats[k])) };
        edgeParts[places[k]].value = free[k] && free[(k + 1) % 3] ? coupling : 0;
      }
    });
    const sum = kernel("sumRows", cells.nodes, (i) => {
      const own = { diagonal: 0, load: 0 };
      if (isFree(i)) {
        const boundary = boundaryAt?.(i);
        own.diagonal = boundary?.diagonal ?? 0;
        own.load = boundary?.load ?? 0;
        for (const { outward, inward, entry } of edges[i]) {
          const part = cornerParts[outward];
          own.diagonal += part.diagonal;
          own.load += part.load;
          couplings[entry].value = edgeParts[outward].value + edgeParts[inward].value;
        }
      }
      rows[i] = { ...own, perDiagonal: isFree(i) ? 1 / own.diagonal : 0 };
    });
    return { solution, steps: () => [integrate, sum, ...solver.solve(solution)] };
  }

  return { solver, equation };
}
