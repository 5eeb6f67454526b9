// One rank's part of a program. Rows keep their numbers, and so kernels their code: each table takes the addresses of
// the whole, of which only the rows that the rank holds are ever written, and so given memory.
import { callWords, createPins, launchWords, loopWords } from "../native/plan.ts";
import { type Precision, rowOffset, storageType } from "../storage.ts";
import type { ReductionKind, Table } from "../table.ts";
import type { Join } from "./joins.ts";
import type { Route } from "./layout.ts";
import { HELD, WANTED } from "./probe.ts";
import { countOf, type Runs, stretches } from "./runs.ts";
import type { World } from "./world.ts";

/** Tables, kernels and errands are named by their places in these lists. */
export interface Blueprint {
  precision: Precision;
  threads: number;
  tables: (Pick<Table, "columns" | "integers" | "block" | "length"> & { held: Runs })[];
  kernels: KernelPrint[];
  errands: ({ table: number; routes: Route[] } | (Join & { kernel: number }))[];
}

export interface KernelPrint {
  source: string;
  tables: number[];
  count: number;
  chunk: number;
  chosen?: Int32Array;
  reductions: { kind: ReductionKind; result: number }[];
  /** Errands that are settled before it, that it spoils, and that are settled straight after it. */
  needs: number[];
  spoils: number[];
  returns: number[];
  probe?: number;
}

/** A kernel, or a loop. */
export type StepPrint = number | { flag: number; most: number; steps: StepPrint[] };

export type Values = Record<string, Float64Array>;
export type Part = Awaited<ReturnType<typeof createPart>>;

/** Each probe that misses fetches at least one page, so the probing ends. */
const ENDLESS = 2 ** 31;

/** `fetch` is called on all ranks at once, within a step, when the probe of a kernel has missed a page on any. */
export async function createPart(world: World, blueprint: Blueprint, fetch: (kernel: number) => void) {
  const { tools, calls, rank } = world;
  const { precision, threads, kernels, errands } = blueprint;
  const realBytes = precision === "f64" ? 8 : 4;
  const entries = await Promise.all(kernels.map(({ source }) => tools.link(source)));
  const pins = createPins(tools);

  const tables = blueprint.tables.map((table) => {
    const Type = storageType(table, precision);
    const cell = Type.BYTES_PER_ELEMENT;
    const { buffer, offset, address } = tools.allocate(table.length * cell);
    const rowBytes = table.columns.length * cell;
    tools.avoidHugePages(address, table.length * cell);
    for (const { from, to } of stretches(table.held)) {
      tools.preferHugePages(address + from * rowBytes, (to - from) * rowBytes);
    }
    return { ...table, storage: new Type(buffer, offset, table.length), address, cell, rowBytes };
  });

  const launches = kernels.map((kernel, k) =>
    launchWords(pins, {
      ...kernel,
      entry: entries[k],
      tables: kernel.tables.map((table) => tables[table].address),
      realBytes,
      reductions: kernel.reductions.map(({ kind, result }) => ({ kind, result: tables[result].address })),
    }),
  );

  const routePins = errands.map(() => createPins(tools));
  function setRoutes(errand: number, table: number, routes: Route[]): void {
    const own = routePins[errand];
    own.release();
    const words = routes.flatMap(({ from, to, runs }) => {
      const bytes = countOf(runs) * tables[table].rowBytes;
      return [
        from === rank ? to : from,
        from === rank ? 1 : 0,
        own.integers(runs),
        runs.length,
        own.zeros(bytes),
        bytes,
        0,
      ];
    });
    world.setRoutes(addresses[errand], routes.length, own.words(words));
  }
  const addresses = errands.map((errand) => {
    if ("table" in errand) {
      const { address, cell, block, columns } = tables[errand.table];
      return pins.words([0, 0, address, cell, block, columns.length, 0, 0]);
    }
    const { kernel, ownPairs, kept, allPairs, slots, last } = errand;
    const { parts, results } = launches[kernel];
    const lists = [ownPairs, kept, allPairs].flatMap((list) => [pins.integers(list), list.length]);
    const buffers = [1, world.size].map((times) => pins.zeros(8 * times * slots * kernels[kernel].reductions.length));
    return pins.words([0, 1, parts, ...lists, slots, last, ...buffers, 0, ...results]);
  });
  errands.forEach((errand, k) => {
    if ("table" in errand) setRoutes(k, errand.table, errand.routes);
  });

  const call = (entry: number, list: number[]): number[] =>
    list.length ? callWords(entry, pins.words([list.length, ...list.map((k) => addresses[k])])) : [];
  const { koffi } = tools;
  const callback = koffi.register(
    (kernel: number) => {
      try {
        fetch(kernel);
      } catch (error) {
        world.abort(error);
      }
    },
    koffi.pointer(koffi.proto("void", ["int64_t"])),
  );

  function wordsOf(k: number): number[] {
    const { needs, spoils, returns, probe } = kernels[k];
    const after = [...call(calls.spoil, [...spoils, ...returns]), ...call(calls.settle, returns)];
    const words = [...call(calls.settle, needs), ...launches[k].words, ...after];
    if (probe === undefined) return words;
    const flag = pins.zeros(4);
    const missed = tables[kernels[probe].reductions[0].result].address;
    const review = pins.words([flag, missed, realBytes, Number(koffi.address(callback)), k]);
    const attempt = [...wordsOf(probe), ...callWords(calls.reviewProbe, review)];
    return [...callWords(calls.raiseFlag, flag), ...loopWords(flag, ENDLESS, attempt), ...words];
  }
  const kernelWords = kernels.map((_, k) => wordsOf(k));
  const planOf = (steps: StepPrint[]): number[] =>
    steps.flatMap((step) =>
      typeof step === "number"
        ? kernelWords[step]
        : loopWords(tables[step.flag].address, step.most, planOf(step.steps)),
    );
  const all = [...errands.keys()];
  // Between two plans the results of reductions may be read, and any table written.
  const opening = call(
    calls.spoil,
    all.filter((k) => "table" in errands[k] && !kernels.some(({ returns }) => returns.includes(k))),
  );
  const closing = call(
    calls.settle,
    all.filter((k) => "kernel" in errands[k]),
  );

  return {
    run: (steps: StepPrint[]): void => tools.run([...opening, ...planOf(steps), ...closing], threads),
    /** The values of some rows, by default all that it holds from the start. */
    write(table: number, values: Values, runs = tables[table].held): void {
      const { storage, columns, block } = tables[table];
      for (const [name, given] of Object.entries(values)) {
        const start = columns.indexOf(name) * block;
        for (const { from, to, before } of start < 0 ? [] : stretches(runs)) {
          const end = Math.min(to, from + given.length - before);
          for (let row = from; row < end; row++) {
            storage[start + rowOffset(row, block, columns.length)] = given[before + row - from];
          }
        }
      }
    },
    read(table: number, below: number): Values {
      const { storage, columns, block, held } = tables[table];
      const read = (column: number): Float64Array => {
        const values = new Float64Array(countOf(held, below));
        for (const { from, to, before } of stretches(held, below)) {
          for (let row = from; row < to; row++) {
            values[before + row - from] = storage[column * block + rowOffset(row, block, columns.length)];
          }
        }
        return values;
      };
      return Object.fromEntries(columns.map((name, column) => [name, read(column)]));
    },
    /** The pages that a probe has marked, which count as held from now on. */
    takeWanted(marks: number): number[] {
      const { storage } = tables[marks];
      const pages: number[] = [];
      for (let page = storage.indexOf(WANTED); page >= 0; page = storage.indexOf(WANTED, page + 1)) pages.push(page);
      for (const page of pages) storage[page] = HELD;
      return pages;
    },
    addRoutes(errand: number, routes: Route[]): void {
      const transfer = errands[errand];
      if (!("table" in transfer)) return;
      for (const route of routes) {
        const same = transfer.routes.find(({ from, to }) => from === route.from && to === route.to);
        if (same) same.runs = Int32Array.from([...same.runs, ...route.runs]);
        else transfer.routes.push({ ...route });
      }
      setRoutes(errand, transfer.table, transfer.routes);
    },
    close(): void {
      koffi.unregister(callback);
      for (const each of [pins, ...routePins]) each.release();
      tables.length = 0;
    },
  };
}
