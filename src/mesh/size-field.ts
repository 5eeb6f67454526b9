// The wanted edge length, on a quadtree in the outline's local coordinates.
import { InputError } from "../errors.ts";
import { formatPlace } from "./geometry.ts";
import type { Point } from "./mesh.ts";
import { type Outline, RESOLUTION } from "./outline.ts";
import { type Cell, highest, interpolate, lowest, Quadtree, type Sample } from "./quadtree.ts";

/** An edge length [m]: one for the whole mesh, or a function of position. */
export type Size = number | ((x: number, y: number) => number);

export type Floor = (x: number, y: number, size: number) => number;

export const EQUILATERAL_AREA = Math.sqrt(3) / 4;
const MOST_TRIANGLES = 5e7;
/** A function is sampled at least this finely, in units of the extent and in units of its own value. */
const WIDEST_CELL = 1 / 60;
const MOST_EDGES_ACROSS_CELL = 8;
/** Cells shrink further, down to about one edge, until interpolation is this close. */
const INTERPOLATION_ERROR = 0.03;

/**
 * Samples `size` sparingly, and never outside the domain: a point outside takes the value of the nearest side.
 * Round each of the `limits` it looks as closely as if the size were that limit.
 */
export function sampleSize(outline: Outline, size: Size, largest: number, limits: Sample[]): Quadtree {
  const ask = localSize(outline, size, largest);
  const askNearest = (x: number, y: number): number => {
    if (typeof size === "number" || outline.contains(x, y)) return ask(outline.toWorld(x, y));
    const side = outline.nearestSide(x, y);
    return ask(outline.worldPointOn(side, outline.fractionAlong(side, x, y)));
  };
  const tree = new Quadtree(askNearest);
  const split = (cell: Cell): Cell[] => {
    const children = tree.split(cell, cell.where === "inside" ? (x, y) => ask(outline.toWorld(x, y)) : askNearest);
    if (cell.where === "outline") for (const child of children) child.where = classify(outline, child);
    return children.filter((child) => child.where !== "outside");
  };

  let cells = [tree.root];
  while (cells[0].side > 2 * WIDEST_CELL) cells = cells.flatMap(split);
  checkTriangleCount(outline, tree); // refuses most absurd sizes before any work is done

  const count = triangleCounter(outline);
  const refine = (cell: Cell, rough: boolean, candidates: Sample[]): void => {
    const { left, bottom, side } = cell;
    const near = candidates.filter(
      ({ x, y, value }) =>
        x >= left && x <= left + side && y >= bottom && y <= bottom + side && side > value * MOST_EDGES_ACROSS_CELL,
    );
    if (
      near.length > 0 ||
      side > lowest(cell) * (rough ? 1.5 : MOST_EDGES_ACROSS_CELL) ||
      (rough && side > WIDEST_CELL)
    ) {
      const misses = ({ x, y, value }: Sample): boolean =>
        Math.abs(interpolate(cell, x, y) - value) > INTERPOLATION_ERROR * value;
      for (const child of split(cell)) refine(child, child.corners.some(misses), near);
    } else count(cell);
  };
  for (const cell of cells) refine(cell, typeof size !== "number" || outline.sphere !== undefined, limits);
  return tree;
}

/** An outline that was redrawn may reach into cells that were outside it. */
export function reclassify(outline: Outline, cell: Cell): void {
  if (cell.children) for (const child of cell.children) reclassify(outline, child);
  else if (cell.where === "outside") cell.where = classify(outline, cell);
}

function classify(outline: Outline, { left, bottom, side }: Cell): Cell["where"] {
  const [x, y] = [left + side / 2, bottom + side / 2];
  if (outline.sidesWithin(0.72 * side, x, y).length > 0) return "outline";
  return outline.contains(x, y) ? "inside" : "outside";
}

/**
 * The checked size at a point of the world, in local units. It is rounded to steps of 1 % from the first value,
 * so that the noise of an offset does not reach the mesh.
 */
function localSize(outline: Outline, size: Size, largest: number): (at: Point) => number {
  const round = (value: number, stepsAnOctave: number): number =>
    2 ** (Math.round(stepsAnOctave * Math.log2(value)) / stepsAnOctave);
  let first = 0;
  return ([x, y]) => {
    const value = typeof size === "number" ? size : size(x, y);
    const local = value / outline.unitAt(y);
    if (!(local >= RESOLUTION && local < Infinity)) {
      const place = typeof size === "number" ? "" : ` at ${formatPlace(x, y)}`;
      const least = (RESOLUTION * outline.unitAt(y)).toPrecision(2);
      const remedy =
        local > 0 && local < 1 ? `In this domain it must be at least ${least}` : "It must be a positive length";
      throw new InputError(`The mesh size is ${value}${place}. ${remedy}: bound it, as in max(smallest, …).`);
    }
    const bounded = Math.min(local, largest / outline.extent, 2);
    first ||= round(bounded, 2 ** 14);
    return first * round(bounded / first, 64);
  };
}

export function checkTriangleCount(outline: Outline, tree: Quadtree): void {
  tree.leaves().forEach(triangleCounter(outline));
}

/** Adds up a low estimate of the triangles in the cells that it is given, and refuses an absurd total. */
function triangleCounter(outline: Outline): (cell: Cell) => void {
  let total = 0;
  return (cell) => {
    const [x, y] = [cell.left + cell.side / 2, cell.bottom + cell.side / 2];
    if (cell.where !== "inside" && !outline.contains(x, y)) return;
    total += (cell.side / highest(cell)) ** 2 / EQUILATERAL_AREA;
    if (total < MOST_TRIANGLES) return;
    throw new InputError(
      `The mesh would have more than ${MOST_TRIANGLES / 1e6} million triangles: its size is ` +
        `${outline.metres(highest(cell), x, y)} near ${outline.place(x, y)}. ` +
        "Use a larger size or gradation, and check the size's unit.",
    );
  };
}

/** Lowers the field until it grows no faster than `gradation` with distance, from itself and from `limits`. */
export function gradeSize(tree: Quadtree, gradation: number, limits: Sample[]): void {
  const steep = new Set<Sample>();
  for (const { corners } of tree.leaves()) {
    for (const a of corners) {
      if (corners.some((b) => b.value > 1.02 * coneAt(a, gradation, b.x, b.y))) steep.add(a);
    }
  }
  limitSize(tree, gradation, [...limits, ...Array.from(steep, (sample) => ({ ...sample }))]);
}

/** Area over perimeter, which sets the time step, is this much greater in a whole cell than in one on the outline. */
const WHOLE_OVER_HALF_CELL = 1.45;

/** Raises the field to a floor [m], which is told the size that it would replace. */
export function raiseSize(outline: Outline, tree: Quadtree, floor: Floor): void {
  const factors = new Map<Sample, number>();
  for (const { corners, where } of tree.leaves()) {
    for (const sample of corners) {
      if (where === "outline") factors.set(sample, WHOLE_OVER_HALF_CELL);
      else if (!factors.has(sample)) factors.set(sample, 1);
    }
  }
  for (const [sample, factor] of factors) {
    const [x, y] = outline.toWorld(sample.x, sample.y);
    const unit = outline.unitAt(y);
    sample.value = Math.max(sample.value, (factor * floor(x, y, sample.value * unit)) / unit);
  }
}

/** Lowers the field to the cones that rise from `limits`. */
export function limitSize(tree: Quadtree, gradation: number, limits: Sample[]): void {
  setCeilings(tree.root);
  // The smallest go first, and most of the others then lie under their cones.
  for (const apex of limits.toSorted((a, b) => a.value - b.value)) {
    if (tree.valueAt(apex.x, apex.y) < 0.98 * apex.value) continue;
    const reached: Sample[] = [];
    findUnderCone(tree, tree.root, apex, gradation, reached);
    for (const sample of reached) sample.value = Math.min(sample.value, coneAt(apex, gradation, sample.x, sample.y));
  }
}

function coneAt(apex: Sample, gradation: number, x: number, y: number): number {
  return apex.value + gradation * Math.sqrt((x - apex.x) ** 2 + (y - apex.y) ** 2);
}

function setCeilings(cell: Cell): number {
  if (cell.where === "outside") cell.ceiling = 0;
  else cell.ceiling = cell.children ? Math.max(...cell.children.map(setCeilings)) : highest(cell);
  return cell.ceiling;
}

/** Splits cells until they resolve the cone, collects the samples that it will lower, and lowers the ceilings. */
function findUnderCone(tree: Quadtree, cell: Cell, apex: Sample, gradation: number, reached: Sample[]): void {
  const nearestX = Math.max(cell.left, Math.min(cell.left + cell.side, apex.x));
  const nearestY = Math.max(cell.bottom, Math.min(cell.bottom + cell.side, apex.y));
  const least = coneAt(apex, gradation, nearestX, nearestY);
  if (least >= cell.ceiling) return;
  if (!cell.children && gradation * cell.side > 0.3 * least) tree.split(cell, (x, y) => interpolate(cell, x, y));
  cell.ceiling = 0;
  if (cell.children) {
    for (const child of cell.children) {
      findUnderCone(tree, child, apex, gradation, reached);
      cell.ceiling = Math.max(cell.ceiling, child.ceiling);
    }
    return;
  }
  for (const corner of cell.corners) {
    const cone = coneAt(apex, gradation, corner.x, corner.y);
    if (cone < corner.value) reached.push(corner);
    cell.ceiling = Math.max(cell.ceiling, Math.min(cone, corner.value));
  }
}
