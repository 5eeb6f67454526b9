// A source that is added to the equations as it stands: the case's `source`, or a user's own.
import type { Moment } from "../physics/signal.ts";
import { depthOf, type Water } from "../physics/water.ts";
import { momentAt, type Stage } from "../step/stage.ts";
import type { TermMaker } from "../step/term.ts";

/** A node in a stage of the step. Levels are on the bed's datum. */
export type SourcePoint = Moment & Water & { h: number };

/** A function in the kernel subset: `mass` [m/s] for the level's equation, and `x` and `y` [m²/s²] for the discharge's. */
export type Source = (at: SourcePoint, g: number) => Partial<Record<"mass" | "x" | "y", number>>;

/** `given` names what the source returns. The rest costs nothing. */
export function sourceTerm(source: Source, given: string[], seaLevel: number, isWatched = false): TermMaker {
  const make: TermMaker = (flow) => {
    function ratesAt(stage: Stage, i: number): Record<"mass" | "x" | "y", number> {
      const water = stage.waterAt(i);
      const [h, eta, bed] = [depthOf(water), water.eta + seaLevel, water.bed + seaLevel];
      const { mass = 0, x = 0, y = 0 } = source({ ...water, ...momentAt(stage, i), h, eta, bed }, flow.gravity);
      if (isWatched) flow.watch?.source?.(i, [h, water.u, water.v], [mass, x, y]);
      return { mass, x, y };
    }
    const [hasMass, hasForce] = [given.includes("mass"), given.includes("x") || given.includes("y")];
    return {
      name: "source",
      at: (stage) => ({
        supply: hasMass ? (i) => ratesAt(stage, i).mass : undefined,
        trickles: hasMass,
        force: hasForce
          ? (i) => {
              const { x, y } = ratesAt(stage, i);
              return { x, y };
            }
          : undefined,
      }),
    };
  };
  make.whyUnfocused = "the waves of a source are not known beforehand";
  return make;
}
