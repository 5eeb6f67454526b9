// Coordinate reference systems, and the way from one to another (docs/reference/formats.md#coordinate-systems).
import { InputError } from "../errors.ts";
import type { Point } from "../mesh/mesh.ts";
import { epsgCode, LIKE_DEGREES, plainReprojection, plainSystem, projectsAsReleased } from "./crs-plain.ts";
import { type Handle, loadProj, type Proj } from "./proj.ts";

/** Longitude and latitude on WGS 84. */
export const DEGREES = "EPSG:4326";
/** Metres on a plane whose projection, if it has one, is not stated. */
export const PLANE = "metres";
/** Stands for a projection in metres that a file describes in terms that are not read. */
export const UNNAMED_PROJECTION = "a projection of its own";

export interface System {
  /** For people. */
  name: string;
  /** What its positions are measured in. */
  unit: "degrees" | "metres" | "other";
  /** The size of that unit, if it is a length. */
  metres?: number;
}

/** What a system says of the values that go with its positions. */
export interface Height {
  unit?: { name: string; size: number };
  positive?: "up" | "down";
}

export type Projection = (x: number, y: number) => Point;

/** A system of positions and one of heights, as in EPSG:26910+6360. */
const TWO_CODES = /^\s*EPSG:(\d+)\s*\+\s*(?:EPSG:)?(\d+)\s*$/i;

/** One spelling for each code of positions. */
export function normalCrs(crs: string): string {
  const code = epsgCode(TWO_CODES.exec(crs)?.[1] ?? crs);
  if (LIKE_DEGREES.includes(code) || /^(WGS ?84|(OGC:)?CRS:?84)$/i.test(crs)) return DEGREES;
  return code ? `EPSG:${code}` : crs.trim();
}

/** The parts of PROJJSON that are used. */
interface Json {
  type: string;
  name: string;
  id?: { authority: string; code: number };
  components?: Json[];
  source_crs?: Json;
  base_crs?: Json;
  datum?: { name: string; ellipsoid?: Ellipsoid };
  datum_ensemble?: Json["datum"];
  coordinate_system?: { axis: { direction: string; unit: string | { name: string; conversion_factor: number } }[] };
}
type Ellipsoid = { semi_major_axis?: unknown; radius?: unknown };

interface Parsed {
  proj: Proj;
  handle: Handle;
  json: Json;
}

const shortened = (crs: string): string => (crs.length > 60 ? `${crs.slice(0, 60)}…` : crs).replace(/\s+/g, " ");
const unknown = (crs: string): InputError =>
  new InputError(
    `The coordinates are in ${shortened(crs)}, which is not known here. Set "crs" to an EPSG code, a PROJ string or WKT.`,
  );

async function parse(crs: string): Promise<Parsed> {
  // PROJ would take any other text for a name, and settle for the nearest.
  if (!/^\w+:\S+$|[[{]|\bproj=|\binit=/.test(crs)) throw unknown(crs);
  const proj = await loadProj();
  const isString = /^\+?\w+=/.test(crs) && !crs.includes("type=crs");
  const handle = proj.call("create", isString ? `${crs} +type=crs` : crs);
  const json: Json | undefined = handle ? JSON.parse(proj.text("as_projjson", handle, 0) || "{}") : undefined;
  if (!json?.type?.endsWith("CRS")) throw unknown(crs);
  return { proj, handle, json };
}

/** The simple systems within one that is compound, or is bound to a datum shift. */
const partsOf = (json: Json): Json[] =>
  json.components?.flatMap(partsOf) ?? (json.source_crs ? partsOf(json.source_crs) : [json]);

const axesOf = ({ coordinate_system }: Json) =>
  (coordinate_system?.axis ?? []).map(({ direction, unit }) => ({
    direction,
    unit: typeof unit === "string" ? { name: unit, size: 1 } : { name: unit.name, size: unit.conversion_factor },
  }));

const datumOf = (json: Json): Json["datum"] =>
  json.datum ?? json.datum_ensemble ?? (json.base_crs && datumOf(json.base_crs));

export async function describeCrs(given: string): Promise<System> {
  const crs = normalCrs(given);
  if (crs === UNNAMED_PROJECTION || crs === PLANE) return { name: crs, unit: "metres", metres: 1 };
  const plain = plainSystem(crs);
  if (plain) return plain.inDegrees ? { name: plain.name, unit: "degrees" } : { ...plain, unit: "metres", metres: 1 };
  const { json } = await parse(crs);
  const [part] = partsOf(json);
  const id = json.id ?? part.id;
  const name = /^unknown$/i.test(part.name) ? shortened(crs) : part.name + (id ? ` (${id.authority}:${id.code})` : "");
  if (!/Geographic|Projected|Engineering/.test(part.type)) {
    throw new InputError(`${name} does not give positions on a map. Set "crs" to a system that does.`);
  }
  const [{ unit }] = axesOf(part);
  if (part.type.includes("Geographic")) return { name, unit: /^degree/i.test(unit.name) ? "degrees" : "other" };
  return { name, unit: unit.size === 1 ? "metres" : "other", metres: unit.size };
}

export const unitOfCrs = async (crs: string): Promise<System["unit"]> => {
  if (crs === UNNAMED_PROJECTION || crs === PLANE) throw unknown(crs);
  return (await describeCrs(crs)).unit;
};

/** The unit and the direction of a system's vertical axis, if it has one. */
export async function heightOfCrs(given: string): Promise<Height> {
  const [, , code] = TWO_CODES.exec(given) ?? [];
  const crs = code ? `EPSG:${code}` : normalCrs(given);
  if (crs === UNNAMED_PROJECTION || crs === PLANE || plainSystem(crs)) return {};
  const axes = partsOf((await parse(crs)).json).flatMap(axesOf);
  const axis = axes.find(({ direction }) => direction === "up" || direction === "down");
  return axis ? { unit: axis.unit, positive: axis.direction as Height["positive"] } : {};
}

/** Without its heights, which are never shifted. */
async function horizontalOf(crs: string): Promise<Parsed> {
  const { proj, handle, json } = await parse(crs);
  const [part] = partsOf(json);
  if (part.type.includes("Engineering")) {
    throw new InputError(
      `The coordinates are in "${part.name}", which has no place on Earth. Set "crs" to their system.`,
    );
  }
  return { proj, handle: proj.call("crs_demote_to_2D", 0, handle), json: part };
}

/** Easting or longitude comes first. PROJ's "ballpark" operations would leave out a shift that it does not know. */
function operation({ proj, handle }: Parsed, to: Handle, ballpark: "YES" | "NO" = "NO"): Handle {
  const found = proj.call("create_crs_to_crs_from_pj", handle, to, 0, [`ALLOW_BALLPARK=${ballpark}`]);
  return found && proj.call("normalize_for_visualization", found);
}

const WGS84_RADIUS = 6378137;
/** Every 30 degrees. */
const PROBES = Array.from({ length: 60 }, (_, k): Point => [30 * (k % 12) - 180, 30 * Math.floor(k / 12) - 60]);

/** To WGS 84. A datum with no known shift passes for it if it has its ellipsoid, or a sphere as weather models do. */
async function toDegrees(crs: string): Promise<Handle> {
  const [own, degrees] = [await horizontalOf(crs), await horizontalOf(DEGREES)];
  const { name, ellipsoid } = datumOf(own.json) ?? {};
  const isModern = Math.abs(Number(ellipsoid?.semi_major_axis) - WGS84_RADIUS) <= 1 || ellipsoid?.radius !== undefined;
  const base = own.proj.call("crs_get_geodetic_crs", own.handle);
  // A shift that needs a grid is offered although the grid is not here. It then reaches no place.
  const working = (found: Handle) =>
    found && PROBES.some((at) => Number.isFinite(own.proj.applied(found, -1)(...at)[0])) ? found : 0;
  const found =
    working(operation(own, degrees.handle)) ||
    (isModern && (working(operation(own, degrees.handle, "YES")) || operation(own, base)));
  if (found) return found;
  const title = (await describeCrs(crs)).name;
  if (!operation(own, base))
    throw new InputError(`PROJ cannot compute the projection of ${title}. Use another system.`);
  throw new InputError(
    `The shift from the datum "${name}" of ${title} to WGS 84 is not known, and may be hundreds of metres. ` +
      'Set "crs" to the EPSG code of the system, or to a PROJ string with +towgs84.',
  );
}

async function find(from: string, to: string): Promise<Projection> {
  const [start, end] = [from, to].map((crs) => plainSystem(crs) ?? (projectsAsReleased() && { definition: crs }));
  const plain = start && end && (await plainReprojection(start, end));
  if (plain) return plain;
  const [one, other] = [await horizontalOf(from), await horizontalOf(to)];
  const { proj } = one;
  const direct = datumOf(one.json)?.name === datumOf(other.json)?.name && operation(one, other.handle);
  if (direct) return proj.applied(direct, 1);
  // Most datums have a shift to WGS 84 and to no other.
  const up = from === DEGREES ? undefined : proj.applied(await toDegrees(from), 1);
  const down = to === DEGREES ? undefined : proj.applied(await toDegrees(to), -1);
  return up && down ? (x, y) => down(...up(x, y)) : ((up ?? down) as Projection);
}

const found = new Map<string, Promise<Projection>>();

/** Easting or longitude comes first in both. A point that has no image gives NaN or infinity. */
export function reprojection(from: string, to: string): Promise<Projection> {
  const ends = [normalCrs(from), normalCrs(to)] as const;
  const key = [...ends, projectsAsReleased()].join("\n");
  if (!found.has(key)) found.set(key, find(...ends));
  return found.get(key) as Promise<Projection>;
}

const [WKT2, WKT1, PROJ_5] = [2, 4, 0];

/** A system as other programs read it. The PROJ string is empty if PROJ has none. */
export async function spellingsOf(crs: string): Promise<{ wkt: string; terms: string }> {
  const { proj, handle } = await parse(normalCrs(crs));
  const wkt = (version: number) => proj.text("as_wkt", handle, version, ["MULTILINE=NO"]);
  return { wkt: wkt(WKT1) || wkt(WKT2), terms: proj.text("as_proj_string", handle, PROJ_5, 0) };
}

/** A projection, as a PROJ string, from its EPSG code: 16054 is UTM zone 54N on any datum. */
export async function projectionCalled(code: number): Promise<string> {
  const proj = await loadProj();
  const handle = proj.call("create", `urn:ogc:def:coordinateOperation:EPSG::${code}`);
  return handle ? proj.text("as_proj_string", handle, PROJ_5, 0) : "";
}

/** A projected system with the datum of a geographic one, or with another unit [m], as WKT. */
export async function alteredCrs(crs: string, { base, metres }: { base?: string; metres?: number }): Promise<string> {
  let { proj, handle } = await parse(crs);
  if (base) handle = proj.call("crs_alter_geodetic_crs", handle, (await parse(base)).handle);
  if (handle && metres)
    handle = proj.call("crs_alter_cs_linear_unit", handle, metres === 1 ? "metre" : `${metres} m`, metres, 0, 0);
  if (!handle) throw unknown(crs);
  return proj.text("as_wkt", handle, WKT2, ["MULTILINE=NO"]);
}
