// Coordinate reference systems, and the way from one to another.
import { InputError } from "../errors.ts";
import type { Point } from "../mesh/mesh.ts";

/** Longitude and latitude on WGS 84. */
export const DEGREES = "EPSG:4326";
/** Metres on a plane whose projection, if it has one, is not stated. */
export const PLANE = "metres";
/** Stands for a projection that a file describes in terms that are not read. */
export const UNNAMED_PROJECTION = "a projection of its own";

/** Degrees on datums within about 2 m of WGS 84: its 3D form, NAD83, ETRS89, GDA, JGD, NZGD2000 and SIRGAS 2000. */
const LIKE_DEGREES = [4326, 4979, 4269, 4617, 6318, 4258, 4283, 7844, 4612, 6668, 4167, 4674];
/** UTM on such datums. The code is `base` plus the zone. proj4 itself knows those of WGS 84. */
const UTM_FAMILIES = [
  { base: 26900, zones: [1, 23], side: "" }, // NAD83
  { base: 25800, zones: [28, 38], side: "" }, // ETRS89
  { base: 28300, zones: [48, 58], side: "+south" }, // GDA94
];

const epsgCode = (crs: string): number => Number(/^\s*EPSG:(\d+)\s*$/i.exec(crs)?.[1]);

/** One spelling for each code. */
export function normalCrs(crs: string): string {
  const code = epsgCode(crs);
  if (LIKE_DEGREES.includes(code) || /^WGS ?84$/i.test(crs)) return DEGREES;
  return code ? `EPSG:${code}` : crs.trim();
}

async function projectionOf(crs: string) {
  const { default: proj4 } = await import("proj4");
  const code = epsgCode(crs);
  const utm = UTM_FAMILIES.find(({ base, zones }) => code >= base + zones[0] && code <= base + zones[1]);
  try {
    return new proj4.Proj(utm ? `+proj=utm +zone=${code - utm.base} ${utm.side} +datum=WGS84` : normalCrs(crs));
  } catch {
    throw new InputError(
      `The coordinates are in ${crs.length > 60 ? `${crs.slice(0, 60)}…` : crs}, which is not known here. ` +
        'Set "crs" to its PROJ string or WKT, or to the EPSG code of WGS 84 or a UTM zone.',
    );
  }
}

/** What the positions of a system are measured in. */
export async function unitOfCrs(crs: string): Promise<"degrees" | "metres" | "other"> {
  if (normalCrs(crs) === DEGREES) return "degrees";
  const { projName, to_meter = 1 } = (await projectionOf(crs)) as { projName?: string; to_meter?: number };
  return projName === "longlat" ? "degrees" : to_meter === 1 ? "metres" : "other";
}

/** Easting or longitude comes first in both. A point that has no image gives NaN or infinity. */
export async function reprojection(from: string, to: string): Promise<(x: number, y: number) => Point> {
  const { default: proj4 } = await import("proj4");
  const { forward } = proj4(await projectionOf(from), await projectionOf(to));
  return (x, y) => {
    try {
      const image = forward({ x, y });
      return [image.x, image.y];
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
}

/** proj4's kind of datum for one whose shift to WGS 84 it does not know. It then shifts nothing. */
const NO_DATUM = 5;

/** Whether two systems have different ellipsoids, and one is an old one whose place against WGS 84 is not known. */
export async function lacksDatumShift(from: string, to: string): Promise<boolean> {
  const [one, other] = [(await projectionOf(from)).datum, (await projectionOf(to)).datum];
  return one.a !== other.a && [one, other].some(({ a, datum_type }) => datum_type === NO_DATUM && a !== 6378137);
}
