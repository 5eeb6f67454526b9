// What rank 0 can ask of a rank, itself included. It alone knows the case; the others only hold rows and run kernels.
import type { Route } from "./layout.ts";
import { type Blueprint, createPart, type Part, type StepPrint, type Values } from "./part.ts";
import type { Runs } from "./runs.ts";
import type { Traffic, World } from "./world.ts";

/** What a rank gets for the pages that were missed: constant rows, and routes for those that change. */
export interface Delivery {
  rows: { table: number; runs: Runs; values: Values }[];
  routes: { errand: number; routes: Route[] }[];
}

/** On rank 0: gives each rank's delivery, from the pages that each wants of each of a kernel's tables. */
export type Supplier = (kernel: number, wanted: number[][][]) => Delivery[];

export type Service = ReturnType<typeof createService>;
export type Order = { [Name in keyof Service]: [Name, ...Parameters<Service[Name]>] }[keyof Service];

export function createService(world: World) {
  const parts = new Map<number, Part>();
  const partOf = (program: number) => parts.get(program) as Part;

  function trade(kernel: number, wanted: number[][], supply?: Supplier): Delivery {
    if (!supply) {
      world.send(0, wanted);
      return world.receive(0);
    }
    const all = Array.from({ length: world.size }, (_, rank) => (rank ? world.receive<number[][]>(rank) : wanted));
    const deliveries = supply(kernel, all);
    for (let rank = 1; rank < world.size; rank++) world.send(rank, deliveries[rank]);
    return deliveries[0];
  }

  return {
    /** `marks` lists, by kernel, the tables in which its probe marks pages. */
    async load(program: number, blueprint: Blueprint, marks: number[][], supply?: Supplier): Promise<void> {
      const part = await createPart(world, blueprint, (kernel) => {
        const { rows, routes } = trade(kernel, marks[kernel].map(part.takeWanted), supply);
        for (const { table, values, runs } of rows) part.write(table, values, runs);
        for (const each of routes) part.addRoutes(each.errand, each.routes);
      });
      parts.set(program, part);
    },
    write: (program: number, table: number, values: Values): void => partOf(program).write(table, values),
    read: (program: number, table: number, below: number): Values => partOf(program).read(table, below),
    run: (program: number, steps: StepPrint[]): void => partOf(program).run(steps),
    close(program: number): void {
      parts.get(program)?.close();
      parts.delete(program);
    },
    vectorBytes: (): number => world.tools.compiler.vectorBytes,
    /** The traffic since the last call, and the memory in use [bytes]. */
    measure: (): Traffic & { memory: number } => ({ ...world.takeTraffic(), memory: process.memoryUsage.rss() }),
  };
}

/** Obeys rank 0 until it sends no order. An order that gives something is answered. */
export async function serve(world: World, task?: (task: never) => Promise<unknown>): Promise<void> {
  const service = { ...createService(world), task };
  for (let order = world.receive<Order | null>(0); order; order = world.receive(0)) {
    const [name, ...inputs] = order;
    const answer = await (service[name] as (...inputs: unknown[]) => unknown)(...inputs);
    if (answer !== undefined) world.send(0, answer);
  }
}
