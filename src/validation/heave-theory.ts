// Exact results for bodies with vertical sides over a flat bed. SI units.
import { type Equations, relationOf, wavenumber } from "../physics/dispersion-relation.ts";
import { findRoot } from "../physics/exact/root.ts";

/** `reach` is the half width of a body that spans a flume, or the radius of a round one. */
export type Float = Record<"depth" | "draft" | "reach" | "g", number>;

function integrate(f: (x: number) => number, end: number, points: number): number {
  let sum = 0;
  for (let k = 0; k < points; k++) sum += f(((k + 0.5) * end) / points);
  return (sum * end) / points;
}

/** The level at the side of a hull that rises at this speed, in shallow water from which waves only leave. */
export function contactLevel({ depth, reach, g }: Omit<Float, "draft">, speed: number): number {
  const still = Math.sqrt(depth);
  const root = findRoot(
    (tau) => tau * tau * (tau - still) + (reach * speed) / (2 * Math.sqrt(g)),
    (2 / 3) * still,
    2 * still,
  );
  return root * root - depth;
}

/**
 * The heave of a free box over the amplitude of small waves, in Madsen and Sørensen's equations with a band of shallow
 * water round the box. Where the band ends, a wave that leaves and one that dies out share the level and the discharge.
 */
export function boxResponse({ depth, draft, reach, g }: Float, period: number, band: number): number {
  const model: Equations = { type: "madsen-sorensen" };
  const omega = (2 * Math.PI) / period;
  const k = wavenumber(model, omega, depth, g);
  // The two roots k² of the dispersion relation multiply to −ω² / (B g h³).
  const decay = omega / (k * Math.sqrt(relationOf(model).above * g * depth ** 3));
  const longSpeed = Math.sqrt(g * depth);
  // Their non-hydrostatic pressures cancel there.
  const dying = ((omega / (k * longSpeed)) ** 2 - 1) / ((omega / (decay * longSpeed)) ** 2 + 1);
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((omega * band) / longSpeed));
  // For a unit of heave: the head at the side, and then the level and the discharge at the end of the band.
  const head = 1 - (omega ** 2 * (draft + reach ** 2 / (3 * (depth - draft)))) / g;
  const level = head * cos - (omega * reach * sin) / longSpeed;
  const discharge = omega * reach * cos + longSpeed * head * sin;
  const share = level / (1 + dying);
  return omega / k / Math.hypot((share * omega) / k, (share * dying * omega) / decay + discharge);
}

/** Jₙ and Yₙ, from the integrals of Bessel and Schläfli. */
function besselPair(n: 0 | 1, x: number): [number, number] {
  const round = (wave: (angle: number) => number) => integrate((t) => wave(x * Math.sin(t) - n * t), Math.PI, 400);
  const tail = integrate((t) => 2 * (n ? Math.sinh(t) : 1) * Math.exp(-x * Math.sinh(t)), Math.asinh(20 / x), 400);
  return [round(Math.cos) / Math.PI, (round(Math.sin) - tail) / Math.PI];
}

/**
 * The heave of a cylinder that is let go in linear shallow water, as a share of its first. Its inertia over ρ π a² is
 * M = draft + a² / (8 gap) + a H₀(ka) / (2 k h H₁(ka)), and the heave is (2/π) ∫ g ω Im M cos ωt / |g − ω² M|² dω.
 */
export function cylinderDecay({ depth, draft, reach, g }: Float): (time: number) => number {
  const [points, highest] = [2000, 20 * Math.sqrt(g / draft)];
  const spectrum = Array.from({ length: points }, (_, n) => {
    const omega = ((n + 0.5) * highest) / points;
    const ka = (omega * reach) / Math.sqrt(g * depth);
    const [[j0, y0], [j1, y1]] = [besselPair(0, ka), besselPair(1, ka)];
    const outer = reach ** 2 / (2 * ka * depth * (j1 * j1 + y1 * y1));
    const mass = draft + reach ** 2 / (8 * (depth - draft)) + outer * (j0 * j1 + y0 * y1);
    const radiation = (outer * 2) / (Math.PI * ka);
    return { omega, weight: (g * omega * radiation) / ((g - omega ** 2 * mass) ** 2 + (omega ** 2 * radiation) ** 2) };
  });
  const scale = (2 * highest) / (Math.PI * points);
  return (time) => scale * spectrum.reduce((sum, { omega, weight }) => sum + weight * Math.cos(omega * time), 0);
}

/**
 * The crest behind a fixed pontoon, as a share of a solitary wave's. In linear shallow water the level there lags
 * behind the incident one, as τ dη/dt + η = incident, with τ = reach × depth / (gap × √(g depth)).
 */
export function pontoonTransmission({ depth, draft, reach, g }: Float, height: number): number {
  const lag = (reach * Math.sqrt(depth / g)) / (depth - draft);
  const rate = Math.sqrt((3 * g * height) / 4) / depth;
  const incident = (t: number): number => 1 / Math.cosh(rate * t) ** 2;
  const behind = (t: number): number => integrate((s) => Math.exp(-s) * incident(t - lag * s), 20, 2000);
  return incident(findRoot((t) => behind(t) - incident(t), 0, 3 / rate));
}
