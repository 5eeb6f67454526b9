// GeoJSON (RFC 7946, and the "crs" member of 2008). The other formats of shapes are brought to its geometries.
import { InputError } from "../errors.ts";
import { libraryFault } from "./file.ts";
import { decodeText } from "./text.ts";

/** Nothing in it has been checked. */
export interface Geometry {
  type?: string;
  coordinates?: unknown;
  geometries?: Geometry[];
}

/** The features of a file, in its own coordinates. */
export interface ShapeFile {
  features: { geometry?: Geometry | null; properties: Record<string, unknown> }[];
  /** The ways in which the file names its coordinates, the best first. */
  crs: string[];
}

/** "urn:ogc:def:crs:EPSG::32654" and "http://www.opengis.net/def/crs/EPSG/0/32654" are EPSG:32654. */
function crsOfMember(member: unknown, path: string): string[] {
  if (member === undefined || member === null) return [];
  const { name, code } = Object(Object(member).properties);
  const text = code === undefined ? name : `EPSG:${code}`;
  if (typeof text !== "string") {
    throw new InputError(`${path}: its "crs" member has no name. Remove the member, and give "crs" in the case.`);
  }
  if (/CRS:?84h?$/i.test(text)) return ["EPSG:4326"];
  return [text.replace(/^[^,]*EPSG[:/](?:[\d.]*[:/])?(\d+)$/i, "EPSG:$1")];
}

export function readGeoJson(bytes: Uint8Array, path: string): ShapeFile {
  let root: Geometry & { features?: unknown; crs?: unknown };
  try {
    root = Object(JSON.parse(decodeText(bytes, path)));
  } catch (error) {
    throw libraryFault(error, path, "GeoJSON");
  }
  const items = root.type === "FeatureCollection" ? root.features : [root];
  if (!root.type || root.type === "Topology" || !Array.isArray(items)) {
    throw new InputError(`${path}: this is JSON, but not GeoJSON. Convert it, as with "ogr2ogr -f GeoJSON".`);
  }
  const features = items.map(Object).map((item) => ({
    geometry: "geometry" in item ? item.geometry : item,
    properties: item.properties ?? {},
  }));
  return { features, crs: crsOfMember(root.crs, path) };
}
