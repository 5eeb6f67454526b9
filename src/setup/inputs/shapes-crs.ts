// From the coordinates of a file of shapes to those of the case (docs/formats.md).
import type { Setup } from "../../case/case.ts";
import { InputError } from "../../errors.ts";
import { DEGREES, lacksDatumShift, normalCrs, PLANE, reprojection, unitOfCrs } from "../../io/crs.ts";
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
  /** False if the file is in feet or the like, which its heights may be too. */
  isMetric: boolean;
}

const AS_IT_IS: Route = { project: (point) => point, isMetric: true };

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
  if (from === PLANE) return AS_IT_IS;

  // A plane with no name is taken to be the file's own projection, as it is for fields.
  const unit = await unitOfCrs(from).catch((error) => {
    if (frame === PLANE && beyond) return "metres";
    throw new InputError(`${file}: ${error.message}`);
  });
  if (unit === "degrees" && beyond) {
    const remedy = 'Give its projection, as in "crs: EPSG:32654", or put longitude first.';
    throw new InputError(`${file} has the position ${formatPlace(...beyond)}, which is not in degrees. ${remedy}`);
  }
  if (from === frame || (frame === PLANE && unit === "metres")) return AS_IT_IS;
  if (frame === PLANE) {
    throw new InputError(
      `${file} is ${unit === "degrees" ? "in degrees" : "not in metres"}, and the case is in metres. ` +
        'Add "coordinates: sphere", or name the projection of the case, as in "coordinates: {type: plane, crs: EPSG:32654}".',
    );
  }
  if (await lacksDatumShift(from, frame)) {
    throw new InputError(
      `The shift from the datum of ${file} to that of the case is not known, and may be hundreds of metres. ` +
        'Reproject the file, as with "ogr2ogr -t_srs", or set "crs" to a PROJ string with +towgs84.',
    );
  }
  const forward = await reprojection(from, frame);
  function project([x, y]: Point): Point {
    const image = forward(x, y);
    if (Number.isFinite(image[0] + image[1])) return image;
    throw new InputError(
      `${file}: ${formatPlace(x, y)} has no place in the case's coordinates. Check "crs", or crop the file.`,
    );
  }
  return { project, isMetric: unit !== "other" };
}
