// Narrow crests of the relief, such as dikes: they are kept, or else the user is told that the mesh has lowered them.

import { faultAt, rangeOf, rounded, type Setup } from "../../case/case.ts";
import { boxOf, formatPlace } from "../../mesh/geometry.ts";
import { createLocator, interpolate } from "../../mesh/locate.ts";
import type { Mesh, Point } from "../../mesh/mesh.ts";
import { type Metric, metricOf } from "../../mesh/metric.ts";
import { boundsOf } from "../../mesh/polygons.ts";
import { raiseCrests } from "../../mesh/raise.ts";
import { type Crossing, findCrossings } from "../../mesh/ridges.ts";
import { slitEnds } from "../../mesh/slit.ts";
import { type Field, placeAt } from "../inputs/fields.ts";
import { sphereOf } from "../inputs/frame.ts";
import { isArrayAt } from "../inputs/supplied.ts";
import { meshLevelOf } from "./level.ts";

/** A dike or the like that is lower in the mesh than in the relief. */
interface LoweredCrest {
  /** Where it is lowest in the mesh, and its heights there [m]. */
  at: Point;
  meshHeight: number;
  height: number;
}

/** An expression has no spacing. An edge is searched in this many steps, or for a warning in as many as are cheap. */
const FORMULA_STEPS = 64;
const CHEAP_SAMPLES = 2e6;
const MOST_STEPS = 256;
/** For a warning, the search starts from this share of the edges. */
const SEARCHED = 1 / 8;

/** A dike counts as lowered where the mesh has lost this share of its height. */
const LEAST_LOSS = 0.1;
/** And this share of its height above the sea, or inland above the lowest ground: less is no matter to a flood. */
const LEAST_OF_FLOOD = 0.02;
/** Its crest keeps within this share of its height of one level, along this many edges or across most of the mesh. */
const LEVEL = 0.1;
const SHORTEST = 8;
const MOST_WARNINGS = 3;

/** Runs of crossings that share nodes, and whose crests are level with the highest. */
function runsOf(crossings: Crossing[]): Crossing[][] {
  const atNode = new Map<number, Crossing[]>();
  for (const each of crossings) for (const v of each.ends) if (!atNode.get(v)?.push(each)) atNode.set(v, [each]);
  const waiting = new Set(crossings.toSorted((p, q) => q.crest - p.crest));
  return Array.from(waiting, (first) => {
    const run = waiting.delete(first) ? [first] : [];
    for (const { ends } of run) {
      for (const other of ends.flatMap((v) => atNode.get(v) ?? [])) {
        if (first.crest - other.crest < LEVEL * other.rise && waiting.delete(other)) run.push(other);
      }
    }
    return run;
  });
}

/** Natural ridges are short, or rise and fall along their length. */
function dikesAmong(crossings: Crossing[], mesh: Mesh, { east, north }: Metric): Crossing[][] {
  const { bottom, width, height } = boxOf(mesh.x, mesh.y);
  const across = Math.min(east(bottom + height / 2) * width, north * height);
  function isLong(run: Crossing[]): boolean {
    const [left, bottom, right, top] = boundsOf(run.map(({ at }) => at));
    const edge = run.reduce((sum, { length }) => sum + length, 0) / run.length;
    return (
      Math.hypot(east(top) * (right - left), north * (top - bottom)) >= Math.min(SHORTEST * edge, (2 / 3) * across)
    );
  }
  return runsOf(crossings).filter(isLong);
}

function loweredAmong(dikes: Crossing[][], seaLevel: number, mesh: Mesh, bed: Float64Array): LoweredCrest[] {
  const levelOf = ({ ends: [a, b] }: Crossing): number => Math.max(bed[a], bed[b]);
  const datum = Math.max(seaLevel, rangeOf(bed)[0]);
  const { locate } = createLocator(mesh);
  /** From foot to foot, because a wide dike may lose its shoulders and keep its middle. */
  function isLowered(crossing: Crossing): boolean {
    const {
      crest,
      rise,
      feet: [from, to],
    } = crossing;
    const enough = crest - Math.max(LEAST_LOSS * rise, LEAST_OF_FLOOD * (crest - datum));
    let highest = levelOf(crossing);
    for (let share = 0; share <= 1 && highest < enough; share += 1 / 32) {
      const level = interpolate(
        mesh,
        bed,
        locate(from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])),
      );
      if (level > highest) highest = level;
    }
    return highest < enough;
  }
  return dikes
    .map((run) => run.filter(isLowered))
    .filter(({ length }) => length > 0)
    .sort((p, q) => q.length - p.length)
    .map((run) => {
      const worst = run.reduce((low, each) => (levelOf(each) < levelOf(low) ? each : low));
      return { at: worst.at, meshHeight: levelOf(worst), height: worst.crest };
    });
}

function warnOf(setup: Setup, lowered: LoweredCrest[]): void {
  for (const { at, height, meshHeight } of lowered.slice(0, MOST_WARNINGS)) {
    const place = formatPlace(...at, 7);
    setup.warnings.push(
      `The mesh has lowered a narrow crest from ${rounded(height, 3)} m to ${rounded(meshHeight, 3)} m at ${place}, ` +
        'so water may pass it too soon. Add "crests: keep" to "mesh", or use edges of under a third of its width there.',
    );
  }
  const more = lowered.length - MOST_WARNINGS;
  if (more > 0) setup.warnings.push(`The mesh has lowered shorter crests too (${more} more). The remedy is the same.`);
}

const endsOf = (crossings: Crossing[]): Int32Array => Int32Array.from(new Set(crossings.flatMap(({ ends }) => ends)));

/**
 * The bed at the nodes under `mesh.crests`. Without that key, lowered crests are warned of.
 * `crests` are the vertices that a moving mesh must hold: those of every ridge under that key, and else those of dikes.
 */
export function withCrests(
  setup: Setup,
  mesh: Mesh,
  bed: Float64Array,
  field: Field,
): { bed: Float64Array; crests: Int32Array } {
  const { spec } = setup;
  const seaLevel = meshLevelOf(spec);
  const keeps = spec.mesh.crests === "keep";
  const refuse = (message: string) => faultAt(setup, ["mesh", "crests"], message);
  if (keeps && spec.bed === "mesh") throw refuse('A bed of "mesh" has no ridges between its nodes. Remove this.');
  if (keeps && isArrayAt(setup, "bed")) throw refuse("An array has no ridges between its nodes. Remove this.");
  if (spec.bed === "mesh" || isArrayAt(setup, "bed") || typeof spec.bed === "number")
    return { bed, crests: endsOf([]) };

  const { x, y } = mesh;
  const metric = metricOf(sphereOf(spec));
  const place = placeAt(0, 0);
  function heightAt(px: number, py: number): number {
    place.x = px;
    place.y = py;
    return (field.crestAt ?? field.sample)(place);
  }
  const spacings = new Float64Array(x.length).fill(-1);
  function spacingAt(i: number): number {
    if (spacings[i] < 0) spacings[i] = field.spacingAt?.(placeAt(x[i], y[i])) ?? 0;
    return spacings[i];
  }
  const formulaSteps = Math.min(FORMULA_STEPS, keeps ? Infinity : Math.ceil(CHEAP_SAMPLES / (3 * x.length)) + 1);
  function stepsAlong(a: number, b: number, length: number): number {
    // Seen from water that is deeper than the edge is long, no dike is near.
    if (!keeps && Math.max(bed[a], bed[b]) < seaLevel - 2 * length) return 0;
    const spacing = Math.min(spacingAt(a), spacingAt(b));
    return spacing === 0 ? formulaSteps : Math.min(MOST_STEPS, Math.ceil((2 * length) / spacing));
  }

  if (!keeps) {
    const relief = { heightAt, stepsAlong, floorOf: () => seaLevel };
    // Where a wall stands on a dike, the case has said how high it is.
    const onWall = new Set(slitEnds(mesh));
    const crossings = findCrossings(mesh, relief, metric, SEARCHED).filter(
      ({ ends }) => !ends.some((v) => onWall.has(v)),
    );
    const dikes = dikesAmong(crossings, mesh, metric);
    warnOf(setup, loweredAmong(dikes, seaLevel, mesh, bed));
    return { bed, crests: endsOf(dikes.flat()) };
  }
  const floorOf = (a: number, b: number): number => Math.max(bed[a], bed[b]);
  const crossings = findCrossings(mesh, { heightAt, stepsAlong, floorOf }, metric);
  const raised = raiseCrests(mesh, bed, crossings, (i) => heightAt(x[i], y[i]));
  const rises = raised.map((level, i) => level - bed[i]).filter((rise) => rise > 0);
  const most = rises.length > 0 ? `, by up to ${rounded(rangeOf(rises)[1], 3)} m` : "";
  setup.notes.push(`To keep crests, ${rises.length} of the ${bed.length} nodes were raised${most}.`);
  if (spec.adapt.type === "none") return { bed: raised, crests: endsOf([]) };
  // A node that stands on a ridge was not raised, and must stay too.
  const lowerEnd = (a: number, b: number): number => Math.min(bed[a], bed[b]);
  return { bed: raised, crests: endsOf(findCrossings(mesh, { heightAt, stepsAlong, floorOf: lowerEnd }, metric)) };
}
