// The nodes' equations under the consistent mass matrix: sums over triangles, walls, and the scaling for the solver.
import { kernel, type Step } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Rows } from "../operators/bicgstab.ts";
import { type Cells, forEachLink } from "../operators/cells.ts";
import { type Element, elementAt, type LinearElements } from "../operators/linear-elements.ts";
import { accumulate, dot, length, scale, subtract, type Vector } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { cornerResiduals, INERTIA_FACTOR, recoveredParts, SURFACE_FACTOR, type Trial } from "./consistent-residual.ts";
import type { ConsistentOptions } from "./options.ts";
import type { Amount } from "./residual.ts";
import { triangleAt } from "./triangles.ts";

export const amountColumns = ["volume", "x", "y"] as const;

/** Once its steps have run, `parts` holds what each corner gives. */
type CornerSums<C extends string> = Rows<C> & { parts: Table<C> };

/** Gives a function that sums, at each node, what its triangles give to their corners. All its sums share one table. */
function cornerSums<C extends string>({ elements, fans }: LinearElements, name: string, columns: readonly C[]) {
  const { triangles } = elements;
  const parts = new Table(name, 3 * triangles, columns, { gathered: true });
  const starts = parameters("cornerStarts", { b: triangles, c: 2 * triangles }, { integers: true });
  const nothing = Object.fromEntries(columns.map((column) => [column, 0])) as Record<C, number>;
  return (partsOn: (element: Element, t: number) => Record<C, number>[]): CornerSums<C> => ({
    parts,
    steps: [
      kernel(name, triangles, (t) => {
        const found = partsOn(elementAt(elements, t), t);
        const rows = [t, t + starts[0].b, t + starts[0].c];
        for (let k = 0; k < 3; k++) parts[rows[k]] = found[k];
      }),
    ],
    at(i) {
      const sum = { ...nothing };
      for (const { row } of fans[i]) {
        const part = parts[row];
        for (const column of columns) sum[column] += part[column];
      }
      return sum;
    },
  });
}

/** Gives a function that makes the residuals of the nodes for a trial, which is read in kernels. */
export function createResiduals(space: LinearElements, g: number, distribution: ConsistentOptions["distribution"]) {
  const { cells, elements } = space;
  const sumRecovered = cornerSums(space, "recoveredParts", ["bend", "spread"]);
  const sumResiduals = cornerSums(space, "residualParts", amountColumns);
  const recovered = new Table("recovered", cells.nodes, ["bend", "spread"], { gathered: true });

  return (trialAt: (node: number) => Trial): CornerSums<keyof Amount> => {
    const parts = sumRecovered((element) => recoveredParts(element, element.nodes.map(trialAt)));
    const recover = kernel("recover", cells.nodes, (i) => {
      const [{ bend, spread }, { perArea }] = [parts.at(i), cells.sizes[i]];
      recovered[i] = { bend: bend * perArea, spread: spread * perArea };
    });
    const residuals = sumResiduals((element, t) => {
      const corners = element.nodes.map((node) => ({ ...trialAt(node), ...recovered[node] }));
      return cornerResiduals(element, triangleAt(elements, t, 0), corners, distribution, g);
    });
    return { ...residuals, steps: [...parts.steps, recover, ...residuals.steps] };
  };
}

/** Where a wall turns by more than this, it has a corner, in which the water rests. */
const CORNER = (50 * Math.PI) / 180;

/** Walls are imposed strongly: `alongWalls` leaves the part of a node's discharge, or of its equation, that is free. */
export function createWalls(cells: Cells): { measure: Step; alongWalls(node: number, vector: Vector): Vector } {
  const walls = new Table("wallNormals", cells.nodes, ["x", "y", "free"]);
  const measure = kernel("wallNormals", cells.nodes, (i) => {
    const [sum, unitSum] = [0, 1].map(() => ({ x: 0, y: 0 }));
    let faces = 0;
    forEachLink(cells, i, ({ inner, normal }) => {
      accumulate(sum, inner ? 0 : 1, normal);
      accumulate(unitSum, inner ? 0 : 1 / length(normal), normal);
      faces += inner ? 0 : 1;
    });
    const free = length(unitSum) < faces * Math.cos(CORNER / 2) ? 0 : 1;
    walls[i] = { ...scale(1 / (length(sum) + TINY), sum), free };
  });
  return {
    measure,
    alongWalls: (i, vector) => scale(walls[i].free, subtract(vector, scale(dot(vector, walls[i]), walls[i]))),
  };
}

/** In a kernel: one over the length [m] of the edges round a node, exactly so if they are all equal. */
export const perEdgeAt = ({ sizes }: Cells, i: number): number => 0.25 * sizes[i].perimeter * sizes[i].perArea;

/**
 * In a kernel: factors for a node's equations and unknowns, which bring the diagonal near one and weigh level and
 * discharge by their energy. The diagonal is that of equal edges ℓ, on which the Laplacian's is 4/ℓ².
 */
export function scalingAt(cells: Cells, flow: Flow, i: number, isUpwind: boolean) {
  const water = flow.water[i];
  const celerity = Math.sqrt(flow.gravity * depthOf(water));
  const perEdge = perEdgeAt(cells, i);
  const stiffness = 4 * (water.bed * perEdge) ** 2;
  const damping = isUpwind ? 0.5 * flow.clock[0].dt * celerity * perEdge * (1 + SURFACE_FACTOR * stiffness) : 0;
  const [level, discharge] = [0.5 + damping, 0.5 + 0.5 * INERTIA_FACTOR * stiffness].map((diagonal) =>
    Math.sqrt(cells.sizes[i].perArea / diagonal),
  );
  return {
    volumeRow: level * flow.gravity ** 0.5,
    momentumRow: discharge / Math.sqrt(depthOf(water)),
    level: level / flow.gravity ** 0.5,
    discharge: discharge * Math.sqrt(depthOf(water)),
  };
}
