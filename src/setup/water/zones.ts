// The named areas whose flooding is measured.
import { faultAt, forAll, type Setup } from "../../case/case.ts";
import type { ShapeSpec } from "../../case/schema/shapes.ts";
import { middleOf } from "../../io/grid.ts";
import { trianglesWithin } from "../../mesh/clip.ts";
import type { Mesh, Polygon } from "../../mesh/mesh.ts";
import { extentOf } from "../domain/coordinates.ts";
import { type Feature, polygonsOf, readShapes } from "../inputs/shapes.ts";

export interface Zone {
  name: string;
  polygons: Polygon[];
  /** Whether any of it is. */
  isInMesh: boolean;
}

const PATH = ["output", "zones"];
const MOST_NAMED = 5;

function nameOf(setup: Setup, { label, properties }: Feature, property = "name"): string {
  const keys = Object.keys(properties);
  const key = keys.includes(property) ? property : keys.find((each) => each.toLowerCase() === property.toLowerCase());
  const value = key === undefined ? undefined : properties[key];
  const name = typeof value === "object" ? "" : `${value ?? ""}`.normalize().replace(/\s+/g, " ").trim();
  if (name !== "") return name;
  const remedy = `Fill it in, or set "property" to the one that names the zones. It has ${keys.join(", ") || "none"}.`;
  throw faultAt(setup, [...PATH, "file"], `The "${property}" of ${label} is missing. ${remedy}`);
}

export async function readZones(setup: Setup, mesh: Mesh): Promise<Zone[]> {
  const { file, layer, where, crs, property, ...named } = setup.spec.output.zones ?? {};
  const centre = middleOf(extentOf(mesh).x);
  const zoneOf = (name: string, polygons: Polygon[]): Zone => ({
    name,
    polygons,
    isInMesh: !trianglesWithin(mesh, polygons).next().done,
  });

  const ofFile = new Map<string, Polygon[]>();
  const features = file ? await readShapes(setup, [...PATH, "file"], { file, layer, where, crs }, centre) : [];
  for (const feature of features) {
    const name = nameOf(setup, feature, property);
    ofFile.set(name, (ofFile.get(name) ?? []).concat(polygonsOf(setup, [...PATH, "file"], feature)));
  }
  const zones = Array.from(ofFile, ([name, polygons]) => zoneOf(name, polygons));
  const outside = zones.filter(({ isInMesh }) => !isInMesh).map(({ name }) => name);
  if (file && outside.length === zones.length) {
    throw faultAt(setup, [...PATH, "file"], `No zone of ${file} lies in the mesh. Check its coordinates, and "crs".`);
  }
  if (outside.length > 0) {
    const some = outside.slice(0, MOST_NAMED).join(", ") + (outside.length > MOST_NAMED ? ", …" : "");
    setup.notes.push(`${file}: nothing is known of the zones that lie outside the mesh: ${some}.`);
  }

  const own = await forAll(Object.entries(named) as [string, ShapeSpec][], async ([name, shape]) => {
    const path = [...PATH, name];
    if (ofFile.has(name)) throw faultAt(setup, path, `${file} has a zone "${name}" too. Rename one.`);
    const parts = (await readShapes(setup, path, shape, centre)).flatMap((each) => polygonsOf(setup, path, each));
    const zone = zoneOf(name, parts);
    if (!zone.isInMesh) throw faultAt(setup, path, "This zone has no area within the mesh. Check its coordinates.");
    return zone;
  });
  return [...zones, ...own];
}
