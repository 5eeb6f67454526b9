// Lays lines and obstacles into an outline. A line becomes two sides, back to back, which are joined after meshing.
import { InputError } from "../errors.ts";
import { boxOf, ringArea } from "./geometry.ts";
import { type Knot, Knots, type Spot } from "./knots.ts";
import type { Point, Polygon } from "./mesh.ts";
import { fansOf, indexLinks, joinPaths, keyOf, lengthOf, linksOf, stepsOf, turn } from "./network.ts";
import type { Outline } from "./outline.ts";
import type { Quadtree } from "./quadtree.ts";
import type { Partners } from "./sides.ts";
import { SHORTEST, thin } from "./thin.ts";

/** All of these are thinned to the size, and may cross each other and the outline. */
export interface Inlays {
  /** Edges follow these. One that ends where it starts is closed. */
  lines?: readonly (readonly Point[])[];
  /** Polygons to leave out, and the name of their sides. */
  obstacles?: { polygons: readonly Polygon[]; name: string };
  /** Whether the outline is thinned too. */
  isDense?: boolean;
}

export interface Seams {
  periodic: Partners;
  /** For each side that has the domain behind it, the side that is there. */
  backs: Partners;
  /** For each side that is no wall, the lines that run its way. */
  linesAlong: ReadonlyMap<number, number[]>;
}

/** A step of a path in one direction. */
const wayOf = (from: Knot, to: Knot): number => 2 * keyOf(from, to) + Number(from.id > to.id);

function spotOf(outline: Outline, world: Point): Spot {
  const [x, y] = outline.toLocal(...world);
  return { x, y, world };
}

/** The spots of a line that the mesh keeps. */
function thinned({ outline, sizeAt }: Knots, points: readonly Point[]): Spot[] {
  let spots = points.map((point) => spotOf(outline, point));
  const { left, bottom, width, height } = boxOf(
    spots.map(({ x }) => x),
    spots.map(({ y }) => y),
  );
  if (left > 1 || bottom > 1 || left + width < 0 || bottom + height < 0) return [];
  if (lengthOf(spots[0], spots[spots.length - 1]) === 0) {
    // A ring may start anywhere. The point that is farthest from its middle is a true corner.
    const away = spots.map(({ x, y }) => Math.hypot(x - left - width / 2, y - bottom - height / 2));
    const first = away.reduce((best, value, k) => (value > away[best] ? k : best), 0);
    spots = [...spots.slice(first, -1), ...spots.slice(0, first + 1)];
  }
  // With a spot near each end of a long segment, the line soon comes back to it after a corner that was cut.
  const padded = stepsOf(spots).flatMap(([a, b]) => {
    const [first, last] = [a, b].map(({ x, y }) => (1.01 * SHORTEST * sizeAt(x, y)) / lengthOf(a, b));
    const near = (first + last < 1 ? [first, 1 - last] : []).map((share) => {
      const [x, y] = [a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)];
      return { x, y, world: outline.toWorld(x, y), isSpare: true };
    });
    return [...near, b];
  });
  padded.unshift(spots[0]);
  const line = { x: padded.map(({ x }) => x), y: padded.map(({ y }) => y) };
  const sizes = padded.map(({ x, y }) => sizeAt(x, y));
  return thin(line, sizes, (k) => "isSpare" in padded[k]).map((k) => padded[k]);
}

/** A closed ring with the polygon on its left. */
function withInsideOnLeft(ring: readonly Point[], index: number): Point[] {
  const closed = [...ring, ring[0]];
  return ringArea(ring) > 0 === (index === 0) ? closed : closed.reverse();
}

/** How many times closed paths go counter-clockwise round a spot. */
function windingOf(paths: Knot[][]): (spot: Spot) => number {
  const steps = paths.flatMap(stepsOf).map(([a, b]) => ({ a, b, isFixed: false }));
  if (steps.length === 0) return () => 0;
  const index = indexLinks(steps);
  return (spot) =>
    index.search(spot.x, spot.y, Infinity, spot.y).reduce((sum, k) => {
      const { a, b } = steps[k];
      const rise = Number(b.y > spot.y) - Number(a.y > spot.y);
      return rise * turn(a, b, spot) > 0 ? sum + rise : sum;
    }, 0);
}

/** The ways round each face of a network, with the face on the left. */
function facesOf(fans: Map<Knot, Knot[]>): [Knot, Knot][][] {
  const seen = new Set<number>();
  const faces: [Knot, Knot][][] = [];
  for (const [start, fan] of fans) {
    for (const second of fan) {
      const face: [Knot, Knot][] = [];
      for (let [from, to] = [start, second]; !seen.has(wayOf(from, to)); ) {
        seen.add(wayOf(from, to));
        face.push([from, to]);
        const ahead = fans.get(to) as Knot[];
        [from, to] = [to, ahead.at(ahead.indexOf(from) - 1) as Knot];
      }
      if (face.length > 0) faces.push(face);
    }
  }
  return faces;
}

function justLeftOf([a, b]: [Knot, Knot]): Spot {
  return { ...a, x: (a.x + b.x) / 2 - 1e-6 * (b.y - a.y), y: (a.y + b.y) / 2 + 1e-6 * (b.x - a.x) };
}

/** Redraws the outline, and tells how its new sides belong together. */
export function inlay(outline: Outline, field: Quadtree, periodic: Partners, inlays: Inlays): Seams {
  const { lines = [], obstacles, isDense = false } = inlays;
  const inBox = (value: number): number => Math.max(0, Math.min(1, value));
  const knots = new Knots(outline, !isDense, periodic, (x, y) => field.valueAt(inBox(x), inBox(y)));
  const shores = isDense ? outline.rings() : [];
  const rings = [
    ...shores.map(({ points }) => [...points, points[0]]),
    ...(obstacles?.polygons.flatMap((polygon) => polygon.map(withInsideOnLeft)) ?? []),
  ];
  const spots = [...rings, ...lines].map((points) => thinned(knots, points));
  const paths = joinPaths(
    knots,
    spots.map((path) =>
      path.length === 2 && path[0] === path[1] ? [] : path.map((at) => knots.at(at.x, at.y, at.world)),
    ),
  );
  const fixed = knots.fixedSides();

  const inOutline = windingOf([...fixed, ...paths.slice(0, shores.length)]);
  const inObstacle = windingOf(paths.slice(shores.length, rings.length));
  const faces = facesOf(fansOf(linksOf(fixed, paths).values())).filter(([step]) => {
    const spot = justLeftOf(step);
    return inOutline(spot) === 1 && inObstacle(spot) === 0;
  });
  if (faces.length === 0) throw new InputError("No part of the domain is as wide as the size. Use a smaller size.");

  const names = new Map<number, string>();
  [...fixed, ...paths.slice(0, rings.length)].forEach((path, k) => {
    const name = k < fixed.length ? outline.sideNames[k] : (shores[k - fixed.length]?.name ?? obstacles?.name);
    for (const step of stepsOf(path)) if (!names.has(keyOf(...step))) names.set(keyOf(...step), name);
  });
  outline.redraw(faces.map((face) => face.map((step) => ({ ...step[0], name: names.get(keyOf(...step)) ?? "" }))));

  const sideOf = new Map(faces.flat().map((step, side) => [wayOf(...step), side]));
  const seams = { periodic: new Map<number, number>(), backs: new Map<number, number>() };
  const linesAlong = new Map<number, number[]>();
  faces.flat().forEach(([from, to], side) => {
    const back = sideOf.get(wayOf(to, from));
    if (back !== undefined) seams.backs.set(side, back);
    if (!names.has(keyOf(from, to))) linesAlong.set(side, []);
  });
  paths.slice(rings.length).forEach((path, line) => {
    const steps = new Map(stepsOf(path).map((step) => [keyOf(...step), step]));
    for (const step of steps.values()) linesAlong.get(sideOf.get(wayOf(...step)) ?? -1)?.push(line);
  });
  for (const [one, other] of periodic) {
    const facing = stepsOf(fixed[other]).reverse();
    stepsOf(fixed[one]).forEach((step, k) => {
      const [side, partner] = [step, facing[k]].map((each) => sideOf.get(wayOf(...each)));
      if (side !== undefined && partner !== undefined) seams.periodic.set(side, partner);
      else if (side !== partner) {
        const place = outline.place(step[0].x, step[0].y);
        throw new InputError(`One of the ${obstacles?.name} blocks a periodic side, near ${place}. Move it inside.`);
      }
    });
  }
  return { ...seams, linesAlong };
}
