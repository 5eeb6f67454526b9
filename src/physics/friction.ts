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
 * The share of a discharge |q| that is left after dt, by the backward Euler step solved exactly.
 * It never turns the flow, however thin the film, and it keeps uniform flow down a slope. `linearDrag` is in 1/s.
 */
export function leftByFriction(drag: number, discharge: number, dt: number, linearDrag = 0): number {
  const linear = 1 + dt * linearDrag;
  return 2 / (linear + Math.sqrt(linear * linear + 4 * dt * drag * discharge));
}
