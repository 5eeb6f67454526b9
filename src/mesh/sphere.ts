// Positions in degrees: the range of longitudes, and the conformal plane in which a sphere is meshed.
import { InputError } from "../errors.ts";
import { boxOf, formatPlace, type Positions } from "./geometry.ts";
import type { Point } from "./mesh.ts";
import { RADIANS_PER_DEGREE, type Sphere } from "./metric.ts";

/** Nearer the poles, east and north turn too fast from one node to the next. */
const HIGHEST_LATITUDE = 85;

/** Mercator's northing of a latitude, in degrees of the equator. With longitude it keeps all angles. */
export const northingOf = (latitude: number): number =>
  Math.asinh(Math.tan(latitude * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE;

export const latitudeOf = (northing: number): number =>
  Math.atan(Math.sinh(northing * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE;

/** The same meridian, within 180° of `centre`. */
export function longitudeNear(longitude: number, centre: number): number {
  return Math.abs(longitude - centre) <= 180 ? longitude : longitude - 360 * Math.round((longitude - centre) / 360);
}

/** Brings a longitude of any range into the continuous range of the mesh. On a plane it changes nothing. */
export function intoMeshRange(mesh: Positions, sphere?: Sphere): (x: number) => number {
  if (!sphere) return (x) => x;
  const { left, width } = boxOf(mesh.x, mesh.y);
  return (x) => longitudeNear(x, left + width / 2);
}

/** Scattered longitudes in one continuous range: if they leave more than half the globe empty, the seam goes there. */
export function continuousLongitudes(longitudes: Float64Array): Float64Array {
  const sorted = longitudes.toSorted();
  const gap = sorted.findIndex((longitude, k) => sorted[k + 1] - longitude > 180);
  return gap < 0 ? longitudes : longitudes.map((longitude) => (longitude <= sorted[gap] ? longitude + 360 : longitude));
}

/** Metres east and north of a centre, true in distance and bearing from it (the azimuthal equidistant projection). */
export function seenFrom([x0, y0]: Point, { x, y }: Positions, { radius }: Sphere): Positions {
  const [sin0, cos0] = [Math.sin(y0 * RADIANS_PER_DEGREE), Math.cos(y0 * RADIANS_PER_DEGREE)];
  const seen = { x: new Float64Array(x.length), y: new Float64Array(x.length) };
  for (let i = 0; i < x.length; i++) {
    const turn = (x[i] - x0) * RADIANS_PER_DEGREE;
    const sin = Math.sin(y[i] * RADIANS_PER_DEGREE);
    const cos = Math.cos(y[i] * RADIANS_PER_DEGREE);
    const east = cos * Math.sin(turn);
    const north = cos0 * sin - sin0 * cos * Math.cos(turn);
    const across = Math.hypot(east, north);
    const scale = across && (radius * Math.atan2(across, sin0 * sin + cos0 * cos * Math.cos(turn))) / across;
    seen.x[i] = scale * east;
    seen.y[i] = scale * north;
  }
  return seen;
}

export function checkDegrees({ x, y }: Positions): void {
  const { left, width } = boxOf(x, y);
  for (let i = 0; i < y.length; i++) {
    if (Math.abs(y[i]) <= HIGHEST_LATITUDE) continue;
    const remedy =
      Math.abs(y[i]) > 90
        ? "On the sphere x is the longitude and y the latitude, in degrees."
        : `Keep the domain within ${HIGHEST_LATITUDE}° of the equator: the poles are not supported.`;
    throw new InputError(`The domain reaches latitude ${y[i]}, at ${formatPlace(x[i], y[i])}. ${remedy}`);
  }
  if (width > 360 + 1e-9) {
    throw new InputError(`The longitudes run from ${left} to ${left + width}. Keep them within 360° of each other.`);
  }
}
