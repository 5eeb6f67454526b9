// The coordinate system that a GeoTIFF's keys describe (OGC GeoTIFF 1.1).
import { InputError } from "../errors.ts";
import {
  alteredCrs,
  DEGREES,
  describeCrs,
  type Height,
  heightOfCrs,
  projectionCalled,
  UNNAMED_PROJECTION,
} from "./crs.ts";
import { isConic, METHODS, projString, type Terms } from "./projections.ts";
import { UNITS } from "./units.ts";

/** By their names without "GeoKey". */
type Keys = Record<string, number | undefined>;

const [PROJECTED, GEOGRAPHIC, USER_DEFINED, DEGREE] = [1, 2, 32767, 9102];
const [HOTINE_FROM_NATURAL_ORIGIN, POLAR_STEREOGRAPHIC] = [3, 15];
const UNIT_CODES: Record<number, keyof typeof UNITS.length> = {
  ...{ 9001: "m", 9002: "ft", 9003: "ftUS", 9014: "fathom", 9036: "km", 9096: "yd", 1025: "mm", 1033: "cm" },
};
/** The ellipsoids of WGS 84 and GRS 80. */
const MODERN_ELLIPSOIDS = [7030, 7019];

const isCode = (value?: number): value is number => value !== undefined && value > 0 && value !== USER_DEFINED;
const unitOf = (code = 0) => UNIT_CODES[code] && { name: UNIT_CODES[code], size: UNITS.length[UNIT_CODES[code]] };

/** A geographic system's code, or else the terms of its ellipsoid. */
function datumOf(keys: Keys): string | Terms {
  const { GeographicType: code, GeogGeodeticDatum: datum, GeogEllipsoid: ellipsoid, GeogSemiMajorAxis: a } = keys;
  if (isCode(code)) return `EPSG:${code}`;
  if (isCode(datum) && datum > 6120 && datum < 6905) return `EPSG:${datum - 2000}`;
  const shift = { pm: keys.GeogPrimeMeridianLong || undefined, towgs84: keys.GeogTOWGS84?.toString() };
  if (a)
    return {
      a,
      ...(keys.GeogInvFlattening ? { rf: keys.GeogInvFlattening } : { b: keys.GeogSemiMinorAxis ?? a }),
      ...shift,
    };
  if (!isCode(ellipsoid) || MODERN_ELLIPSOIDS.includes(ellipsoid)) return { ellps: "WGS84", ...shift };
  throw new InputError(`Its datum is named only by the ellipsoid EPSG:${ellipsoid}. Set "crs" to its system.`);
}

function geographicOf(keys: Keys): string {
  const datum = datumOf(keys);
  if (typeof datum === "string") return datum;
  const isWgs84 = (datum.a ?? 6378137) === 6378137 && !datum.pm && !/[1-9]/.test(`${datum.towgs84}`);
  return isWgs84 ? DEGREES : projString({ proj: "longlat", ...datum });
}

/** As a PROJ string in metres; empty if it is not read. */
async function projectionOf(keys: Keys, metres: number): Promise<string> {
  if (isCode(keys.Projection)) return projectionCalled(keys.Projection);
  const { proj } = METHODS.find(({ geotiff }) => geotiff.includes(keys.ProjCoordTrans ?? 0)) ?? {};
  // Programs disagree on the unit of the angles where the datum's is not the degree.
  if (!proj || (keys.GeogAngularUnits ?? DEGREE) !== DEGREE) return "";
  const any = (...names: string[]) => names.map((name) => keys[`Proj${name}`]).find((value) => value !== undefined);
  const lat_0 = any("FalseOriginLat", "NatOriginLat", "CenterLat") ?? 0;
  const [first, second, k_0] = [any("StdParallel1"), any("StdParallel2"), any("ScaleAtNatOrigin", "ScaleAtCenter")];
  let latitudes: Terms = isConic(proj) ? { lat_0, lat_1: first ?? lat_0, lat_2: second } : { lat_0, lat_ts: first };
  if (keys.ProjCoordTrans === POLAR_STEREOGRAPHIC) latitudes = { lat_0: 90 * Math.sign(lat_0), lat_ts: lat_0 };
  const lon_0 = any("FalseOriginLong", "NatOriginLong", "CenterLong", "StraightVertPoleLong");
  const no_uoff = keys.ProjCoordTrans === HOTINE_FROM_NATURAL_ORIGIN ? "" : undefined;
  const oblique = { lonc: lon_0, alpha: any("AzimuthAngle"), gamma: any("RectifiedGridAngle"), no_uoff };
  return projString({
    proj,
    ...latitudes,
    ...(proj === "omerc" ? oblique : { lon_0 }),
    k_0,
    x_0: metres * (any("FalseOriginEasting", "FalseEasting", "CenterEasting") ?? 0),
    y_0: metres * (any("FalseOriginNorthing", "FalseNorthing", "CenterNorthing") ?? 0),
  });
}

async function projectedOf(keys: Keys): Promise<string> {
  const { ProjectedCSType: code, ProjLinearUnits: unit } = keys;
  const stated = unitOf(unit)?.size ?? keys.ProjLinearUnitSize;
  if (isCode(code)) {
    // Lidar surveys often pair a code in metres with a key that says feet. GDAL obeys the key.
    const crs = `EPSG:${code}`;
    const isSame = !stated || Math.abs(((await describeCrs(crs)).metres ?? stated) / stated - 1) < 1e-9;
    return isSame ? crs : alteredCrs(crs, { metres: stated });
  }
  if (!stated && isCode(unit))
    throw new InputError(`Its positions have the unit EPSG:${unit}, which is not known here. Set "crs".`);
  const metres = stated ?? 1;
  const projection = await projectionOf(keys, metres);
  if (!projection)
    return metres === 1 ? UNNAMED_PROJECTION : `LOCAL_CS["${UNNAMED_PROJECTION}",UNIT["unit",${metres}]]`;
  const datum = datumOf(keys);
  if (typeof datum === "string") return alteredCrs(`${projection} +to_meter=${metres}`, { base: datum });
  return `${projection} ${projString({ ...datum, to_meter: metres })}`;
}

const shortNames = (geoKeys: object | null): Keys =>
  Object.fromEntries(Object.entries(geoKeys ?? {}).map(([name, value]) => [name.replace(/GeoKey$/, ""), value]));

export async function crsOfGeoKeys(geoKeys: object | null): Promise<string | undefined> {
  const keys = shortNames(geoKeys);
  const { GTModelType: model, ProjectedCSType: code } = keys;
  // ArcGIS, and GDAL for what the keys cannot say, put the whole system in a citation.
  const cited = /^ESRI PE String = (.*\])/s.exec(`${keys.PCSCitation ?? keys.GeogCitation}`)?.[1];
  if (cited && !isCode(model === GEOGRAPHIC ? keys.GeographicType : code)) return cited;
  if (model === GEOGRAPHIC) return geographicOf(keys);
  if (model === PROJECTED || isCode(code) || keys.ProjLinearUnits) return projectedOf(keys);
  return isCode(keys.GeographicType) ? geographicOf(keys) : undefined;
}

/** Undefined if the keys have no vertical system. */
export async function heightOfGeoKeys(geoKeys: object | null): Promise<Height | undefined> {
  const { VerticalCSType: code, VerticalUnits: unit, VerticalCitation: citation } = shortNames(geoKeys);
  if (!code && !unit) return undefined;
  // GeoTIFF 1.0 gave the codes from 5001 to 5106 to ellipsoids and datums, with no unit.
  const isSystem = isCode(code) && !(code > 5000 && code < 5107);
  const unknown = (what: string) => new InputError(`Its heights have the ${what}, which is not known here.`);
  const height: Height = isSystem
    ? await heightOfCrs(`EPSG:${code}`).catch(() => Promise.reject(unknown(`system EPSG:${code}`)))
    : { positive: /depth/i.test(`${citation}`) ? "down" : undefined };
  if (isCode(unit) && !unitOf(unit) && !height.unit) throw unknown(`unit EPSG:${unit}`);
  return { ...height, unit: unitOf(unit) ?? height.unit };
}
