// Which nodes and edges a step works on, and how long it may be.
import { type Kernel, kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import type { Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { askForRate, createPace, type Pace, suspect } from "../step/pace.ts";
import { type Patches, patchOf } from "../step/patches.ts";
import { areAtRest, createRest, type Rest, type RestSetting } from "./rest.ts";

/** The 1/Δt that a node asks for, and 1 if it is dry. */
export type Rates = Record<"rate" | "dry", number>;

/** The functions are for kernels. */
export interface Schedule {
  /** These run before and after the first survey, which calls `ask`. `pace` is then known. */
  beforeSurvey: Kernel[];
  ask(node: number, rates: Rates): void;
  afterSurvey: Kernel[];
  pace: Pace;
  /** Runs once the length of the step is known. */
  open: Kernel[];
  isAwake(node: number): boolean;
  /** Before `open`: whether a node's water has changed since its last survey. After it: whether its step ends now. */
  isDue(node: number): boolean;
  /** After `open`: false for most edges that have no end due. */
  mayBeDue(edge: number): boolean;
  /** Whether nothing can flow between two nodes. */
  areAtRest(a: Water, b: Water): boolean;
  updated?(): number;
}

/** Every node takes every step. With `restsEdges`, no flux is found between two nodes at rest. */
export function sleeplessSchedule(flow: Flow, restsEdges = false): Schedule {
  const pace = createPace();
  const always = (): boolean => true;
  return {
    ...{ beforeSurvey: [], afterSurvey: [], open: [], pace, isAwake: always, isDue: always, mayBeDue: always },
    ask: (node, { rate }) => askForRate(pace, flow.scales, node, rate),
    areAtRest: (a, b) => restsEdges && areAtRest(flow, a, b),
  };
}

/** What the schedules by patch share. `rates` holds the highest of each patch's nodes. */
export function byPatches(flow: Flow, patches: Patches, rest: Rest) {
  const columns = ["rate", "dry"] as const;
  const pace = createPace();
  const ofNodes = new Table("nodeRates", flow.water.rows, columns, { gathered: true });
  const rates = new Table("patchRates", patches.count, columns);
  const gather = kernel("patchRates", patches.count, (patch) => {
    if (rest.isStirred(patch)) {
      const highest = { rate: 0, dry: 0 };
      patches.forEachNode(patch, (node) => {
        for (const column of columns) highest[column] = Math.max(highest[column], ofNodes[node][column]);
      });
      rates[patch] = highest;
    }
    pace.rate.include(rest.isRetired(patch) ? 0 : rates[patch].rate);
  });
  const schedule: Omit<Schedule, "open" | "mayBeDue"> = {
    beforeSurvey: rest.check,
    ask(node, asked) {
      ofNodes[node] = asked;
      suspect(pace, flow.scales, node, asked.rate);
    },
    afterSurvey: [gather],
    pace,
    isAwake: (node) => rest.isAwake(patchOf(node)),
    isDue: (node) => rest.isStirred(patchOf(node)),
    areAtRest: (a, b) => areAtRest(flow, a, b),
    updated: rest.updated,
  };
  return { schedule, rates };
}

/** One step for all the patches that are awake. Water that sleeps limits it too, since it may wake within the step. */
export function sleepingSchedule(flow: Flow, setting: RestSetting): Schedule {
  const { patches } = setting;
  const rest = createRest(flow, { ...setting, isAllLifted: flow.ground?.isMoving });
  const mark = rest.mark((patch) => {
    let isNear = false;
    for (const { value } of patches.around[patch]) isNear = isNear || rest.isAwake(value);
    return { isDue: rest.isAwake(patch), isNear };
  });
  const dueEdges = new Table("dueEdges", patches.edgeBlocks, ["value"]);
  const findEdges = kernel("findEdges", patches.edgeBlocks, (block) => {
    let isDue = false;
    for (const { value } of patches.ofEdges[block]) isDue = isDue || rest.isAwake(value);
    dueEdges[block].value = isDue ? 1 : 0;
  });
  const { schedule } = byPatches(flow, patches, rest);
  return { ...schedule, open: [mark, findEdges], mayBeDue: (edge) => dueEdges[patchOf(edge)].value > 0 };
}
