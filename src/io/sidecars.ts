// What the small files beside a raster say of it: .prj, GDAL's .aux.xml, and a world file.
import { extname } from "node:path";
import { InputError } from "../errors.ts";
import { alteredCrs, UNNAMED_PROJECTION } from "./crs.ts";
import { besides, isFile, wholeFile } from "./file.ts";
import { decodeText } from "./text.ts";
import { UNITS } from "./units.ts";

/** x = a·column + b·row + c and y = d·column + e·row + f, from the image's outer corner. */
export type Placement = [a: number, b: number, c: number, d: number, e: number, f: number];

export interface Sidecars {
  crs?: string;
  unit?: string;
  placement?: Placement;
  marker?: number;
  scale?: number;
  offset?: number;
}

function textOf(...paths: string[]): string | undefined {
  const path = paths.find(isFile);
  return path && decodeText(wholeFile(path), path).trim();
}

const beside = (path: string, ...extensions: string[]) =>
  textOf(...extensions.flatMap((each) => [each, each.toUpperCase()]).map((each) => besides(path, each)));

const ARC_DATUMS: Record<string, number> = { WGS84: 4326, NAD83: 4269, NAD27: 4267, WGS72: 4322, GDA94: 4283 };

/** ArcInfo's older form, of lines such as "Projection UTM". Its feet are US survey feet. */
async function ofArcInfo(word: (key: string) => string, path: string): Promise<string> {
  const [projection, zone, units] = ["Projection", "Zone", "Units"].map(word);
  const base = ARC_DATUMS[word("Datum")] && `EPSG:${ARC_DATUMS[word("Datum")]}`;
  if (projection === "GEOGRAPHIC" && units === "DD" && base) return base;
  const metres = { METERS: 1, FEET: UNITS.length.ftUS }[units];
  if (!metres) throw new InputError(`${path}: its .prj file (${projection}, ${units}) is not understood. Set "crs".`);
  if (projection === "UTM" && base && Number(zone)) {
    const isSouth = Number(zone) < 0 || Number(word("Yshift")) === 1e7;
    return alteredCrs(`+proj=utm +zone=${Math.abs(Number(zone))} ${isSouth ? "+south" : ""} +to_meter=${metres}`, {
      base,
    });
  }
  return metres === 1 ? UNNAMED_PROJECTION : `LOCAL_CS["${projection}",UNIT["foot",${metres}]]`;
}

/** `unit` is that of the values, where it is not a part of the system. */
export function readPrj(path: string): { crs(): Promise<string | undefined>; unit?: string } {
  const text = beside(path, ".prj") ?? "";
  if (!/^Projection\s/i.test(text)) return { crs: async () => text || undefined };
  const word = (key: string) => new RegExp(`^${key}[ \\t]+(\\S+)`, "im").exec(text)?.[1].toUpperCase() ?? "";
  const heights = word("Zunits");
  return {
    crs: () => ofArcInfo(word, path),
    unit: heights === "FEET" ? "ftUS" : /^(NO|)$/.test(heights) ? undefined : heights,
  };
}

const ENTITIES: Record<string, string> = { quot: '"', apos: "'", amp: "&", lt: "<", gt: ">" };

/** GDAL lets these overrule the raster's own. `band` counts from 1. */
export function readAuxiliary(path: string, band: number): Sidecars {
  const xml = textOf(`${path}.aux.xml`) ?? "";
  const inner = (tag: string, within: string, attributes = "") =>
    new RegExp(`<${tag}\\b${attributes}[^>]*>(.*?)</${tag}>`, "s")
      .exec(within)?.[1]
      .trim()
      .replace(/&(#?)(\w+);/g, (_, isCode, name) => (isCode ? String.fromCharCode(name) : ENTITIES[name]));
  const ofBand = inner("PAMRasterBand", xml, ` band="${band}"`) ?? "";
  const [marker, scale, offset] = ["NoDataValue", "Scale", "Offset"]
    .map((tag) => inner(tag, ofBand))
    .map((text) => (text === undefined ? undefined : Number(text)));
  const [c, a, b, f, d, e] = inner("GeoTransform", xml)?.split(",").map(Number) ?? [];
  const placement: Placement | undefined = e === undefined ? undefined : [a, b, c, d, e, f];
  return { crs: inner("SRS", xml) || undefined, unit: inner("UnitType", ofBand), placement, marker, scale, offset };
}

/** Its six numbers end with the centre of the first pixel. */
export function readWorldFile(path: string): Placement | undefined {
  const own = extname(path).toLowerCase();
  const short = { ".png": ".pgw", ".jpg": ".jgw", ".jpeg": ".jgw" }[own] ?? ".tfw";
  const text = beside(path, short, `${own}w`, ".wld");
  if (text === undefined) return undefined;
  const numbers = text.replaceAll(",", ".").split(/\s+/).map(Number);
  if (numbers.length !== 6 || !numbers.every(Number.isFinite)) {
    throw new InputError(`${path}: its world file does not hold six numbers. Correct it, or export the image again.`);
  }
  const [a, d, b, e, c, f] = numbers;
  return [a, b, c - (a + b) / 2, d, e, f - (d + e) / 2];
}
