import { findRoot } from "./root.ts";
import type { ExactSolution } from "./solution.ts";

export interface DamBreakParameters {
  /** x of the dam [m]. */
  position: number;
  /** Depth [m] at lower x. */
  upstream: number;
  /** Depth [m] at higher x, less than `upstream`; 0 for a dry bed. */
  downstream: number;
}

/**
 * A dam that vanishes at t = 0, on a flat bed at level 0 without friction. A rarefaction, across which u + 2c
 * is constant, ends in a plateau and a bore (Stoker 1957), or on a dry bed runs out to nothing (Ritter 1892).
 */
export function damBreak({ position, upstream, downstream }: DamBreakParameters, gravity: number): ExactSolution {
  const celerity = Math.sqrt(gravity * upstream);
  const speedBehindRarefaction = (h: number) => 2 * (celerity - Math.sqrt(gravity * h));
  const speedBehindBore = (h: number) =>
    (h - downstream) * Math.sqrt((gravity * (h + downstream)) / (2 * h * downstream));

  const plateau =
    downstream > 0 ? findRoot((h) => speedBehindRarefaction(h) - speedBehindBore(h), downstream, upstream) : 0;
  const plateauSpeed = speedBehindRarefaction(plateau);
  const tailSpeed = plateauSpeed - Math.sqrt(gravity * plateau);
  const frontSpeed = downstream > 0 ? (plateau * plateauSpeed) / (plateau - downstream) : plateauSpeed;

  return {
    bed: () => 0,
    at(x, _y, t) {
      const distance = x - position;
      // A node on the dam stands for water on both sides. Giving it to one would move the dam by half a cell.
      if (t === 0 && Math.abs(distance) < 1e-9 * upstream) return { eta: (upstream + downstream) / 2, u: 0, v: 0 };
      if (distance <= -celerity * t) return { eta: upstream, u: 0, v: 0 };
      if (distance >= frontSpeed * t) return { eta: downstream, u: 0, v: 0 };
      if (distance >= tailSpeed * t) return { eta: plateau, u: plateauSpeed, v: 0 };
      const h = (2 * celerity - distance / t) ** 2 / (9 * gravity);
      return { eta: h, u: speedBehindRarefaction(h), v: 0 };
    },
  };
}
