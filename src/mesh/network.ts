// Joins paths into a network that can be meshed: they meet only at knots, and leave no narrow gap or sharp wedge.
import Flatbush from "flatbush";
import { InputError } from "../errors.ts";
import type { Knot, Knots, Spot } from "./knots.ts";

/** A step of one or more paths, from its lower knot to its higher. A fixed one is part of a side, and cannot bend. */
export interface Link {
  a: Knot;
  b: Knot;
  isFixed: boolean;
}

/** For some links, the knots through which their paths are to go instead, from a to b. */
type Detours = Map<Link, Knot[]>;

const SHARPEST = (25 * Math.PI) / 180;
/** After this many rounds wedges are left alone, and the reach shrinks, so that a tangle must end. */
const FULL_ROUNDS = 12;
const MOST_ROUNDS = 60;

export const keyOf = (a: Knot, b: Knot): number => Math.min(a.id, b.id) * 2 ** 26 + Math.max(a.id, b.id);
export const stepsOf = <T>(path: readonly T[]): [T, T][] => path.slice(1).map((to, k) => [path[k], to]);
export const lengthOf = (a: Spot, b: Spot): number => Math.hypot(b.x - a.x, b.y - a.y);
const bearing = (from: Spot, to: Spot): number => Math.atan2(to.y - from.y, to.x - from.x);
/** Twice the area of abc, which is positive if c is on the left of ab. */
export const turn = (a: Spot, b: Spot, c: Spot): number => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

const boxOfLink = ({ a, b }: Link, margin = 0) =>
  [
    Math.min(a.x, b.x) - margin,
    Math.min(a.y, b.y) - margin,
    Math.max(a.x, b.x) + margin,
    Math.max(a.y, b.y) + margin,
  ] as const;

export function indexLinks(links: Link[]): Flatbush {
  const index = new Flatbush(links.length);
  for (const link of links) index.add(...boxOfLink(link));
  index.finish();
  return index;
}

export function linksOf(fixed: Knot[][], paths: Knot[][]): Map<number, Link> {
  const links = new Map<number, Link>();
  [...fixed, ...paths].forEach((path, k) => {
    for (const step of stepsOf(path)) {
      const [a, b] = step.sort((p, q) => p.id - q.id);
      if (!links.has(keyOf(a, b))) links.set(keyOf(a, b), { a, b, isFixed: k < fixed.length });
    }
  });
  return links;
}

/** For each knot, those that it is linked to, counter-clockwise. */
export function fansOf(links: Iterable<Link>): Map<Knot, Knot[]> {
  const fans = new Map<Knot, Knot[]>();
  for (const { a, b } of links) {
    if (!fans.get(a)?.push(b)) fans.set(a, [b]);
    if (!fans.get(b)?.push(a)) fans.set(b, [a]);
  }
  for (const [knot, fan] of fans) fan.sort((p, q) => bearing(knot, p) - bearing(knot, q));
  return fans;
}

const withoutRepeats = (path: Knot[]) => path.filter((knot, k) => knot !== path[k - 1]);

function rerouted(paths: Knot[][], links: Map<number, Link>, detours: Detours): Knot[][] {
  return paths.map((path) => {
    const steps = stepsOf(path).flatMap(([from, to]) => {
      const via = detours.get(links.get(keyOf(from, to)) as Link) ?? [];
      return [...(from.id < to.id ? via : via.toReversed()), to];
    });
    return withoutRepeats([...path.slice(0, 1), ...steps]);
  });
}

/** Each path keeps its direction and its ends, and one that is closed stays so. */
export function joinPaths(knots: Knots, given: Knot[][]): Knot[][] {
  let paths = given.map(withoutRepeats);
  for (let round = 0; ; round++) {
    const links = linksOf(knots.fixedSides(), paths);
    if (links.size === 0) return paths;
    let detours = bends(knots, [...links.values()]);
    if (detours.size === 0) detours = crossings(knots, [...links.values()]);
    if (detours.size === 0 && round < FULL_ROUNDS) detours = wedges(knots, links);
    if (detours.size === 0) return rerouted(paths, links, halves(knots, links, paths));
    if (round === MOST_ROUNDS) {
      const [[{ a }]] = detours;
      throw new InputError(`The lines near ${knots.outline.place(a.x, a.y)} are too tangled to mesh. Simplify them.`);
    }
    if (round >= FULL_ROUNDS + 4) knots.reach *= 0.8;
    paths = rerouted(paths, links, detours);
  }
}

/** A path of one link gets a knot in the middle. As a wall of one edge, its two faces would have the same vertices. */
function halves(knots: Knots, links: Map<number, Link>, paths: Knot[][]): Detours {
  const detours: Detours = new Map();
  for (const [a, b] of paths.filter((path) => new Set(path).size === 2)) {
    const link = links.get(keyOf(a, b)) as Link;
    const [x, y] = [(a.x + b.x) / 2, (a.y + b.y) / 2];
    if (link.isFixed || lengthOf(a, b) > 3 * knots.sizeAt(x, y)) continue;
    detours.set(link, [knots.add({ x, y, world: knots.outline.toWorld(x, y) })]);
  }
  return detours;
}

/** A link goes through the knots within its reach. Each is in the circle on the link, so the links get shorter. */
function bends({ all, reach, sizeAt }: Knots, links: Link[]): Detours {
  const index = new Flatbush(all.length);
  const reaches = all.map(({ x, y }) => reach * sizeAt(x, y));
  for (const { x, y, id } of all) index.add(x - reaches[id], y - reaches[id], x + reaches[id], y + reaches[id]);
  index.finish();
  function between(a: Knot, b: Knot): Knot[] {
    let [nearest, least]: [Knot | undefined, number] = [undefined, Infinity];
    for (const id of index.search(...boxOfLink({ a, b, isFixed: false }))) {
      const c = all[id];
      const off = Math.abs(turn(a, b, c)) / lengthOf(a, b);
      const isBeside = (a.x - c.x) * (b.x - c.x) + (a.y - c.y) * (b.y - c.y) < 0;
      if (isBeside && off < Math.min(least, reaches[id])) [nearest, least] = [c, off];
    }
    return nearest ? [...between(a, nearest), nearest, ...between(nearest, b)] : [];
  }
  const detours: Detours = new Map();
  for (const link of links) {
    const via = link.isFixed ? [] : between(link.a, link.b);
    if (via.length > 0) detours.set(link, via);
  }
  return detours;
}

function addDetour(detours: Detours, link: Link, ...via: Knot[]): void {
  const all = [...(detours.get(link) ?? []), ...via];
  detours.set(
    link,
    all.sort((p, q) => lengthOf(link.a, p) - lengthOf(link.a, q)),
  );
}

const knotAlong = (knots: Knots, a: Spot, b: Spot, share: number): Knot =>
  knots.at(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y));

function crossings(knots: Knots, links: Link[]): Detours {
  const index = indexLinks(links);
  const detours: Detours = new Map();
  links.forEach((link, k) => {
    const { a, b } = link;
    for (const other of index.search(...boxOfLink(link), (j) => j > k).map((j) => links[j])) {
      const [fromA, fromB] = [turn(other.a, other.b, a), turn(other.a, other.b, b)];
      if (fromA * fromB >= 0 || turn(a, b, other.a) * turn(a, b, other.b) >= 0) continue;
      // Rounding gives any sign to links that are in line with each other.
      if (Math.abs(fromA - fromB) < 1e-10 * lengthOf(a, b) * lengthOf(other.a, other.b)) continue;
      const knot = knotAlong(knots, a, b, fromA / (fromA - fromB));
      for (const each of [link, other]) if (!each.isFixed) addDetour(detours, each, knot);
    }
  });
  return detours;
}

/**
 * Of two links that part at a sharp angle, the branch follows the trunk until they would be half a size apart.
 *
 *                       q ─── branch
 *                      /
 *     o ───────────── p ───── trunk
 */
function wedges(knots: Knots, links: Map<number, Link>): Detours {
  const detours: Detours = new Map();
  for (const [o, fan] of fansOf(links.values())) {
    const linkTo = (end: Knot) => links.get(keyOf(o, end)) as Link;
    for (const pair of fan.length > 1 ? stepsOf([...fan, fan[0]]) : []) {
      const angle = (bearing(o, pair[1]) - bearing(o, pair[0]) + 2 * Math.PI) % (2 * Math.PI);
      const weight = (end: Knot) => (linkTo(end).isFixed ? 1e9 : 0) + lengthOf(o, end);
      const [branch, trunk] = pair.sort((p, q) => weight(p) - weight(q));
      if (angle > SHARPEST || linkTo(branch).isFixed || pair.some((end) => detours.has(linkTo(end)))) continue;
      const gap = knots.sizeAt(o.x, o.y) / 2;
      const toQ = Math.min(gap / Math.sin(angle), lengthOf(o, branch));
      const toP = Math.min(toQ * Math.cos(angle) - gap, lengthOf(o, trunk));
      if (toP < 0) continue;
      const p = knotAlong(knots, o, trunk, toP / lengthOf(o, trunk));
      if (p === o) continue;
      addDetour(detours, linkTo(branch), p, knotAlong(knots, o, branch, toQ / lengthOf(o, branch)));
      if (!linkTo(trunk).isFixed) addDetour(detours, linkTo(trunk), p);
    }
  }
  return detours;
}
