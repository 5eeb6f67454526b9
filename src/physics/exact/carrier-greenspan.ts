import { InputError } from "../../errors.ts";
import { findRoot } from "./root.ts";
import { dryLand, type ExactSolution } from "./solution.ts";

export interface CarrierGreenspanParameters {
  /** α: the bed is α x, so the sea lies at negative x and still water at level 0. */
  slope: number;
  /** [s] */
  period: number;
  /** R, the height [m] that the shoreline reaches, as it does at t = 0. */
  runup: number;
}

/**
 * A standing wave on a plane beach: Carrier & Greenspan (1958), J. Fluid Mech. 4, 97-109.
 * In the variables s = 2ω √(gh)/(gα) and θ = ω (t + u/(gα)) the equations are linear, and
 *
 *     η + u²/(2g) = R J₀(s) cos θ        u = −(2Rω/α) (J₁(s)/s) sin θ
 */
export function carrierGreenspan({ slope, period, runup }: CarrierGreenspanParameters, gravity: number): ExactSolution {
  const frequency = (2 * Math.PI) / period;
  const speedScale = (gravity * slope) / frequency;
  const breakingRunup = speedScale ** 2 / gravity;
  if (runup >= breakingRunup) {
    throw new InputError(
      `A Carrier-Greenspan wave of this slope and period breaks. Give it a runup below ${breakingRunup.toPrecision(3)} m.`,
    );
  }

  /** Level and velocity at the one place whose depth is h at time t. */
  function whereDepthIs(h: number, t: number) {
    const { j0, j1OverS } = bessel((2 * Math.sqrt(gravity * h)) / speedScale);
    const swing = (2 * runup * j1OverS) / breakingRunup;
    const lag = findRoot((lag) => lag + swing * Math.sin(frequency * t + lag), -1, 1);
    const u = speedScale * lag;
    return { eta: runup * j0 * Math.cos(frequency * t + lag) - (u * u) / (2 * gravity), u, v: 0 };
  }

  return {
    bed: (x) => slope * x,
    at(x, _y, t) {
      const bed = slope * x;
      const excess = (h: number) => whereDepthIs(h, t).eta - bed - h;
      return excess(0) <= 0 ? dryLand(bed) : whereDepthIs(findRoot(excess, 0, 2 * runup - bed), t);
    },
  };
}

/** J₀(s) and J₁(s)/s from Poisson's integrals, on which the midpoint rule converges exponentially. */
function bessel(s: number): { j0: number; j1OverS: number } {
  const points = 12 + Math.ceil(s);
  let [j0, j1OverS] = [0, 0];
  for (let k = 0; k < points; k++) {
    const cosine = Math.cos((Math.PI * (k + 0.5)) / points);
    const term = Math.cos(s * cosine) / points;
    j0 += term;
    j1OverS += term * (1 - cosine * cosine);
  }
  return { j0, j1OverS };
}
