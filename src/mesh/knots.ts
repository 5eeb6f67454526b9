// The points at which lines end, bend and meet. Points that are too near each other for the mesh become one.
import type { Point } from "./mesh.ts";
import type { Outline } from "./outline.ts";
import type { Partners } from "./sides.ts";

/** A position in the outline's local coordinates, and the same in the world's. */
export interface Spot {
  x: number;
  y: number;
  world: Point;
}

export interface Knot extends Spot {
  id: number;
}

/** Whatever is nearer than this many sizes is joined. */
export const REACH = 0.35;

export class Knots {
  readonly all: Knot[] = [];
  /** Lowered where lines will not come apart otherwise. */
  reach = REACH;
  readonly sizeAt: (x: number, y: number) => number;
  readonly outline: Outline;
  private readonly periodic: Partners;
  /** For each side of an outline that must stay as it is, the knots on it, from its corner on. */
  private readonly onSide: { along: number; knot: Knot }[][] = [];
  /** Squares whose width is the power of two above the size. */
  private readonly squares = new Map<string, Knot[]>();

  constructor(outline: Outline, isFixed: boolean, periodic: Partners, sizeAt: (x: number, y: number) => number) {
    this.outline = outline;
    this.periodic = periodic;
    this.sizeAt = sizeAt;
    for (let side = 0; isFixed && side < outline.count; side++) this.addOnSide(side, 0);
  }

  /** For each fixed side, its knots in order, with both corners. */
  fixedSides(): Knot[][] {
    return this.onSide.map((knots, side) => [
      ...knots.toSorted((a, b) => a.along - b.along).map(({ knot }) => knot),
      this.onSide[this.outline.after[side]][0].knot,
    ]);
  }

  /** The nearest knot within reach, or else a new one, which goes onto a fixed side within reach. */
  at(x: number, y: number, world = this.outline.toWorld(x, y)): Knot {
    const { outline } = this;
    const reach = this.reach * this.sizeAt(x, y);
    if (this.onSide.length === 0 || outline.sidesWithin(reach, x, y).length === 0) {
      return this.nearest(x, y, reach) ?? this.add({ x, y, world });
    }
    const side = outline.nearestSide(x, y);
    const along = outline.fractionAlong(side, x, y);
    const found = this.nearest(...outline.pointOn(side, along), reach);
    if (found) return found;
    const partner = this.periodic.get(side);
    if (partner !== undefined) this.addOnSide(partner, 1 - along);
    return this.addOnSide(side, along);
  }

  private addOnSide(side: number, along: number): Knot {
    const [x, y] = this.outline.pointOn(side, along);
    const knot = this.add({ x, y, world: this.outline.worldPointOn(side, along) });
    this.onSide[side] ??= [];
    this.onSide[side].push({ along, knot });
    return knot;
  }

  add(spot: Spot): Knot {
    const knot = { ...spot, id: this.all.length };
    this.all.push(knot);
    const own = this.widthAt(spot.x, spot.y);
    for (const width of [own / 2, own, 2 * own]) {
      const key = `${width} ${Math.floor(spot.x / width)} ${Math.floor(spot.y / width)}`;
      if (!this.squares.get(key)?.push(knot)) this.squares.set(key, [knot]);
    }
    return knot;
  }

  private widthAt(x: number, y: number): number {
    return 2 ** Math.ceil(Math.log2(this.sizeAt(x, y)));
  }

  private nearest(x: number, y: number, reach: number): Knot | undefined {
    const width = this.widthAt(x, y);
    let [best, least]: [Knot | undefined, number] = [undefined, reach];
    for (let i = Math.floor((x - reach) / width); i * width <= x + reach; i++) {
      for (let j = Math.floor((y - reach) / width); j * width <= y + reach; j++) {
        for (const knot of this.squares.get(`${width} ${i} ${j}`) ?? []) {
          const away = Math.hypot(knot.x - x, knot.y - y);
          if (away < least) [best, least] = [knot, away];
        }
      }
    }
    return best;
  }
}
