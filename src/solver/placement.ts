import type { Site } from "../ground/ground.ts";
import { type Device, type Kernel, kernel, type Step } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { atNodes } from "../mesh/dual.ts";
import type { Location } from "../mesh/locate.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { cornerTable } from "../operators/elements.ts";
import type { Vector } from "../operators/vector.ts";
import { interpolateWater } from "../physics/interpolate.ts";
import type { Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Pace } from "../step/pace.ts";
import type { Scheme } from "../step/scheme.ts";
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
  /** Lifts water that has just been laid, by what the ground does at time 0. */
  firstLift: Step[];
}

/** Where the nodes are. A fixed mesh and a moving one differ in this alone. */
export interface Placement {
  geometry: Geometry;
  /** In a kernel: a node's site in the middle of the step. */
  siteOf(node: number): Site;
  /** In a kernel: takes a node's water at the end of a step into the maxima. A moving mesh looks at fixed places instead. */
  observe: Flow["observe"];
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
  /** Takes water that a program has set into the maxima. */
  lookAtSetWater: Kernel;
  /** On a moving mesh: the mesh of those places, and the water that they first had. */
  background?: { mesh: Mesh; placeOfVertex: Int32Array; firstWater: Table<keyof Water> };
  report?(device: Device): Promise<MeshReport>;
}

function fixedGeometry({ firstGeometry }: Basin): Geometry {
  const { dual, origins } = firstGeometry;
  const places = new Table("origins", dual.nodes, ["x", "y"], { initial: origins });
  const nowhere = (): Vector => ({ x: 0, y: 0 });
  return {
    ...firstGeometry,
    moves: false,
    shiftOf: nowhere,
    strideOf: nowhere,
    placeOf: (node) => places[node],
    sample(name, { values }) {
      const table = new Table(name, dual.nodes, ["value"], { initial: { value: atNodes(dual, values) } });
      return (node) => table[node].value;
    },
    tabulate(name, at) {
      const table = tableOfPlaces(name, origins, at);
      return (node) => table[node];
    },
  };
}

/** What a formula gives at each node's first place. A moving mesh renews it, and it is then state. */
export function tableOfPlaces<C extends string>(
  name: string,
  { x, y }: Geometry["origins"],
  at: (place: Vector) => Record<C, number>,
): Table<C> {
  const columns = Object.keys(at({ x: x[0], y: y[0] })) as C[];
  const initial = columns.map((column) => [column, x.map((_, i) => at({ x: x[i], y: y[i] })[column])]);
  return new Table(name, x.length, columns, { initial: Object.fromEntries(initial), state: true });
}

/** The three nodes round each location. */
export function cornersOf({ problem, dual }: Basin, locations: Location[]): Int32Array {
  const vertices = locations.flatMap(({ triangle }) => [
    ...problem.mesh.triangles.subarray(3 * triangle, 3 * triangle + 3),
  ]);
  return Int32Array.from(vertices, (vertex) => dual.nodeOfVertex[vertex]);
}

export function fixedPlacement(basin: Basin): Placement {
  const { dual, area, flow, maxima, thresholds } = basin;
  const { nodes } = dual;
  const geometry = fixedGeometry(basin);
  return {
    geometry,
    siteOf: (node) => ({ place: geometry.placeOf(node, 0), sample: (valueAt) => valueAt(node) }),
    observe: (i, water) => maxima.observe(i, water, flow.clock[0].time + flow.clock[0].dt),
    waterAt(locations) {
      const corners = cornerTable(cornersOf(basin, locations));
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
    program({ scheme, chooseStep, firstLift }) {
      const firstLook = kernel("firstLook", nodes, (i) => maxima.begin(i, flow.water[i]));
      const others = [...scheme.measure, ...firstLift, firstLook];
      return {
        step: [...scheme.prepare, ...chooseStep(), ...scheme.advance],
        others,
        begin: (device) => device.run(others),
        lookAtSetWater: kernel("lookAgain", nodes, (i) => maxima.observe(i, flow.water[i], flow.clock[0].time)),
        geometry: async () => ({ area }),
        lookAround: async (device) => (await device.read(flow.water)).bed,
      };
    },
  };
}
