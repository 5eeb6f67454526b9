export interface Vector {
  x: number;
  y: number;
}

export const add = (a: Vector, b: Vector): Vector => ({ x: a.x + b.x, y: a.y + b.y });
export const subtract = (a: Vector, b: Vector): Vector => ({ x: a.x - b.x, y: a.y - b.y });
export const scale = (factor: number, a: Vector): Vector => ({ x: factor * a.x, y: factor * a.y });
export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y;
export const cross = (a: Vector, b: Vector): number => a.x * b.y - a.y * b.x;
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
/** A quarter turn counter-clockwise. */
export const turn = (a: Vector): Vector => ({ x: -a.y, y: a.x });

/** sum += factor · a */
export function accumulate(sum: Vector, factor: number, a: Vector): void {
  sum.x += factor * a.x;
  sum.y += factor * a.y;
}

export function sumOf(values: number[]): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}
