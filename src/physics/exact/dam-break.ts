import { InputError } from "../../errors.ts";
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

/** Of water that is h deep behind a rarefaction or a bore, which runs into still water. */
const behindRarefaction = (h: number, still: number, g: number) => 2 * (Math.sqrt(g * still) - Math.sqrt(g * h));
const behindBore = (h: number, still: number, g: number) =>
  (h - still) * Math.sqrt((g * (h + still)) / (2 * h * still));

/**
 * A dam that vanishes at t = 0, on a flat bed at level 0 without friction. A rarefaction, across which u + 2c
 * is constant, ends in a plateau and a bore (Stoker 1957), or on a dry bed runs out to nothing (Ritter 1892).
 */
export function damBreak({ position, upstream, downstream }: DamBreakParameters, gravity: number): ExactSolution {
  const celerity = Math.sqrt(gravity * upstream);
  const speedBehindRarefaction = (h: number) => behindRarefaction(h, upstream, gravity);
  const speedBehindBore = (h: number) => behindBore(h, downstream, gravity);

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

/**
 * The same where the bed rises by `height` at the dam. The flow keeps its discharge and its head over the step, between a
 * rarefaction and a bore. That is the limit of a ramp as its `width` shrinks, and a mesh must resolve that ramp.
 */
export function damBreakOverStep(
  { position, upstream, downstream, height, width }: DamBreakParameters & Record<"height" | "width", number>,
  g: number,
): ExactSolution {
  const bed = (x: number): number => height * Math.max(0, Math.min(1, 0.5 + (x - position) / width));
  /** From the depth below the step: the discharge, and the depth above it behind a bore that carries as much. */
  function statesOf(below: number) {
    const discharge = below * behindRarefaction(below, upstream, g);
    const above = findRoot((h) => h * behindBore(h, downstream, g) - discharge, downstream, upstream);
    return { discharge, above };
  }
  function headLost(below: number): number {
    const { discharge, above } = statesOf(below);
    const headOf = (h: number): number => h + (discharge / h) ** 2 / (2 * g);
    return headOf(below) - headOf(above) - height;
  }
  const critical = (4 / 9) * upstream;
  const below = headLost(critical) < 0 ? findRoot(headLost, critical, upstream) : critical;
  const { discharge, above } = statesOf(below);
  if (below === critical || discharge ** 2 >= g * above ** 3) {
    throw new InputError(
      "The flow over this step turns supercritical, which the solution does not cover. Raise exact.downstream.",
    );
  }

  const rarefaction = damBreak({ position, upstream, downstream: 0 }, g);
  const [tailSpeed, boreSpeed] = [discharge / below - Math.sqrt(g * below), discharge / (above - downstream)];
  return {
    bed,
    at(x, y, t) {
      const distance = x - position;
      if (t === 0 && Math.abs(distance) < 1e-9 * upstream)
        return { eta: (upstream + height + downstream) / 2, u: 0, v: 0 };
      if (distance < tailSpeed * t) return rarefaction.at(x, y, t);
      if (distance > boreSpeed * t) return { eta: height + downstream, u: 0, v: 0 };
      return distance < 0
        ? { eta: below, u: discharge / below, v: 0 }
        : { eta: height + above, u: discharge / above, v: 0 };
    },
  };
}
