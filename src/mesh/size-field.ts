// The wanted edge length, on a quadtree in the outline's local coordinates.
import { InputError } from "../errors.ts";
import { formatPlace } from "./geometry.ts";
import type { Point } from "./mesh.ts";
import { type Outline, RESOLUTION } from "./outline.ts";
import { INSIDE, ON_OUTLINE, OUTSIDE, Quadtree, ROOT, type Sample } from "./quadtree.ts";

/** An edge length [m]: one for the whole mesh, or a function of position. */
export type Size = number | ((x: number, y: number) => number);

export type Floor = (x: number, y: number, size: number) => number;

export const EQUILATERAL_AREA = Math.sqrt(3) / 4;
export const MOST_TRIANGLES = 5e7;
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
  const askInside = (x: number, y: number): number => ask(outline.toWorld(x, y));
  function split(cell: number): number[] {
    const first = tree.split(cell, tree.where[cell] === INSIDE ? askInside : askNearest);
    const children = [first, first + 1, first + 2, first + 3];
    if (tree.where[cell] === INSIDE) return children;
    for (const child of children) classify(outline, tree, child);
    return children.filter((child) => tree.where[child] !== OUTSIDE);
  }

  let cells = [ROOT];
  while (tree.side[cells[0]] > 2 * WIDEST_CELL) cells = cells.flatMap(split);
  checkTriangleCount(outline, tree); // refuses most absurd sizes before any work is done

  function isMissedBy(parent: number, child: number): boolean {
    const { x, y, values, corners } = tree;
    for (let k = 4 * child; k < 4 * child + 4; k++) {
      const value = values[corners[k]];
      const guess = tree.interpolate(parent, x[corners[k]], y[corners[k]]);
      if (Math.abs(guess - value) > INTERPOLATION_ERROR * value) return true;
    }
    return false;
  }

  const count = triangleCounter(outline, tree);
  function refine(cell: number, rough: boolean, candidates: Sample[]): void {
    const side = tree.side[cell];
    const near = limitsWithin(tree.left(cell), tree.bottom(cell), side, candidates);
    if (
      near.length > 0 ||
      side > tree.lowest(cell) * (rough ? 1.5 : MOST_EDGES_ACROSS_CELL) ||
      (rough && side > WIDEST_CELL)
    ) {
      for (const child of split(cell)) refine(child, isMissedBy(cell, child), near);
    } else count(cell);
  }
  // Each cell looks only through the limits of its column.
  const columns = new Map<number, Sample[]>();
  for (const cell of cells) {
    const left = tree.left(cell);
    const column = columns.get(left) ?? limits.filter(({ x }) => x >= left && x <= left + tree.side[cell]);
    columns.set(left, column);
    refine(cell, typeof size !== "number" || outline.sphere !== undefined, column);
  }
  return tree;
}

/** Those in a square that is too wide for them. */
function limitsWithin(left: number, bottom: number, side: number, limits: Sample[]): Sample[] {
  return limits.filter(
    ({ x, y, value }) =>
      y >= bottom && y <= bottom + side && x >= left && x <= left + side && side > value * MOST_EDGES_ACROSS_CELL,
  );
}

/** An outline that was redrawn may reach into cells that were outside it. */
export function reclassify(outline: Outline, tree: Quadtree, cell = ROOT): void {
  const first = tree.firstChild[cell];
  if (first > 0) for (let k = 0; k < 4; k++) reclassify(outline, tree, first + k);
  else if (tree.where[cell] === OUTSIDE) classify(outline, tree, cell);
}

function centreOf(tree: Quadtree, cell: number): Point {
  return [tree.left(cell) + tree.side[cell] / 2, tree.bottom(cell) + tree.side[cell] / 2];
}

function classify(outline: Outline, tree: Quadtree, cell: number): void {
  const [x, y] = centreOf(tree, cell);
  if (outline.sidesWithin(0.72 * tree.side[cell], x, y).length > 0) tree.where[cell] = ON_OUTLINE;
  else tree.where[cell] = outline.contains(x, y) ? INSIDE : OUTSIDE;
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

/** Gives a low estimate. */
export function checkTriangleCount(outline: Outline, tree: Quadtree): number {
  const count = triangleCounter(outline, tree);
  return tree.leaves().reduce((_, cell) => count(cell), 0);
}

/** Adds up a low estimate of the triangles in the cells that it is given, and refuses an absurd total. */
function triangleCounter(outline: Outline, tree: Quadtree): (cell: number) => number {
  let total = 0;
  return (cell) => {
    if (tree.where[cell] !== INSIDE && !outline.contains(...centreOf(tree, cell))) return total;
    total += (tree.side[cell] / tree.highest(cell)) ** 2 / EQUILATERAL_AREA;
    if (total < MOST_TRIANGLES) return total;
    const [x, y] = centreOf(tree, cell);
    throw new InputError(
      `The mesh would have more than ${MOST_TRIANGLES / 1e6} million triangles: its size is ` +
        `${outline.metres(tree.highest(cell), x, y)} near ${outline.place(x, y)}. ` +
        "Use a larger size or gradation, and check the size's unit.",
    );
  };
}

/** Lowers the field until it grows no faster than `gradation` with distance, from itself and from `limits`. */
export function gradeSize(tree: Quadtree, gradation: number, limits: Sample[]): void {
  const { x, y, values, corners } = tree;
  const all = [...limits];
  const isSteep = new Uint8Array(tree.sampleCount);
  for (const cell of tree.leaves()) {
    if (tree.highest(cell) <= 1.02 * tree.lowest(cell)) continue;
    for (let from = 4 * cell; from < 4 * cell + 4; from++) {
      const a = corners[from];
      for (let to = 4 * cell; to < 4 * cell + 4 && !isSteep[a]; to++) {
        const b = corners[to];
        if (!(values[b] > 1.02 * coneAt(values[a], gradation, x[b] - x[a], y[b] - y[a]))) continue;
        isSteep[a] = 1;
        all.push({ x: x[a], y: y[a], value: values[a] });
      }
    }
  }
  limitSize(tree, gradation, all);
}

/** Area over perimeter, which sets the time step, is this much greater in a whole cell than in one on the outline. */
const WHOLE_OVER_HALF_CELL = 1.45;

/** Raises the field to a floor [m], which is told the size that it would replace. */
export function raiseSize(outline: Outline, tree: Quadtree, floor: Floor): void {
  const { values, corners, where } = tree;
  const factors = new Float64Array(tree.sampleCount);
  for (const cell of tree.leaves()) {
    const factor = where[cell] === ON_OUTLINE ? WHOLE_OVER_HALF_CELL : 1;
    for (let k = 4 * cell; k < 4 * cell + 4; k++) factors[corners[k]] = Math.max(factors[corners[k]], factor);
  }
  for (let sample = 0; sample < factors.length; sample++) {
    if (factors[sample] === 0) continue;
    const at = outline.toWorld(tree.x[sample], tree.y[sample]);
    const unit = outline.unitAt(at[1]);
    values[sample] = Math.max(values[sample], (factors[sample] * floor(at[0], at[1], values[sample] * unit)) / unit);
  }
}

/** Lowers the field to the cones that rise from `limits`. */
export function limitSize(tree: Quadtree, gradation: number, limits: Sample[]): void {
  if (limits.length === 0) return;
  setCeilings(tree, ROOT);
  // The smallest go first, and most of the others then lie under their cones.
  for (const apex of limits.toSorted((a, b) => a.value - b.value)) {
    if (tree.valueAt(apex.x, apex.y) < 0.98 * apex.value) continue;
    const reached: number[] = [];
    findUnderCone(tree, ROOT, apex, gradation, reached);
    const { x, y, values } = tree;
    for (const k of reached)
      values[k] = Math.min(values[k], coneAt(apex.value, gradation, x[k] - apex.x, y[k] - apex.y));
  }
}

function coneAt(apex: number, gradation: number, dx: number, dy: number): number {
  return apex + gradation * Math.sqrt(dx * dx + dy * dy);
}

function setCeilings(tree: Quadtree, cell: number): void {
  const { ceiling } = tree;
  const first = tree.firstChild[cell];
  if (tree.where[cell] === OUTSIDE) ceiling[cell] = 0;
  else if (first === 0) ceiling[cell] = tree.highest(cell);
  else {
    for (let k = 0; k < 4; k++) setCeilings(tree, first + k);
    ceiling[cell] = Math.max(ceiling[first], ceiling[first + 1], ceiling[first + 2], ceiling[first + 3]);
  }
}

/** How far a position is outside an interval. */
function gap(position: number, low: number, width: number): number {
  return position < low ? low - position : position > low + width ? position - (low + width) : 0;
}

/** Splits cells until they resolve the cone, collects the samples that it will lower, and lowers the ceilings. */
function findUnderCone(tree: Quadtree, cell: number, apex: Sample, gradation: number, reached: number[]): void {
  const side = tree.side[cell];
  const least = coneAt(apex.value, gradation, gap(apex.x, tree.left(cell), side), gap(apex.y, tree.bottom(cell), side));
  if (least >= tree.ceiling[cell]) return;
  const first = tree.firstChild[cell] || (gradation * side > 0.3 * least ? tree.split(cell) : 0);
  let ceiling = 0;
  for (let k = 0; k < 4; k++) {
    let top: number;
    if (first > 0) {
      findUnderCone(tree, first + k, apex, gradation, reached);
      top = tree.ceiling[first + k];
    } else {
      const corner = tree.corners[4 * cell + k];
      top = coneAt(apex.value, gradation, tree.x[corner] - apex.x, tree.y[corner] - apex.y);
      if (top < tree.values[corner]) reached.push(corner);
      else top = tree.values[corner];
    }
    if (top > ceiling) ceiling = top;
  }
  tree.ceiling[cell] = ceiling;
}
