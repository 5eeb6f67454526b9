// What each rank must hold, and what must pass between ranks before and after each kernel.
import { type Routine, tablesOf, writtenBy } from "../ir.ts";
import { BLOCK, type Table } from "../table.ts";
import type { Accesses, Reach } from "./accesses.ts";
import { type Cut, itemsOf, NOWHERE, type Ownership, unshareable } from "./ownership.ts";
import { createProbe, type Probe } from "./probe.ts";
import { type Runs, runsOf } from "./runs.ts";

/** Some rows of a table, on their way from one rank to another. */
export interface Route {
  from: number;
  to: number;
  runs: Runs;
}

export interface Transfer {
  table: Table;
  routes: Route[];
}

export interface Errands {
  /** Before the kernel, if the table has changed: the ghost rows, from their homes. */
  needs: Set<Transfer>;
  /** After it: the rows that it has stored away from their homes. */
  returns: Transfer[];
  probe?: Probe;
  /** For a probed kernel: the transfers that grow as pages are fetched. */
  paged: Transfer[];
}

export interface Layout {
  errands: Map<Routine, Errands>;
  /** By rank: the rows that it holds from the start. */
  held: Map<Table, Runs[]>;
}

/** Pages reach about as far as this many nodes do. Those that never change cost nothing to keep, and are larger. */
const PAGE_NODES = { changing: 64, constant: 256 };

/** The routes that bring a rank these rows from their homes. Rank 0 holds those that have none. */
export function routesTo(rank: number, rows: Iterable<number>, home: Uint16Array): Route[] {
  const byHome = new Map<number, number[]>();
  for (const row of rows) {
    const from = home[row] === NOWHERE ? 0 : home[row];
    if (from === rank) continue;
    if (!byHome.has(from)) byHome.set(from, []);
    byHome.get(from)?.push(row);
  }
  return [...byHome].map(([from, some]) => ({ from, to: rank, runs: runsOf(some) }));
}

/** For each rank, the chunks that it runs. */
export function chunksByRank(owners: Uint16Array, ranks: number): Int32Array[] {
  const lists = Array.from({ length: ranks }, (): number[] => []);
  for (const [chunk, rank] of owners.entries()) lists[rank].push(chunk);
  return lists.map((list) => Int32Array.from(list));
}

export function layOut(accesses: Map<Routine, Accesses>, { owners, homes, nodesPerRank, cutOf }: Ownership): Layout {
  const ranks = nodesPerRank.length;
  const nodes = nodesPerRank.reduce((sum, each) => sum + each);
  const routines = [...accesses.keys()];
  const written = new Set(writtenBy(routines));
  const errands = new Map(
    routines.map((each): [Routine, Errands] => [each, { needs: new Set(), returns: [], paged: [] }]),
  );
  const errandsOf = (routine: Routine) => errands.get(routine) as Errands;
  const chunks = new Map([...new Set(owners.values())].map((each) => [each, chunksByRank(each, ranks)]));
  const itemsOn = (routine: Routine, rank: number): Runs => {
    const own = chunks.get(owners.get(routine) as Uint16Array)?.[rank];
    return own ? runsOf(own, cutOf(routine).size, routine.count) : Int32Array.of(0, routine.count);
  };

  /** Every rank has all of these: the small ones, those that every rank computes, and those that are read anywhere. */
  const whole = new Set(tablesOf(routines).filter((t) => !homes.has(t) && (written.has(t) || t.rows <= BLOCK)));
  for (const [routine, { known, roaming }] of accesses) {
    const hasSeats = known.some(({ table, stores }) => stores && table.integers && homes.has(table));
    const tables = [...new Set(roaming.map(({ table }) => table))];
    const paged = tables.filter((table) => homes.has(table) || (table.rows >= nodes && !written.has(table)));
    const shiftOf = (table: Table): number =>
      Math.max(4, Math.round(Math.log2((PAGE_NODES[homes.has(table) ? "changing" : "constant"] * table.rows) / nodes)));
    const shifts = new Map(paged.map((table) => [table, shiftOf(table)]));
    const probe = hasSeats && paged.length ? createProbe(routine, roaming, shifts) : undefined;
    errandsOf(routine).probe = probe;
    for (const table of tables) {
      const home = homes.get(table);
      const isPaged = probe && paged.includes(table);
      if (!home && !isPaged) whole.add(table);
      if (!home) continue;
      const readers = isPaged ? [] : [...nodesPerRank.keys()].filter((rank) => itemsOn(routine, rank).length);
      const transfer = { table, routes: readers.flatMap((rank) => routesTo(rank, home.keys(), home)) };
      errandsOf(routine).needs.add(transfer);
      if (isPaged) errandsOf(routine).paged.push(transfer);
    }
  }

  /** One rank after another: the blocks that it reaches, and the rows among them whose homes are elsewhere. */
  function survey(table: Table): Runs[] {
    const home = homes.get(table);
    const halo: Transfer = { table, routes: [] };
    const uses = routines.flatMap((routine) =>
      (accesses.get(routine) as Accesses).known
        .filter((each) => each.table === table)
        .map((reach) => ({ routine, reach })),
    );
    const lastRank = new Int32Array(Math.ceil(table.rows / BLOCK)).fill(-1);
    const strays = new Map<Routine, Route[]>();
    const blocks = nodesPerRank.map((_, rank) => {
      const reached: number[] = [];
      const seen = new Map<unknown, Map<string, Set<number>>>();
      const trace = (routine: Routine, reach: Reach): Set<number> => {
        const cut = owners.get(routine) ?? routine;
        const alike = seen.get(cut) ?? new Map<string, Set<number>>();
        const key = `${routine.count} ${reach.key}`;
        const away = alike.get(key) ?? traceRows(reach, itemsOn(routine, rank), { rank, home, lastRank, reached });
        seen.set(cut, alike.set(key, away));
        return away;
      };
      const ghosts = new Set<number>();
      for (const { routine, reach } of uses) {
        const away = trace(routine, reach);
        if (!home || away.size === 0) continue;
        for (const row of away) ghosts.add(row);
        errandsOf(routine).needs.add(halo);
        if (!reach.stores) continue;
        const back = routesTo(rank, away, home).map(({ from, to, runs }) => ({ from: to, to: from, runs }));
        strays.set(routine, [...(strays.get(routine) ?? []), ...back]);
      }
      if (home) halo.routes.push(...routesTo(rank, ghosts, home));
      return reached;
    });

    for (const [routine, routes] of strays) {
      const stores = uses.filter((use) => use.routine === routine && use.reach.stores).map(({ reach }) => reach);
      checkOneWriter(routine, cutOf(routine), stores, owners.get(routine) as Uint16Array);
      errandsOf(routine).returns.push({ table, routes });
    }
    lastRank.forEach((rank, block) => {
      if (rank < 0 || home?.subarray(block * BLOCK, (block + 1) * BLOCK).includes(NOWHERE)) blocks[0].push(block);
    });
    return blocks.map((each) => runsOf(each, BLOCK, table.rows));
  }

  const everything = (table: Table): Runs[] => Array(ranks).fill(Int32Array.of(0, table.rows));
  const held = new Map(
    tablesOf(routines).map((table) => [table, whole.has(table) ? everything(table) : survey(table)]),
  );
  for (const { probe } of errands.values()) {
    for (const table of probe ? tablesOf([probe.routine]) : [])
      if (!held.has(table)) held.set(table, everything(table));
  }
  return { errands, held };
}

interface Tracing {
  rank: number;
  home?: Uint16Array;
  /** By block, the last rank that reached it; and the blocks that this one has reached. */
  lastRank: Int32Array;
  reached: number[];
}

/** Notes the blocks that some items reach, and gives the rows whose homes are on other ranks. */
function traceRows({ trace, varies }: Reach, items: Runs, { rank, home, lastRank, reached }: Tracing): Set<number> {
  const away = new Set<number>();
  const visit = (row: number): void => {
    if (home && home[row] !== rank && home[row] !== NOWHERE) away.add(row);
    const block = (row / BLOCK) | 0;
    if (lastRank[block] === rank) return;
    lastRank[block] = rank;
    reached.push(block);
  };
  for (let k = 0; k < items.length; k += 2) trace(items[k], varies ? items[k + 1] : items[k] + 1, visit);
  return away;
}

/** Rows go home whole, so two ranks must not store into one. */
function checkOneWriter(routine: Routine, cut: Cut, stores: Reach[], owners: Uint16Array): void {
  const { table } = stores[0];
  const writers = new Uint16Array(table.rows).fill(NOWHERE);
  owners.forEach((rank, chunk) => {
    for (const { trace } of stores) {
      trace(...itemsOf(cut, chunk), (row) => {
        if (writers[row] !== NOWHERE && writers[row] !== rank) {
          throw unshareable(routine, `several of its items store in one row of "${table.name}"`);
        }
        writers[row] = rank;
      });
    }
  });
}
