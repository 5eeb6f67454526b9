import Flatbush from "flatbush";
import { InputError } from "../errors.ts";
import { boxOf, distance, distanceToSegment, formatPlace, nearestFraction, ringArea, signedArea } from "./geometry.ts";
import type { Point } from "./mesh.ts";
import { type Metric, metricOf, type Sphere } from "./metric.ts";
import { checkDegrees, latitudeOf, northingOf } from "./sphere.ts";

/** A closed polygon, either way round. `names` is one name for the ring, or one for each side from point k to k + 1. */
export interface Ring {
  points: readonly Point[];
  names?: string | readonly string[];
}

/** Nothing shorter than this share of the outline's extent is meshed. */
export const RESOLUTION = 1e-7;

/**
 * The boundary of a domain, in local coordinates: from the lower left of its box, in units of its extent.
 * A sphere is first laid flat by Mercator's projection, so its sides are lines of constant bearing.
 * Side k runs from corner k to corner after[k], with the domain on its left.
 */
export class Outline {
  x: Float64Array;
  y: Float64Array;
  readonly after: number[] = [];
  readonly before: number[] = [];
  readonly sideNames: string[] = [];
  /** Each name once, in the order given. */
  readonly names: string[];
  readonly extent: number;
  readonly sphere: Sphere | undefined;
  private readonly metric: Metric;
  private readonly origin: Point;
  private readonly given: Point[] = [];
  private readonly ringOf: number[] = [];
  private index: Flatbush;
  /** The least distance from a corner to a side that does not end there. */
  private narrowest = 1;

  /** The first ring is the outer one, and the others are holes. Dense rings may touch and cross: they will be redrawn. */
  constructor(rings: readonly Ring[], sphere?: Sphere, isDense = false) {
    this.sphere = sphere;
    this.metric = metricOf(sphere);
    this.names = [...new Set(rings.flatMap((ring, r) => this.addRing(ring, r)))];
    const [x, y] = [0, 1].map((axis) => Float64Array.from(this.given, (point) => point[axis]));
    if (sphere) {
      checkDegrees({ x, y });
      y.set(y.map(northingOf));
    }
    const { left, bottom, width, height } = boxOf(x, y);
    this.origin = [left, bottom];
    this.extent = Math.max(width, height);
    this.x = x.map((value) => (value - left) / this.extent);
    this.y = y.map((value) => (value - bottom) / this.extent);
    this.index = this.indexSides();
    if (isDense) return;
    this.checkCrossings();
    this.checkHoles();
  }

  get count(): number {
    return this.given.length;
  }

  toWorld(x: number, y: number): Point {
    const north = this.origin[1] + y * this.extent;
    return [this.origin[0] + x * this.extent, this.sphere ? latitudeOf(north) : north];
  }

  toLocal(x: number, y: number): Point {
    return [(x - this.origin[0]) / this.extent, ((this.sphere ? northingOf(y) : y) - this.origin[1]) / this.extent];
  }

  /** Whether a point of the world is inside, or on the outline. */
  holds(worldX: number, worldY: number): boolean {
    const [x, y] = this.toLocal(worldX, worldY);
    if (Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) > 0.5 + RESOLUTION) return false;
    return this.contains(x, y) || this.sidesWithin(RESOLUTION, x, y).length > 0;
  }

  /** The metres in one local unit, at the world's y. */
  unitAt(worldY: number): number {
    return this.extent * this.metric.east(worldY);
  }

  /** A local length at a local place, in metres, for a message. */
  metres(length: number, x: number, y: number): number {
    return Number((length * this.unitAt(this.toWorld(x, y)[1])).toPrecision(2));
  }

  place(x: number, y: number): string {
    return formatPlace(...this.toWorld(x, y));
  }

  length(side: number): number {
    return distance(this, side, this.after[side]);
  }

  pointOn(side: number, along: number): Point {
    const { x, y } = this;
    const end = this.after[side];
    return [x[side] + along * (x[end] - x[side]), y[side] + along * (y[end] - y[side])];
  }

  /** The same point on the side as it was given, untouched by `snap`. */
  worldPointOn(side: number, along: number): Point {
    const [[ax, ay], [bx, by]] = [this.given[side], this.given[this.after[side]]];
    const x = ax + along * (bx - ax);
    if (!this.sphere || ay === by || along === 0) return [x, ay + along * (by - ay)];
    return [x, latitudeOf(northingOf(ay) + along * (northingOf(by) - northingOf(ay)))];
  }

  fractionAlong(side: number, x: number, y: number): number {
    return nearestFraction(this, side, this.after[side], x, y);
  }

  distanceTo(side: number, x: number, y: number): number {
    return distanceToSegment(this, side, this.after[side], x, y);
  }

  sidesWithin(radius: number, x: number, y: number): number[] {
    const isNear = (side: number): boolean => this.distanceTo(side, x, y) <= radius;
    return this.index.search(x - radius, y - radius, x + radius, y + radius, isNear);
  }

  nearestSide(x: number, y: number): number {
    const [guess] = this.index.neighbors(x, y, 1);
    const nearer = (a: number, b: number): number => (this.distanceTo(b, x, y) < this.distanceTo(a, x, y) ? b : a);
    return this.sidesWithin(this.distanceTo(guess, x, y), x, y).reduce(nearer, guess);
  }

  contains(x: number, y: number): boolean {
    return this.sidesEastOf(x, y).length % 2 === 1;
  }

  /**
   * Rounds the corners to a grid much finer than any triangle, and much coarser than the rounding of an offset or
   * a change of scale. From here on, a shape gives the same bits wherever it lies, and so breaks its ties alike.
   */
  snap(smallestSize: number): void {
    const step = 2 ** Math.floor(Math.log2(Math.min(smallestSize, this.narrowest) / 1234));
    for (const values of [this.x, this.y]) values.set(values.map((value) => step * Math.floor(value / step + 0.4871)));
    this.index = this.indexSides();
  }

  /** The rings as they were given, with the domain on the left, each with the name of its first side. */
  rings(): { points: Point[]; name: string }[] {
    const firsts = [...this.given.keys()].filter((corner) => this.before[corner] > corner);
    return firsts.map((k) => ({ points: this.given.slice(k, this.before[k] + 1), name: this.sideNames[k] }));
  }

  /** Takes other rings in the same local coordinates, each with the domain on its left. They may touch. */
  redraw(rings: { x: number; y: number; world: Point; name: string }[][]): void {
    for (const list of [this.given, this.sideNames, this.after, this.before, this.ringOf]) list.length = 0;
    rings.forEach((ring, r) => {
      this.addCorners(
        ring.map(({ world }) => world),
        ring.map(({ name }) => name),
        r,
      );
    });
    this.x = Float64Array.from(rings.flat(), ({ x }) => x);
    this.y = Float64Array.from(rings.flat(), ({ y }) => y);
    this.index = this.indexSides();
  }

  /** Whether two sides have an end at one place. */
  meet(one: number, other: number): boolean {
    const { after } = this;
    return [one, after[one]].some((a) => distance(this, a, other) === 0 || distance(this, a, after[other]) === 0);
  }

  private sidesEastOf(px: number, py: number): number[] {
    const { x, y, after } = this;
    return this.index.search(px, py, Infinity, py, (a) => {
      const b = after[a];
      return y[a] > py !== y[b] > py && px < x[a] + ((py - y[a]) * (x[b] - x[a])) / (y[b] - y[a]);
    });
  }

  private addRing(ring: Ring, r: number): string[] {
    const { points, names } = cleanRing(ring, r);
    if (ringArea(points) > 0 === (r === 0)) this.addCorners(points, names, r);
    else this.addCorners([points[0], ...points.slice(1).reverse()], names.toReversed(), r);
    return names;
  }

  private addCorners(points: Point[], names: string[], r: number): void {
    const [first, n] = [this.given.length, points.length];
    for (let k = 0; k < n; k++) {
      this.given.push(points[k]);
      this.sideNames.push(names[k]);
      this.after.push(first + ((k + 1) % n));
      this.before.push(first + ((k + n - 1) % n));
      this.ringOf.push(r);
    }
  }

  private boxAround(a: number, margin: number): [number, number, number, number] {
    const { x, y } = this;
    const b = this.after[a];
    const [left, bottom] = [Math.min(x[a], x[b]) - margin, Math.min(y[a], y[b]) - margin];
    return [left, bottom, Math.max(x[a], x[b]) + margin, Math.max(y[a], y[b]) + margin];
  }

  private indexSides(): Flatbush {
    const index = new Flatbush(this.count);
    for (let side = 0; side < this.count; side++) index.add(...this.boxAround(side, 0));
    index.finish();
    return index;
  }

  private checkCrossings(): void {
    const { x, y, after } = this;
    for (let a = 0; a < this.count; a++) {
      const b = after[a];
      for (const c of this.index.search(...this.boxAround(a, this.narrowest))) {
        const refuse = (verb: string, at: Point): never => {
          const [first, second] = [this.ringOf[a], this.ringOf[c]].sort((r, s) => s - r);
          const whom = first === second ? "itself" : ringLabel(second);
          throw new InputError(
            `In the polygon, ${ringLabel(first)} ${verb} ${whom} at ${this.place(...at)}. ` +
              "List each ring's points in order round it, and keep its sides and the rings apart.",
          );
        };
        if (c === a || c === b) continue;
        this.narrowest = Math.min(this.narrowest, this.distanceTo(a, x[c], y[c]));
        if (this.narrowest < RESOLUTION) refuse("touches", [x[c], y[c]]);
        const d = after[c];
        const [fromA, fromB] = [signedArea(this, c, d, a), signedArea(this, c, d, b)];
        const [fromC, fromD] = [signedArea(this, a, b, c), signedArea(this, a, b, d)];
        if (fromA * fromB >= 0 || fromC * fromD >= 0) continue;
        // Rounding gives any sign to sides in line with each other, so see that the crossing is on both.
        const crossing = this.pointOn(a, fromA / (fromA - fromB));
        if (this.distanceTo(c, ...crossing) < RESOLUTION) refuse("crosses", crossing);
      }
    }
  }

  private checkHoles(): void {
    const { x, y, ringOf } = this;
    for (let k = 1; k < this.count; k++) {
      if (ringOf[k] === ringOf[k - 1]) continue;
      const around = new Set<number>();
      for (const side of this.sidesEastOf(x[k], y[k])) if (!around.delete(ringOf[side])) around.add(ringOf[side]);
      around.delete(ringOf[k]);
      const hole = `In the polygon, ${ringLabel(ringOf[k])}, at ${this.place(x[k], y[k])},`;
      if (!around.delete(0)) throw new InputError(`${hole} lies outside the outline. Move it inside, or remove it.`);
      const [other] = around;
      if (other) throw new InputError(`${hole} lies inside ${ringLabel(other)}. Remove one of them.`);
    }
  }
}

const ringLabel = (r: number): string => (r === 0 ? "the outline" : `hole ${r}`);

/** Drops repeated points, and gives each remaining side its name. */
function cleanRing({ points, names }: Ring, r: number): { points: Point[]; names: string[] } {
  const refuse = (fault: string): never => {
    throw new InputError(`In the polygon, ${ringLabel(r)} ${fault}`);
  };
  const bad = points.findIndex(([x, y]) => !Number.isFinite(x + y));
  if (bad >= 0) refuse(`has a coordinate that is not a number, in point ${bad + 1}. Correct it.`);
  const { width, height } = boxOf(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  );
  const repeats = points.map(([x, y], k) => {
    const [nextX, nextY] = points[(k + 1) % points.length];
    return Math.hypot(nextX - x, nextY - y) <= 1e-12 * (width + height); // cos 2π need not close a circle exactly
  });
  const kept = [...points.keys()].filter((k) => !repeats[k]);
  if (kept.length < 3) refuse(`has ${kept.length} distinct points. Give at least three.`);
  const sideCount = points.length - (repeats.at(-1) ? 1 : 0);
  if (typeof names === "object" && names.length !== sideCount) {
    refuse(`has ${sideCount} sides and ${names.length} names. Give one name, or one for each side.`);
  }
  const nameOf = (k: number): string =>
    typeof names === "object" ? names[k] : (names ?? (r === 0 ? "outline" : `hole-${r}`));
  return { points: kept.map((k) => points[k]), names: kept.map(nameOf) };
}
