// A band along a side in which level and discharge decay at one rate, so that a long wave meets no change of impedance.

import Flatbush from "flatbush";
import { kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { atNodes } from "../mesh/dual.ts";
import { distanceToSegment } from "../mesh/geometry.ts";
import type { Mesh, Point } from "../mesh/mesh.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";
import { northingOf } from "../mesh/sphere.ts";
import { scale, sumOf } from "../operators/vector.ts";
import type { Moment, Signal } from "../physics/signal.ts";
import { samplerOf } from "../physics/signal.ts";
import { depthOf, velocityOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Stage } from "../step/stage.ts";
import { timeAt, timeOf } from "../step/stage.ts";
import { nodesWhere, type Parts, type Term } from "../step/term.ts";

/** A long wave that crosses the band and comes back keeps exp(−2/3 of this) of its amplitude, which is 0.5 %. */
const STRENGTH = 8;
/** The nearest edge is sought among those with the nearest boxes. */
const CANDIDATES = 3;

/**
 * Raises `damping`, by vertex, to the share of a wave's amplitude that a metre of this sponge takes. It grows as the
 * square of the way into the band. `ends` has two vertices for each edge of the side.
 */
export function addSponge(damping: Float64Array, mesh: Mesh, ends: Int32Array, width: number, sphere?: Sphere): void {
  // On Mercator's map, distances from a vertex are true but for one factor.
  const [x, y] = [mesh.x, sphere ? mesh.y.map(northingOf) : mesh.y];
  const { east } = metricOf(sphere);
  const index = new Flatbush(ends.length / 2);
  for (let k = 0; k < ends.length; k += 2) {
    const [a, b] = [ends[k], ends[k + 1]];
    index.add(Math.min(x[a], x[b]), Math.min(y[a], y[b]), Math.max(x[a], x[b]), Math.max(y[a], y[b]));
  }
  index.finish();
  for (let v = 0; v < x.length; v++) {
    const reach = width / east(mesh.y[v]);
    if (Math.max(index.minX - x[v], x[v] - index.maxX, index.minY - y[v], y[v] - index.maxY) > reach) continue;
    for (const edge of index.neighbors(x[v], y[v], CANDIDATES, reach)) {
      const inside = 1 - distanceToSegment({ x, y }, ends[2 * edge], ends[2 * edge + 1], x[v], y[v]) / reach;
      if (inside > 0) damping[v] = Math.max(damping[v], (STRENGTH / width) * inside * inside);
    }
  }
}

/** A side whose level the sponges follow. */
export interface SpongeTide {
  /** On the bed's datum, and taken at one place. */
  level: Signal;
  at: Point;
  /** By vertex: 1 where this tide is the one to follow, and else 0. */
  share: Float64Array;
}

/** What moves the level of a sea without waves. */
interface StillSea {
  seaLevel: number;
  spongeTides?: SpongeTide[];
  barometer?(at: Moment): number;
}

/** The damping [1/m] is by vertex. The sponge draws the water towards rest at the still level, and leaves the land alone. */
export function spongeTerm(flow: Flow, { dual, placeOf }: Geometry, byVertex: Float64Array, sea: StillSea): Term {
  const { seaLevel, spongeTides = [], barometer } = sea;
  const damping = atNodes(dual, byVertex);
  const sponge = new Table("sponge", dual.nodes, ["damping"], { initial: { damping } });
  const tides = spongeTides.map(({ level, at: [x, y], share }) => ({
    sample: samplerOf(level),
    site: parameters("tideSite", { x, y, seaLevel }),
    shares: new Table("tideShares", dual.nodes, ["value"], { initial: { value: atNodes(dual, share) } }),
    now: new Table("tideNow", 1, ["level"]),
  }));

  function at(stage: Stage): Parts {
    const { waterAt, mostDecay } = stage;
    function stillLevel(i: number): number {
      if (tides.length > 0) return sumOf(tides.map(({ shares, now }) => shares[i].value * now[0].level));
      return barometer ? barometer({ ...placeOf(i, stage.delay), t: timeAt(stage, i) }) : 0;
    }
    function rateAt(i: number): number {
      const water = waterAt(i);
      const rate = sponge[i].damping * Math.sqrt(flow.gravity * Math.max(0, stillLevel(i) - water.bed));
      // Only a sponge that is a few cells wide can ask for more than a step can give.
      return depthOf(water) > flow.scales[0].dryDepth ? Math.min(rate, mostDecay * stage.stepAt(i).perDt) : 0;
    }
    return {
      prepare: tides.map(({ sample, site, now }) =>
        kernel("spongeTide", 1, () => {
          now[0].level = sample({ x: site[0].x, y: site[0].y, t: timeOf(flow, stage) }) - site[0].seaLevel;
        }),
      ),
      supply: (i) => -rateAt(i) * (waterAt(i).eta - stillLevel(i)),
      force: (i) => scale(-(rateAt(i) * depthOf(waterAt(i))), velocityOf(waterAt(i))),
    };
  }
  return { name: "sponge", support: nodesWhere(damping, (each) => each > 0), at };
}
