// Flow through stones: Vu, Kazolea, Pham and Lee (2023), Ocean Eng. 269, 113491, with the porosity n kept in the
// balance of volume. The state's q is the discharge through stones and pores together, which is continuous at a face.
//
//     n ∂η/∂t + ∇·q = 0,        β (∂q/∂t + ∇·(q ⊗ q / H) / n) = n (−g H ∇η + dispersion) − α q
//     β = 1 + κ (1 − n),        α = laminar ((1 − n) / n)² ν / d² + turbulent ((1 − n) / n) |q| / (n H d)
import { kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { atNodes } from "../mesh/dual.ts";
import { length } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { depthOf, velocityOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Stage } from "../step/stage.ts";
import { NOWHERE, type Parts, type Term } from "../step/term.ts";
import { advectionAt } from "./advection.ts";

/** n, d [m], the two coefficients of α, κ, and ν [m²/s]. */
export type Material = Record<"porosity" | "grainSize" | "laminar" | "turbulent" | "addedMass" | "viscosity", number>;

export const mediumColumns = ["porosity", "inertia", "linear", "quadratic"] as const;
/** n, β / n, and the rate of decay α / β = linear + quadratic |q| / H. */
export type Medium = Record<(typeof mediumColumns)[number], number>;
export type Porous = Record<keyof Medium, Float64Array>;

export const CLEAR_WATER: Medium = { porosity: 1, inertia: 1, linear: 0, quadratic: 0 };

export function mediumOf({ porosity, grainSize, laminar, turbulent, addedMass, viscosity }: Material): Medium {
  const beta = 1 + addedMass * (1 - porosity);
  const stones = (1 - porosity) / (porosity * grainSize);
  return {
    porosity,
    inertia: beta / porosity,
    linear: (laminar * viscosity * stones ** 2) / beta,
    quadratic: (turbulent * stones) / (porosity * beta),
  };
}

/** `porous` is by vertex. Stiff drag is taken implicitly, so it never shortens the step. */
export function porousTerm(flow: Flow, { dual, cells }: Geometry, porous: Porous): Term {
  const initial = Object.fromEntries(mediumColumns.map((name) => [name, atNodes(dual, porous[name])]));
  const media = new Table("media", cells.nodes, mediumColumns, { gathered: true, initial });
  const advection = new Table("poreAdvection", cells.nodes, ["x", "y"]);

  function at(stage: Stage): Parts {
    const findAdvection = kernel("poreAdvection", stage.items.nodes, (i) => {
      const { porosity, inertia } = media[i];
      if (porosity < 1) advection[i] = advectionAt(stage, i, () => 1 - inertia / porosity);
    });
    return {
      prepare: [findAdvection],
      force: (i) => advection[i],
      drag: (i, h) => ({ linear: media[i].linear, quadratic: media[i].quadratic / h }),
      storage(i) {
        const [{ porosity, inertia, linear, quadratic }, water] = [media[i], stage.waterAt(i)];
        // Where drag stops a wave within a cell, a Riemann solver would let through far more than Darcy's law does.
        const decay = linear + quadratic * length(velocityOf(water));
        const crossings = Math.sqrt(flow.gravity * depthOf(water) * cells.sizes[i].perArea);
        return { capacity: porosity, inertia, upwinding: porosity * (1 - decay / (decay + crossings + TINY)) };
      },
    };
  }
  return { name: "porous", support: NOWHERE, at };
}
