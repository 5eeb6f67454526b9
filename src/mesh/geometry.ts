import type { Point } from "./mesh.ts";

export interface Positions {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export interface Box {
  left: number;
  bottom: number;
  width: number;
  height: number;
}

function spanOf(values: ArrayLike<number>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return [low, high];
}

export function boxOf(x: ArrayLike<number>, y: ArrayLike<number>): Box {
  const [left, right] = spanOf(x);
  const [bottom, top] = spanOf(y);
  return { left, bottom, width: right - left, height: top - bottom };
}

/** The triangle that two vectors span: positive when the second is to the left of the first. */
export function areaBetween(ax: number, ay: number, bx: number, by: number): number {
  return 0.5 * (ax * by - ay * bx);
}

/** Positive when the vertices a, b, c run counter-clockwise. */
export function signedArea({ x, y }: Positions, a: number, b: number, c: number): number {
  return areaBetween(x[b] - x[a], y[b] - y[a], x[c] - x[a], y[c] - y[a]);
}

/** Positive when the ring runs counter-clockwise. */
export function ringArea(ring: readonly Point[]): number {
  const positions = { x: Float64Array.from(ring, ([x]) => x), y: Float64Array.from(ring, ([, y]) => y) };
  let area = 0;
  for (let k = 2; k < ring.length; k++) area += signedArea(positions, 0, k - 1, k);
  return area;
}

export function squaredDistance({ x, y }: Positions, a: number, b: number): number {
  return (x[b] - x[a]) ** 2 + (y[b] - y[a]) ** 2;
}

export function distance(positions: Positions, a: number, b: number): number {
  return Math.sqrt(squaredDistance(positions, a, b));
}

/** The angle at a, counter-clockwise from b to c, in [0, 2π). */
export function angleAt(positions: Positions, a: number, b: number, c: number): number {
  const { x, y } = positions;
  const dot = (x[b] - x[a]) * (x[c] - x[a]) + (y[b] - y[a]) * (y[c] - y[a]);
  const angle = Math.atan2(2 * signedArea(positions, a, b, c), dot);
  return angle < 0 ? angle + 2 * Math.PI : angle;
}

/** How far from a (0) to b (1) lies the point of that segment that is nearest to (px, py). */
export function nearestFraction({ x, y }: Positions, a: number, b: number, px: number, py: number): number {
  const dx = x[b] - x[a];
  const dy = y[b] - y[a];
  return Math.max(0, Math.min(1, ((px - x[a]) * dx + (py - y[a]) * dy) / (dx * dx + dy * dy)));
}

export function distanceToSegment(positions: Positions, a: number, b: number, px: number, py: number): number {
  const { x, y } = positions;
  const along = nearestFraction(positions, a, b, px, py);
  return Math.sqrt((px - x[a] - along * (x[b] - x[a])) ** 2 + (py - y[a] - along * (y[b] - y[a])) ** 2);
}

/** A position, for messages. */
export function formatPlace(x: number, y: number, digits = 9): string {
  return `(${Number(x.toPrecision(digits))}, ${Number(y.toPrecision(digits))})`;
}
