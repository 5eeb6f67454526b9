import { type Routine, tablesOf, writtenBy } from "../ir.ts";
import { type Backend, type Device, kernelsOf, type Step } from "../program.ts";
import { translateAll } from "../translate.ts";
import { findAdapter } from "./adapter.ts";
import { type Limits, planArenas, WORD } from "./arenas.ts";
import { type Connection, connect } from "./connection.ts";
import { findFootprints } from "./footprints.ts";
import { createFusion } from "./fuse.ts";
import { createGates } from "./gates.ts";
import { createQueue } from "./queue.ts";
import { createRouter, dispatchesOn } from "./route.ts";
import { createSchedule } from "./schedule.ts";
import type { Traffic } from "./transfer.ts";

/** About as many as the largest cards hold at once. */
const WORKGROUPS = 2048;

/** The limits hold the backend to less than its adapter allows. */
type GpuOptions = Partial<Limits> & { adapter?: number };

export async function gpuBackend(options: GpuOptions = {}): Promise<Backend & { traffic: Traffic }> {
  const { description, software } = await findAdapter(options.adapter);
  const notes = [`GPU: ${description}${software ? ", a software adapter: correct, but slower than native" : ""}.`];
  const traffic = { dispatches: 0, useful: 0, readBacks: 0, bytes: 0, pipelines: 0 };
  async function load(program: Step[]): Promise<Device> {
    const connection = await connect((await findAdapter(options.adapter)).adapter);
    // The registers take one buffer.
    const maxStorageBuffersPerShaderStage = connection.limits.maxStorageBuffersPerShaderStage - 1;
    const limits = { ...connection.limits, maxStorageBuffersPerShaderStage, workgroups: WORKGROUPS, ...options };
    return build(program, connection, limits, traffic).catch((error) => {
      connection.device.destroy();
      throw error;
    });
  }
  return { name: "gpu", precision: "f32", threads: 1, notes, traffic, load };
}

/** All that is decided about a program without a device. It takes the tables' first contents. */
export function planProgram(program: Step[], limits: Limits) {
  const gates = createGates(program);
  const kernels = kernelsOf([...program, ...gates.kernels]);
  const routines = translateAll(kernels);
  const routineOf = new Map(kernels.map((kernel, k) => [kernel, routines[k]]));
  const initial = new Map(tablesOf(routines).map((table) => [table, table.takeInitial()]));
  const footprints = findFootprints(routines, initial);
  const arenas = planArenas(routines, footprints.registers, limits);
  const fusion = createFusion(footprints, arenas.partsOf);
  return {
    ...{ gates, initial, arenas, frozen: footprints.frozen, nothing: fusion.nothing, written: writtenBy(routines) },
    routeOf: createRouter(routineOf, fusion, gates),
    upkeep: new Set(gates.kernels.map((kernel) => routineOf.get(kernel) as Routine)),
  };
}

async function build(program: Step[], connection: Connection, limits: Limits, traffic: Traffic): Promise<Device> {
  const { device, checked } = connection;
  const { gates, initial, arenas, frozen, nothing, written, routeOf, upkeep } = planProgram(program, limits);
  const queue = await checked(() => createQueue(connection, arenas, upkeep, traffic));
  await checked(() => {
    for (const [table, data] of initial) queue.write(table, data);
  });
  initial.clear();
  const run = createSchedule(gates, nothing, queue);
  return {
    bytes: arenas.words.reduce((sum, words) => sum + words * WORD, 0),
    written,
    read: queue.read,
    write(table, data) {
      if (frozen.has(table)) throw new Error(`Kernels were fused on the word of ${table.name}, which must not change`);
      queue.write(table, data);
    },
    prepare: (steps) => checked(() => queue.build([...dispatchesOn(routeOf(steps), nothing)])),
    run: (steps) => checked(() => run(routeOf(steps))),
    close: () => device.destroy(),
  };
}
