/**
 * How the ranks join the parts of a reduction in the order of one process: in pairs, then pairs of pairs. Each joins the
 * branches of that tree that are wholly its own, and keeps their tops. These are gathered everywhere, and joined there.
 */
export interface Join {
  /** Pairs of this rank's chunks, counted among its own: the second goes into the first. */
  ownPairs: Int32Array;
  kept: Int32Array;
  /** Rank r's tops are gathered from r · slots on. The result ends in the slot `last`. */
  slots: number;
  allPairs: Int32Array;
  last: number;
}

const MIXED = -1;

/** By rank, given the owner of each chunk. */
export function planJoins(owners: Uint16Array, ranks: number): Join[] {
  const [ownPairs, kept] = [0, 1].map(() => Array.from({ length: ranks }, (): number[] => []));
  const counts = new Int32Array(ranks);
  const ownNumber = Int32Array.from(owners, (rank) => counts[rank]++);
  const branchOwner = Int32Array.from(owners);
  const keptNumber = new Int32Array(owners.length);
  const allPairs: number[] = [];
  function keep(chunk: number): void {
    if (branchOwner[chunk] !== MIXED) keptNumber[chunk] = kept[owners[chunk]].push(ownNumber[chunk]) - 1;
    branchOwner[chunk] = MIXED;
  }

  for (let width = 1; width < owners.length; width *= 2) {
    for (let chunk = 0; chunk + width < owners.length; chunk += 2 * width) {
      const pair = [chunk, chunk + width];
      if (branchOwner[chunk] !== MIXED && branchOwner[chunk] === branchOwner[chunk + width]) {
        ownPairs[owners[chunk]].push(...pair.map((each) => ownNumber[each]));
      } else {
        pair.forEach(keep);
        allPairs.push(...pair);
      }
    }
  }
  keep(0);
  const slots = kept.reduce((most, { length }) => Math.max(most, length), 0);
  const slotOf = (chunk: number): number => owners[chunk] * slots + keptNumber[chunk];
  const shared = { slots, allPairs: Int32Array.from(allPairs, slotOf), last: slotOf(0) };
  return kept.map((tops, rank) => ({
    ownPairs: Int32Array.from(ownPairs[rank]),
    kept: Int32Array.from(tops),
    ...shared,
  }));
}
