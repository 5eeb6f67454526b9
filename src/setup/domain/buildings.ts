// Buildings: footprints that are raised above the ground, or holes in the mesh.
import { faultAt, type Setup } from "../../case/case.ts";
import type { Extent } from "../../io/grid.ts";
import { middleOf } from "../../io/grid.ts";
import { parseNumber } from "../../io/text.ts";
import { formatPlace, ringArea } from "../../mesh/geometry.ts";
import { createLocator, interpolate } from "../../mesh/locate.ts";
import { findLosses } from "../../mesh/losses.ts";
import type { Mesh, Point, Polygon } from "../../mesh/mesh.ts";
import { type Metric, metricOf } from "../../mesh/metric.ts";
import { boundsOf, pointInside, polygonFinder } from "../../mesh/polygons.ts";
import type { Field, Sampler } from "../inputs/fields.ts";
import { describeExtent, sphereOf } from "../inputs/frame.ts";
import { type Feature, polygonsOf, readShapes } from "../inputs/shapes.ts";

/** The name of the sides of buildings that are holes. */
export const BUILDINGS = "buildings";

const PATH = ["buildings"];
const REFINE = 'Use a smaller size there, as with "mesh.regions" and the same file.';

/** The footprints that reach into a box, each with its feature. */
async function readFootprints(setup: Setup, { x, y }: Extent): Promise<{ polygon: Polygon; feature: Feature }[]> {
  const features = await readShapes(setup, PATH, setup.spec.buildings ?? {}, middleOf(x));
  const footprints = features
    .flatMap((feature) => polygonsOf(setup, PATH, feature).map((polygon) => ({ polygon, feature })))
    .filter(({ polygon }) => {
      const [west, south, east, north] = boundsOf(polygon[0]);
      return west < x[1] && east > x[0] && south < y[1] && north > y[0];
    });
  if (footprints.length > 0) return footprints;
  throw faultAt(setup, PATH, `No footprint is in the domain, which has ${describeExtent({ x, y })}. Check "crs".`);
}

/** The footprints, if they are to be holes. */
export async function readHoles(setup: Setup, extent: Extent): Promise<Polygon[]> {
  const { buildings } = setup.spec;
  if (!buildings || buildings.height !== undefined) return [];
  return (await readFootprints(setup, extent)).map(({ polygon }) => polygon);
}

function warnOfSmall(setup: Setup, places: Point[], count: number, fate: string): void {
  if (places.length === 0) return;
  setup.warnings.push(
    `Buildings that are small beside the mesh's size ${fate} (${places.length} of ${count}), as at ` +
      `${formatPlace(...places[0])}. ${REFINE}`,
  );
}

export function checkHoles(setup: Setup, mesh: Mesh, holes: Polygon[]): void {
  const { covered, closed } = findLosses(mesh, holes, metricOf(sphereOf(setup.spec)));
  warnOfSmall(setup, covered, holes.length, "are thin walls or no holes at all");
  if (closed.length === 0) return;
  setup.warnings.push(
    `Passages between buildings that are narrow beside the mesh's size were closed (${closed.length} in all), as at ` +
      `${formatPlace(...closed[0])}. ${REFINE}`,
  );
}

function heightOf(setup: Setup, { label, properties }: Feature, property: string): number {
  const value = properties[property];
  const height = parseNumber(String(value).trim());
  if (height >= 0) return height;
  const found =
    value === undefined ? `is missing (it has ${Object.keys(properties).join(", ") || "none"})` : `is ${value}`;
  const remedy = 'Give each a number of metres, or leave some out with "where".';
  throw faultAt(setup, [...PATH, "height"], `In ${label} the property "${property}" ${found}. ${remedy}`);
}

interface Bed {
  bed: Float64Array;
  bedField: Field;
}

/** The short side [m] of the rectangle that has a ring's area and perimeter; for a rounder ring, the side of a square. */
function widthOf(ring: readonly Point[], { east, north }: Metric): number {
  const flat = ring.map(([x, y]): Point => [x * east(ring[0][1]), y * north]);
  const quarter =
    flat.reduce(
      (sum, [x, y], k) => sum + Math.hypot(x - flat[(k + 1) % flat.length][0], y - flat[(k + 1) % flat.length][1]),
      0,
    ) / 4;
  return quarter - Math.sqrt(Math.max(0, quarter ** 2 - Math.abs(ringArea(flat))));
}

/** The bed with the buildings that have a height. Where footprints overlap, the highest counts. */
export async function withBuildings(
  setup: Setup,
  ground: Bed & { mesh: Mesh; extent: Extent; cells: Float64Array },
): Promise<Bed> {
  const { mesh, extent, cells, bed, bedField } = ground;
  const { height } = setup.spec.buildings ?? {};
  if (height === undefined) return { bed, bedField };
  const footprints = await readFootprints(setup, extent);
  const heights = footprints.map(({ feature }) =>
    typeof height === "number" ? height : heightOf(setup, feature, height.property),
  );
  const footprintsAt = polygonFinder(footprints.map(({ polygon }) => polygon));
  const heightAt = (x: number, y: number): number => Math.max(0, ...footprintsAt(x, y).map((k) => heights[k]));

  const { locate } = createLocator(mesh);
  const metric = metricOf(sphereOf(setup.spec));
  const narrow = footprints.flatMap(({ polygon }) => {
    const at = pointInside(polygon);
    return widthOf(polygon[0], metric) < interpolate(mesh, cells, locate(...at)) ? [at] : [];
  });
  warnOfSmall(setup, narrow, footprints.length, "may have no node, or let water through");
  const raised =
    (sample: Sampler): Sampler =>
    (at) =>
      sample(at) + heightAt(at.x, at.y);
  return {
    bed: bed.map((level, i) => level + heightAt(mesh.x[i], mesh.y[i])),
    bedField: { ...bedField, sample: raised(bedField.sample), require: raised(bedField.require) },
  };
}
