// The points along `output.nests` at which a run saves its water, for a finer run (docs/how-to/nesting.md).
import { faultAt, forAll, rounded, type Setup } from "../case/case.ts";
import { middleOf } from "../io/grid.ts";
import type { NestPoints } from "../io/nest-file.ts";
import { interpolate, type Location, type Locator } from "../mesh/locate.ts";
import type { Point } from "../mesh/mesh.ts";
import { metresBetween } from "../mesh/metric.ts";
import { interpolateWater } from "../physics/interpolate.ts";
import { expectedHeight, simpleWave } from "../solver/expected.ts";
import type { Problem } from "../solver/problem.ts";
import { extentOf } from "./domain/coordinates.ts";
import { crsOf } from "./inputs/frame.ts";
import { linesOf, readShapes } from "./inputs/shapes.ts";

/** Points to an edge of the mesh, and samples to the time in which a wave crosses one. */
const SAMPLES_AN_EDGE = 2;
/** Outside the mesh, a segment gets this many points. */
const SAMPLES_OUTSIDE = 100;
/** If no wave is expected. */
const SAMPLES_A_RUN = 1000;

export interface Nest {
  name: string;
  points: NestPoints;
  /** Seconds between samples. */
  every: number;
}

interface Stop {
  at: Point;
  location?: Location;
  /** The shortest of its triangle [m]. */
  edge: number;
}

const cornersAt = ({ mesh }: Problem, { triangle }: Location): number[] => [
  ...mesh.triangles.subarray(3 * triangle, 3 * triangle + 3),
];

function stopsAlong(problem: Problem, locator: Locator, line: readonly Point[]): Stop[] {
  const { mesh, sphere } = problem;
  function stopAt(at: Point, edgeOutside: number): Stop {
    const location = locator.locate(...at);
    if (!location) return { at, edge: edgeOutside };
    const corners = cornersAt(problem, location).map((i): Point => [mesh.x[i], mesh.y[i]]);
    return { at, location, edge: Math.min(...corners.map((a, k) => metresBetween(a, corners[(k + 1) % 3], sphere))) };
  }
  const stops: Stop[] = [];
  for (let k = 1; k < line.length; k++) {
    const [[x, y], [toX, toY]] = [line[k - 1], line[k]];
    const length = metresBetween(line[k - 1], line[k], sphere);
    for (let share = 0; share < 1 - 1e-9; ) {
      const stop = stopAt([x + share * (toX - x), y + share * (toY - y)], (SAMPLES_AN_EDGE * length) / SAMPLES_OUTSIDE);
      stops.push(stop);
      share += stop.edge / SAMPLES_AN_EDGE / length;
    }
  }
  return [...stops, stopAt(line[line.length - 1], stops[stops.length - 1].edge)];
}

function pointsOf(setup: Setup, problem: Problem, lines: Stop[][]): NestPoints {
  const { mesh, bed, initial, uplift, seaLevel } = problem;
  const stops = lines.flat();
  const column = (of: (stop: Stop) => number) => Float64Array.from(stops, of);
  const inside = (of: (location: Location) => number) =>
    column(({ location }) => (location ? of(location) : Number.NaN));
  function firstLevel(location: Location): number {
    const corners = cornersAt(problem, location).map((i) => ({ eta: initial.eta[i], u: 0, v: 0, bed: bed[i] }));
    const water = interpolateWater(corners, location.weights, 0);
    return water.eta > water.bed ? water.eta : Number.NaN;
  }
  const lifted = uplift?.frames.at(-1);
  return {
    ...{ crs: crsOf(setup.spec), seaLevel },
    x: column(({ at }) => at[0]),
    y: column(({ at }) => at[1]),
    line: Float64Array.from(lines.flatMap((line, k) => line.map(() => k + 1))),
    edge: column(({ edge }) => edge),
    firstLevel: inside(firstLevel),
    firstBed: inside((location) => interpolate(mesh, bed, location)),
    uplift: inside((location) => (lifted ? interpolate(mesh, lifted, location) : 0)),
  };
}

function intervalOf(problem: Problem, { edge, firstLevel, firstBed }: NestPoints, end: number): number {
  const height = expectedHeight(problem);
  const rates = edge.map((length, k) => {
    const { u, c } = simpleWave(problem.gravity, firstLevel[k] - firstBed[k] || 0, 0, height);
    return Number.isNaN(firstBed[k]) ? 0 : (SAMPLES_AN_EDGE * (u + c)) / length;
  });
  return Number(rounded(1 / (rates.reduce((a, b) => Math.max(a, b)) || SAMPLES_A_RUN / end), 2));
}

/** The points that are in the mesh, and so are sampled, by their numbers. */
export const sampledPoints = ({ points: { firstBed } }: Nest): number[] =>
  [...firstBed.keys()].filter((k) => !Number.isNaN(firstBed[k]));

export const probesOf = (nests: Nest[]): Point[] =>
  nests.flatMap((nest) => sampledPoints(nest).map((k): Point => [nest.points.x[k], nest.points.y[k]]));

export function readNests(setup: Setup, problem: Problem, locator: Locator): Promise<Nest[]> {
  return forAll(Object.entries(setup.spec.output.nests ?? {}), async ([name, { every: given, ...shape }]) => {
    const path = ["output", "nests", name];
    const features = await readShapes(setup, path, shape, middleOf(extentOf(problem.mesh).x));
    const lines = features.flatMap(linesOf).map(({ points }) => stopsAlong(problem, locator, points));
    if (!lines.flat().some(({ location }) => location)) {
      throw faultAt(setup, path, "The outline of this shape lies outside the mesh. Check its coordinates.");
    }
    const points = pointsOf(setup, problem, lines);
    const every = given ?? intervalOf(problem, points, setup.spec.time.end);
    setup.notes.push(
      `The nest "${name}" has ${points.x.length} points, whose water is saved every ${rounded(every)} s.`,
    );
    return { name, points, every };
  });
}
