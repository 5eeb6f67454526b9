// Galerkin, SUPG and LDA with the consistent mass matrix, and Crank-Nicolson. Ricchiuto and Filippini (2014), section 8.
// Coefficients and sources are those of the water that the last step's rates foretell for the middle of this one.
// That keeps second order, and leaves one linear system for the rates in place of Newton's iteration.
import { kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { createBicgstab } from "../operators/bicgstab.ts";
import type { Cells } from "../operators/cells.ts";
import type { SolverOptions } from "../operators/conjugate-gradients.ts";
import type { Elements } from "../operators/elements.ts";
import { createLinearElements } from "../operators/linear-elements.ts";
import { add, dot, length, scale, subtract } from "../operators/vector.ts";
import { depthOf, type Flow, type Scheme, type State, setState, waterOf } from "../physics/flow.ts";
import { askForRate, createPace } from "../physics/pace.ts";
import { createTally } from "../physics/tally.ts";
import type { Trial } from "./consistent-residual.ts";
import { amountColumns, createResiduals, createWalls, perEdgeAt, scalingAt } from "./consistent-rows.ts";
import type { ConsistentOptions } from "./options.ts";
import { type Amount, dischargeOf, plus, times, velocityOf } from "./residual.ts";

/** Friction is explicit. At a Courant number of one, a step is at most this share of the time in which it acts. */
const BRAKING_SHARE = 0.25;

export function consistentScheme(
  cells: Cells,
  elements: Elements,
  flow: Flow,
  { distribution }: ConsistentOptions,
  solverOptions: SolverOptions,
) {
  const { nodes } = cells;
  const { measure, alongWalls } = createWalls(cells);
  const residualsOf = createResiduals(createLinearElements(cells, elements), flow.gravity, distribution);
  // The sources are no part of the rates, so dispersion does not act on them.
  const [rates, sources] = ["consistentRates", "consistentSources"].map(
    (name) => new Table(name, nodes, amountColumns, { gathered: true }),
  );
  const offered = new Table("offeredRates", nodes, amountColumns, { gathered: true });
  const scaling = new Table("rowScaling", nodes, ["volumeRow", "momentumRow", "level", "discharge"]);

  /** The state of a node after a share of the step. */
  function stateAfter(i: number, share: number, rate: Amount): State {
    const { volume, x, y } = times(share * flow.clock[0].dt, plus(rate, sources[i]));
    const { eta, qx, qy } = flow.state[i];
    const discharge = alongWalls(i, add({ x: qx, y: qy }, { x, y }));
    return { eta: eta + volume, qx: discharge.x, qy: discharge.y };
  }
  const brakingAt = (i: number): number =>
    flow.drag ? flow.drag(i, depthOf(flow.water[i])) * length(dischargeOf(flow.water[i])) : 0;

  const pace = createPace();
  const survey = kernel("survey", nodes, (i) => {
    const water = flow.water[i];
    const speed = length(velocityOf(water)) + Math.sqrt(flow.gravity * depthOf(water));
    const rate = Math.max(speed * perEdgeAt(cells, i), brakingAt(i) / BRAKING_SHARE);
    const isWet = Math.min(depthOf(water), -water.bed) > flow.scales[0].dryDepth;
    askForRate(pace, flow.scales, i, isWet ? rate : 2 * flow.scales[0].fastestRate);
  });

  const foretell = kernel("foretell", nodes, (i) => {
    flow.water[i] = waterOf(stateAfter(i, 0.5, rates[i]), flow.water[i].bed, flow.scales[0].dryDepth);
  });
  const findSources = kernel("findSources", nodes, (i) => {
    const [water, { time, dt }] = [flow.water[i], flow.clock[0]];
    const force = flow.force ? flow.force(i, water, time + dt / 2) : { x: 0, y: 0 };
    sources[i] = {
      volume: flow.supply ? flow.supply(i, water, time + dt / 2) : 0,
      ...subtract(force, scale(brakingAt(i), dischargeOf(water))),
    };
    scaling[i] = scalingAt(cells, flow, i, distribution !== "galerkin");
  });

  function foretoldAt(i: number): Trial {
    const [water, { eta, qx, qy }] = [flow.water[i], stateAfter(i, 0.5, rates[i])];
    return { water, rate: rates[i], eta, depth: eta - water.bed, discharge: { x: qx, y: qy } };
  }
  function correctionAt(i: number): Trial {
    const change = times(0.5 * flow.clock[0].dt, offered[i]);
    return { water: flow.water[i], rate: offered[i], eta: change.volume, depth: change.volume, discharge: change };
  }
  const scaledRow = (i: number, row: Amount): Amount => ({
    volume: scaling[i].volumeRow * row.volume,
    ...scale(scaling[i].momentumRow, alongWalls(i, row)),
  });
  const unscaled = (i: number, row: Amount): Amount => ({
    volume: scaling[i].level * row.volume,
    ...scale(scaling[i].discharge, row),
  });
  const [misses, responses] = [foretoldAt, correctionAt].map(residualsOf);
  const solver = createBicgstab(
    nodes,
    amountColumns,
    {
      load: { steps: misses.steps, at: (i) => scaledRow(i, times(-1, misses.at(i))) },
      // The discharge's rows are scaled down the most. Beside the level's, a smooth error in them would go unseen.
      sizeAt(i) {
        const lumped = scaledRow(i, times(1 / cells.sizes[i].perArea, rates[i]));
        return dot(lumped, lumped);
      },
      offer(i, row) {
        offered[i] = unscaled(i, row);
      },
      product: { steps: responses.steps, at: (i) => scaledRow(i, responses.at(i)) },
    },
    solverOptions,
  );

  const tally = createTally();
  const update = kernel("update", nodes, (i) => {
    const { perArea } = cells.sizes[i];
    const rate = plus(rates[i], unscaled(i, solver.solution[i]));
    rates[i] = rate;
    // The level takes up what the solve has left over, so that volume is kept whatever the tolerance.
    const unsolved = (perArea * solver.residual[i].volume) / scaling[i].volumeRow;
    const state = stateAfter(i, 1, { ...rate, volume: rate.volume + unsolved });
    flow.observe(i, setState(flow, i, state, flow.water[i].bed));
    tally.supplied.include(sources[i].volume / perArea);
  });

  const scheme: Scheme = {
    measure: [measure],
    prepare: [survey],
    pace,
    advance: [foretell, ...(flow.beforeStage?.(0.5) ?? []), findSources, ...solver.steps, update],
    tallies: [tally],
    inflow: () => ({ boundary: 0, sources: tally.supplied.value }),
  };
  return { ...scheme, solver };
}
