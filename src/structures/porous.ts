// Flow through stones: Vu, Kazolea, Pham and Lee (2023), Ocean Eng. 269, 113491, with the porosity n kept in the
// balance of volume. The state's q is the discharge through stones and pores together, which is continuous at a face.
//
//     n ∂η/∂t + ∇·q = 0,        β (∂q/∂t + ∇·(q ⊗ q / H) / n) = n (−g H ∇η + dispersion) − α q
//     β = 1 + κ (1 − n),        α = laminar ((1 − n) / n)² ν / d² + turbulent ((1 − n) / n) |q| / (n H d)
import { kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { length } from "../operators/vector.ts";
import { depthOf, type Flow } from "../physics/flow.ts";
import { TINY } from "../physics/flux.ts";
import type { Layer } from "../physics/layer.ts";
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

/** `porous` is by node. The scheme takes the drag implicitly, so it never shortens the step. */
export function porousLayer(cells: Cells, flow: Flow, porous: Porous): Layer {
  const media = new Table("media", cells.nodes, mediumColumns, { gathered: true, initial: porous });
  const advection = new Table("poreAdvection", cells.nodes, ["x", "y"]);
  const findAdvection = kernel("poreAdvection", cells.nodes, (i) => {
    const { porosity, inertia } = media[i];
    if (porosity < 1) advection[i] = advectionAt(cells, flow, i, () => 1 - inertia / porosity);
  });
  return {
    capacity: (i) => media[i].porosity,
    inertia: (i) => media[i].inertia,
    linearDrag: (i) => media[i].linear,
    drag: (i, h) => media[i].quadratic / h,
    // Where drag stops a wave within a cell, a Riemann solver would let through far more than Darcy's law does.
    upwinding(i, water) {
      const { porosity, linear, quadratic } = media[i];
      const decay = linear + quadratic * length({ x: water.u, y: water.v });
      const crossings = Math.sqrt(flow.gravity * depthOf(water) * cells.sizes[i].perArea);
      return porosity * (1 - decay / (decay + crossings + TINY));
    },
    beforeStage: () => [findAdvection],
    force: (i) => advection[i],
  };
}
