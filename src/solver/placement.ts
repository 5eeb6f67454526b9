import { type Device, type Kernel, kernel, type Step } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Location } from "../mesh/locate.ts";
import type { Cells } from "../operators/cells.ts";
import { cornerTable, type Elements } from "../operators/elements.ts";
import type { Vector } from "../operators/vector.ts";
import type { Pace, Scheme, Water } from "../physics/flow.ts";
import { interpolateWater } from "../physics/interpolate.ts";
import type { Basin } from "./basin.ts";

/** What a moving mesh has done so far. */
export interface MeshReport {
  /** The farthest that a node ever was from its first place [m]. */
  maxDisplacement: number;
  /** The least share of its first area that a triangle ever had. */
  leastAreaShare: number;
  /** How far the bed in use is from the given one [m]. */
  bedError: { mean: number; largest: number };
}

export interface StepParts {
  scheme: Scheme;
  /** Chooses the length of the step, after `scheme.prepare`, with any further paces. */
  chooseStep(paces?: Pace[]): Step[];
  /** Samples the gauges. */
  gauges: Kernel;
}

/** Where the nodes are. A fixed mesh and a moving one differ in this alone. */
export interface Placement {
  /** The geometry that the scheme is given. */
  cells: Cells;
  elements?: Elements;
  /** In a kernel: how far a node is from its first place, a share of the way through the step; by default half. */
  shiftOf(node: number, share?: number): Vector;
  /** A function for kernels that gives the water at each of some fixed points, after a step. */
  waterAt(locations: Location[]): (point: number) => Water;
  program(parts: StepParts): Program;
}

export interface Program {
  /** Moves the mesh and the water by one step. */
  step: Step[];
  /** The other steps that the functions below may run. */
  others: Step[];
  begin(device: Device): Promise<void>;
  /** By node: displacement, if there is any, and area. */
  geometry(device: Device): Promise<{ shift?: Record<"x" | "y", Float64Array>; area: Float64Array }>;
  /** Brings the maxima up to date, and gives the bed at their places, from sea level. */
  lookAround(device: Device): Promise<Float64Array>;
  report?(device: Device): Promise<MeshReport>;
}

export function fixedPlacement({
  problem,
  dual,
  cells,
  elements,
  area,
  flow,
  maxima,
  uplift,
  thresholds,
}: Basin): Placement {
  const { triangles } = problem.mesh;
  const { nodes, nodeOfVertex } = dual;
  const inPlace = (i: number, valueAt: (node: number) => number): number => valueAt(i);
  return {
    cells,
    elements,
    shiftOf: () => ({ x: 0, y: 0 }),
    waterAt(locations) {
      const vertices = locations.flatMap(({ triangle }) => [...triangles.subarray(3 * triangle, 3 * triangle + 3)]);
      const corners = cornerTable(Int32Array.from(vertices, (vertex) => nodeOfVertex[vertex]));
      const [a, b, c] = [0, 1, 2].map((k) => locations.map(({ weights }) => weights[k]));
      const weights = new Table("weights", locations.length, ["a", "b", "c"], { initial: { a, b, c } });
      const limits = parameters("limits", { floodDepth: thresholds.floodDepth });
      const three = (row: Record<"a" | "b" | "c", number>): number[] => [row.a, row.b, row.c];
      return (point) =>
        interpolateWater(
          three(corners[point]).map((node) => flow.water[node]),
          three(weights[point]),
          limits[0].floodDepth,
        );
    },
    program({ scheme, chooseStep }) {
      const firstLook = kernel("firstLook", nodes, (i) => maxima.begin(i, flow.water[i]));
      const others = [...scheme.measure, ...(uplift ? [uplift.first(flow, inPlace)] : []), firstLook];
      return {
        step: [...scheme.prepare, ...chooseStep(), ...scheme.advance, ...(uplift?.step(flow, inPlace) ?? [])],
        others,
        begin: (device) => device.run(others),
        geometry: async () => ({ area }),
        lookAround: async (device) => (await device.read(flow.water)).bed,
      };
    },
  };
}
