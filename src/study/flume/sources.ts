// A case's wavemaker, sponges and friction, as a source for the flume.
import { addSponge } from "../../forcing/sponge.ts";
import { grownAt, sourceStrength, type Wavemaker } from "../../forcing/wavemaker.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { manningDrag } from "../../physics/friction.ts";
import type { Problem } from "../../solver/problem.ts";
import type { Source } from "./solve.ts";
import type { Strip } from "./strip.ts";

/** The share of a wave that the sponges take in the metre at x. */
function dampingAt({ x: span, ends }: Strip, x: number): number {
  const damping = new Float64Array(3);
  ends.forEach(({ sponge }, end) => {
    const inside = Math.max(span[0], Math.min(span[1], x));
    const points = { x: Float64Array.of(inside, span[end], span[end]), y: Float64Array.of(0, -1, 1) };
    if (sponge) addSponge(damping, points as Mesh, Int32Array.of(1, 2), sponge);
  });
  return damping[0];
}

/** The source [m/s] on the wavemaker's line. */
function strengthOf({ components, breadth, ramp }: Wavemaker): (t: number) => number {
  const strengths = components.map((component) => sourceStrength(component, breadth));
  let last = { t: 0, strength: 0 };
  return (t) => {
    if (t === last.t) return last.strength;
    const waves = components.map(
      ({ frequency, phase }, m) => strengths[m] * Math.cos(2 * Math.PI * (frequency * t - phase)),
    );
    last = { t, strength: grownAt(t, ramp) * waves.reduce((sum, wave) => sum + wave) };
    return last.strength;
  };
}

export function sourceOf({ gravity: g, friction, wavemakers = [], sponge }: Problem, strip: Strip): Source | undefined {
  if (!friction && wavemakers.length === 0 && !sponge) return undefined;
  const strengths = wavemakers.map(strengthOf);
  function siteAt(x: number) {
    const { depth, manning } = strip.at(x);
    const weights = wavemakers.map(({ position, breadth }) => Math.exp(-0.5 * ((x - position) / breadth) ** 2));
    return { depth, manning, weights, decay: dampingAt(strip, x) * Math.sqrt(g * depth) };
  }
  const sites = new Map<number, ReturnType<typeof siteAt>>();
  return ({ x, t, eta, discharge }) => {
    const site = sites.get(x) ?? siteAt(x);
    sites.set(x, site);
    const drag = friction ? manningDrag(site.manning, site.depth + eta, g) : 0;
    return {
      eta: site.weights.reduce((sum, weight, k) => sum + weight * strengths[k](t), 0) - site.decay * eta,
      discharge: -(site.decay + drag * Math.abs(discharge)) * discharge,
    };
  };
}
