// Third-order Adams-Bashforth with variable steps: Tavakkol, Son and Lynett (2019).
// It extrapolates what crosses each face, and each node's sources, and then takes one Euler stage with those.
import { followedBy, kernel } from "../kernel/program.ts";
import { parameters, Reduction, Table } from "../kernel/table.ts";
import { add, length, scale, subtract, sumOf } from "../operators/vector.ts";
import { toFace } from "../physics/flux.ts";
import type { Integrator, Refusals } from "../step/scheme.ts";
import { type Sources, sourcesOf } from "../step/sources.ts";
import { type Stiffness, stagesOf } from "../step/stage.ts";
import { createTally } from "../step/tally.ts";
import type { FiniteVolumes } from "./space.ts";
import { mostOutflow } from "./survey.ts";
import { WHOLE_STEP } from "./update.ts";

/**
 * The longest stable step over that which keeps depths positive. The method bears a decay of 6/11 in a step, and in the
 * latter step upwinding takes 3/2 of the shortest wave on a regular mesh.
 */
export const STABLE_SHARE = 4 / 11;
/** The first step, which is Euler's, as a share of a full one. Its error is then a millionth of a full Euler step's. */
const FIRST_STEP = 2 ** -10;
/** The most that a step may be longer than the last. The weights grow as the square of this ratio. */
const GROWTH = 2;
/** The method bears far less decay in a step than the others. */
const STIFFNESS: Stiffness = { mostDecay: 0.1, explicitDrag: 0.05 };

export const adamsRefuses: Refusals = {
  movingMesh: "it extrapolates the fluxes through the faces of earlier steps, which were other faces",
  hulls: "it extrapolates the head under a hull, which jumps after each step, and that is unstable",
};

/**
 * The mean over a step a of the parabola through the rates f₀ now, f₁ a step b ago, and f₂ a step c before that, is
 * f₀ + last (f₁ − f₀) + older (f₂ − f₀). A step of 0 has not been taken, and lowers the order.
 */
export function adamsWeights(a: number, b: number, c: number): { last: number; older: number } {
  if (b === 0) return { last: 0, older: 0 };
  if (c === 0) return { last: -a / (2 * b), older: 0 };
  return {
    last: -((a / b) * (2 * a + 3 * b + 3 * c)) / (6 * c),
    older: ((a / c) * (2 * a + 3 * b)) / (6 * (b + c)),
  };
}

export const adamsBashforth: Integrator<FiniteVolumes> = (space, terms) => {
  const { flow, geometry } = space;
  const [{ flows }, { pace }] = [space.crossings, space.schedule];
  const { cells } = geometry;
  const stage = stagesOf(flow, geometry, STIFFNESS)("remembered", 0);
  const sources = sourcesOf(flow, terms, stage);
  const limits = parameters("adamsLimits", { perGrowth: space.options.cfl / GROWTH });
  const steps = new Table("pastSteps", 1, ["last", "older"], { state: true, restart: 0 });
  const weights = new Table("adamsWeights", 1, ["last", "older"]);

  const rate = new Reduction("adamsRate", "max");
  const limitStep = kernel("limitStep", 1, () => {
    const stable = Math.max(pace.rate.value / STABLE_SHARE, flow.scales[0].slowestRate);
    const { last } = steps[0];
    rate.include(last > 0 ? Math.max(stable, limits[0].perGrowth / last) : stable / FIRST_STEP);
  });
  const weigh = kernel("weighSteps", 1, () => {
    const [{ dt }, { last, older }] = [flow.clock[0], steps[0]];
    weights[0] = adamsWeights(dt, last, older);
    steps[0] = { last: dt, older: last };
  });

  /** Gives a function for kernels, which takes a row's present rates, remembers them, and gives their mean over the step. */
  function createHistory<C extends string>(name: string, rows: number, columns: readonly C[]) {
    const [lasts, olders] = ["last", "older"].map((age) => new Table(`${age}${name}`, rows, columns, { state: true }));
    return (row: number, now: Record<C, number>): Record<C, number> => {
      const [last, older, weight] = [lasts[row], olders[row], weights[0]];
      const mean = { ...now };
      for (const column of columns) {
        mean[column] += weight.last * (last[column] - now[column]) + weight.older * (older[column] - now[column]);
      }
      olders[row] = last;
      lasts[row] = now;
      return mean;
    };
  }

  const meanFlow = createHistory("Flows", cells.faces, flows.columns);
  /** Whether the cell that would give this volume has it to give. Where not, at a shore, the face takes Euler's step. */
  function isAffordable(face: number, node: number, volume: number): boolean {
    const normal = cells.normals[face];
    const size = length(normal);
    const { u, v } = flow.water[node];
    const outwards = toFace(u, v, scale((volume < 0 ? -1 : 1) / size, normal)).un;
    return Math.abs(volume) <= size * mostOutflow(space.slopes[node], outwards, flow.clock[0].perDt);
  }

  const edges = followedBy(space.edges(sources), (edge) => {
    const now = flows[edge];
    const mean = meanFlow(edge, now);
    const { from, to } = cells.ends[edge];
    flows[edge] = isAffordable(edge, mean.volume < 0 ? to : from, mean.volume) ? mean : now;
  });
  const walls = followedBy(space.walls(stage), (k) => {
    const face = cells.counts[0].edges + k;
    flows[face] = meanFlow(face, flows[face]);
  });
  const inflows = flow.openSides.map(() => new Reduction("inflow", "sum"));
  const sides = space.sides(stage).map((side, n) =>
    followedBy(side.kernel, (k) => {
      const face = flow.openSides[n].face(k);
      const now = flows[face];
      const mean = meanFlow(face, now);
      const { twinOf } = flow.openSides[n];
      const canLeave = mean.volume < 0 || isAffordable(face, cells.ends[face].from, mean.volume);
      const canEnter = !twinOf || mean.volume >= 0 || isAffordable(face, cells.ends[twinOf(k)].from, mean.volume);
      const taken = canLeave && canEnter ? mean : now;
      flows[face] = taken;
      inflows[n].include(-taken.volume);
    }),
  );

  // The update asks for each source once.
  const { force, heldForce, supply } = sources;
  const meanForce = createHistory("Forces", cells.nodes, ["x", "y"]);
  const meanSupply = createHistory("Supplies", cells.nodes, ["rise"]);
  const extrapolated: Sources = {
    ...sources,
    force:
      force &&
      ((i) => {
        const held = heldForce ? heldForce(i) : { x: 0, y: 0 };
        return add(meanForce(i, subtract(force(i), held)), held);
      }),
    supply: supply && ((i) => meanSupply(i, { rise: supply(i) }).rise),
  };

  const tally = createTally();
  const update = space.update(extrapolated, WHOLE_STEP, tally);
  return {
    begin: [],
    measure: [],
    prepare: [...space.firstSurvey(sources), limitStep],
    pace: { rate, culprit: pace.culprit },
    waterPace: pace,
    // Its rates are those of the start of each step.
    groundDelay: 0,
    advance: [weigh, ...sources.prepare, edges, walls, ...sides, ...space.metered(() => flow.clock[0].dt), update],
    tallies: [tally],
    inflow: () => ({ boundary: sumOf(inflows.map(({ value }) => value)), sources: tally.supplied.value }),
  };
};
