// Which rank runs each chunk of each kernel, and so which is the home of each row that they store.
import { InputError } from "../../errors.ts";
import type { Routine } from "../ir.ts";
import { chunkOf } from "../native/plan.ts";
import { BLOCK, type Table } from "../table.ts";
import type { Accesses, Reach } from "./accesses.ts";

/** The home of a row that no kernel stores. */
export const NOWHERE = 0xffff;

export interface Ownership {
  /** By chunk. Every rank runs the whole of a kernel that is not here, such as the clock's. */
  owners: Map<Routine, Uint16Array>;
  /** By row, for the tables that those kernels store into. */
  homes: Map<Table, Uint16Array>;
  nodesPerRank: number[];
  cutOf(routine: Routine): Cut;
}

export function unshareable({ name }: Routine, reason: string): InputError {
  return new InputError(
    `The kernel "${name}" of this case cannot be shared among ranks: ${reason}. Run it without MPI.`,
  );
}

/** How a kernel's items fall into chunks. */
export interface Cut {
  count: number;
  size: number;
}

/** The items of a chunk: from, and up to. */
export function itemsOf({ count, size }: Cut, chunk: number): [number, number] {
  return [chunk * size, Math.min(count, (chunk + 1) * size)];
}

/** A rank takes several stretches of the nodes, far apart, since dry land and still water cost less than waves. */
const STRETCHES = { most: 8, leastItems: 8192 };
/** Each level is cut by itself, and more cuts would cost more in exchanged rows than they even out. */
const STRETCHES_OF_LEVEL = { most: 2, leastItems: 1024 };

/** Equal shares, as nearly as whole chunks allow, dealt in rounds. */
function evenly({ count, size }: Cut, ranks: number, { most, leastItems } = STRETCHES): Uint16Array {
  const owners = new Uint16Array(Math.ceil(count / size));
  const startOf = (rank: number): number => (rank < ranks ? Math.round((count * rank) / ranks / size) : owners.length);
  const room = Math.max(1, Math.min(most, count / ranks / leastItems));
  const rounds = 2 ** Math.floor(Math.log2(room));
  for (let round = 0, next = 0; round < rounds; round++) {
    for (let rank = 0; rank < ranks; rank++) {
      const dealtBy = (end: number): number => Math.floor(((startOf(rank + 1) - startOf(rank)) * end) / rounds);
      const length = dealtBy(round + 1) - dealtBy(round);
      owners.fill(rank, next, next + length);
      next += length;
    }
  }
  return owners;
}

/** A step waits for the nodes that are due in it, so each rank takes its share of every level. A chunk has its finest. */
function byLevel(cut: Cut, ranks: number, steps: Float64Array): Uint16Array {
  const owners = new Uint16Array(Math.ceil(cut.count / cut.size));
  const stepOf = Array.from(owners, (_, chunk) => Math.min(...steps.subarray(...itemsOf(cut, chunk))));
  const taken = Array<number>(ranks).fill(0);
  for (const step of [...new Set(stepOf)].sort((a, b) => a - b)) {
    const chunks = [...owners.keys()].filter((chunk) => stepOf[chunk] === step);
    const shares = evenly({ count: chunks.length * cut.size, size: cut.size }, ranks, STRETCHES_OF_LEVEL);
    // The largest shares go to the ranks that have least.
    const sizes = taken.map((_, share) => shares.filter((each) => each === share).length);
    const largest = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
    const idlest = [...taken.keys()].sort((a, b) => taken[a] - taken[b]);
    chunks.forEach((chunk, k) => {
      owners[chunk] = idlest[largest.indexOf(shares[k])];
      taken[owners[chunk]]++;
    });
  }
  return owners;
}

/**
 * The nodes lie along a space-filling curve, so stretches of them are compact parts of the mesh. A chunk of edges,
 * triangles or anything else goes to the home of the lowest row that its middle item reaches.
 */
export function shareOut(
  accesses: Map<Routine, Accesses>,
  nodes: number,
  ranks: number,
  localSteps?: Float64Array,
): Ownership {
  const nodeCut = { count: nodes, size: chunkOf(nodes) };
  /** An item that stands for several nodes gets smaller chunks, which end where theirs do. A sum keeps its own. */
  function cutOf({ count, reductions }: Routine): Cut {
    const isFree = count < nodes && reductions.every(({ kind }) => kind !== "sum");
    const size = isFree ? Math.max(BLOCK, 2 ** Math.floor(Math.log2((nodeCut.size * count) / nodes))) : chunkOf(count);
    return { count, size };
  }
  const ofNodes = localSteps ? byLevel(nodeCut, ranks, localSteps) : evenly(nodeCut, ranks);
  const nodeHomes = new Uint16Array(nodes);
  const nodesPerRank = Array<number>(ranks).fill(0);
  ofNodes.forEach((rank, chunk) => {
    const [from, to] = itemsOf(nodeCut, chunk);
    nodeHomes.fill(rank, from, to);
    nodesPerRank[rank] += to - from;
  });
  if (nodesPerRank.includes(0) || ranks >= NOWHERE) {
    const most = Math.max(1, Math.min(NOWHERE - 1, Math.floor(nodes / nodeCut.size)));
    throw new InputError(`A mesh of ${nodes} nodes cannot be shared among ${ranks} ranks. Use at most ${most}.`);
  }

  const owners = new Map<Routine, Uint16Array>();
  const homes = new Map<Table, Uint16Array>();
  /** Kernels over all edges, or all triangles, are cut alike. */
  const byCount = new Map([[nodes, ofNodes]]);

  function place(routine: Routine, { known, roaming }: Accesses, ofChunks: Uint16Array): void {
    const cut = cutOf(routine);
    const { count } = cut;
    if (roaming.some(({ kind }) => kind === "store")) throw unshareable(routine, "it stores in rows that it computes");
    owners.set(routine, ofChunks);
    if (count > nodes) byCount.set(count, ofChunks);
    for (const { table, stores, isOwn, trace } of known) {
      if (!stores || homes.get(table) === nodeHomes) continue;
      if (!homes.has(table) && isOwn && count === nodes && table.rows === nodes) {
        homes.set(table, nodeHomes);
        continue;
      }
      const home = homes.get(table) ?? new Uint16Array(table.rows).fill(NOWHERE);
      homes.set(table, home);
      ofChunks.forEach((rank, chunk) => {
        trace(...itemsOf(cut, chunk), (row) => {
          if (home[row] === NOWHERE) home[row] = rank;
        });
      });
    }
  }

  function following(cut: Cut, guides: Reach[], home: Uint16Array): Uint16Array {
    return evenly(cut, ranks).map((otherwise, chunk) => {
      const [from, to] = itemsOf(cut, chunk);
      const middle = (from + to) >> 1;
      let lowest = Infinity;
      for (const { trace } of guides) {
        trace(middle, middle + 1, (row) => {
          if (home[row] !== NOWHERE) lowest = Math.min(lowest, row);
        });
      }
      return home[lowest] ?? otherwise;
    });
  }

  type Rule = (routine: Routine, reaches: Accesses) => Uint16Array | undefined;
  const guidedBy =
    (suits: (home: Uint16Array) => boolean): Rule =>
    (routine, { known }) => {
      const guides = routine.count > 1 ? known.filter(({ table, varies }) => varies && homes.has(table)) : [];
      const home = guides.map(({ table }) => homes.get(table) as Uint16Array).find(suits);
      const alike = guides.filter(({ table }) => homes.get(table) === home);
      return home && following(cutOf(routine), alike, home);
    };
  const rules: Rule[] = [
    ({ count }) => byCount.get(count),
    guidedBy((home) => home === nodeHomes),
    guidedBy(() => true),
    (routine, { known, roaming }) => {
      const touched = [...known.filter(({ stores }) => stores), ...roaming];
      return touched.some(({ table }) => homes.has(table)) ? evenly(cutOf(routine), ranks) : undefined;
    },
  ];
  // The first rule that fits any kernel comes first, since each kernel that is placed may guide others.
  for (let rule = 0; rule < rules.length; rule++) {
    for (const [routine, reaches] of accesses) {
      const ofChunks = routine.count === 0 || owners.has(routine) ? undefined : rules[rule](routine, reaches);
      if (!ofChunks) continue;
      place(routine, reaches, ofChunks);
      rule = -1;
      break;
    }
  }
  return { owners, homes, nodesPerRank, cutOf };
}
