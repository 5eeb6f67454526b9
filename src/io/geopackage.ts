// The features of a GeoPackage (OGC 12-128), which is an SQLite database.
import { statSync } from "node:fs";
import initSqlJs, { type Database, type SqlValue } from "sql.js";
import wkx from "wkx";
import { InputError } from "../errors.ts";
import type { Geometry, ShapeFile } from "./geojson.ts";
import { chooseLayer } from "./layer.ts";

/** The bytes in each kind of envelope, which lies between a geometry's header and its well-known binary. */
const ENVELOPES = [0, 32, 48, 48, 64];
const EMPTY = 0x10;
const CURVED = ["CircularString", "CompoundCurve", "CurvePolygon", "MultiCurve", "MultiSurface"];

function geometryOf(blob: SqlValue): Geometry | null {
  if (!(blob instanceof Uint8Array) || blob[3] & EMPTY) return null;
  const binary = Buffer.from(blob.subarray(8 + ENVELOPES[(blob[3] >> 1) & 7]));
  const type = (binary[0] ? binary.readUInt32LE(1) : binary.readUInt32BE(1)) % 1000;
  return CURVED[type - 8] ? { type: CURVED[type - 8] } : wkx.Geometry.parse(binary).toGeoJSON();
}

function rowsOf(database: Database, query: string): Record<string, SqlValue>[] {
  const [{ columns, values } = { columns: [], values: [] }] = database.exec(query);
  return values.map((row) => Object.fromEntries(columns.map((name, k) => [name, row[k]])));
}

export async function readGeoPackage(bytes: Uint8Array, path: string, layer?: string): Promise<ShapeFile> {
  if (statSync(`${path}-wal`, { throwIfNoEntry: false })?.size) {
    throw new InputError(`${path} has changes that are still in ${path}-wal. Close the program that has it open.`);
  }
  const database = new (await initSqlJs()).Database(bytes);
  try {
    const layers = rowsOf(
      database,
      "SELECT * FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)",
    );
    const names = layers.map(({ table_name }) => String(table_name));
    const index = chooseLayer(names, layer, path);
    const { column_name, organization, organization_coordsys_id, definition, srs_id } = layers[index];
    const features = rowsOf(database, `SELECT * FROM "${names[index].replaceAll('"', '""')}"`).map(
      ({ [String(column_name)]: blob, ...properties }) => ({ geometry: geometryOf(blob), properties }),
    );
    // The systems 0 and -1 are undefined, and a writer may add another of that name.
    if (Number(srs_id) <= 0 || /^\w+\["Undefined/.test(String(definition))) return { features, crs: [] };
    const code = /^epsg$/i.test(String(organization)) ? [`EPSG:${organization_coordsys_id}`] : [];
    return { features, crs: [...code, String(definition)] };
  } finally {
    database.close();
  }
}
