// The native backend across ranks, as rank 0 sees it: one device, whose tables are spread over all of them.
import { type Routine, writtenBy } from "../ir.ts";
import { printC } from "../native/print-c.ts";
import { type Backend, type Device, kernelsOf, type Step } from "../program.ts";
import { type Precision, storageType } from "../storage.ts";
import type { Columns, Table } from "../table.ts";
import { translateAll } from "../translate.ts";
import { inspect } from "./accesses.ts";
import { createBlueprints } from "./blueprint.ts";
import { layOut } from "./layout.ts";
import { NOWHERE, shareOut, unshareable } from "./ownership.ts";
import type { StepPrint, Values } from "./part.ts";
import { countOf, pick, type Runs, stretches } from "./runs.ts";
import { createService, type Order, type Service } from "./service.ts";
import { type Paged, supplierOf } from "./supplier.ts";
import type { World } from "./world.ts";

export interface RanksBackend extends Backend {
  /** By rank. */
  measure(): ReturnType<Service["measure"]>[];
}

const flagsOf = (steps: Step[]): Table[] =>
  steps.flatMap((step) => ("body" in step ? [] : [step.flag, ...flagsOf(step.steps)]));

/** Copies what a rank has read into a whole column, less the ghosts, which may be out of date. */
function putBack(into: Float64Array, given: Float64Array, runs: Runs, home: Uint16Array | undefined, rank: number) {
  for (const { from, to, before } of stretches(runs, into.length)) {
    for (let row = from; row < to; row++) {
      if (!home || home[row] === rank || home[row] === NOWHERE) into[row] = given[before + row - from];
    }
  }
}

let programs = 0;

export function ranksBackend(world: World, precision: Precision, threads: number): RanksBackend {
  const { link } = world.tools;
  const own = createService(world);
  const ranks = [...Array(world.size).keys()];
  const others = ranks.slice(1);
  const order = (rank: number, ...what: Order): void => world.send(rank, what);
  /** Once an order is out, the other ranks wait for this one, which must not just leave. */
  function together<Result>(act: () => Result): Result {
    try {
      return act();
    } catch (error) {
      return world.abort(error);
    }
  }
  function askAll<Name extends "measure" | "vectorBytes">(name: Name) {
    for (const rank of others) world.send(rank, [name]);
    return ranks.map((rank) => (rank ? world.receive(rank) : own[name]()) as ReturnType<Service[Name]>);
  }
  // Machines may differ, and all run the same source.
  const vectorBytes = askAll("vectorBytes").reduce((a, b) => Math.min(a, b));

  /** Cuts a program, and hands each rank its part. What only this needs is let go on return. */
  async function distribute(
    program: number,
    steps: Step[],
    routines: Routine[],
    nodes: number,
    localSteps?: Float64Array,
  ) {
    const { accesses, indexTables, initial } = inspect(routines);
    const ownership = shareOut(accesses, nodes, world.size, localSteps);
    const { homes, owners, nodesPerRank } = ownership;
    const steering = [...owners.keys()].find((each) => flagsOf(steps).some((flag) => writtenBy([each]).includes(flag)));
    if (steering) throw unshareable(steering, "it sets the flag of a loop");
    const layout = layOut(accesses, ownership);
    const blueprints = createBlueprints(layout, ownership);
    const { ofTable, ofTransfer } = blueprints;

    // Built here first, so that ranks which share a cache find them there.
    const sources = blueprints.routines.map((routine) => printC(routine, precision, vectorBytes));
    await Promise.all(sources.map(link));
    const errands = [...layout.errands.values()];
    const pagings = errands.map(({ probe, paged }) =>
      (probe?.pagings ?? []).map(({ table, shift, marks }): Paged => {
        const [home, transfer] = [homes.get(table), paged.find((each) => each.table === table)];
        const source = home && transfer ? { home, errand: ofTransfer(transfer) } : { data: initial.get(table) ?? {} };
        return { table: ofTable(table), rows: table.rows, shift, marks: ofTable(marks), source };
      }),
    );
    const marks = pagings.map((each) => each.map((paging) => paging.marks));
    const blueprintOf = (rank: number) => ({ precision, threads, ...blueprints.forRank(rank, sources) });
    await own.load(program, blueprintOf(0), marks, supplierOf(pagings));
    for (const rank of others) order(rank, "load", program, blueprintOf(rank), marks);
    for (const [table, held] of layout.held) {
      scatter(program, ofTable(table), initial.get(table) ?? table.takeInitial(), held);
      initial.delete(table);
    }

    const written = writtenBy(routines);
    const paged = errands.flatMap(({ probe }) => probe?.pagings.map(({ table }) => table) ?? []);
    const frozen = new Set([...indexTables, ...paged].filter((table) => !written.includes(table)));
    return { held: layout.held, homes, nodesPerRank, written, frozen };
  }

  function scatter(program: number, table: number, data: Partial<Columns>, held: Runs[]): void {
    if (Object.keys(data).length === 0) return;
    for (const rank of others) order(rank, "write", program, table, pick(data, held[rank]));
    own.write(program, table, pick(data, held[0]));
  }

  async function load(steps: Step[], nodes?: number, localSteps?: Float64Array): Promise<Device> {
    const program = programs++;
    const kernels = kernelsOf(steps);
    const routines = translateAll(kernels);
    const count = nodes ?? Math.max(...routines.map((routine) => routine.count));
    const { held, homes, nodesPerRank, written, frozen } = await distribute(
      program,
      steps,
      routines,
      count,
      localSteps,
    );
    const tables = [...held.keys()];
    function find(table: Table): { id: number; runs: Runs[] } {
      const runs = held.get(table);
      if (!runs) throw new Error(`No loaded kernel uses the table ${table.name}`);
      return { id: tables.indexOf(table), runs };
    }
    const print = (some: Step[]): StepPrint[] =>
      some.map((step) =>
        "body" in step
          ? kernels.indexOf(step)
          : { flag: find(step.flag).id, most: step.most, steps: print(step.steps) },
      );

    return {
      bytes: tables.reduce((sum, table) => {
        const rows = find(table).runs.reduce((all, runs) => all + countOf(runs), 0);
        return sum + rows * table.columns.length * storageType(table, precision).BYTES_PER_ELEMENT;
      }, 0),
      written,
      nodesPerRank,
      async run(some) {
        const plan = print(some);
        for (const rank of others) order(rank, "run", program, plan);
        together(() => own.run(program, plan));
      },
      async read<C extends string>(table: Table<C>, rows = table.rows) {
        const { id, runs } = find(table);
        const home = homes.get(table);
        const asked = !home && countOf(runs[0]) === table.rows ? [] : others;
        const whole = Object.fromEntries(table.columns.map((name) => [name, new Float64Array(rows)]));
        for (const rank of asked) order(rank, "read", program, id, rows);
        for (const rank of [0, ...asked]) {
          const values = together(() => (rank ? world.receive<Values>(rank) : own.read(program, id, rows)));
          for (const name of table.columns) putBack(whole[name], values[name], runs[rank], home, rank);
        }
        return whole as Record<C, Float64Array>;
      },
      write(table, data) {
        if (frozen.has(table))
          throw new Error(`The ranks were laid out by the table ${table.name}, so it cannot change`);
        const { id, runs } = find(table);
        scatter(program, id, data, runs);
      },
      close() {
        for (const rank of others) order(rank, "close", program);
        own.close(program);
      },
    };
  }

  return { name: "native", precision, threads, notes: [...world.tools.notes], load, measure: () => askAll("measure") };
}
