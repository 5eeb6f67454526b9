// Ridges of the true ground that the edges of a mesh cross.
import { groupByKey, next, oppositesOf, previous } from "./halfedges.ts";
import type { Mesh, Point } from "./mesh.ts";
import type { Metric } from "./metric.ts";

export interface Relief {
  /** Not averaged. NaN where it is not known. */
  heightAt(x: number, y: number): number;
  /** In how many steps to search an edge of this length [m] from one vertex to another; 0 to pass it over. */
  stepsAlong(a: number, b: number, length: number): number;
  /** Ridges count if their crests are above this level. */
  floorOf(a: number, b: number): number;
}

/** An edge that crosses a ridge, or ends on its crest. */
export interface Crossing {
  ends: [number, number];
  at: Point;
  /** How far the crest is from the first end (0) towards the second (1). */
  along: number;
  /** The level that water needs, to cross here or just beside. */
  crest: number;
  /** Where the ground is lowest on each side, in line with the edge. */
  feet: Point[];
  /** Of the crest above the higher of its two feet, and of the edge [m]. */
  rise: number;
  length: number;
}

/** In edges: how far beyond the edge a foot is sought, how far aside a way round, and the least height that counts. */
const FOOT_REACH = 2;
const ASIDE = 0.5;
const LEAST_HEIGHT = 1e-4;
/** Ground beyond the edge that is higher by this share of the fall behind it is a slope, or another ridge. */
const SLACK = 0.1;

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

type Profile = (along: number) => number;

/** The highest point from 0 to 1 and the least height, by even steps. */
function scan(profile: Profile, steps: number): { along: number; top: number; low: number } {
  let along = 0;
  let top = -Infinity;
  let low = Infinity;
  for (let k = 0; k <= steps; k++) {
    const height = profile(k / steps);
    if (height < low) low = height;
    if (!(height > top)) continue;
    along = k / steps;
    top = height;
  }
  return { along, top, low };
}

/** Finds a sharp crest between the steps, by halving them. */
function sharpened(profile: Profile, { along, top }: { along: number; top: number }, steps: number) {
  const best = { along, top };
  for (let step = 0.5 / steps; step > 1e-3 / steps; step /= 2) {
    for (const along of [best.along - step, best.along + step]) {
      const top = along > 0 && along < 1 ? profile(along) : -Infinity;
      if (!(top > best.top)) continue;
      best.along = along;
      best.top = top;
    }
  }
  return best;
}

/** The lowest ground from the crest to `end` that is not behind higher ground. */
function footOf(profile: Profile, from: number, end: number, steps: number) {
  const top = profile(from);
  const foot = { along: from, height: top };
  const step = Math.sign(end - from) / steps;
  for (let along = from + step, highest = top; (end - along) * step > 0; along += step) {
    const height = profile(along);
    highest = Math.max(highest, height);
    if (!(height < foot.height && highest - top <= SLACK * (top - height))) continue;
    foot.along = along;
    foot.height = height;
  }
  return foot;
}

function crossingOf(
  { x, y }: Mesh,
  a: number,
  b: number,
  relief: Relief,
  { east, north }: Metric,
): Crossing | undefined {
  const dx = x[b] - x[a];
  const dy = y[b] - y[a];
  const stretch = east(y[a]) / north;
  const length = north * Math.sqrt((stretch * dx) ** 2 + dy ** 2);
  const steps = relief.stepsAlong(a, b, length);
  if (steps === 0) return undefined;
  const heightAt = (ahead: number, left = 0): number =>
    relief.heightAt(x[a] + ahead * dx - (left * dy) / stretch, y[a] + ahead * dy + left * dx * stretch);
  const least = LEAST_HEIGHT * length;
  const floor = relief.floorOf(a, b);
  const first = scan(heightAt, steps);
  if (!(2 * first.top - first.low > floor + least)) return undefined; // between the steps it is not twice as high
  const { along, top } = sharpened(heightAt, first, steps);
  if (top <= floor + least) return undefined;

  const feet = [-FOOT_REACH, 1 + FOOT_REACH].map((end) => footOf(heightAt, along, end, steps));
  const base = Math.max(feet[0].height, feet[1].height);
  if (top <= base + least) return undefined;

  // Water goes round a knoll, a spur or the end of a dike. So try a way from foot to foot on each side of the crest.
  let crest = top;
  for (const aside of [-ASIDE, ASIDE]) {
    if (Number.isNaN(heightAt(along, aside))) continue;
    const legs = feet.map((foot) => {
      const leg: Profile = (share) => heightAt(foot.along + share * (along - foot.along), share * aside);
      const count = Math.ceil(steps * Math.hypot(along - foot.along, aside));
      return sharpened(leg, scan(leg, count), count).top;
    });
    crest = Math.min(crest, Math.max(...legs));
    if (crest <= Math.max(base, floor) + least) return undefined;
  }
  const [at, ...places] = [{ along }, ...feet].map(({ along }): Point => [x[a] + along * dx, y[a] + along * dy]);
  return { ends: [a, b], at, along, feet: places, crest, rise: crest - base, length };
}

/**
 * Searches the boundary and a `share` of the other edges, and follows each ridge that it finds from there.
 * A small share is quick, and misses only ridges that few edges cross.
 */
export function findCrossings(mesh: Mesh, relief: Relief, metric: Metric, share = 1): Crossing[] {
  const { x, triangles } = mesh;
  const opposite = oppositesOf(triangles, x.length);
  const { start, items } = groupByKey(triangles, x.length);
  const seen = new Uint8Array(triangles.length);
  const crossings: Crossing[] = [];
  function search(e: number): void {
    if (seen[e]) return;
    const back = opposite[e];
    seen[e] = seen[back < 0 ? e : back] = 1;
    const crossing = crossingOf(mesh, triangles[e], triangles[next(e)], relief, metric);
    if (crossing) crossings.push(crossing);
  }
  for (let e = 0; e < triangles.length; e++) {
    const phase = e * GOLDEN_RATIO;
    // Multiples of the golden ratio keep in step with no pattern of triangles.
    if ((phase - Math.floor(phase) < share && triangles[e] < triangles[next(e)]) || opposite[e] < 0) search(e);
  }
  for (const { ends } of crossings) {
    for (const e of ends.flatMap((v) => [...items.subarray(start[v], start[v + 1])])) {
      search(e);
      search(previous(e));
    }
  }
  return crossings;
}
