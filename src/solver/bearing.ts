// How much a wave at each node bears on the places that matter: the weights of the monitor `tsunami`.
import type { Bearing } from "../ale/monitor.ts";
import { Table } from "../kernel/table.ts";
import type { Basin } from "./basin.ts";
import { expectedHeight } from "./expected.ts";
import { twinNodes } from "./sides.ts";
import { travelTimes } from "./travel.ts";

/** In cells: within about this far of a target a wave spreads no more, and over this many its weight fades once it is late. */
const [NEAR, FADING] = [15, 4];
/** The share of its weight that a late wave keeps, so that it is not left to the largest cells. */
const LATE = 0.1;
/** Under a dispersive model, water feels at once what happens within about this many depths. */
const FELT = 3;
/** On regular triangles, the straight way is on average this share of the shortest one along edges. */
const STRAIGHT = 0.93;

/** An error spreads in circles on its way to a target, and so falls as one over the root of its travel time. */
export function createBearing(basin: Basin, isTarget: Uint8Array): Bearing {
  const { problem, dual, initial, area, flow, thresholds } = basin;
  const height = expectedHeight(problem) + thresholds.dryDepth;
  const speeds = initial.eta.map((level, i) => Math.sqrt(problem.gravity * (level - initial.bed[i] + height)));
  const targets = dual.nodeOfVertex.filter((_, vertex) => isTarget[vertex]);
  const travel = travelTimes(basin, targets, speeds, twinNodes(dual, basin.groups)).map((time) => STRAIGHT * time);
  const crossing = area.map((size, i) => Math.sqrt(size) / speeds[i]);
  const spread = travel.map((time, i) => time + NEAR * crossing[i]);
  const least = spread.reduce((a, b) => Math.min(a, b));
  const lead = (i: number): number => (problem.model ? (FELT * speeds[i]) / problem.gravity : 0);
  const columns = {
    weight: spread.map((time) => Math.sqrt(least / time)),
    deadline: travel.map((time, i) => Math.max(-1e30, Math.min(1e30, (problem.end ?? 1e30) - time + lead(i)))),
    perFading: crossing.map((time) => 1 / (FADING * time)),
  };
  const bearings = new Table("bearings", dual.nodes, ["weight", "deadline", "perFading"], { initial: columns });
  return (i) => {
    const { weight, deadline, perFading } = bearings[i];
    return weight * Math.max(LATE, Math.min(1, 1 + (deadline - flow.clock[0].time) * perFading));
  };
}
