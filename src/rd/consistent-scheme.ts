// Galerkin, SUPG and LDA with the consistent mass matrix, and Crank-Nicolson. Ricchiuto and Filippini (2014), section 8.
// Coefficients and sources are those of the water that the last step's rates foretell for the middle of this one.
// That keeps second order, and leaves one linear system for the rates in place of Newton's iteration.
import { InputError } from "../errors.ts";
import { kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { createBicgstab } from "../operators/bicgstab.ts";
import type { SolverOptions } from "../operators/conjugate-gradients.ts";
import type { Elements } from "../operators/elements.ts";
import { createLinearElements, elementAt } from "../operators/linear-elements.ts";
import { add, dot, length, scale } from "../operators/vector.ts";
import { depthOf, type State, velocityOf, waterOf } from "../physics/water.ts";
import { type Flow, setState } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import { askForRate, createPace } from "../step/pace.ts";
import type { Scheme } from "../step/scheme.ts";
import { sourcesOf } from "../step/sources.ts";
import { type Stiffness, stagesOf } from "../step/stage.ts";
import { createTally } from "../step/tally.ts";
import type { Term } from "../step/term.ts";
import type { Trial } from "./consistent-residual.ts";
import { amountColumns, createResiduals, createWalls, perEdgeAt, scalingAt } from "./consistent-rows.ts";
import { type ConsistentOptions, consistentRefuses, MOST_CONSISTENT_CFL } from "./options.ts";
import { type Amount, plus, times } from "./residual.ts";

/** Friction is explicit. At a Courant number of one, a step is at most this share of the time in which it acts. */
const BRAKING_SHARE = 0.25;
const STIFFNESS: Stiffness = { mostDecay: 0.5, explicitDrag: 1 };

export function consistentScheme(
  flow: Flow,
  geometry: Geometry,
  terms: Term[],
  { distribution }: ConsistentOptions,
  solverOptions: SolverOptions,
) {
  const { cells, bedRates } = geometry;
  const { nodes } = cells;
  const stage = stagesOf(flow, geometry, STIFFNESS)("only", 1 / 2);
  const { prepare, force, supply, braking, storage, rate: ofTerms } = sourcesOf(flow, terms, stage);
  if (storage)
    throw new InputError(`"scheme: consistent-rd" takes no term with a storage: ${consistentRefuses.storage}.`);
  const { measure, alongWalls } = createWalls(cells);
  const residualsOf = createResiduals(
    createLinearElements(cells, geometry.elements as Elements),
    flow.gravity,
    distribution,
  );
  // The sources are no part of the rates, so dispersion does not act on them.
  const [rates, sources] = ["consistentRates", "consistentSources"].map(
    (name) => new Table(name, nodes, amountColumns, { gathered: true, state: true }),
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

  const pace = createPace();
  const survey = kernel("survey", nodes, (i) => {
    const water = flow.water[i];
    const speed = length(velocityOf(water)) + Math.sqrt(flow.gravity * depthOf(water));
    const ofWaves = speed * perEdgeAt(cells, i) + MOST_CONSISTENT_CFL * (ofTerms?.(i) ?? 0);
    const rate = Math.max(ofWaves, (braking?.(i) ?? 0) / BRAKING_SHARE);
    const isWet = Math.min(depthOf(water), -water.bed) > flow.scales[0].dryDepth;
    askForRate(pace, flow.scales, i, isWet ? rate : 2 * flow.scales[0].fastestRate);
  });

  const foretell = kernel("foretell", nodes, (i) => {
    flow.water[i] = waterOf(stateAfter(i, 0.5, rates[i]), flow.water[i].bed, flow.scales[0].dryDepth);
  });
  const findSources = kernel("findSources", nodes, (i) => {
    sources[i] = { volume: supply?.(i) ?? 0, ...(force?.(i) ?? { x: 0, y: 0 }) };
    scaling[i] = scalingAt(cells, flow, i, distribution !== "galerkin");
  });

  function foretoldAt(i: number): Trial {
    const [water, { eta, qx, qy }] = [flow.water[i], stateAfter(i, 0.5, rates[i])];
    const bedAcceleration = bedRates?.[i].acceleration ?? 0;
    return { water, rate: rates[i], eta, depth: eta - water.bed, discharge: { x: qx, y: qy }, bedAcceleration };
  }
  function correctionAt(i: number): Trial {
    const change = times(0.5 * flow.clock[0].dt, offered[i]);
    const { volume } = change;
    return {
      water: flow.water[i],
      rate: offered[i],
      eta: volume,
      depth: volume,
      discharge: change,
      bedAcceleration: 0,
    };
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
  /** A corner loses its part of the residual, less what its third of the triangle stores. Both are linear in the rates. */
  const metered = ({ parts }: typeof misses, ofTrial: typeof rates): Step[] =>
    flow.meter?.fromCorners(({ triangle, row, node }) => {
      const stored = (elementAt(geometry.elements as Elements, triangle).area / 3) * ofTrial[node].volume;
      return flow.clock[0].dt * (parts[row].volume - stored);
    }) ?? [];
  const solver = createBicgstab(
    nodes,
    amountColumns,
    {
      load: { steps: [...misses.steps, ...metered(misses, rates)], at: (i) => scaledRow(i, times(-1, misses.at(i))) },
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

  const offerSolution = kernel("offerSolution", nodes, (i) => {
    offered[i] = unscaled(i, solver.solution[i]);
  });
  const meterSolution = flow.meter ? [offerSolution, ...responses.steps, ...metered(responses, offered)] : [];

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
    begin: [],
    measure: [measure],
    prepare: [survey],
    pace,
    groundDelay: 1 / 2,
    advance: [foretell, ...prepare, findSources, ...solver.steps, ...meterSolution, update],
    tallies: [tally],
    inflow: () => ({ boundary: 0, sources: tally.supplied.value }),
  };
  return { ...scheme, solver };
}
