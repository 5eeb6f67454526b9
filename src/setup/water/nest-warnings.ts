// Where a fine run and the large run that drives it do not describe one sea.
import { rounded, type Setup } from "../../case/case.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { SideRecord } from "../../physics/boundary.ts";
import { heightOfRecord } from "../../solver/expected.ts";
import type { Problem } from "../../solver/problem.ts";
import type { Foot } from "./nest-layout.ts";
import { isSeaPoint, liesBelow, meanOver, neighboursOf, type Parent, seaPointsFrom } from "./nest-water.ts";
import type { Side } from "./state-sides.ts";

/** Of the height of the waves. */
const LEVEL_SHARE = 0.05;
/** Of the depth. Such a step changes a long wave by about 5 %. */
const DEPTH_SHARE = 0.2;
/** Two shores may be this many edges of the large run apart. */
const SHORE_EDGES = 3;

export function warnOfNest(
  setup: Setup,
  problem: Problem,
  side: Side,
  parent: Parent,
  feet: Foot[],
  record: SideRecord,
) {
  const { mesh, bed, initial, uplift, seaLevel } = problem;
  const { points } = parent;
  const warn = (text: string) => setup.warnings.push(`${setup.place(side.path)}: ${text}`);
  const nodes = feet.map((foot, k) => ({
    foot,
    i: record.vertices[k],
    atSea: neighboursOf(foot).filter(([j]) => isSeaPoint(points, j)),
  }));
  const wet = nodes.filter(({ i }) => initial.eta[i] > bed[i]);

  const cutOff = nodes.filter(
    ({ i, foot }) =>
      initial.eta[i] <= bed[i] && foot.isNear && neighboursOf(foot).every(([j]) => liesBelow(problem, i, points, j)),
  );
  if (cutOff.length > 0) {
    const [{ i }] = cutOff;
    warn(
      `${cutOff.length} nodes of the side ${side.name} start dry below the large run's water, as at ${formatPlace(mesh.x[i], mesh.y[i])}. ` +
        "No water enters there. If they do not lie behind a dike, give both runs the same initial condition.",
    );
  }

  const stranded = wet.find(
    ({ i, foot, atSea }) =>
      atSea.length === 0 && !(seaPointsFrom(parent, i)[0]?.distance <= SHORE_EDGES * points.edge[foot.point]),
  );
  if (stranded) {
    warn(
      `The side ${side.name} has water at ${formatPlace(mesh.x[stranded.i], mesh.y[stranded.i])}, and the large run has none ` +
        "near there. The nearest that it has is used, if any. Refine or extend the large run, or move the nest.",
    );
  }

  const shared = wet.filter(({ atSea }) => atSea.length > 0);
  const meanOf = (value: (node: (typeof shared)[number]) => number) =>
    shared.reduce((sum, node) => sum + Math.abs(value(node)), 0) / shared.length;
  const misfit = (own: (i: number) => number, large: (point: number) => number) =>
    meanOf(({ i, atSea }) => own(i) - meanOver(atSea, large));
  const noticeable = Math.max(LEVEL_SHARE * heightOfRecord(record), 1e-6);

  const ofUplift = misfit(
    (i) => uplift?.frames.at(-1)?.[i] ?? 0,
    (point) => points.uplift[point],
  );
  if (ofUplift > noticeable) {
    warn(
      `Along the side ${side.name}, the ground moves by ${rounded(ofUplift, 2)} m more or less than in the large run, in the mean. ` +
        "The waves and the height of the land will be wrong. Give both runs the same earthquake.",
    );
  }
  const ofLevel = misfit(
    (i) => initial.eta[i] - seaLevel,
    (point) => points.firstLevel[point] - points.seaLevel,
  );
  if (ofLevel > noticeable) {
    warn(
      `Along the side ${side.name}, the first level is ${rounded(ofLevel, 2)} m from the large run's, in the mean, with each counted ` +
        "from its seaLevel. The difference enters as a wave. Give both runs the same initial.eta above seaLevel.",
    );
  }
  const ofBed = misfit(
    (i) => bed[i] - seaLevel,
    (point) => points.firstBed[point] - points.seaLevel,
  );
  const depth = meanOf(({ i }) => initial.eta[i] - bed[i]);
  if (ofBed > DEPTH_SHARE * depth) {
    warn(
      `Along the side ${side.name}, the depth of ${rounded(depth, 3)} m differs from the large run's by ${rounded(ofBed, 2)} m, in the mean. ` +
        "The waves meet a false step there. Give both runs the same bed, refine the large run, or move the nest into deeper water.",
    );
  }
}
