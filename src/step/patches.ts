// A patch is a block of nodes, which are numbered so as to lie together. They sleep, wake and step as one.
import { BLOCK, Lists, parameters } from "../kernel/table.ts";
import { type Dual, linksOf } from "../mesh/dual.ts";

const PATCH_BITS = Math.log2(BLOCK);

/** Also in a kernel. It serves for blocks of edges too. */
export const patchOf = (node: number): number => node >> PATCH_BITS;
export const firstOf = (patch: number): number => patch << PATCH_BITS;
export const patchesIn = (nodes: number): number => Math.ceil(nodes / BLOCK);

/** For each of some rows, the values that `find` adds, each once. */
export function listsOf(name: string, rows: number, find: (row: number, add: (patch: number) => void) => void) {
  const offsets = new Int32Array(rows + 1);
  const found: number[] = [];
  for (let row = 0; row < rows; row++) {
    find(row, (value) => {
      if (!found.includes(value, offsets[row])) found.push(value);
    });
    offsets[row + 1] = found.length;
  }
  return new Lists(name, offsets, { value: Int32Array.from(found) });
}

/** For each patch, the other patches with a node within `reach` edges of it, or a twin of one of its nodes. */
function patchesAround(dual: Dual, reach: number, twins: Map<number, number[]>): Lists<"value"> {
  const { offsets, node: linked } = linksOf(dual);
  const seen = new Int32Array(dual.nodes).fill(-1);
  const queue = new Int32Array(dual.nodes);
  return listsOf("patchesAround", patchesIn(dual.nodes), (patch, add) => {
    let length = 0;
    const visit = (node: number): void => {
      if (seen[node] === patch) return;
      seen[node] = patch;
      queue[length++] = node;
      if (patchOf(node) !== patch) add(patchOf(node));
    };
    for (let node = patch * BLOCK; node < Math.min(dual.nodes, (patch + 1) * BLOCK); node++) visit(node);
    for (let ring = 0, next = 0; ring < reach; ring++) {
      for (const end = length; next < end; next++) {
        const node = queue[next];
        for (let k = offsets[node]; k < offsets[node + 1]; k++) visit(linked[k]);
        if (twins.size > 0) twins.get(node)?.forEach(visit);
      }
    }
  });
}

/** For each block of edges, the patches of their ends. */
function patchesOfEdges({ edges, from, to }: Dual): Lists<"value"> {
  return listsOf("patchesOfEdges", patchesIn(edges), (block, add) => {
    for (let edge = firstOf(block); edge < Math.min(edges, firstOf(block + 1)); edge++) {
      add(patchOf(from[edge]));
      add(patchOf(to[edge]));
    }
  });
}

export type Patches = ReturnType<typeof createPatches>;

/** `twins` gives the nodes across a thin wall from a node. */
export function createPatches(dual: Dual, reach: number, twins: Map<number, number[]>) {
  const shape = parameters("patchShape", { nodes: dual.nodes, size: BLOCK }, { integers: true });
  return {
    count: patchesIn(dual.nodes),
    around: patchesAround(dual, reach, twins),
    edgeBlocks: patchesIn(dual.edges),
    ofEdges: patchesOfEdges(dual),
    /** In a kernel. */
    sizeOf: (patch: number): number => Math.min(BLOCK, shape[0].nodes - firstOf(patch)),
    /** In a kernel. The last node of the mesh may be visited more than once. */
    forEachNode(patch: number, visit: (node: number) => void): void {
      for (let k = 0; k < shape[0].size; k++) visit(Math.min(firstOf(patch) + k, shape[0].nodes - 1));
    },
  };
}

/** By patch: the greatest of some values at its nodes. */
export function greatestByPatch(values: Float64Array): Float64Array {
  const greatest = new Float64Array(patchesIn(values.length)).fill(-Infinity);
  for (let i = 0; i < values.length; i++) greatest[patchOf(i)] = Math.max(greatest[patchOf(i)], values[i]);
  return greatest;
}
