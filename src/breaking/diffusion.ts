// The diffusion of momentum by an eddy viscosity, which is often faster than the waves and so takes its own sub-steps.
import { kernel, type Step } from "../kernel/program.ts";
import { Reduction, Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { dot } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import type { Flow } from "../step/flow.ts";

/** The viscosity is held to what this many sub-steps can carry. */
const MOST_SUBSTEPS = 64;

/** At a node: m w_t = ∇·(m ν ∇w) for each part w of `values`, with m the capacity, which is 0 where it is dry. */
export interface Diffusing<C extends string> {
  viscosity: number;
  capacity: number;
  values: Record<C, number>;
}

/**
 * Diffuses for the length of the step what `at` gives for each node, and leaves the result in `values`. Neighbours
 * exchange in proportion to their difference, so the sum of m w is kept and no new extreme arises.
 */
export function createDiffusion<C extends string>(
  cells: Cells,
  flow: Flow,
  columns: readonly C[],
  at: (i: number) => Diffusing<C>,
): { steps: Step[]; values: Table<C> } {
  const { nodes } = cells;
  const medium = new Table("medium", nodes, ["viscosity", "capacity"], { gathered: true });
  const [values, halfway] = ["diffused", "halfDiffused"].map((name) => new Table(name, nodes, columns));
  const substeps = new Table("substeps", 1, ["left", "count"], { integers: true });
  const rates = new Table("diffusionRates", nodes, ["total"]);
  const fastest = new Reduction("fastestDiffusion", "max");

  /** The length of a face over that of its edge. */
  const shapeOf = (face: number): number =>
    face < cells.counts[0].edges
      ? Math.sqrt(dot(cells.normals[face], cells.normals[face]) / dot(cells.spans[face], cells.spans[face]))
      : 0;

  /** In a kernel: visits the neighbours, with the rate [1/s] at which node i takes on the value of each. */
  function forEachExchange(i: number, visit: (node: number, rate: number) => void): void {
    const own = medium[i];
    const perMass = cells.sizes[i].perArea / (own.capacity + TINY);
    for (const { node, face } of cells.links[i]) {
      const other = medium[node];
      const conductance = 0.5 * (own.viscosity + other.viscosity) * Math.min(own.capacity, other.capacity);
      if (conductance > 0) visit(node, perMass * conductance * shapeOf(face));
    }
  }

  const start = kernel("startDiffusion", nodes, (i) => {
    const given = at(i);
    let openness = 0;
    if (given.viscosity > 0) for (const { face } of cells.links[i]) openness += shapeOf(face);
    // With a half to spare, for neighbours that are larger.
    const most = (0.5 * MOST_SUBSTEPS * flow.clock[0].perDt) / (openness * cells.sizes[i].perArea);
    medium[i] = { viscosity: given.viscosity > 0 ? Math.min(given.viscosity, most) : 0, capacity: given.capacity };
    values[i] = given.values;
  });
  const measure = kernel("measureDiffusion", nodes, (i) => {
    let total = 0;
    forEachExchange(i, (_, rate) => {
      total += rate;
    });
    rates[i].total = total;
    fastest.include(total);
  });
  const plan = kernel("planDiffusion", 1, () => {
    const pairs = Math.ceil(0.5 * fastest.value * flow.clock[0].dt) | 0;
    substeps[0] = { left: pairs, count: 2 * pairs };
  });
  const substep = (from: Table<C>, to: Table<C>) =>
    kernel("diffuse", nodes, (i) => {
      const dt = flow.clock[0].dt / substeps[0].count;
      const own = from[i];
      const sum = { ...own };
      if (rates[i].total > 0) {
        forEachExchange(i, (node, rate) => {
          const other = from[node];
          for (const column of columns) sum[column] += dt * rate * (other[column] - own[column]);
        });
      }
      to[i] = sum;
    });
  const count = kernel("countDiffusion", 1, () => {
    substeps[0].left -= 1;
  });
  const pair = [substep(values, halfway), substep(halfway, values), count];
  return { steps: [start, measure, plan, { flag: substeps, most: MOST_SUBSTEPS, settles: true, steps: pair }], values };
}
