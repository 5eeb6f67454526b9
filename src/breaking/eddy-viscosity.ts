// Kennedy, Chen, Kirby and Dalrymple (2000), as given by Kazolea et al. (2014): q_t = … + ∇·(ν ∇q), ν = B δ² H η_t.
import { kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { NOWHERE, type Term } from "../step/term.ts";
import { createDiffusion } from "./diffusion.ts";
import type { Constants } from "./options.ts";
import { depthScale, surfaceAt } from "./surface.ts";

/** `shown` gets B, which goes from 0 to 1 as the surface's speed goes from its limit to twice that. */
export function eddyViscosityTerm(
  cells: Cells,
  flow: Flow,
  shown: Table<"value">,
  { onset, release, transition, mixing }: Constants<"eddy-viscosity">,
): Term {
  const { water, gravity, clock } = flow;
  const constants = parameters("kennedy", { onset, release, transition, mixing });
  // Seconds since the wave at a node began to break, or 0. A node takes over the age of its neighbours.
  const ages = new Table("ages", cells.nodes, ["age"], { state: true });
  const nextAges = new Table("nextAges", cells.nodes, ["age"]);
  const forces = new Table("eddyForces", cells.nodes, ["x", "y"], { state: true });

  const diffusion = createDiffusion(cells, flow, ["x", "y"], (i) => {
    const { onset, release, transition, mixing } = constants[0];
    const own = water[i];
    const h = depthOf(own);
    const isWet = h > flow.scales[0].dryDepth;
    const depth = Math.max(depthScale(own), flow.scales[0].dryDepth);
    let age = ages[i].age;
    for (const { node } of cells.links[i]) age = Math.max(age, ages[node].age);
    const matured = Math.min(1, age / (transition * Math.sqrt(depth / gravity)));
    const limit = (onset + matured * (release - onset)) * Math.sqrt(gravity * depth);
    const { rise } = surfaceAt(cells, flow, i);
    const breaking = isWet ? Math.max(0, Math.min(1, rise / limit - 1)) : 0;
    shown[i].value = breaking;
    nextAges[i].age = breaking > 0 ? age + clock[0].dt : 0;
    return {
      viscosity: breaking * mixing * mixing * h * rise,
      capacity: isWet ? 1 : 0,
      values: { x: h * own.u, y: h * own.v },
    };
  });

  const finish = kernel("eddyForces", cells.nodes, (i) => {
    const [own, diffused, { perDt }] = [water[i], diffusion.values[i], clock[0]];
    ages[i] = nextAges[i];
    forces[i] = { x: perDt * (diffused.x - depthOf(own) * own.u), y: perDt * (diffused.y - depthOf(own) * own.v) };
  });
  return {
    name: "breaking",
    support: NOWHERE,
    beforeStep: [...diffusion.steps, finish],
    at: () => ({ heldForce: (i) => forces[i] }),
  };
}
