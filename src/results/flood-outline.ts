// flood.geojson: the land that was flooded, as polygons.
import { InputError } from "../errors.ts";
import { DEGREES, type Projection, reprojection } from "../io/crs.ts";
import type { Georeference } from "../io/ugrid-variables.ts";
import type { Point, Polygon } from "../mesh/mesh.ts";
import { SLITS } from "../mesh/slit.ts";
import { longitudeNear } from "../mesh/sphere.ts";
import { createUnion } from "../mesh/union.ts";
import { areaOf, type Flood } from "./flood.ts";

/** Without a "crs" member, GDAL would take metres for degrees. */
const NOWHERE = 'LOCAL_CS["The plane of the case",UNIT["metre",1]]';

export function outlineOf({ mesh, pieces, stretchOf }: Flood): Polygon[] {
  const union = createUnion();
  for (const { corners } of pieces()) {
    for (const [k, corner] of corners.entries()) union.add(corner, corners[(k + 1) % corners.length]);
  }
  // The two sides of a thin wall may be flooded to different points. What they have in common is no border.
  const { edges, sides, names } = mesh.boundary;
  const slits = edges.filter((_, k) => names[sides[k >> 1]] === SLITS);
  function borderOf(k: number): Point[] {
    // Water may stand right up to an edge whose ends are both dry.
    const whole = [slits[k], slits[k + 1]].map((vertex): Point => [mesh.x[vertex], mesh.y[vertex]]);
    return [stretchOf(slits[k], slits[k + 1]), whole].find(([from, to]) => from && union.has(from, to)) ?? [];
  }
  for (let k = 0; k < slits.length; k += 4) {
    const [[a, b], [c, d]] = [borderOf(k), borderOf(k + 2)];
    if (!a || !c) continue;
    const along = ([x, y]: Point): number => (x - a[0]) * (b[0] - a[0]) + (y - a[1]) * (b[1] - a[1]);
    if (along(c) <= 0 || along(d) >= along(b)) continue;
    union.add(b, a);
    union.add(d, c);
    union.add(a, d);
    union.add(c, b);
  }
  return union.polygons();
}

async function wayToDegrees(system?: Georeference): Promise<Projection | undefined> {
  if (system?.definition === DEGREES) return (x, y) => [x, y];
  try {
    return system && (await reprojection(system.definition, DEGREES));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** In longitude and latitude, as RFC 7946 asks. Where there is no way to those, the file names its own coordinates. */
export async function floodGeoJson(flood: Flood, title: string, system?: Georeference): Promise<string> {
  const project = await wayToDegrees(system);
  function placed(polygon: Polygon): Polygon {
    if (!project) return polygon;
    const centre = longitudeNear(project(...polygon[0][0])[0], 0);
    return polygon.map((ring) => ring.map((at) => project(...at)).map(([x, y]) => [longitudeNear(x, centre), y]));
  }
  const coordinates = outlineOf(flood).map((polygon) => placed(polygon).map((ring) => [...ring, ring[0]]));
  const feature = {
    type: "Feature",
    properties: { title, floodedArea: areaOf(flood) },
    geometry: { type: "MultiPolygon", coordinates },
  };
  const crs = project ? undefined : { type: "name", properties: { name: system?.definition ?? NOWHERE } };
  return `${JSON.stringify({ type: "FeatureCollection", crs, features: [feature] })}\n`;
}
