// Each model's own solitary wave. Up to `solitaryWave`, lengths are in depths and speeds in √(g depth).
import { InputError } from "../../errors.ts";
import { RADIANS_PER_DEGREE } from "../../mesh/metric.ts";
import {
  type Equations,
  MADSEN_SORENSEN_B,
  NWOGU_ALPHA,
  NWOGU_LEVEL,
  type ReferenceLevel,
} from "../dispersion-relation.ts";
import { findRoot } from "./root.ts";
import type { ExactSolution } from "./solution.ts";

/** The equations of a wave of permanent form, as s″ = bend(s, s′) for a variable s that gives the level. */
interface SteadyWave {
  bend(s: number, slope: number): number;
  level(s: number, slope: number): number;
}

function greenNaghdiWave(alpha: number, speed: number): SteadyWave {
  const square = speed * speed;
  return {
    bend(eta, slope) {
      const h = 1 + eta;
      const pressure = eta * (square / h - 1 - eta / 2);
      const inertia = 1 - alpha + (alpha * square) / h ** 3;
      return inertia > 0
        ? (3 * pressure + ((3 * alpha - 2) * square * slope ** 2) / h) / (h ** 3 * inertia)
        : Number.NaN;
    },
    level: (eta) => eta,
  };
}

function madsenSorensenWave(speed: number): SteadyWave {
  const square = speed * speed;
  const inertia = (MADSEN_SORENSEN_B + 1 / 3) * square - MADSEN_SORENSEN_B;
  return { bend: (eta) => (eta * (square / (1 + eta) - 1 - eta / 2)) / inertia, level: (eta) => eta };
}

/** The variable is Nwogu's velocity. */
function nwoguWave(speed: number): SteadyWave {
  const [alpha, beta] = [NWOGU_ALPHA, NWOGU_ALPHA + 1 / 3];
  function bend(u: number): number {
    const inertia = beta + alpha * speed * (u - speed);
    return inertia > 0 ? (u * ((speed - u) * (speed - u / 2) - 1)) / inertia : Number.NaN;
  }
  return { bend, level: (u) => speed * u - (u * u) / 2 + alpha * speed * bend(u) };
}

/**
 * The variable is the velocity u at a height s above the bed. With H = 1 + η, mass and momentum each give u″:
 *
 *     (H²/6 − s²/2) u″ = u − c η / H,      (c − u) (H² − s²)/2 u″ = c u − u²/2 − η − (H u′)²/2
 */
function weiKirbyWave(reference: ReferenceLevel, speed: number): SteadyWave {
  const heightAt = (h: number): number => (1 + NWOGU_LEVEL) * (reference === "moving" ? h : 1);
  const byMass = (u: number, eta: number): number =>
    (u - (speed * eta) / (1 + eta)) / ((1 + eta) ** 2 / 6 - heightAt(1 + eta) ** 2 / 2);
  function level(u: number, slope: number): number {
    const misfit = (eta: number, h = 1 + eta): number =>
      0.5 * (speed - u) * (h * h - heightAt(h) ** 2) * byMass(u, eta) +
      eta +
      0.5 * (h * slope) ** 2 -
      u * (speed - u / 2);
    const [low, high] = [0.5, 1.25].map((share) => (share * u) / (speed - u));
    return u < speed && misfit(low) > 0 && misfit(high) < 0 ? findRoot(misfit, low, high) : Number.NaN;
  }
  return { bend: (u, slope) => byMass(u, level(u, slope)), level };
}

/** The momentum equation is of third order, and H^m is its integrating factor where 2m² + 3m = 3. */
function modifiedPeregrineWave(speed: number): SteadyWave {
  const m = (Math.sqrt(33) - 3) / 4;
  return {
    bend(eta, slope) {
      const h = 1 + eta;
      const integral = (power: number): number => Math.expm1(power * Math.log1p(eta)) / power;
      return (3 * (integral(m - 1) - integral(m + 2) / speed ** 2)) / h ** (m + 2) + slope ** 2 / ((m + 1) * h);
    },
    level: (eta) => eta,
  };
}

/** Shallow water has no solitary wave, and takes Serre's. */
function steadyWaveOf(model: Equations, speed: number): SteadyWave {
  if (model.type === "nwogu") return nwoguWave(speed);
  if (model.type === "madsen-sorensen") return madsenSorensenWave(speed);
  if (model.type === "wei-kirby") return weiKirbyWave(model.level, speed);
  if (model.type === "modified-peregrine") return modifiedPeregrineWave(speed);
  return greenNaghdiWave(model.type === "green-naghdi" ? model.alpha : 1, speed);
}

/** The profile starts this far down its tail, as a share of the height, and is sampled this often in each e-folding. */
const TAIL = 1e-9;
const SAMPLES = 400;

/** Follows a wave from its tail to its crest, the direction in which errors die. There may be no crest. */
function climb({ bend, level }: SteadyWave, height: number) {
  const decay = Math.sqrt(bend(TAIL * height, 0) / (TAIL * height));
  const step = 1 / (SAMPLES * decay);
  function advance([s, slope]: number[], by: number): number[] {
    const k1 = bend(s, slope);
    const k2 = bend(s + (by / 2) * slope, slope + (by / 2) * k1);
    const k3 = bend(s + (by / 2) * (slope + (by / 2) * k1), slope + (by / 2) * k2);
    const k4 = bend(s + by * (slope + (by / 2) * k2), slope + by * k3);
    return [s + by * (slope + (by / 6) * (k1 + k2 + k3)), slope + (by / 6) * (k1 + 2 * k2 + 2 * k3 + k4)];
  }
  const path = [[TAIL * height, decay * TAIL * height]];
  for (let next = advance(path[0], step); next[1] > 0 && next[0] < 10; next = advance(next, step)) path.push(next);
  const last = path[path.length - 1];
  const toCrest = -last[1] / bend(last[0], last[1] / 2);

  /** At a distance from the crest. */
  function levelAt(distance: number): number {
    const along = (path.length - 1) * step + toCrest - Math.abs(distance);
    if (along < 0) return level(path[0][0], path[0][1]) * Math.exp(decay * along);
    const k = Math.min(path.length - 1, Math.floor(along / step));
    const [s, slope] = advance(path[k], along - k * step);
    return level(s, slope);
  }
  return { levelAt, crest: toCrest >= 0 && toCrest < 2 * step ? levelAt(0) : Infinity };
}

export interface SolitaryWave {
  speed: number;
  /** At a distance ahead of the crest: the level above still water, and the velocity, averaged over the depth. */
  at(distance: number): { eta: number; u: number };
}

/** In SI units. */
export function solitaryWave(model: Equations, height: number, depth: number, g: number): SolitaryWave {
  const share = height / depth;
  let [slow, fast] = [1, Math.sqrt(1 + 2 * share)];
  for (let k = 0; k < 44; k++) {
    const middle = (slow + fast) / 2;
    if (climb(steadyWaveOf(model, middle), share).crest < share) slow = middle;
    else fast = middle;
  }
  const { levelAt, crest } = climb(steadyWaveOf(model, slow), share);
  if (!(Math.abs(crest / share - 1) < 1e-4)) {
    throw new InputError(
      `The model ${model.type} has no solitary wave ${height} m high on ${depth} m. Lower its height.`,
    );
  }
  const speed = slow * Math.sqrt(g * depth);
  return {
    speed,
    at(distance) {
      const eta = depth * levelAt(distance / depth);
      return { eta, u: (speed * eta) / (depth + eta) };
    },
  };
}

/** Over a flat bed, with still water at level 0. `direction` is in degrees anticlockwise from +x. */
export function travellingSolitaryWave(
  model: Equations,
  { height, depth, at, direction }: { height: number; depth: number; at: readonly number[]; direction: number },
  g: number,
): ExactSolution {
  const wave = solitaryWave(model, height, depth, g);
  const [cos, sin] = [Math.cos(direction * RADIANS_PER_DEGREE), Math.sin(direction * RADIANS_PER_DEGREE)];
  return {
    bed: () => -depth,
    at(x, y, t) {
      const { eta, u } = wave.at((x - at[0]) * cos + (y - at[1]) * sin - wave.speed * t);
      return { eta, u: u * cos, v: u * sin };
    },
  };
}
