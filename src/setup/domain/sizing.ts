// The size of the triangles, from a number, an expression or the relief, and from regions that have their own.
import { faultAt, type KeyPath, rounded, type Setup, within } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import type { ReliefSize, SizeSpec } from "../../case/schema/mesh.ts";
import { contourPoints } from "../../mesh/contour.ts";
import type { Sizing } from "../../mesh/generate.ts";
import { type Box, boxOf, formatPlace } from "../../mesh/geometry.ts";
import type { Point } from "../../mesh/mesh.ts";
import { metricOf } from "../../mesh/metric.ts";
import { Outline } from "../../mesh/outline.ts";
import type { Sample } from "../../mesh/quadtree.ts";
import type { Size } from "../../mesh/size-field.ts";
import { cornersOf, positionsOf } from "../inputs/corners.ts";
import { type Field, placeAt } from "../inputs/fields.ts";
import { sphereOf } from "../inputs/frame.ts";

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

function ofRelief({ spec }: Setup, rule: ReliefSize, bed: Field, corners: readonly Point[]): Rule {
  const { max, min = max, shore, period, perWavelength, slope } = rule;
  const { gravity, seaLevel, mesh } = spec;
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

/** A rule that holds within a ring. Limits along the ring make the mesher find it, however small it is. */
function confined({ size, limits }: Rule, ring: Outline, domain: Outline): Rule {
  const border: Sample[] = [];
  for (let side = 0; side < ring.count; side++) {
    const length = ring.length(side);
    for (let along = 0; along < 1; ) {
      const [x, y] = ring.worldPointOn(side, along);
      const value = domain.holds(x, y) ? valueOfSize(size, x, y) : undefined;
      if (value) border.push({ x, y, value });
      along += value ? value / (length * ring.unitAt(y)) : 1e-3;
    }
  }
  return {
    size: (x, y) => (ring.holds(x, y) ? valueOfSize(size, x, y) : Infinity),
    limits: limits.filter(({ x, y }) => ring.holds(x, y)).concat(border),
  };
}

/** `corners` are those of the domain's outer ring. */
export async function readSizing(setup: Setup, size: SizeSpec, bed: Field, corners: readonly Point[]): Promise<Sizing> {
  const { gravity, seaLevel, mesh } = setup.spec;
  const { gradation, regions = [], minCrossing } = mesh;
  const sphere = sphereOf(setup.spec);
  const rules = [ruleOf(setup, ["mesh", "size"], size, bed, corners)];
  const { left, width } = boxRound(corners);
  for (const [index, region] of regions.entries()) {
    const path = ["mesh", "regions", index];
    const shape = region.rectangle ?? region.polygon ?? [];
    const points = await within(setup, path, () => cornersOf(shape, sphere, left + width / 2));
    const domain = new Outline([{ points: corners }], sphere);
    const ring = await within(setup, path, () => new Outline([{ points }], sphere));
    const rule = confined(ruleOf(setup, [...path, "size"], region.size, bed, points), ring, domain);
    if (rule.limits.length === 0 && !ring.holds(...corners[0])) {
      throw faultAt(setup, path, "This region lies outside the domain. Move it inside, or remove it.");
    }
    rules.push(rule);
  }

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
