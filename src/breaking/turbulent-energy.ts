// Mihami (2023), chapter 5: an eddy viscosity ν = C √k ℓ, from a turbulent energy k that breaking crests feed:
//   k_t + u·∇k = ∇·(ν ∇k) − C³ k^(3/2) / ℓ + b ℓ² |u_z|³ / C^(3/2),   q_t = … + ∇·(2 ν H ∇u).
import { kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { type Cells, forEachLink } from "../operators/cells.ts";
import { accumulate, dot, length, scale } from "../operators/vector.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { NOWHERE, type Term } from "../step/term.ts";
import { createDiffusion } from "./diffusion.ts";
import type { Constants } from "./options.ts";
import { depthScale } from "./surface.ts";

/** `shown` gets b, which is 1 where the water at the surface outruns a long wave. */
export function turbulentEnergyTerm(
  cells: Cells,
  flow: Flow,
  shown: Table<"value">,
  { onset, viscosity }: Constants<"turbulent-energy">,
): Term {
  const { water, gravity, clock, scales } = flow;
  const constants = parameters("mihami", { onset, viscosity, decay: viscosity ** 3, feed: viscosity ** -1.5 });
  const spreading = new Table("spreading", cells.nodes, ["divergence"]);
  const energies = new Table("turbulentEnergy", cells.nodes, ["k"], { state: true });
  const forces = new Table("eddyForces", cells.nodes, ["x", "y"], { state: true });

  const spread = kernel("spreading", cells.nodes, (i) => {
    const own = water[i];
    const shore = shoreScale(own, scales[0].dryDepth);
    let sum = 0;
    forEachLink(cells, i, ({ node, weight }) => {
      const { u, v } = differenceTo(water[node], own, shore);
      sum += u * weight.x + v * weight.y;
    });
    spreading[i].divergence = sum * cells.sizes[i].perArea;
  });

  const diffusion = createDiffusion(cells, flow, ["u", "v", "k"], (i) => {
    const { onset, viscosity, decay, feed } = constants[0];
    const [own, { dt }, { perArea }] = [water[i], clock[0], cells.sizes[i]];
    const h = depthOf(own);
    const isWet = h > scales[0].dryDepth;
    const mixingLength = Math.max(depthScale(own), scales[0].dryDepth);

    const bend = { x: 0, y: 0 };
    let [inflow, brought] = [0, 0];
    forEachLink(cells, i, ({ node, face, inner, sign, normal, weight }) => {
      accumulate(bend, perArea * (spreading[node].divergence - spreading[i].divergence), weight);
      const swept = cells.motion ? sign * cells.motion.sweeps[face].area : 0;
      const share = inner ? perArea * Math.max(0, swept - dt * dot({ x: own.u, y: own.v }, normal)) : 0;
      inflow += share;
      brought += share * energies[node].k;
    });
    const carried = (brought + Math.max(0, 1 - inflow) * energies[i].k) / Math.max(1, inflow);

    // The velocity is parabolic over the depth: at the surface it is u − H² ∇(∇·u) / 3, with the shear −H ∇(∇·u).
    const surface = { x: own.u, y: own.v };
    accumulate(surface, (-h * h) / 3, bend);
    const shear = length(scale(h, bend));
    const breaking = isWet && length(surface) > onset * Math.sqrt(gravity * mixingLength) ? 1 : 0;
    shown[i].value = breaking;
    const fed = carried + dt * breaking * feed * mixingLength * mixingLength * shear * shear * shear;
    const k = isWet ? fed / (1 + (dt * decay * Math.sqrt(fed)) / mixingLength) : 0;
    return {
      viscosity: 2 * viscosity * Math.sqrt(k) * mixingLength,
      capacity: isWet ? h : 0,
      values: { u: own.u, v: own.v, k },
    };
  });

  const finish = kernel("eddyForces", cells.nodes, (i) => {
    const [own, { u, v, k }] = [water[i], diffusion.values[i]];
    energies[i].k = k;
    forces[i] = scale(depthOf(own) * clock[0].perDt, { x: u - own.u, y: v - own.v });
  });
  return {
    name: "breaking",
    support: NOWHERE,
    beforeStep: [spread, ...diffusion.steps, finish],
    at: () => ({ heldForce: (i) => forces[i] }),
  };
}
