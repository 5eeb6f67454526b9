// A shape of the case file, as lines and polygons in the case's coordinates.
import { faultAt, type KeyPath, rangeOf, rounded, type Setup, within } from "../../case/case.ts";
import type { ShapeSpec } from "../../case/schema/shapes.ts";
import { InputError } from "../../errors.ts";
import type { Geometry, ShapeFile } from "../../io/geojson.ts";
import type { Point, Polygon } from "../../mesh/mesh.ts";
import { cornersOf } from "./corners.ts";
import { existingFile } from "./files.ts";
import { describeExtent, sphereOf } from "./frame.ts";
import { routeOfShapes } from "./shapes-crs.ts";

export interface Line {
  /** No point repeats the one before it. A closed line, and so each ring, ends where it starts. */
  points: readonly Point[];
  /** The third coordinate of each point, if all have one. */
  z?: number[];
}

export interface Feature {
  /** For messages, as in "feature 3 of dikes.shp". */
  label: string;
  properties: Record<string, unknown>;
  lines: Line[];
  /** Each is an outer ring and then its holes, either way round. */
  polygons: Line[][];
}

/** Its lines, and the rings of its polygons. */
export const linesOf = ({ lines, polygons }: Feature): Line[] => [...lines, ...polygons.flat()];

/** Its polygons, where a line would have no meaning. A closed line counts as one. */
export function polygonsOf(setup: Setup, path: KeyPath, { label, lines, polygons }: Feature): Polygon[] {
  if (lines.some(({ points }) => points.length < 4 || !isSame(points[0], points[points.length - 1]))) {
    throw faultAt(
      setup,
      path,
      `An area is needed, but ${label} is an open line. Close it, or leave it out with "where".`,
    );
  }
  return [...polygons, ...lines.map((line) => [line])].map((rings) => rings.map(({ points }) => points.slice(0, -1)));
}

const isSame = (a: ArrayLike<number>, b?: ArrayLike<number>): boolean => a[0] === b?.[0] && a[1] === b[1];

function listed(values: unknown[]): string {
  const all = [...new Set(values.map(String))];
  return all.slice(0, 12).join(", ") + (all.length > 12 ? ", …" : "");
}

/** A table may hold 3 as "3", and true as 1. */
const matches = (found: unknown, wanted: string | number | boolean): boolean =>
  String(found) === String(wanted) || (typeof wanted === "boolean" && found === Number(wanted));

function picked<Item extends ShapeFile["features"][number]>(all: Item[], { file, where = {} }: ShapeSpec): Item[] {
  return Object.entries(where).reduce((features, [name, wanted]) => {
    if (!all.some(({ properties }) => Object.hasOwn(properties, name))) {
      const names = listed(all.flatMap(({ properties }) => Object.keys(properties)));
      throw new InputError(`${file} has no property "${name}". It has ${names || "none"}. Correct "where".`);
    }
    const left = features.filter(({ properties }) => [wanted].flat().some((each) => matches(properties[name], each)));
    if (left.length > 0) return left;
    const found = listed(features.map(({ properties }) => properties[name]));
    throw new InputError(`No feature of ${file} has "${name}" equal to ${wanted}. It is ${found}. Correct "where".`);
  }, all);
}

/** The lines and polygons of a geometry, in the file's coordinates. */
function partsOf(geometry: Geometry, label: string): Pick<Feature, "lines" | "polygons"> {
  const refuse = (fault: string): never => {
    throw new InputError(`In ${label}, ${fault}`);
  };
  const list = (value: unknown): unknown[] =>
    Array.isArray(value) ? value : refuse(`the coordinates do not fit a ${geometry.type}. Export the file again.`);
  function lineOf(value: unknown, isRing: boolean): Line {
    const given = list(value).map(list) as number[][];
    const bad = given.find(([x, y]) => !Number.isFinite(x) || !Number.isFinite(y));
    if (bad) refuse(`the position ${JSON.stringify(bad).slice(0, 60)} is not two numbers. Correct it.`);
    const kept = [...given, ...given.slice(0, Number(isRing))].filter((at, k, all) => !isSame(at, all[k - 1]));
    if (kept.length < (isRing ? 4 : 2)) {
      refuse(`a ${isRing ? "ring has under three" : "line has under two"} distinct points. Remove it.`);
    }
    const z = kept.map((at) => at[2]);
    return { points: kept.map(([x, y]) => [x, y]), ...(z.every(Number.isFinite) && { z }) };
  }
  const { type = "", coordinates, geometries } = geometry;
  if (type === "GeometryCollection") {
    const parts = list(geometries).map((each) => partsOf(Object(each), label));
    return { lines: parts.flatMap(({ lines }) => lines), polygons: parts.flatMap(({ polygons }) => polygons) };
  }
  if (!/^(Multi)?(LineString|Polygon)$/.test(type)) {
    const remedy = /Curve|Circular|Surface/.test(type)
      ? 'Convert it with "ogr2ogr -nlt CONVERT_TO_LINEAR"'
      : 'Leave it out with "where"';
    refuse(`the geometry is a ${type || "thing of no type"}, where lines or polygons are needed. ${remedy}.`);
  }
  const members = (type.startsWith("Multi") ? list(coordinates) : [coordinates])
    .map(list)
    .filter(({ length }) => length);
  if (type.endsWith("LineString")) return { lines: members.map((line) => lineOf(line, false)), polygons: [] };
  return { lines: [], polygons: members.map((rings) => rings.map((ring) => lineOf(ring, true))) };
}

async function ofFile(setup: Setup, spec: ShapeSpec, file: string, centre?: number): Promise<Feature[]> {
  const { readShapeFile } = await import("../../io/shape-file.ts");
  const read = await readShapeFile(existingFile(file), spec.layer);
  const labelled = read.features.map((feature, k) => ({ ...feature, label: `feature ${k + 1} of ${file}` }));
  const all = picked(labelled, spec).map(({ label, properties, geometry }) => ({
    label,
    properties,
    ...(geometry ? partsOf(geometry, label) : { lines: [], polygons: [] }),
  }));
  const features = all.filter((feature) => linesOf(feature).length > 0);
  if (features.length === 0)
    throw new InputError(`${file} holds no lines or polygons. Check that it is the right file.`);
  if (features.length < all.length) {
    setup.notes.push(`${file}: passed over ${all.length - features.length} of its features, which have no geometry.`);
  }

  const lines = features.flatMap(linesOf);
  const route = await routeOfShapes(
    setup,
    { file, given: spec.crs, stated: read.crs },
    lines.flatMap(({ points }) => points),
  );
  const { zFactor } = route;
  if (!zFactor && lines.some(({ z }) => z)) {
    setup.notes.push(`${file} is not in metres, so the unit of its heights (Z) is not known. They are not read.`);
  }
  for (const line of lines) {
    line.points = cornersOf(line.points.map(route.project), sphereOf(setup.spec), centre);
    centre ??= line.points[0][0];
    if (zFactor !== 1) line.z = zFactor ? line.z?.map((z) => zFactor * z) : undefined;
  }
  const points = lines.flatMap((line) => line.points);
  const [x, y] = [0, 1].map((axis) => rangeOf(Float64Array.from(points, (point) => point[axis])));
  const heights = Float64Array.from(lines.flatMap(({ z }) => z ?? []));
  const ofHeights =
    heights.length > 0
      ? `; Z from ${rangeOf(heights)
          .map((z) => rounded(z, 7))
          .join(" to ")} m`
      : "";
  setup.inputs.push({
    file,
    read: `${features.length} of ${labelled.length} features${spec.layer ? ` of the layer "${spec.layer}"` : ""}`,
    crs: route.said,
    range: describeExtent({ x, y }) + ofHeights,
    gaps: all.length - features.length,
  });
  return features;
}

/** There is at least one feature. On the sphere, longitudes are continuous along each line, and near `centre`. */
export function readShapes(setup: Setup, path: KeyPath, spec: ShapeSpec, centre?: number): Promise<Feature[]> {
  return within(setup, path, () => {
    if (spec.file !== undefined) return ofFile(setup, spec, spec.file, centre);
    const corners = cornersOf(spec.line ?? spec.rectangle ?? spec.polygon ?? [], sphereOf(setup.spec), centre);
    const label = path.join(".");
    const geometry = spec.line
      ? { type: "LineString", coordinates: corners }
      : { type: "Polygon", coordinates: [corners] };
    return [{ label, properties: {}, ...partsOf(geometry, label) }];
  });
}
