// Dry land, and water that no wave has reached, need no work. Patches that are at rest sleep until a neighbour stirs,
// and those that can no longer reach the focus sleep for good.
import { type Kernel, kernel } from "../kernel/program.ts";
import { Reduction, Table } from "../kernel/table.ts";
import type { Dual } from "../mesh/dual.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { firstOf, type Patches, patchesIn, patchOf } from "../step/patches.ts";
import type { Term } from "../step/term.ts";

/**
 * Times the dry depth, this is about the rounding of the greatest depth in f64. The scheme sends ever smaller ripples far
 * ahead of each wave, and below this they stop.
 */
const STILL = 1e-10;
/** Beyond any level, and any time. */
const FAR = 1e30;

/** Of some nodes: the highest level of any water, with its speed added, and the lowest level, wet or dry. */
interface Extent {
  top: number;
  floor: number;
}

function extentOf({ scales }: Flow, water: Water): Extent {
  const top = water.eta + Math.abs(water.u) + Math.abs(water.v);
  return { top: depthOf(water) > scales[0].dryDepth ? top : -FAR, floor: water.eta };
}

const joined = (a: Extent, b: Extent): Extent => ({ top: Math.max(a.top, b.top), floor: Math.min(a.floor, b.floor) });
const isLevel = ({ scales }: Flow, { top, floor }: Extent): boolean => top - floor <= STILL * scales[0].dryDepth;

/** In a kernel: whether nothing can flow between two nodes. */
export const areAtRest = (flow: Flow, a: Water, b: Water): boolean =>
  isLevel(flow, joined(extentOf(flow, a), extentOf(flow, b)));

/** By patch: the least that its top may be. A wave may come through an open side, or from a term, at any time. */
function leastTops(dual: Dual, terms: Term[]): Float64Array {
  const top = new Float64Array(patchesIn(dual.nodes)).fill(-FAR);
  if (terms.some(({ support }) => !support)) return top.fill(FAR);
  for (const nodes of [dual.from.subarray(dual.groupStarts[1]), ...terms.map(({ support }) => support ?? [])]) {
    for (const node of nodes) top[patchOf(node)] = FAR;
  }
  return top;
}

export interface RestSetting {
  dual: Dual;
  patches: Patches;
  terms: Term[];
  /** By patch: the time at which it retires. */
  retirement?: Float64Array;
  /** In a kernel: whether the ground has just lifted every node, and whether every node must stay awake. */
  isAllLifted?(): boolean;
  isAllAwake?(): boolean;
}

export type Rest = ReturnType<typeof createRest>;

/** The functions take a patch, and are for kernels. */
export function createRest(flow: Flow, { dual, patches, terms, retirement, isAllLifted, isAllAwake }: RestSetting) {
  const { count, around } = patches;
  const ones = new Float64Array(count).fill(1);
  const least = new Table("leastTops", count, ["top"], { initial: { top: leastTops(dual, terms) } });
  const retires = retirement && new Table("retirement", count, ["time"], { initial: { time: retirement } });
  const extents = new Table("patchExtents", count, ["top", "floor"], { gathered: true });
  const awake = new Table("awakePatches", count, ["value"]);
  /** What has been found from the water of a patch holds until it is `stirred`. It is `near` if it or a neighbour is. */
  const stirred = new Table("stirredPatches", count, ["value"], { initial: { value: ones }, restart: 1 });
  const near = new Table("nearPatches", count, ["value"], { initial: { value: ones }, restart: 1 });

  const isAwake = (patch: number): boolean => awake[patch].value > 0;
  const isStirred = (patch: number): boolean => stirred[patch].value > 0;
  const isNear = (patch: number): boolean => near[patch].value > 0;
  const isRetired = (patch: number): boolean => (retires ? flow.clock[0].time > retires[patch].time : false);

  const measure = kernel("measurePatches", count, (patch) => {
    if (!(isStirred(patch) || (isAllLifted?.() ?? false))) return;
    // Where waves are, the first node tells.
    let extent = joined({ top: least[patch].top, floor: FAR }, extentOf(flow, flow.water[firstOf(patch)]));
    if (isLevel(flow, extent)) {
      patches.forEachNode(patch, (node) => {
        extent = joined(extent, extentOf(flow, flow.water[node]));
      });
    }
    extents[patch] = extent;
    if (isAllLifted) stirred[patch].value = 1;
  });

  // A patch whose step is under way stays awake to its end.
  const wake = kernel("wakePatches", count, (patch) => {
    if (!(isStirred(patch) || (isNear(patch) && !isAwake(patch)))) return;
    let extent: Extent = { ...extents[patch] };
    if (isLevel(flow, extent)) for (const { value } of around[patch]) extent = joined(extent, extents[value]);
    const wakes = (!isLevel(flow, extent) || (isAllAwake?.() ?? false)) && !isRetired(patch) ? 1 : 0;
    awake[patch].value = wakes;
    stirred[patch].value = Math.max(stirred[patch].value, wakes);
  });

  const updated = new Reduction("updated", "sum");

  /** Notes which patches this step will stir. `find` is called in the kernel. */
  function mark(find: (patch: number) => { isDue: boolean; isNear: boolean }): Kernel {
    return kernel("markPatches", count, (patch) => {
      const found = find(patch);
      stirred[patch].value = found.isDue ? 1 : 0;
      near[patch].value = found.isDue || found.isNear ? 1 : 0;
      updated.include(found.isDue ? patches.sizeOf(patch) : 0);
    });
  }

  return {
    ...{ isAwake, isStirred, isNear, isRetired, mark },
    /** At the start of each step. */
    check: [measure, wake],
    /** In a kernel, after `mark`: how many nodes are due. */
    updated: (): number => updated.value,
  };
}
