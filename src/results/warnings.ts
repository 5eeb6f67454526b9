// What the results themselves show that may make them wrong. Each warning names a place and a remedy.
import { rounded } from "../case/case.ts";
import { LAND } from "../mesh/carve.ts";
import { formatPlace } from "../mesh/geometry.ts";
import { halfedgeFinder, next, previous } from "../mesh/halfedges.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { assignedSides } from "../setup/water/boundaries.ts";
import { onBackground } from "./background.ts";
import { highestOf } from "./hazard.ts";
import type { RunResult } from "./result.ts";

type Results = Pick<RunResult, "prepared" | "maxima" | "background" | "hazard" | "thresholds"> & {
  summary: Pick<RunResult["summary"], "time" | "volume" | "precision">;
  /** A vertex that a focus retired too early. */
  early?: number;
};
type Check = (results: Results) => string | undefined;

const placeOf = ({ x, y }: Mesh, vertex: number): string => formatPlace(x[vertex], y[vertex], 7);

const highestAmong = (vertices: number[], values: Float64Array): number =>
  vertices.reduce((best, vertex) => (values[vertex] > values[best] ? vertex : best));

/** Whether a vertex was dry at the start, and got wet. */
function wasFlooded({ prepared: { problem }, maxima }: Results, vertex: number): boolean {
  return problem.initial.eta[vertex] <= problem.bed[vertex] && !Number.isNaN(maxima.eta[vertex]);
}

/** Whether the ground of the triangle a-b-c rises towards its edge a-b, more than it does along it. */
function risesTowards({ x, y }: Mesh, bed: Float64Array, a: number, b: number, c: number): boolean {
  const [alongX, alongY, toX, toY] = [x[b] - x[a], y[b] - y[a], x[c] - x[a], y[c] - y[a]];
  const foot = (alongX * toX + alongY * toY) / (alongX ** 2 + alongY ** 2);
  const height = (alongX * toY - alongY * toX) / (alongX ** 2 + alongY ** 2);
  return (bed[a] + foot * (bed[b] - bed[a]) - bed[c]) / height > Math.abs(bed[b] - bed[a]);
}

/** Water that meets the end of the mesh on land piles up there, and floods nothing beyond. A wall that the case names is meant. */
const waterAtTheEdge: Check = (results) => {
  const { case: loaded, problem } = results.prepared;
  const { mesh, bed, seaLevel } = problem;
  const { edges, sides, names } = mesh.boundary;
  const { maxElevation, coast } = loaded.spec.mesh;
  const cut = coast === "wall" ? undefined : maxElevation;
  const named = new Set(assignedSides(loaded, mesh).map(({ side }) => side));
  const isOutline = (name: string): boolean => name === LAND || /^(south|east|north|west|outline)$/.test(name);
  const [atCut, atEnd] = [new Set<number>(), new Set<number>()];
  let find: ReturnType<typeof halfedgeFinder> | undefined;
  sides.forEach((side, k) => {
    const [a, b] = [edges[2 * k], edges[2 * k + 1]];
    const flooded = [a, b].filter((vertex) => wasFlooded(results, vertex));
    if (flooded.length === 0) return;
    // The cut's nodes are near its height. The rest of `land` is where the outline crosses low ground.
    if (cut !== undefined && names[side] === LAND && Math.min(bed[a], bed[b]) >= 0.75 * cut + 0.25 * seaLevel) {
      for (const vertex of flooded) atCut.add(vertex);
    } else if (flooded.length === 2 && !named.has(names[side]) && isOutline(names[side]) && coast !== "wall") {
      find ??= halfedgeFinder(mesh.triangles, bed.length);
      if (risesTowards(mesh, bed, a, b, mesh.triangles[previous(find(a, b))])) atEnd.add(a).add(b);
    }
  });
  const met = [...(atCut.size > 0 ? atCut : atEnd)];
  if (met.length === 0) return undefined;
  const top = highestAmong(met, results.maxima.eta);
  const [what, remedy] =
    atCut.size > 0
      ? [
          `the edge of the mesh that mesh.maxElevation: ${cut} leaves`,
          "Raise mesh.maxElevation until this warning goes.",
        ]
      : [
          "the edge of the mesh on rising ground",
          'Extend the mesh inland; or name the side as a "wall" if there is one.',
        ];
  return (
    `The water met ${what}, at ${met.length} of its nodes. It stood at ${rounded(results.maxima.eta[top], 3)} m at ` +
    `${placeOf(mesh, top)}, on ground at ${rounded(bed[top], 3)} m. That edge is a wall, so the run-up there is wrong and the ` +
    `flooded area too small. ${remedy}`
  );
};

/** A value counts as resolved if this many nodes carry it. */
const FEW = 3;

const runupOnFewNodes: Check = (results) => {
  const {
    prepared: { problem, exact },
    maxima,
    hazard,
    thresholds,
  } = onBackground(results);
  const highest = highestOf(hazard.runup.flat());
  // A case with an exact solution shows its true error.
  if (exact || !highest || hazard.floodedArea === 0 || highest.height < 2 * thresholds.floodDepth) return undefined;
  const { mesh } = problem;
  const { vertex, height } = highest;
  const line = hazard.runup.find((points) => points.includes(highest)) ?? [];
  const verticesOf = (points: typeof line): number => new Set(points.map((point) => point.vertex)).size;
  const nearlyAsHigh = verticesOf(line.filter((point) => point.height > 0.9 * height));
  const around = neighboursOf(mesh, vertex);
  // Water that stands level, as a tide does, needs no nodes to find its height.
  const isLevel = !around.some((other) => maxima.eta[vertex] - maxima.eta[other] > 0.01 * height);
  const rise = isLevel ? 0 : Math.max(...around.map((other) => maxima.bed[other] - maxima.bed[vertex]));
  const why =
    nearlyAsHigh < Math.min(FEW, verticesOf(line) / 2)
      ? `only ${nearlyAsHigh} along the coast come${nearlyAsHigh > 1 ? "" : "s"} within 10 % of it`
      : FEW * rise > height && `the ground rises by ${rounded(rise, 2)} m from one to the next`;
  if (!why) return undefined;
  return (
    `The highest run-up, ${rounded(height, 3)} m at ${placeOf(mesh, vertex)}, rests on too few nodes: ${why}. ` +
    "Refine the mesh there, with mesh.regions, until it stops changing."
  );
};

function neighboursOf({ triangles }: Mesh, vertex: number): number[] {
  const found: number[] = [];
  for (let corner = triangles.indexOf(vertex); corner >= 0; corner = triangles.indexOf(vertex, corner + 1)) {
    found.push(triangles[next(corner)], triangles[previous(corner)]);
  }
  return found;
}

const speedOnOneNode: Check = ({ prepared: { problem }, maxima: { speed }, thresholds }) => {
  const fastest = speed.reduce(
    (best, each, vertex) => (each > speed[best] || Number.isNaN(speed[best]) ? vertex : best),
    0,
  );
  const around = Math.max(...neighboursOf(problem.mesh, fastest).map((other) => speed[other] || 0));
  // Less than the speed of a wave in the thinnest flood is of no account.
  if (!(speed[fastest] > 1.5 * around + Math.sqrt(problem.gravity * thresholds.floodDepth))) return undefined;
  return (
    `The highest speed, ${rounded(speed[fastest], 3)} m/s at ${placeOf(problem.mesh, fastest)}, rests on too few nodes: ` +
    `those next to it reach ${rounded(around, 3)} m/s. Refine the mesh there, with mesh.regions.`
  );
};

/** The last part of a run, as a share of it. */
const LATE = 0.02;

const stillSpreading: Check = (results) => {
  const { prepared, maxima, summary } = results;
  // Such a case is judged at its last time, whatever comes after.
  if (prepared.exact) return undefined;
  const flooded: number[] = [];
  for (let vertex = 0; vertex < maxima.arrival.length; vertex++) if (wasFlooded(results, vertex)) flooded.push(vertex);
  const late = flooded.filter((vertex) => maxima.arrival[vertex] > (1 - LATE) * summary.time);
  if (late.length < Math.max(FEW, 0.25 * LATE * flooded.length)) return undefined;
  return (
    `The flood was still spreading when the run ended, as at ${placeOf(prepared.problem.mesh, highestAmong(late, maxima.arrival))}: ` +
    `${late.length} nodes first got wet in the last ${100 * LATE} % of the time. For its whole extent, raise time.end.`
  );
};

/** The relative error of the volume that rounding may leave. */
export const VOLUME_LIMITS = { f32: 1e-3, f64: 1e-6 };

const volumeLost: Check = ({ summary: { volume, precision } }) =>
  volume.error > VOLUME_LIMITS[precision]
    ? `The volume is out by ${rounded(volume.error, 2)} of itself. ${precision === "f32" ? "Use --precision f64." : "See summary.volume."}`
    : undefined;

const retiredEarly: Check = ({ prepared, early }) =>
  early === undefined
    ? undefined
    : `The water ran faster than the focus allows for, and that at ${placeOf(prepared.problem.mesh, early)} was retired while ` +
      "it could still have reached the focus. The end of the run may be wrong. Remove focus.";

const maximaUnknown: Check = ({ maxima: { eta, momentumFlux } }) =>
  momentumFlux.every(Number.isNaN) && !eta.every(Number.isNaN)
    ? "The momentum flux, the lowest level and the time of the highest have no values, because release 0.1.0 began this " +
      "run and did not keep them. To have them, start afresh with --overwrite."
    : undefined;

const checks = [
  retiredEarly,
  waterAtTheEdge,
  runupOnFewNodes,
  speedOnOneNode,
  stillSpreading,
  volumeLost,
  maximaUnknown,
];

export const warningsOf = (results: Results): string[] => checks.flatMap((check) => check(results) ?? []);
