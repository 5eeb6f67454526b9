// The size of the triangles, from a number, an expression or the relief, and from regions that have their own.

import { faultAt, forAll, type KeyPath, rounded, type Setup, within } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import type { ReliefSize, SizeSpec } from "../../case/schema/mesh.ts";
import { contourPoints } from "../../mesh/contour.ts";
import type { Sizing } from "../../mesh/generate.ts";
import { type Box, boxOf, formatPlace } from "../../mesh/geometry.ts";
import type { Point, Polygon } from "../../mesh/mesh.ts";
import { metricOf } from "../../mesh/metric.ts";
import { Outline, RESOLUTION } from "../../mesh/outline.ts";
import { indexPolygons } from "../../mesh/polygons.ts";
import type { Sample } from "../../mesh/quadtree.ts";
import type { Size } from "../../mesh/size-field.ts";
import { positionsOf } from "../inputs/corners.ts";
import { type Field, placeAt } from "../inputs/fields.ts";
import { sphereOf } from "../inputs/frame.ts";
import { polygonsOf, readShapes } from "../inputs/shapes.ts";
import { meshLevelOf } from "./level.ts";

/** What one `size` asks for: a size everywhere, and less at some points. */
interface Rule {
  size: Size;
  limits: Sample[];
}

const valueOfSize = (size: Size, x: number, y: number): number => (typeof size === "number" ? size : size(x, y));
function boxRound(corners: readonly Point[]): Box {
  const { x, y } = positionsOf(corners);
  return boxOf(x, y);
}

function ofExpression(setup: Setup, path: KeyPath, text: string, bed: Field): Size {
  const formula = compileExpression(text, ["x", "y", "bed"], setup.spec.constants);
  const usesBed = /\bbed\b/.test(text);
  return (x, y) => {
    const length = formula({ x, y, bed: usesBed ? bed.require(placeAt(x, y)) : Number.NaN });
    if (length > 0 && length < Infinity) return length;
    const found = `This is ${rounded(length)} at ${formatPlace(x, y)}`;
    throw faultAt(setup, path, `${found}. Keep it above 0 everywhere, as with max(least, …).`);
  };
}

/** For a pattern, whose size may be an expression of constants alone. */
export function readUniformSize(setup: Setup, size: number | string): number {
  const varies = typeof size === "string" && /\b(x|y|bed)\b/.test(size);
  const length = varies ? Number.NaN : compileExpression(size, [], setup.spec.constants)({});
  if (length > 0 && length < Infinity) return length;
  throw faultAt(setup, ["mesh", "size"], "A pattern has one size. Give a number above 0.");
}

function ofRelief({ spec }: Setup, rule: ReliefSize, bed: Field, corners: readonly Point[]): Rule {
  const { max, min = max, shore, period, perWavelength, slope } = rule;
  const { gravity, mesh } = spec;
  const seaLevel = meshLevelOf(spec);
  const metric = metricOf(sphereOf(spec));
  const floodable = mesh.coast === "wall" ? -Infinity : (mesh.maxElevation ?? -Infinity);
  const bedAt = (x: number, y: number, cell: number): number => bed.sample(placeAt(x, y, cell));

  /** The slope across a cell; 0 along a direction in which the bed runs out. */
  function slopeAt(x: number, y: number, cell: number): number {
    const [dx, dy] = [cell / metric.east(y) / 2, cell / metric.north / 2];
    const rise = (dx: number, dy: number): number => bedAt(x + dx, y + dy, cell) - bedAt(x - dx, y - dy, cell) || 0;
    return Math.hypot(rise(dx, 0), rise(0, dy)) / cell;
  }

  /** The size that the relief asks for, when it is averaged over a cell. */
  function seenAt(x: number, y: number, cell: number): number {
    const elevation = bed.require(placeAt(x, y, cell));
    const depth = seaLevel - elevation;
    if (depth <= 0) return elevation <= floodable ? (shore ?? min) : max;
    const byWave = period ? (period * Math.sqrt(gravity * depth)) / perWavelength : max;
    const bySlope = slope ? (slope * depth) / slopeAt(x, y, cell) : max;
    return Math.min(max, Math.max(min, Math.min(byWave, bySlope)));
  }

  function size(x: number, y: number): number {
    const rough = seenAt(x, y, max);
    return rough === max ? max : seenAt(x, y, rough);
  }
  if (shore === undefined) return { size, limits: [] };
  const shoreline = contourPoints((x, y) => bedAt(x, y, shore) - seaLevel, boxRound(corners), shore, metric);
  return { size, limits: shoreline.map(([x, y]) => ({ x, y, value: shore })) };
}

function ruleOf(setup: Setup, path: KeyPath, size: SizeSpec, bed: Field, corners: readonly Point[]): Rule {
  if (typeof size === "object") return ofRelief(setup, size, bed, corners);
  return { size: typeof size === "number" ? size : ofExpression(setup, path, size, bed), limits: [] };
}

export interface Region {
  path: KeyPath;
  size: SizeSpec;
  file?: string;
  polygons: Polygon[];
}

/** `centre` is a longitude of the domain. */
export function readRegions(setup: Setup, centre: number): Promise<Region[]> {
  return forAll([...(setup.spec.mesh.regions ?? []).entries()], async ([index, region]): Promise<Region> => {
    const path = ["mesh", "regions", index];
    const polygons = (await readShapes(setup, path, region, centre)).flatMap((each) => polygonsOf(setup, path, each));
    // A ring that was typed in and crosses itself is a slip.
    if (!region.file) await within(setup, path, () => new Outline([{ points: polygons[0][0] }], sphereOf(setup.spec)));
    return { path, size: region.size, file: region.file, polygons };
  });
}

/** Limits along the sides of a polygon make the mesher find it, however small it is. */
function borderOf(size: Size, area: Outline, domain: Outline, isDense: boolean): Sample[] {
  const border: Sample[] = [];
  for (let side = 0; side < area.count; side++) {
    const length = area.length(side);
    const outside = isDense ? (1e-3 * domain.extent) / (length * area.extent) : 1e-3;
    for (let along = 0; along < 1; ) {
      const [x, y] = area.worldPointOn(side, along);
      const value = domain.holds(x, y) ? valueOfSize(size, x, y) : undefined;
      if (value) border.push({ x, y, value });
      along += value ? value / (length * area.unitAt(y)) : outside;
    }
  }
  return border;
}

/** A rule that holds within a region. */
function confined(setup: Setup, { path, file, polygons, ...region }: Region, bed: Field, domain: Outline): Rule {
  const { size, limits } = ruleOf(setup, [...path, "size"], region.size, bed, polygons.flat(2));
  const areas = polygons.map(
    (rings) =>
      new Outline(
        rings.map((points) => ({ points })),
        domain.sphere,
        true,
      ),
  );
  const index = indexPolygons(polygons);
  const slack = RESOLUTION * domain.extent;
  const holds = (x: number, y: number): boolean =>
    index.search(x - slack, y - slack, x + slack, y + slack).some((k) => areas[k].holds(x, y));
  const all = limits
    .filter(({ x, y }) => holds(x, y))
    .concat(areas.flatMap((area) => borderOf(size, area, domain, file !== undefined)));
  if (all.length === 0 && !holds(...domain.worldPointOn(0, 0))) {
    throw faultAt(setup, path, "This region lies outside the domain. Move it inside, or remove it.");
  }
  return { size: (x, y) => (holds(x, y) ? valueOfSize(size, x, y) : Infinity), limits: all };
}

/** `corners` are those of the domain's outer ring. */
export function readSizing(
  setup: Setup,
  size: SizeSpec,
  bed: Field,
  corners: readonly Point[],
  regions: Region[],
): Sizing {
  const { gravity, mesh } = setup.spec;
  const seaLevel = meshLevelOf(setup.spec);
  const { gradation, minCrossing } = mesh;
  const sphere = sphereOf(setup.spec);
  const domain = new Outline([{ points: corners }], sphere, true);
  const rules = [
    ruleOf(setup, ["mesh", "size"], size, bed, corners),
    ...regions.map((region) => confined(setup, region, bed, domain)),
  ];

  const least: Size = (x, y) => rules.reduce((least, rule) => Math.min(least, valueOfSize(rule.size, x, y)), Infinity);
  const floor = (x: number, y: number, cell: number): number =>
    (minCrossing ?? 0) * Math.sqrt(gravity * (seaLevel - bed.sample(placeAt(x, y, cell)))) || 0;
  return {
    size: rules.length === 1 ? rules[0].size : least,
    limits: rules.flatMap(({ limits }) => limits),
    floor: minCrossing ? floor : undefined,
    gradation,
    sphere,
  };
}
