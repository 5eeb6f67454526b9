// Local time steps (docs/methods/local-steps.md). Whenever a patch ends a step it takes the longest next one that its water allows
// and that divides the cycle in powers of two. A neighbour whose water speeds up may cut that step short. The clock goes
// from each end of a step to the next.
import { kernel } from "../kernel/program.ts";
import { Reduction, Table } from "../kernel/table.ts";
import { atNodes, type Dual } from "../mesh/dual.ts";
import type { Cells } from "../operators/cells.ts";
import type { Flow, Interval } from "../step/flow.ts";
import { cheapest, cyclesToTry, stepsInCycle, TRIALS } from "../step/levels.ts";
import { greatestByPatch, listsOf, patchesIn, patchOf } from "../step/patches.ts";
import type { Cycles, LocalSteps } from "../step/scheme.ts";
import { createRest, type RestSetting } from "./rest.ts";
import { byPatches, type Schedule } from "./schedule.ts";

/** The end of a patch that sleeps: past that of the cycle. */
const NEVER = 2;

/** The functions are for kernels, and take nodes. They hold once the schedule is open, and until the next one is. */
export interface LocalSchedule extends Schedule {
  steps: LocalSteps;
  stepAt: Flow["stepAt"];
  /** Seconds from the start of a node's step to the end of the clock's; 0 while it sleeps. */
  lagAt(node: number): number;
  /** Whether a node's step goes on while a face of its patch may be due, and whether that of a neighbouring patch does. */
  isWaiting(node: number): boolean;
  hasWaitingNeighbour(node: number): boolean;
  /** Whether a node may have waited earlier in its step. */
  hasWaited(node: number): boolean;
  globalStep: Cycles["globalStep"];
  /** Of an edge: the step that all the nodes of its block end now, on still ground. Its `dt` is 0 if there is none. */
  evenStepAt(edge: number): Record<"dt" | "perDt", number>;
}

/** By patch: its faces that water can cross, counted from the first such face. */
function openFacesOf(dual: Dual) {
  const byPatch = new Map<number, number[]>();
  dual.from.subarray(dual.groupStarts[1]).forEach((node, k) => {
    byPatch.set(patchOf(node), [...(byPatch.get(patchOf(node)) ?? []), k]);
  });
  return listsOf("patchFaces", patchesIn(dual.nodes), (patch, add) => byPatch.get(patch)?.forEach(add));
}

/** By patch: 1 where it holds a face of a joint side, which is found at every step of the clock. */
function jointPatches({ openSides }: Flow, { nodes, from, groupStarts }: Dual) {
  const value = new Float64Array(patchesIn(nodes));
  openSides.forEach(({ isJoint }, k) => {
    if (isJoint) for (const node of from.subarray(groupStarts[k + 1], groupStarts[k + 2])) value[patchOf(node)] = 1;
  });
  return value.includes(1) ? new Table("jointPatches", value.length, ["value"], { initial: { value } }) : undefined;
}

export function localSchedule(
  flow: Flow,
  setting: RestSetting,
  cycles: Cycles,
  cells: Cells,
  haste?: Float64Array,
): LocalSchedule {
  const { dual, patches } = setting;
  const { count, around } = patches;
  const rest = createRest(flow, { ...setting, isAllAwake: flow.ground?.willMove });
  const { schedule, rates } = byPatches(flow, patches, rest);
  const openFaces = flow.openSides.length > 0 ? openFacesOf(dual) : undefined;
  const faceRates = new Table("faceRates", Math.max(1, cells.faces - cells.firstOpenFace), ["rate"]);
  const joint = jointPatches(flow, dual);
  const hurry =
    haste && new Table("haste", count, ["value"], { initial: { value: greatestByPatch(atNodes(dual, haste)) } });
  /** As shares of the cycle. */
  const [starts, ends] = ["patchStarts", "patchEnds"].map((name) => new Table(name, count, ["share"]));
  /** `age` is the `lag` of a step that goes on, and 0 for one that ends. */
  const clocks = new Table("patchClocks", count, ["lag", "age", "perDt"], { gathered: true });
  const waits = new Table("patchWaits", count, ["earlier", "neighbour"]);

  function rateOf(patch: number): number {
    let beside = 0;
    for (const { value } of around[patch]) beside = Math.max(beside, rest.isAwake(value) ? rates[value].rate : 0);
    // No wave may pass a whole cell unseen, and a shoreline lags unless the ground ahead keeps up with the water behind.
    let rate = Math.max(rates[patch].rate, (rates[patch].dry > 0 ? 1 : 0.5) * beside);
    if (openFaces) for (const { value } of openFaces[patch]) rate = Math.max(rate, faceRates[value].rate);
    return hurry ? rate * hurry[patch].value : rate;
  }

  const trials = (): number[] =>
    cyclesToTry(cycles.stepsLeft(flow.scales[0].slowestRate), cycles.stepsLeft(schedule.pace.rate.value));
  const costs = TRIALS.map(() => new Reduction("cycleCost", "sum"));
  const weigh = kernel("weighCycles", count, (patch) => {
    if (!rest.isAwake(patch)) return;
    const [needed, tried] = [cycles.stepsLeft(rateOf(patch)), trials()];
    for (const k of TRIALS) costs[k].include(tried[k] * stepsInCycle(needed / tried[k]));
  });
  const choose = kernel("openCycle", 1, () => {
    cycles.open(
      cheapest(
        trials(),
        costs.map(({ value }) => value),
      ),
    );
  });

  const firstEnd = new Reduction("firstEnd", "min");
  const plan = kernel("planSteps", count, (patch) => {
    if (rest.isNear(patch)) {
      const { from, perCourant } = cycles.now();
      const steps = stepsInCycle(rateOf(patch) * perCourant);
      const next = (((from * steps) | 0) + 1) / steps;
      const begins = rest.isStirred(patch);
      starts[patch].share = begins ? from : starts[patch].share;
      ends[patch].share = !rest.isAwake(patch) ? NEVER : begins ? next : Math.min(ends[patch].share, next);
    }
    firstEnd.include(Math.min(1, ends[patch].share));
  });

  const lengthOf = (patch: number): number => (ends[patch].share - starts[patch].share) * cycles.now().seconds;
  const mark = rest.mark((patch) => {
    const { to, seconds } = cycles.now();
    let [first, last] = [NEVER, 0];
    for (const { value } of around[patch]) {
      const { share } = ends[value];
      first = Math.min(first, share);
      last = Math.max(last, share < NEVER ? share : 0);
    }
    const isDue = ends[patch].share <= to;
    const lag = rest.isAwake(patch) ? (to - starts[patch].share) * seconds : 0;
    const hasWaited = clocks[patch].age > 0 && (rest.isNear(patch) || waits[patch].earlier > 0);
    waits[patch] = { earlier: hasWaited ? 1 : 0, neighbour: last > to ? 1 : 0 };
    clocks[patch] = { lag, age: isDue ? 0 : lag, perDt: 1 / lengthOf(patch) };
    return { isDue, isNear: first <= to || (joint ? joint[patch].value > 0 : false) };
  });

  const blocks = new Table("edgeClocks", patches.edgeBlocks, ["due", "dt", "perDt"]);
  const findEdges = kernel("findEdges", patches.edgeBlocks, (block) => {
    let [shortest, longest] = [Infinity, 0];
    for (const { value } of patches.ofEdges[block]) {
      const { lag, age } = clocks[value];
      shortest = Math.min(shortest, lag - age);
      longest = Math.max(longest, lag - age);
    }
    const isEven = shortest === longest && !(flow.ground?.isMoving() ?? false);
    blocks[block] = { due: longest, dt: isEven ? longest : 0, perDt: 1 / longest };
  });

  function stepAt(node: number): Interval {
    const [{ time, dt }, { lag, age, perDt }] = [flow.clock[0], clocks[patchOf(node)]];
    return { time: time + (dt - lag + age), dt: lag - age, perDt };
  }
  const ageAt = (node: number): number => clocks[patchOf(node)].age;

  return {
    ...{ ...schedule, open: [mark, findEdges], stepAt, globalStep: cycles.globalStep },
    mayBeDue: (edge) => blocks[patchOf(edge)].due > 0,
    evenStepAt: (edge) => blocks[patchOf(edge)],
    hasWaited: (node) => waits[patchOf(node)].earlier > 0,
    lagAt: (node) => clocks[patchOf(node)].lag,
    isWaiting: (node) => rest.isNear(patchOf(node)) && ageAt(node) > 0,
    hasWaitingNeighbour: (node) => waits[patchOf(node)].neighbour > 0,
    steps: {
      begins: schedule.isDue,
      rateAt: (node) => rates[patchOf(node)].rate,
      askAt(face, rate) {
        faceRates[face - cells.counts[0].firstOpenFace].rate = rate;
      },
      plan: [{ flag: cycles.isBetween, most: 1, steps: [weigh, choose] }, plan],
      firstEnd: () => firstEnd.value,
      lengthAt: (node) => lengthOf(patchOf(node)),
      ends: schedule.isDue,
      ageAt,
    },
  };
}
