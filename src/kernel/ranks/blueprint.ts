// Turns a layout into plain data for each rank.
import { type Routine, writtenBy } from "../ir.ts";
import type { Table } from "../table.ts";
import { planJoins } from "./joins.ts";
import { chunksByRank, type Layout, type Route, type Transfer } from "./layout.ts";
import type { Ownership } from "./ownership.ts";
import type { Blueprint, KernelPrint } from "./part.ts";

export const routesOf = (rank: number, routes: Route[]): Route[] =>
  routes.filter(({ from, to }) => from === rank || to === rank);

export function createBlueprints({ errands, held }: Layout, { owners, nodesPerRank, cutOf }: Ownership) {
  const ranks = nodesPerRank.length;
  const tables = [...held.keys()];
  const probed = [...errands].flatMap(([routine, { probe }]) => (probe ? [{ routine, probe: probe.routine }] : []));
  const routines = [...errands.keys(), ...probed.map(({ probe }) => probe)];
  /** A probe is cut like its kernel, and needs what that needs. */
  const original = (routine: Routine): Routine => probed.find(({ probe }) => probe === routine)?.routine ?? routine;
  const ownersOf = (routine: Routine) => owners.get(original(routine));

  const halos = [...new Set([...errands.values()].flatMap(({ needs }) => [...needs]))];
  const transfers = [...halos, ...[...errands.values()].flatMap(({ returns }) => returns)];
  const joined = routines.filter((routine) => ownersOf(routine) && routine.reductions.length);
  const ofTransfer = (transfer: Transfer): number => transfers.indexOf(transfer);
  const ofJoin = (routine: Routine): number => transfers.length + joined.indexOf(routine);
  const ofTable = (table: Table): number => tables.indexOf(table);

  const prints = routines.map((routine): Omit<KernelPrint, "source"> => {
    const { count, reductions } = routine;
    const isProbe = original(routine) !== routine;
    const { needs = [], returns = [], probe } = errands.get(original(routine)) ?? {};
    const stored = writtenBy([routine]);
    // Another kernel's parts must not land on a result that this one has since made.
    const awaits = (other: Routine): boolean =>
      other !== routine && other.reductions.some(({ result }) => [...routine.tables, ...stored].includes(result));
    const ownJoin = joined.includes(routine) ? [ofJoin(routine)] : [];
    return {
      tables: routine.tables.map(ofTable),
      count,
      chunk: cutOf(original(routine)).size,
      reductions: reductions.map(({ kind, result }) => ({ kind, result: ofTable(result) })),
      needs: [...[...needs].map(ofTransfer), ...joined.filter(awaits).map(ofJoin)],
      spoils: [...halos.filter(({ table }) => stored.includes(table)).map(ofTransfer), ...ownJoin],
      returns: isProbe ? ownJoin : returns.map(ofTransfer),
      probe: probe && !isProbe ? routines.indexOf(probe.routine) : undefined,
    };
  });

  const shares = new Map(
    [...new Set(owners.values())].map((each) => [
      each,
      { chunks: chunksByRank(each, ranks), joins: planJoins(each, ranks) },
    ]),
  );
  const shareOf = (routine: Routine) => shares.get(ownersOf(routine) as Uint16Array);

  /** `sources` has the C of each of `routines`. */
  const forRank = (rank: number, sources: string[]): Omit<Blueprint, "precision" | "threads"> => ({
    tables: [...held].map(([{ columns, integers, block, length }, runs]) => ({
      ...{ columns, integers, block, length },
      held: runs[rank],
    })),
    kernels: routines.map((routine, k) => ({
      ...prints[k],
      source: sources[k],
      chosen: shareOf(routine)?.chunks[rank],
    })),
    errands: [
      ...transfers.map(({ table, routes }) => ({ table: ofTable(table), routes: routesOf(rank, routes) })),
      ...joined.flatMap((routine) => {
        const join = shareOf(routine)?.joins[rank];
        return join ? [{ ...join, kernel: routines.indexOf(routine) }] : [];
      }),
    ],
  });
  return { routines, ofTable, ofTransfer, forRank };
}
