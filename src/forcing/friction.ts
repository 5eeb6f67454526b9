import { dragLaws } from "../physics/friction.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry, GroundField } from "../step/geometry.ts";
import { type Drag, NOWHERE, type Term } from "../step/term.ts";
/** The drag of the bed. `n` is the coefficient of the law, by vertex. */
export interface Friction {
  type: keyof typeof dragLaws | "linear";
  n: Float64Array;
}

export function frictionTerm(
  { gravity }: Flow,
  geometry: Geometry,
  { type, n }: Friction,
  between?: GroundField["between"],
): Term {
  const roughnessAt = geometry.sample("roughness", { values: n, between });
  const drag = (i: number, h: number): Drag =>
    type === "linear"
      ? { linear: roughnessAt(i), quadratic: 0 }
      : { linear: 0, quadratic: dragLaws[type](roughnessAt(i), h, gravity) };
  return { name: "friction", support: NOWHERE, at: () => ({ drag }) };
}
