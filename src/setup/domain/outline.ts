// The rings round the domain of a rectangle or a polygon.
import { rounded, type Setup, within } from "../../case/case.ts";
import { middleOf } from "../../io/grid.ts";
import { largestPiece } from "../../mesh/carve.ts";
import type { Ring } from "../../mesh/generate.ts";
import { formatPlace, ringArea } from "../../mesh/geometry.ts";
import { findLosses } from "../../mesh/losses.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { metricOf } from "../../mesh/metric.ts";
import { nameStretch } from "../../mesh/name-sides.ts";
import { intoMeshRange } from "../../mesh/sphere.ts";
import { cornersOf, positionsOf } from "../inputs/corners.ts";
import { sphereOf } from "../inputs/frame.ts";
import { polygonsOf, readShapes } from "../inputs/shapes.ts";
import { extentOf } from "./coordinates.ts";

/** The name of the holes of a polygon from a file. */
export const ISLANDS = "islands";

const REFINE = 'Use a smaller size there, as with "mesh.regions".';

async function ofFile(setup: Setup, file: string): Promise<Ring[]> {
  const path = ["mesh", "polygon"];
  const features = await readShapes(setup, path, { ...setup.spec.mesh.polygon, file });
  const [[outer, ...holes], ...others] = features
    .flatMap((feature) => polygonsOf(setup, path, feature))
    .map((polygon) => ({ polygon, area: Math.abs(ringArea(polygon[0])) }))
    .sort((a, b) => b.area - a.area)
    .map(({ polygon }) => polygon);
  if (others.length > 0) {
    setup.warnings.push(
      `Only the largest of the ${others.length + 1} polygons of ${file} is meshed, and not the one at ` +
        `${formatPlace(...others[0][0][0])}. Make the water one polygon with islands as holes, or pick one with "where".`,
    );
  }
  return [{ points: outer }, ...holes.map((points) => ({ points, names: ISLANDS }))];
}

/** The outer ring, and then the holes. */
export async function readRings(setup: Setup): Promise<Ring[]> {
  const { rectangle, polygon } = setup.spec.mesh;
  if (polygon?.file !== undefined) return ofFile(setup, polygon.file);
  const sphere = sphereOf(setup.spec);
  const points = cornersOf(rectangle ?? polygon?.points ?? [], sphere);
  if (!polygon) return [{ points, names: ["south", "east", "north", "west"] }];
  const centre = middleOf(extentOf(positionsOf(points)).x);
  const holes = polygon.holes.map((hole) => ({ ...hole, points: cornersOf(hole.points, sphere, centre) }));
  return [{ points, names: polygon.names }, ...holes];
}

/** Applies `mesh.sides`. */
export async function withNamedStretches(setup: Setup, mesh: Mesh): Promise<Mesh> {
  const inRange = intoMeshRange(mesh, sphereOf(setup.spec));
  let named = mesh;
  for (const [name, stretch] of Object.entries(setup.spec.mesh.sides ?? {})) {
    const [from, to] = [stretch.from, stretch.to].map(([x, y]) => [inRange(x), y] as const);
    named = await within(setup, ["mesh", "sides", name], () => nameStretch(named, name, from, to));
  }
  return named;
}

/** Leaves out the waters that thinning has cut off, and says what else it has cost. */
export function settleThinned(setup: Setup, whole: Mesh, rings: Ring[]): Mesh {
  const sphere = sphereOf(setup.spec);
  const { mesh, dropped } = largestPiece(whole, sphere);
  const land = rings.map(({ points }) => [points]);
  const { covered, closed } = findLosses(mesh, land.slice(1), metricOf(sphere), rings[0].points);
  if (dropped.length > 0) {
    const [{ area, at }] = dropped;
    setup.warnings.push(
      `Inlets that are narrow beside the mesh's size were closed, and waters behind them left out (${dropped.length} in all). ` +
        `The largest has ${rounded(area, 2)} m², at ${formatPlace(...at)}. ${REFINE}`,
    );
  }
  if (covered.length > 0) {
    setup.warnings.push(
      `Islands that are small beside the mesh's size are thin walls or no holes at all (${covered.length} of ` +
        `${land.length - 1}), as at ${formatPlace(...covered[0])}. ${REFINE}`,
    );
  }
  if (closed.length > 0) {
    setup.warnings.push(
      `Straits that are narrow beside the mesh's size were closed (${closed.length} in all), as at ` +
        `${formatPlace(...closed[0])}. ${REFINE}`,
    );
  }
  return mesh;
}
