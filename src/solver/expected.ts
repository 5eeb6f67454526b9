// How fast the water of a problem may become, judged before it has moved.
import { type Boundary, DRY_LEVEL, type GivenState, type SideRecord } from "../physics/boundary.ts";
import type { Problem } from "./problem.ts";

/** A formula is looked at this many times in a run. */
const LOOKS = 1000;

function spreadOf(values: Iterable<number>): number {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return high > low ? high - low : 0;
}

function levelsOf(signal: GivenState["eta"], at: Record<"x" | "y" | "bed", number>, end: number): number[] {
  if (!("formula" in signal)) return [...signal.values];
  return Array.from({ length: LOOKS + 1 }, (_, k) => signal.formula({ ...at, t: (k * end) / LOOKS })).filter(
    Number.isFinite,
  );
}

/** The widest range of level at any of its vertices. */
export function heightOfRecord({ vertices: { length }, times, eta }: SideRecord): number {
  const levelsAt = (k: number) => times.map((_, row) => eta[row * length + k]).filter((level) => level > DRY_LEVEL);
  return Array.from({ length }, (_, k) => spreadOf(levelsAt(k))).reduce((a, b) => Math.max(a, b), 0);
}

function heightAtSide({ mesh, bed, seaLevel, end = 0 }: Problem, name: string, side: Boundary): number {
  if ("record" in side) return heightOfRecord(side.record);
  const k = mesh.boundary.sides.indexOf(mesh.boundary.names.indexOf(name));
  if (!("eta" in side) || k < 0) return 0;
  const vertex = mesh.boundary.edges[2 * k];
  const at = { x: mesh.x[vertex], y: mesh.y[vertex], bed: bed[vertex] };
  return spreadOf([side.type === "wave" ? 0 : seaLevel, ...levelsOf(side.eta, at, end)]);
}

/** The range of the first water's level, with the dry ground that lies below it and next to it. */
function firstHeight({ mesh: { triangles }, bed, initial: { eta } }: Problem): number {
  let [low, high] = [Infinity, -Infinity];
  for (let corner = 0; corner < triangles.length; corner++) {
    const [own, other] = [triangles[corner], triangles[corner % 3 === 2 ? corner - 2 : corner + 1]];
    if (eta[own] <= bed[own]) continue;
    low = Math.min(low, eta[own], Math.max(eta[other], bed[other]));
    high = Math.max(high, eta[own]);
  }
  return high > low ? high - low : 0;
}

/** The height [m] of the waves that the first water, an earthquake, a side or a wavemaker can raise. */
export function expectedHeight(problem: Problem): number {
  const { uplift, boundaries, wavemakers = [] } = problem;
  const lifted = uplift?.frames.at(-1)?.reduce((most, rise) => Math.max(most, Math.abs(rise)), 0) ?? 0;
  const made = 2 * Math.hypot(...wavemakers.flatMap(({ components }) => components.map(({ amplitude }) => amplitude)));
  const atSides = Object.entries(boundaries).map(([name, side]) => heightAtSide(problem, name, side));
  return firstHeight(problem) + lifted + made + Math.max(0, ...atSides);
}

/** The celerity and the speed of a simple wave of this height, on water that is so deep and so fast. */
export function simpleWave(g: number, depth: number, speed: number, height: number): { c: number; u: number } {
  const c = Math.sqrt(g * (depth + height));
  return { c, u: speed + 2 * (c - Math.sqrt(g * depth)) };
}
