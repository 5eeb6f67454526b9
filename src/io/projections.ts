// Projections that files spell out by their parameters: as PROJ strings, GeoTIFF's keys, and CF's grid mappings.

/** Terms of a PROJ string. Those that are undefined are left out, and those that are empty are flags. */
export type Terms = Record<string, number | string | undefined>;

export const projString = (terms: Terms): string =>
  Object.entries(terms)
    .flatMap(([key, value]) => (value === undefined ? [] : value === "" ? `+${key}` : `+${key}=${value}`))
    .join(" ");

interface Method {
  proj: string;
  /** Values of ProjCoordTransGeoKey (OGC GeoTIFF 1.1, annex C). */
  geotiff: number[];
  /** From appendix F of the CF conventions: its name, and those of its central longitude and its scale. */
  cf?: [name: string, longitude: string, scale?: string];
}

const [MERIDIAN, ORIGIN] = ["longitude_of_central_meridian", "longitude_of_projection_origin"];
const SCALE = "scale_factor_at_projection_origin";

export const METHODS: Method[] = [
  { proj: "tmerc", geotiff: [1], cf: ["transverse_mercator", MERIDIAN, "scale_factor_at_central_meridian"] },
  { proj: "merc", geotiff: [7], cf: ["mercator", ORIGIN, SCALE] },
  { proj: "lcc", geotiff: [8, 9], cf: ["lambert_conformal_conic", MERIDIAN, SCALE] },
  { proj: "laea", geotiff: [10], cf: ["lambert_azimuthal_equal_area", ORIGIN] },
  { proj: "aea", geotiff: [11], cf: ["albers_conical_equal_area", MERIDIAN] },
  { proj: "aeqd", geotiff: [12], cf: ["azimuthal_equidistant", ORIGIN] },
  { proj: "stere", geotiff: [14], cf: ["stereographic", ORIGIN, SCALE] },
  { proj: "stere", geotiff: [15], cf: ["polar_stereographic", "straight_vertical_longitude_from_pole", SCALE] },
  { proj: "sterea", geotiff: [16], cf: ["oblique_stereographic", MERIDIAN, SCALE] }, // GDAL's name; CF has none
  { proj: "omerc", geotiff: [3, 9815] },
  { proj: "cass", geotiff: [18] },
  { proj: "poly", geotiff: [22] },
  { proj: "nzmg", geotiff: [26] },
];

/** Cones have standard parallels, and the others a latitude of true scale. */
export const isConic = (proj: string): boolean => proj === "lcc" || proj === "aea";

/** The PROJ string of a grid mapping's ellipsoid, or undefined if it states none. */
export function figureOfCf(numbers: (attribute: string) => number[]): Terms | undefined {
  const [[a], [b], [rf], [R]] = ["semi_major_axis", "semi_minor_axis", "inverse_flattening", "earth_radius"].map(
    numbers,
  );
  if ((a ?? R) === undefined) return undefined;
  const [pm] = numbers("longitude_of_prime_meridian");
  const shape = R ? { R } : rf ? { a, rf } : { a, b: b ?? a };
  return { ...shape, pm: pm || undefined, towgs84: numbers("towgs84").join() || undefined };
}

/** Undefined for a method that is not read. `metres` is the unit of the axes, and so of the false origin. */
export function termsOfCf(name: string, numbers: (attribute: string) => number[], metres: number): Terms | undefined {
  const { proj, cf } = METHODS.find(({ cf }) => cf?.[0] === name) ?? {};
  if (!proj || !cf) return undefined;
  const one = (attribute = ""): number | undefined => numbers(attribute)[0];
  const [first, second] = numbers("standard_parallel");
  const [lon_0, lat_0] = [one(cf[1]) ?? one(ORIGIN) ?? one(MERIDIAN), one("latitude_of_projection_origin")];
  if (lon_0 === undefined) return undefined;
  const parallels = isConic(proj) ? { lat_1: first ?? lat_0, lat_2: second ?? first ?? lat_0 } : { lat_ts: first };
  const [x_0, y_0] = ["false_easting", "false_northing"].map((attribute) => metres * (one(attribute) ?? 0));
  return {
    proj,
    lon_0,
    lat_0,
    ...parallels,
    k_0: one(cf[2]),
    x_0,
    y_0,
    ...(figureOfCf(numbers) ?? { datum: "WGS84" }),
  };
}

/** The attributes of CF's grid mapping for a system in metres. None if CF has no name for its method. */
export function cfOf({ wkt, terms }: { wkt: string; terms: string }): Record<string, string | number | number[]> {
  let given: Terms = Object.fromEntries(terms.split(" ").map((term) => [...term.slice(1).split("="), ""]));
  if (given.proj === "utm") {
    const [lon_0, y_0] = [6 * Number(given.zone) - 183, "south" in given ? 1e7 : 0];
    given = { proj: "tmerc", lon_0, k: 0.9996, x_0: 5e5, y_0 };
  }
  const isPolar = Math.abs(Number(given.lat_0)) === 90;
  const fitting = METHODS.filter(({ proj }) => proj === given.proj);
  const { cf } = fitting.at(isPolar ? -1 : 0) ?? {};
  if (!cf || given.axis) return {};
  const parallels = [given.lat_1, given.lat_2, given.lat_ts].filter((each) => each !== undefined).map(Number);
  const scale = Number(given.k ?? given.k_0 ?? 1);
  const [, a, rf] = /(?:SPHEROID|ELLIPSOID)\["[^"]*",([^,]+),([^,\]]+)/.exec(wkt) ?? [];
  const radius = given.R ?? (given.a === given.b ? given.a : undefined); // Web Mercator's sphere is not its datum's
  return {
    grid_mapping_name: cf[0],
    [cf[1]]: Number(given.lon_0 ?? 0),
    latitude_of_projection_origin: Number(given.lat_0 ?? 0),
    ...(parallels.length > 0 && { standard_parallel: parallels }),
    ...(cf[2] && (parallels.length === 0 || scale !== 1) && { [cf[2]]: scale }),
    false_easting: Number(given.x_0 ?? 0),
    false_northing: Number(given.y_0 ?? 0),
    ...(radius ? { earth_radius: Number(radius) } : { semi_major_axis: Number(a), inverse_flattening: Number(rf) }),
    ...(given.pm && { longitude_of_prime_meridian: Number(/PRIMEM\["[^"]*",([^,\]]+)/.exec(wkt)?.[1]) }),
  };
}
