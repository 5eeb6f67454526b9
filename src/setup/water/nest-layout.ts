// Where the points of a large run's nest lie in this case's coordinates, and which of them stand next to each node of a side.
import type { CaseSpec } from "../../case/schema.ts";
import { InputError } from "../../errors.ts";
import { DEGREES, normalCrs, PLANE, reprojection } from "../../io/crs.ts";
import type { NestPoints } from "../../io/nest-file.ts";
import { nearestFraction, type Positions } from "../../mesh/geometry.ts";
import type { Mesh, Point } from "../../mesh/mesh.ts";
import { metricOf, type Sphere } from "../../mesh/metric.ts";
import { intoMeshRange } from "../../mesh/sphere.ts";
import { crsOf, sphereOf } from "../inputs/frame.ts";

/** The place on the nest that is nearest to a node: a share of the way from one point to the next. */
export interface Foot {
  point: number;
  share: number;
  /** From the node [m]. */
  distance: number;
  /** Whether that is within half an edge of the large run. */
  isNear: boolean;
}

export interface Layout {
  /** By point: the angle [rad] from this case's x to the large run's, anticlockwise. */
  turns: Float64Array;
  /** In metres, from a vertex of the mesh. */
  seenFrom(vertex: number): Positions;
  footOf(vertex: number): Foot;
}

async function inCase({ x, y, crs }: NestPoints, own: string, sphere?: Sphere) {
  const same = { x, y, turns: x.map(() => 0) };
  if (crs === own) return same;
  if (crs === PLANE || own === PLANE) {
    if (crs !== DEGREES && own !== DEGREES) return same;
    const [inDegrees, onPlane] = crs === PLANE ? ["This case", "the large run"] : ["The large run", "this case"];
    throw new InputError(
      `${inDegrees} is in degrees, and ${onPlane} on a plane whose place on Earth is not known. Name its system under coordinates.crs.`,
    );
  }
  const project = await reprojection(normalCrs(crs), normalCrs(own));
  const step = crs === DEGREES ? 1e-5 : 1;
  const places = Array.from(x, (_, k): Point[] => [project(x[k], y[k]), project(x[k] + step, y[k])]);
  const { east, north } = metricOf(sphere);
  return {
    x: Float64Array.from(places, ([at]) => at[0]),
    y: Float64Array.from(places, ([at]) => at[1]),
    turns: Float64Array.from(places, ([at, to]) => Math.atan2((to[1] - at[1]) * north, (to[0] - at[0]) * east(at[1]))),
  };
}

export async function layOut(spec: CaseSpec, mesh: Mesh, points: NestPoints): Promise<Layout> {
  const sphere = sphereOf(spec);
  const { y, turns, ...placed } = await inCase(points, crsOf(spec), sphere);
  const x = placed.x.map(intoMeshRange(mesh, sphere));
  const { east, north } = metricOf(sphere);
  const isJoined = (k: number) => points.line[k] === points.line[k + 1] && !(sphere && Math.abs(x[k + 1] - x[k]) > 180);

  function seenFrom(vertex: number): Positions {
    const [fromX, fromY, perX] = [mesh.x[vertex], mesh.y[vertex], east(mesh.y[vertex])];
    return { x: x.map((each) => (each - fromX) * perX), y: y.map((each) => (each - fromY) * north) };
  }

  function footOf(vertex: number): Foot {
    const seen = seenFrom(vertex);
    let best = { point: 0, share: 0, distance: Infinity };
    for (let point = 0; point + 1 < x.length; point++) {
      const share = nearestFraction(seen, point, point + 1, 0, 0);
      const between = (values: ArrayLike<number>) => values[point] + share * (values[point + 1] - values[point]);
      const distance = Math.hypot(between(seen.x), between(seen.y));
      if (distance < best.distance && isJoined(point)) best = { point, share, distance };
    }
    return { ...best, isNear: best.distance <= 0.5 * points.edge[best.point] };
  }

  return { turns, seenFrom, footOf };
}
