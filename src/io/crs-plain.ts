// The commonest systems, which need no datum shift and no database. proj4 starts far sooner than PROJ,
// and projects them to the same bits as in 0.1.0, whose checkpoints hold a checksum of the bed.
import { AsyncLocalStorage } from "node:async_hooks";
import type { Point } from "../mesh/mesh.ts";

/** Degrees on datums within about 2 m of WGS 84: its 3D form, NAD83, ETRS89, GDA, JGD, NZGD2000 and SIRGAS 2000. */
export const LIKE_DEGREES = [4326, 4979, 4269, 4617, 6318, 4258, 4283, 7844, 4612, 6668, 4167, 4674];
/** UTM on such datums. The code is `base` plus the zone. */
const UTM_FAMILIES = [
  { datum: "WGS 84", base: 32600, zones: [1, 60], side: "N" },
  { datum: "WGS 84", base: 32700, zones: [1, 60], side: "S" },
  { datum: "NAD83", base: 26900, zones: [1, 23], side: "N" },
  { datum: "ETRS89", base: 25800, zones: [28, 38], side: "N" },
  { datum: "GDA94", base: 28300, zones: [48, 58], side: "S" },
];

const ON_WGS84 = /\+(datum=(WGS84|NAD83)|ellps=(WGS84|GRS80))\b/;
const PLAIN_TERM =
  /^\+(proj=(longlat|utm|tmerc|merc|lcc)|(zone|l(at|on)_(\d|ts)|k|[kxy]_0)=-?[\d.]+|south|units=m|no_defs|type=crs)$/;
const WKT_DATUM =
  /DATUM\["(D_)?(WGS_1984|North_American_(Datum_)?1983|ETRS_1989|GDA_?(1994|2020)|JGD_20\d\d|NZGD_2000|SIRGAS_2000)"/;
/** Heights, another meridian, projection or unit, a shift, or axes that run backwards. */
const WKT_OTHER =
  /VERT|EXTENSION|PRIMEM\["(?!Greenwich)|PROJECTION\["(?!Transverse_Mercator")|UNIT\["(?!degree"|met(er|re)")|TOWGS84\[[^\]]*[1-9]|,\s*(SOUTH|WEST)\]/i;

export interface PlainSystem {
  name: string;
  /** As proj4 reads it. */
  definition: string;
  inDegrees: boolean;
}

export const epsgCode = (crs: string): number => Number(/^\s*(?:EPSG:)?(\d+)\s*$/i.exec(crs)?.[1]);

export function plainSystem(crs: string): PlainSystem | undefined {
  const code = epsgCode(crs);
  if (code === 4326) return { name: "WGS 84 (EPSG:4326)", definition: "EPSG:4326", inDegrees: true };
  if (code === 3857) return { name: "Web Mercator (EPSG:3857)", definition: "EPSG:3857", inDegrees: false };
  const utm = UTM_FAMILIES.find(({ base, zones }) => code >= base + zones[0] && code <= base + zones[1]);
  if (utm) {
    const definition = `+proj=utm +zone=${code - utm.base} ${utm.side === "S" ? "+south" : ""} +datum=WGS84`;
    return {
      name: `${utm.datum} / UTM zone ${code - utm.base}${utm.side} (EPSG:${code})`,
      definition,
      inDegrees: false,
    };
  }
  const terms = crs.split(/\s+/);
  if (crs.includes("+proj=") && ON_WGS84.test(crs) && terms.every((t) => PLAIN_TERM.test(t) || ON_WGS84.test(t))) {
    return { name: crs, definition: crs, inDegrees: crs.includes("longlat") };
  }
  const [, kind, name] = /^(PROJCS|GEOGCS)\["([^"]*)".*\]\]$/s.exec(crs) ?? [];
  if (!kind || !WKT_DATUM.test(crs) || WKT_OTHER.test(crs)) return undefined;
  return { name, definition: crs, inDegrees: kind === "GEOGCS" };
}

/** Undefined if proj4 cannot read one of them. A point that has no image gives NaN or infinity. */
export async function plainReprojection(from: Pick<PlainSystem, "definition">, to: Pick<PlainSystem, "definition">) {
  const { default: proj4 } = await import("proj4");
  let forward: (at: { x: number; y: number }) => { x: number; y: number };
  try {
    ({ forward } = proj4(new proj4.Proj(from.definition), new proj4.Proj(to.definition)));
  } catch {
    return undefined;
  }
  return (x: number, y: number): Point => {
    try {
      const image = forward({ x, y });
      return [image.x, image.y];
    } catch {
      return [Number.NaN, Number.NaN];
    }
  };
}

const released = new AsyncLocalStorage<boolean>();

/** Does work in which proj4 projects all that it can read, as in 0.1.0. PROJ's last digits are not the same. */
export const withReleasedProjections = <T>(work: () => T): T => released.run(true, work);
export const projectsAsReleased = (): boolean => released.getStore() ?? false;
