import { InputError } from "../errors.ts";
import { type Device, type Kernel, kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Dual } from "../mesh/dual.ts";
import { createLocator } from "../mesh/locate.ts";
import type { Mesh, Point } from "../mesh/mesh.ts";
import { depthOf, type Flow, type Water } from "../physics/flow.ts";
import { TINY } from "../physics/flux.ts";

/**
 * The water at a point of a triangle. Level and velocity come from its wet corners alone, so that a bank does not lift
 * the surface; where that level is under the bed, the point is dry.
 */
export function interpolateWater(corners: Water[], weights: number[], dryDepth: number): Water {
  const sum = { eta: 0, u: 0, v: 0, bed: 0, wet: 0, depth: 0 };
  for (let k = 0; k < 3; k++) {
    const wet = depthOf(corners[k]) > dryDepth ? weights[k] : 0;
    sum.wet += wet;
    sum.eta += wet * corners[k].eta;
    sum.u += wet * corners[k].u;
    sum.v += wet * corners[k].v;
    sum.bed += weights[k] * corners[k].bed;
    sum.depth += weights[k] * depthOf(corners[k]);
  }
  const perWet = 1 / (sum.wet + TINY);
  // Next to a wet corner on high ground, the level alone would flood a dry hollow.
  const level = sum.wet > 0.999999 ? sum.eta * perWet : Math.min(sum.eta * perWet, sum.bed + sum.depth);
  return { eta: sum.wet > 0 ? Math.max(level, sum.bed) : sum.bed, u: sum.u * perWet, v: sum.v * perWet, bed: sum.bed };
}

/** Samples the water at fixed points into a log, one slot a step. */
export class GaugeRecorder {
  readonly sample: Kernel;
  private readonly log: Table<keyof Water>;
  private readonly count: number;

  constructor(
    points: Point[],
    mesh: Mesh,
    dual: Dual,
    flow: Flow,
    floodDepth: number,
    slots: number,
    slot: () => number,
  ) {
    const locator = createLocator(mesh);
    const locations = points.map(([x, y]) => {
      const location = locator.locate(x, y);
      if (location) return location;
      throw new InputError(`The gauge at (${x}, ${y}) is ${locator.distance(x, y)} outside the mesh. Move it inside.`);
    });
    const byCorner = (value: (location: (typeof locations)[number], corner: number) => number) => {
      const [a, b, c] = [0, 1, 2].map((corner) => locations.map((location) => value(location, corner)));
      return { a, b, c };
    };
    const count = points.length;
    const corners = new Table("corners", count, ["a", "b", "c"], {
      integers: true,
      initial: byCorner(({ triangle }, k) => dual.nodeOfVertex[mesh.triangles[3 * triangle + k]]),
    });
    const weights = new Table("weights", count, ["a", "b", "c"], { initial: byCorner((each, k) => each.weights[k]) });
    const log = new Table("gaugeLog", slots * count, ["eta", "u", "v", "bed"], { gathered: true });
    const shape = parameters("shape", { count }, { integers: true });
    const limits = parameters("limits", { floodDepth });
    this.sample = kernel("gauges", count, (gauge) => {
      const [nodes, shares] = [corners[gauge], weights[gauge]];
      const water = [nodes.a, nodes.b, nodes.c].map((node) => flow.water[node]);
      log[slot() * shape[0].count + gauge] = interpolateWater(
        water,
        [shares.a, shares.b, shares.c],
        limits[0].floodDepth,
      );
    });
    this.log = log;
    this.count = count;
  }

  /** For each slot and gauge: level (NaN while dry), depth, u and v. */
  async read(device: Device, slots: number, seaLevel: number, floodDepth: number): Promise<Float64Array> {
    const values = new Float64Array(4 * slots * this.count);
    if (values.length === 0) return values;
    const { eta, u, v, bed } = await device.read(this.log, slots * this.count);
    for (let k = 0; k < eta.length; k++) {
      const depth = eta[k] - bed[k];
      values.set(depth > floodDepth ? [eta[k] + seaLevel, depth, u[k], v[k]] : [Number.NaN, depth, 0, 0], 4 * k);
    }
    return values;
  }
}
