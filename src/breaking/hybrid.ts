// After Kazolea, Delis and Synolakis (2014): a breaking front and its roller are solved as shallow water. Here the roller
// takes time to form, and has an eddy viscosity. A lower crest spills: it keeps its dispersion, and has only that viscosity.
import { FELT, perEdgeOf } from "../dispersion/shallows.ts";
import { kernel, type Step } from "../kernel/program.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { gradientAt } from "../operators/gradient.ts";
import { dot, scale } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { NOWHERE, type Term } from "../step/term.ts";
import { createDiffusion } from "./diffusion.ts";
import { createFronts, FRONT, frontAround, isNearRoller } from "./fronts.ts";
import type { Constants } from "./options.ts";
import { depthScale, FRONT_RISE, type Surface, surfaceAt } from "./surface.ts";

/** The length of a roller over the height of its bore. */
const ROLLER = 2.9;
/** Once a front has a roller, this share of the limits is enough, since the scheme and the viscosity spread a bore. */
const SUSTAIN = 0.5;
/** No roller lives on a front that rises more slowly, over √(g h). It is the limit of Kennedy et al. (2000) for an old breaker. */
const LEAST_RISE = 0.15;
/** Dispersion returns over this many depths at the ends of a roller. */
const TAPER = 0.5;
/** Spilling is whole at this much above its least relative height. That height grows by `bySlope` times the bed's slope. */
const SPILLING = { width: 0.1, bySlope: 20 };

/** No wave is higher than the range of all levels. Water is passed over where that is under this share of the least height that breaks. */
const CALM = 0.25;

const NO_FRONT = { crest: 0, trough: 0, rolls: 0, reach: 0, age: 0, spilling: 0 };

/** The height of a bore of this Froude number over the depth ahead of it (Bélanger). */
const boreHeightOf = (froude: number): number => (Math.sqrt(1 + 8 * froude * froude) - 3) / 2;

/** `mask` gets the share of shallow water, and `shown` where waves break, with a roller or by spilling. */
export function hybridTerm(
  cells: Cells,
  flow: Flow,
  mask: Table<"value">,
  shown: Table<"value">,
  given: Constants<"hybrid">,
): Term {
  const { water, gravity, scales } = flow;
  const constants = parameters("hybrid", {
    speed: given.speed,
    oldSpeed: Math.min(SUSTAIN * given.speed, LEAST_RISE),
    frontSpeed: Math.min(SUSTAIN * given.speed, FRONT_RISE),
    slope: Math.tan((given.angle * Math.PI) / 180),
    leastHeight: boreHeightOf(given.froude),
    mostHeight: given.height,
    spillingHeight: given.spilling,
    calmHeight: CALM * Math.min(boreHeightOf(given.froude), given.spilling),
    reach: 0.5 * given.length * ROLLER,
    transition: given.transition,
    viscosity: given.viscosity,
  });
  const fronts = createFronts(cells);
  const next = new Table("nextFronts", cells.nodes, [...FRONT, "spilling"]);
  const viscosities = new Table("breakerViscosities", cells.nodes, ["value"]);
  const forces = new Table("breakerForces", cells.nodes, ["x", "y"], { state: true });
  const mostViscous = new Reduction("mostViscous", "max");

  /** From 0 to 1. A wave that climbs a slope outgrows the highest steady wave before it has the time to spill. */
  function spillingAt(i: number, height: number, { gradient, slope }: Surface): number {
    const excess = height - constants[0].spillingHeight;
    if (excess <= 0) return 0;
    const bedSlope = gradientAt(cells, i, (node) => water[node].bed);
    const climb = Math.max(0, -dot(bedSlope, gradient) / (slope + TINY));
    return Math.max(0, Math.min(1, (excess - SPILLING.bySlope * climb) / SPILLING.width));
  }

  const [highest, lowest] = [new Reduction("highestLevel", "max"), new Reduction("lowestLevel", "min")];
  const survey = kernel("levelRange", cells.nodes, (i) => {
    // A film that has run up a hill is no wave.
    if (depthOf(water[i]) * perEdgeOf(cells.sizes[i]) < FELT.from) return;
    highest.include(water[i].eta);
    lowest.include(water[i].eta);
  });

  /** Whether no wave can be high for the depth at node i, or rise like a front over its edges. */
  function isCalm(i: number): boolean {
    const { calmHeight, frontSpeed } = constants[0];
    const range = Math.max(calmHeight * depthOf(water[i]), frontSpeed / perEdgeOf(cells.sizes[i]));
    return highest.value < lowest.value + range;
  }

  const relay = kernel("relayFronts", cells.nodes, (i) => {
    if (isCalm(i)) return;
    const limits = constants[0];
    const own = water[i];
    const { dryDepth } = scales[0];
    const surface = surfaceAt(cells, flow, i);
    const celerity = Math.sqrt(gravity * depthScale(own));
    const isSteep = (speed: number, share: number): boolean =>
      surface.rise > speed * celerity || surface.slope > share * limits.slope;
    const isOnFront = isSteep(limits.frontSpeed, SUSTAIN) && depthOf(own) > dryDepth;
    if (!isOnFront && !isNearRoller(cells, fronts, i)) {
      next[i] = NO_FRONT;
      return;
    }
    const front = frontAround(cells, flow, fronts, i);
    const height = isOnFront ? (front.crest - front.trough) / Math.max(dryDepth, front.trough - own.bed) : 0;

    const isEased = front.rolls > 0 || height > limits.mostHeight;
    const rolls =
      height > limits.leastHeight && isSteep(isEased ? limits.oldSpeed : limits.speed, isEased ? SUSTAIN : 1);
    const reach = Math.max(front.reach, rolls ? limits.reach * (front.crest - front.trough) : 0);
    const spilling = spillingAt(i, height, surface);

    const ripening = limits.transition * Math.sqrt(Math.max(0, depthOf(own)) / gravity);
    const ageing = rolls || spilling > 0 ? (flow.clock[0].dt * height) / (ripening + TINY) : 0;
    next[i] = {
      crest: isOnFront ? front.crest : 0,
      trough: isOnFront ? front.trough : 0,
      rolls: rolls ? 1 : 0,
      reach,
      age: reach > 0 || spilling > 0 ? Math.min(1, front.age + ageing) : 0,
      spilling,
    };
  });

  function breakerAt(i: number, reach: number, age: number, spilling: number) {
    const h = Math.max(0, depthOf(water[i]));
    const [roller, strength] = [Math.min(1, reach / (TAPER * h + scales[0].dryDepth)), age * age];
    const share = Math.min(strength, Math.max(roller, spilling));
    return {
      shallow: Math.min(strength, roller),
      shown: Math.max(roller, share),
      viscosity: constants[0].viscosity * share * h * Math.sqrt(gravity * h),
    };
  }

  const mark = kernel("markRollers", cells.nodes, (i) => {
    const { crest, trough, rolls, reach, age, spilling } = isCalm(i) ? NO_FRONT : next[i];
    fronts[i] = { crest, trough, rolls, reach, age };
    const now = reach + spilling > 0 ? breakerAt(i, reach, age, spilling) : { shallow: 0, shown: 0, viscosity: 0 };
    mask[i].value = now.shallow;
    shown[i].value = now.shown;
    viscosities[i].value = now.viscosity;
    mostViscous.include(now.viscosity);
    forces[i] = { x: 0, y: 0 };
  });

  /** The force ∇·(ν H ∇u), which costs nothing while no wave breaks. */
  function viscousSteps(): Step[] {
    const acts = new Table("breakersAct", 1, ["value"], { integers: true });
    const decide = kernel("findBreakers", 1, () => {
      acts[0].value = mostViscous.value > 0 ? 1 : 0;
    });
    const diffusion = createDiffusion(cells, flow, ["u", "v"], (i) => {
      const own = water[i];
      const capacity = depthOf(own) > scales[0].dryDepth ? depthOf(own) : 0;
      return { viscosity: viscosities[i].value, capacity, values: { u: own.u, v: own.v } };
    });
    const finish = kernel("breakerForces", cells.nodes, (i) => {
      const [own, { u, v }] = [water[i], diffusion.values[i]];
      forces[i] = scale(depthOf(own) * flow.clock[0].perDt, { x: u - own.u, y: v - own.v });
    });
    return [decide, { flag: acts, most: 1, steps: [...diffusion.steps, finish] }];
  }

  return {
    name: "breaking",
    support: NOWHERE,
    beforeStep: [survey, relay, mark, ...viscousSteps()],
    at: () => ({ heldForce: (i) => forces[i] }),
  };
}
