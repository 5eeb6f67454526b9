import type { ExactSolution } from "./solution.ts";

/** The depth at a share s of the channel, over the critical depth of 2 m²/s. */
const depths = {
  subcritical: (s: number) => 1 + 0.5 * Math.exp(-16 * (s - 0.5) ** 2),
  supercritical: (s: number) => 1 - 0.2 * Math.exp(-36 * (s - 0.5) ** 2),
};

export const macdonaldRegimes = Object.keys(depths) as (keyof typeof depths)[];

export interface MacdonaldParameters {
  regime: keyof typeof depths;
  length: number;
  /** At x = 0, for each metre of width [m²/s]. It grows by the rain [m/s], which brings no momentum. */
  discharge: number;
  rain: number;
  /** Manning's coefficient [s/m^(1/3)]. */
  n: number;
}

const PANELS = 1000;

/**
 * MacDonald's inverse method: a steady flow of a chosen depth, and the bed that it needs. The head b + h + u²/2g falls by
 * n² u² / h^(4/3) + u R / g h in each metre, and the bed ends at level 0.
 */
export function macdonaldChannel(
  { regime, length, discharge, rain, n }: MacdonaldParameters,
  g: number,
): ExactSolution {
  function flowAt(x: number): { h: number; u: number } {
    const h = Math.cbrt(4 / g) * depths[regime](x / length);
    return { h, u: (discharge + rain * x) / h };
  }
  function energyAt(x: number): number {
    const { h, u } = flowAt(x);
    return h + (u * u) / (2 * g);
  }
  function lossAt(x: number): number {
    const { h, u } = flowAt(x);
    return (n * u) ** 2 / h ** (4 / 3) + (u * rain) / (g * h);
  }
  /** By Simpson's rule. */
  const lossOver = (a: number, b: number): number => ((b - a) / 6) * (lossAt(a) + 4 * lossAt((a + b) / 2) + lossAt(b));

  const panel = length / PANELS;
  const heads = new Float64Array(PANELS + 1).fill(energyAt(length));
  for (let k = PANELS - 1; k >= 0; k--) heads[k] = heads[k + 1] + lossOver(k * panel, (k + 1) * panel);
  function bed(x: number): number {
    const k = Math.max(0, Math.min(PANELS, Math.round(x / panel)));
    return heads[k] + lossOver(x, k * panel) - energyAt(x);
  }
  return {
    bed,
    at(x) {
      const { h, u } = flowAt(x);
      return { eta: bed(x) + h, u, v: 0 };
    },
  };
}
