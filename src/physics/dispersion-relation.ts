// The equations on offer, and how fast each carries a small wave over a flat bed.

/** Whether the level of a model's own velocity follows the surface, or keeps its place in still water. */
export const referenceLevels = ["moving", "fixed"] as const;
export type ReferenceLevel = (typeof referenceLevels)[number];

export type Equations =
  | { type: "shallow-water" }
  /** With an alpha of 1 this is Serre's system. */
  | { type: "green-naghdi"; alpha: number }
  | { type: "nwogu" }
  /** Nwogu's equations made fully nonlinear. */
  | { type: "wei-kirby"; level: ReferenceLevel }
  | { type: "madsen-sorensen" }
  | { type: "modified-peregrine" };

/** Keeps the phase speed within 1 % of Airy's up to kh = 3. */
export const DEFAULT_ALPHA = 1.159;
/** The level of Nwogu's velocity, as a share of the still depth, and his α. */
export const NWOGU_LEVEL = -0.531;
export const NWOGU_ALPHA = NWOGU_LEVEL + NWOGU_LEVEL ** 2 / 2;
export const MADSEN_SORENSEN_B = 1 / 15;

/** Every model has c² / gh = (1 + above (kh)²) / (1 + below (kh)²). */
export function relationOf(model: Equations): { above: number; below: number } {
  const dispersive = (below: number) => ({ above: below - 1 / 3, below });
  switch (model.type) {
    case "shallow-water":
      return { above: 0, below: 0 };
    case "green-naghdi":
      return dispersive(model.alpha / 3);
    case "nwogu":
    case "wei-kirby":
      return dispersive(-NWOGU_ALPHA);
    case "madsen-sorensen":
      return dispersive(MADSEN_SORENSEN_B + 1 / 3);
    case "modified-peregrine":
      return dispersive(1 / 3);
  }
}

/** In m/s, for a wavenumber k [rad/m]. */
export function phaseSpeed(model: Equations, k: number, depth: number, g: number): number {
  const { above, below } = relationOf(model);
  const square = (k * depth) ** 2;
  return Math.sqrt((g * depth * (1 + above * square)) / (1 + below * square));
}

/** dω/dk [m/s]. A mass source s(x) sin ωt sends out waves of amplitude ŝ(k) / (2 dω/dk). */
export function groupSpeed(model: Equations, k: number, depth: number, g: number): number {
  const { above, below } = relationOf(model);
  const square = (k * depth) ** 2;
  return phaseSpeed(model, k, depth, g) * (1 + 1 / (1 + below * square) - 1 / (1 + above * square));
}

/** For an angular frequency [rad/s]. Serre's system has no wave above √(3g/h), and gives Infinity there. */
export function wavenumber(model: Equations, omega: number, depth: number, g: number): number {
  const { above, below } = relationOf(model);
  const deepWater = (omega * omega * depth) / g;
  const linear = 1 - below * deepWater;
  return Math.sqrt((2 * deepWater) / (linear + Math.sqrt(linear * linear + 4 * above * deepWater))) / depth;
}
