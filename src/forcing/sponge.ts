// A band along a side in which level and discharge decay at one rate, so that a long wave meets no change of impedance.
import Flatbush from "flatbush";
import { Table } from "../kernel/table.ts";
import { distanceToSegment } from "../mesh/geometry.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { depthOf, type Flow, type Water } from "../physics/flow.ts";
import type { Layer } from "../physics/layer.ts";

/** A long wave that crosses the band and comes back keeps exp(−2/3 of this) of its amplitude, which is 0.5 %. */
const STRENGTH = 8;
/** The nearest edge is sought among those with the nearest boxes. */
const CANDIDATES = 3;

/**
 * Raises `damping`, by vertex, to the share of a wave's amplitude that a metre of this sponge takes. It grows as the
 * square of the way into the band. `ends` has two vertices for each edge of the side.
 */
export function addSponge(damping: Float64Array, mesh: Mesh, ends: Int32Array, width: number): void {
  const { x, y } = mesh;
  const index = new Flatbush(ends.length / 2);
  for (let k = 0; k < ends.length; k += 2) {
    const [a, b] = [ends[k], ends[k + 1]];
    index.add(Math.min(x[a], x[b]), Math.min(y[a], y[b]), Math.max(x[a], x[b]), Math.max(y[a], y[b]));
  }
  index.finish();
  for (let v = 0; v < x.length; v++) {
    if (Math.max(index.minX - x[v], x[v] - index.maxX, index.minY - y[v], y[v] - index.maxY) > width) continue;
    for (const edge of index.neighbors(x[v], y[v], CANDIDATES, width)) {
      const inside = 1 - distanceToSegment(mesh, ends[2 * edge], ends[2 * edge + 1], x[v], y[v]) / width;
      if (inside > 0) damping[v] = Math.max(damping[v], (STRENGTH / width) * inside * inside);
    }
  }
}

/**
 * `damping` [1/m] is by node. The sponge draws the water towards rest at sea level, and leaves the land alone.
 * `mostLoss` is the share of a wave that it may take in one step.
 */
export function spongeLayer(flow: Flow, damping: Float64Array, mostLoss: number): Layer {
  const sponge = new Table("sponge", damping.length, ["damping"], { initial: { damping } });
  function rateAt(i: number, water: Water): number {
    const rate = sponge[i].damping * Math.sqrt(flow.gravity * Math.max(0, -water.bed));
    // Only a sponge that is a few cells wide can ask for more than a step can give.
    return depthOf(water) > flow.scales[0].dryDepth ? Math.min(rate, mostLoss * flow.clock[0].perDt) : 0;
  }
  return {
    supply: (i, water) => -rateAt(i, water) * water.eta,
    force(i, water) {
      const braking = rateAt(i, water) * depthOf(water);
      return { x: -braking * water.u, y: -braking * water.v };
    },
  };
}
