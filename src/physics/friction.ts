import { TINY } from "./flux.ts";
/** Manning's law as dq/dt = −drag |q| q, with drag = g n² / h^(7/3) [1/m²]. */
export function manningDrag(n: number, h: number, g: number): number {
  const perDepth = 1 / h;
  return g * n * n * perDepth * perDepth * Math.cbrt(perDepth);
}

/** A stress over density of f |u| u, as the same drag: f / h². */
function quadraticDrag(f: number, h: number): number {
  return f / (h * h);
}

/** By the name of the law: the drag from its coefficient, the depth and gravity. */
export const dragLaws = { manning: manningDrag, quadratic: quadraticDrag };

/**
 * The share of a discharge |q| that is left after dt, by the backward Euler step solved exactly, when an explicit step has
 * already taken up to `taken` of it. So the two add up to the whole drag, and uniform flow down a slope is kept.
 * It never turns the flow, however thin the film.
 */
export function leftByFriction(
  { linear, quadratic }: Record<"linear" | "quadratic", number>,
  discharge: number,
  dt: number,
  taken: number,
): number {
  const rest = 1 - taken + dt * linear;
  return Math.min(1, 2 / (rest + Math.sqrt(rest * rest + 4 * dt * quadratic * discharge) + TINY));
}
