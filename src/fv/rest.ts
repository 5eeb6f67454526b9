// Dry land, and water that no wave has reached, need no work. Patches of nodes that are at rest sleep through a step.
import { type Kernel, kernel } from "../kernel/program.ts";
import { BLOCK, Lists, parameters, Table } from "../kernel/table.ts";
import { type Dual, linksOf } from "../mesh/dual.ts";
import { depthOf, type Water } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Term } from "../step/term.ts";

/**
 * Times the dry depth, this is about the rounding of the greatest depth in f64. The scheme sends ever smaller ripples far
 * ahead of each wave, and below this they stop.
 */
const STILL = 1e-10;
/** Beyond any level. */
const FAR = 1e30;
/** A patch is a block of nodes, which are numbered so as to lie together. */
const PATCH_BITS = Math.log2(BLOCK);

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

/** For each patch, the patches that have a node within this many edges of it, itself included. */
function patchesAround(dual: Dual, edges: number): Lists<"patch"> {
  const links = linksOf(dual);
  const patches = Math.ceil(dual.nodes / BLOCK);
  const offsets = new Int32Array(patches + 1);
  const found: number[] = [];
  const [nodeSeen, patchSeen] = [dual.nodes, patches].map((count) => new Int32Array(count).fill(-1));
  const queue = new Int32Array(dual.nodes);
  for (let patch = 0; patch < patches; patch++) {
    let length = 0;
    const visit = (node: number): void => {
      if (nodeSeen[node] === patch) return;
      nodeSeen[node] = patch;
      queue[length++] = node;
      if (patchSeen[node >> PATCH_BITS] !== patch) found.push(node >> PATCH_BITS);
      patchSeen[node >> PATCH_BITS] = patch;
    };
    for (let node = patch * BLOCK; node < Math.min(dual.nodes, (patch + 1) * BLOCK); node++) visit(node);
    for (let ring = 0, next = 0; ring < edges; ring++) {
      for (const end = length; next < end; next++) {
        for (let k = links.offsets[queue[next]]; k < links.offsets[queue[next] + 1]; k++) visit(links.node[k]);
      }
    }
    offsets[patch + 1] = found.length;
  }
  return new Lists("patchesAround", offsets, { patch: Int32Array.from(found) });
}

export interface Sleep {
  /** At the start of each step. */
  check: Kernel[];
  /** In a kernel. */
  isAwake(node: number): boolean;
  /** In a kernel: whether nothing can flow between two nodes. */
  areAtRest(a: Water, b: Water): boolean;
}

export const sleepless: Sleep = { check: [], isAwake: () => true, areAtRest: () => false };

/** A wave crosses at most `reach` edges in a step. Without one, and where any node may be stirred, only edges rest. */
export function createSleep(flow: Flow, { dual, cells, moves }: Geometry, terms: Term[], reach?: number): Sleep {
  if (cells.motion) return sleepless;
  const areAtRest = (a: Water, b: Water): boolean => isLevel(flow, joined(extentOf(flow, a), extentOf(flow, b)));
  if (moves || !reach || terms.some(({ support }) => !support)) return { ...sleepless, areAtRest };

  const patches = Math.ceil(dual.nodes / BLOCK);
  const around = patchesAround(dual, reach);
  // A wave may come through an open side, or from a term, at any time.
  const top = new Float64Array(patches).fill(-FAR);
  for (const nodes of [dual.from.subarray(dual.groupStarts[1]), ...terms.map(({ support }) => support ?? [])]) {
    for (const node of nodes) top[node >> PATCH_BITS] = FAR;
  }
  const least = new Table("leastTops", patches, ["top"], { initial: { top } });
  const shape = parameters("shape", { last: dual.nodes - 1, size: BLOCK }, { integers: true });
  const extents = new Table("patchExtents", patches, ["top", "floor"], { gathered: true });
  const awake = new Table("awakePatches", patches, ["value"]);

  const measure = kernel("measurePatches", patches, (patch) => {
    let extent = { top: least[patch].top, floor: FAR };
    for (let k = 0; k < shape[0].size; k++) {
      extent = joined(extent, extentOf(flow, flow.water[Math.min((patch << PATCH_BITS) + k, shape[0].last)]));
    }
    extents[patch] = extent;
  });
  const wake = kernel("wakePatches", patches, (own) => {
    let extent = { top: -FAR, floor: FAR };
    for (const { patch } of around[own]) extent = joined(extent, extents[patch]);
    awake[own].value = isLevel(flow, extent) ? 0 : 1;
  });
  return { check: [measure, wake], isAwake: (node) => awake[node >> PATCH_BITS].value > 0, areAtRest };
}
