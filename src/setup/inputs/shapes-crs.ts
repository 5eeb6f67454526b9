// From the coordinates of a file of shapes to those of the case (docs/reference/formats.md).
import type { Setup } from "../../case/case.ts";
import { InputError } from "../../errors.ts";
import { DEGREES, describeCrs, heightOfCrs, normalCrs, PLANE, reprojection, unitOfCrs } from "../../io/crs.ts";
import { about } from "../../io/file.ts";
import { AS_PLANE, notInMetres } from "../../io/surface-route.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Point } from "../../mesh/mesh.ts";
import { crsOf } from "./frame.ts";

interface Claims {
  file: string;
  /** By the case. */
  given?: string;
  /** By the file, the best first. */
  stated: string[];
}

interface Route {
  project(point: Point): Point;
  /** What brings Z to metres, upwards. Undefined if the file is in feet or the like, and says nothing of its heights. */
  zFactor?: number;
  /** The system, and who said so. */
  said: string;
}

async function firstKnown(names: string[]): Promise<string | undefined> {
  for (const name of names) if (await unitOfCrs(name).catch(() => false)) return name;
  return names[0];
}

export async function routeOfShapes(setup: Setup, { file, given, stated }: Claims, points: Point[]): Promise<Route> {
  const frame = normalCrs(crsOf(setup.spec));
  const beyond = points.find(([x, y]) => Math.abs(x) > 360 || Math.abs(y) > 90);
  const own = await firstKnown(stated);
  if (given && own && normalCrs(given) !== normalCrs(own)) {
    setup.notes.push(`${file} names its own coordinates. The case's "crs" is used in their place.`);
  }
  // GeoJSON that names nothing is in degrees by its standard, and no projection puts a site so near its origin.
  const from = normalCrs(given ?? own ?? (frame !== PLANE && !beyond ? DEGREES : frame));
  if (!given && !own && from !== frame) setup.notes.push(`${file} names no coordinates, and is read as degrees.`);
  const system = await about(file, describeCrs(from), frame === PLANE ? AS_PLANE : "");
  const { unit } = system;
  const height = await about(file, heightOfCrs(given ?? own ?? from));
  const upwards = height.positive === "down" ? -1 : 1;
  const asItIs: Route = {
    project: (point) => point,
    zFactor: height.unit ? upwards * height.unit.size : unit === "other" ? undefined : 1,
    said: `${from === frame && !(given ?? own) ? "the case's" : system.name}, ${given ? "by the case" : own ? "by the file" : "assumed"}`,
  };
  if (unit === "degrees" && beyond) {
    const remedy = 'Give its projection, as in "crs: EPSG:32654", or put longitude first.';
    throw new InputError(`${file} has the position ${formatPlace(...beyond)}, which is not in degrees. ${remedy}`);
  }
  // A plane with no name is taken to be the file's own projection, as it is for fields.
  if (from === frame || (frame === PLANE && unit === "metres")) return asItIs;
  if (frame === PLANE) throw notInMetres(file, system);
  const forward = await about(file, reprojection(from, frame));
  function project([x, y]: Point): Point {
    const image = forward(x, y);
    if (Number.isFinite(image[0] + image[1])) return image;
    throw new InputError(
      `${file}: ${formatPlace(x, y)} has no place in the case's coordinates. Check "crs", or crop the file.`,
    );
  }
  return { ...asItIs, project };
}
