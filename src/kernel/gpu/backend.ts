import { InputError, RunError } from "../../errors.ts";
import { type Routine, tablesOf, writtenBy } from "../ir.ts";
import { type Backend, type Device, kernelsOf, type Step } from "../program.ts";
import { pack, storageType, unpack } from "../storage.ts";
import { BLOCK, type Columns, type Reduction, Table } from "../table.ts";
import { translate } from "../translate.ts";
import { findAdapter } from "./adapter.ts";
import { type Arenas, needsFinish, printWgsl, WIDEST_DISPATCH, WORKGROUP } from "./print-wgsl.ts";
import { createSchedule, type Launch } from "./schedule.ts";

// Bits of GPUBufferUsage, GPUShaderStage and GPUMapMode, which Node does not define as globals.
const [MAP_READ, COPY_SOURCE, COPY_DESTINATION, STORAGE, COMPUTE] = [1, 4, 8, 128, 4];
const WORD = 4;

export async function gpuBackend(): Promise<Backend> {
  const { description, software } = await findAdapter();
  const notes = [`GPU: ${description}${software ? ", a software adapter: correct, but slower than native" : ""}.`];
  return { name: "gpu", precision: "f32", threads: 1, notes, load };
}

/** Packs the tables, largest first, into as few buffers as the device's limits allow. */
export function planArenas(
  routines: Routine[],
  limits: GPUSupportedLimits,
): Arenas & { tables: Table[]; words: number[] } {
  const parts = new Map<Reduction, Table>();
  const groups = Math.ceil(Math.max(...routines.map(({ count }) => count)) / WORKGROUP);
  for (const reduction of routines.flatMap((routine) => routine.reductions)) {
    parts.set(reduction, new Table("parts", groups, ["value"]));
  }
  const tables = tablesOf(routines);
  const capacity = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize, 2 ** 31) / WORD;
  const words: number[] = [];
  const places = new Map<Table, { arena: number; offset: number }>();
  for (const table of [...tables, ...parts.values()].sort((a, b) => b.length - a.length)) {
    let arena = words.findIndex((used) => used + table.length <= capacity);
    if (arena < 0) arena = words.push(0) - 1;
    places.set(table, { arena, offset: words[arena] });
    words[arena] += table.length;
  }
  if (words.length > limits.maxStorageBuffersPerShaderStage || Math.max(...words) > capacity) {
    const megabytes = (count: number): string => `${Math.ceil((count * WORD) / 2 ** 20)} MB`;
    throw new InputError(
      `This case needs ${words.length} GPU buffers of up to ${megabytes(Math.max(...words))}, but the adapter allows ` +
        `${limits.maxStorageBuffersPerShaderStage} of ${megabytes(capacity)}. Use a coarser mesh, or --backend native.`,
    );
  }
  const placeOf: Arenas["placeOf"] = (table) => {
    const place = places.get(table);
    if (!place) throw new Error(`No loaded kernel uses the table ${table.name}`);
    return place;
  };
  return { count: words.length, words, tables, placeOf, partsOf: (reduction) => parts.get(reduction) as Table };
}

async function load(program: Step[]): Promise<Device> {
  const schedule = createSchedule(program);
  const routines = new Map(kernelsOf([...program, ...schedule.kernels]).map((kernel) => [kernel, translate(kernel)]));
  const { adapter } = await findAdapter();
  const { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage } = adapter.limits;
  const arenas = planArenas([...routines.values()], adapter.limits);
  const requiredLimits = { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage };
  const device = await adapter.requestDevice({ requiredLimits });

  /** WebGPU only prints its errors, unless they are asked for. */
  async function checked<T>(action: () => T): Promise<T> {
    device.pushErrorScope("out-of-memory");
    device.pushErrorScope("validation");
    const result = action();
    const error = (await Promise.all([device.popErrorScope(), device.popErrorScope()])).find(Boolean);
    if (error) throw new RunError(`The GPU refused its work: ${error.message}`);
    return result;
  }

  const usage = STORAGE | COPY_SOURCE | COPY_DESTINATION;
  const buffers = await checked(() => arenas.words.map((words) => device.createBuffer({ size: words * WORD, usage })));
  const entries = buffers.map((_, binding) => ({ binding, visibility: COMPUTE, buffer: { type: "storage" as const } }));
  const bindings = device.createBindGroupLayout({ entries });
  const layout = device.createPipelineLayout({ bindGroupLayouts: [bindings] });
  const bindGroup = device.createBindGroup({
    layout: bindings,
    entries: buffers.map((buffer, binding) => ({ binding, resource: { buffer } })),
  });

  function write(table: Table, data: Partial<Columns>): void {
    const storage = new (storageType(table, "f32"))(table.length);
    pack(table, data, storage);
    const { arena, offset } = arenas.placeOf(table);
    device.queue.writeBuffer(buffers[arena], offset * WORD, storage.buffer);
  }
  for (const table of arenas.tables) write(table, table.takeInitial());

  const pipelines = new Map<string, GPUComputePipeline>();
  function buildDispatches({ kernel, flags }: Launch): Dispatch[] {
    const routine = routines.get(kernel) as Routine;
    const dispatch = (entryPoint: string, groups: number): Dispatch => {
      const key = JSON.stringify([[...routines.keys()].indexOf(kernel), entryPoint, flags.map(arenas.placeOf)]);
      if (!pipelines.has(key)) {
        const module = device.createShaderModule({ label: kernel.name, code: printWgsl(routine, flags, arenas) });
        pipelines.set(key, device.createComputePipeline({ layout, compute: { module, entryPoint } }));
      }
      return { pipeline: pipelines.get(key) as GPUComputePipeline, groups };
    };
    const main = dispatch("main", Math.ceil(kernel.count / WORKGROUP));
    return kernel.count === 0 ? [] : needsFinish(routine) ? [main, dispatch("finish", 1)] : [main];
  }

  // The trips of a loop share their launches.
  const built = new WeakMap<Launch, Dispatch[]>();
  function dispatchesOf(launch: Launch): Dispatch[] {
    if (!built.has(launch)) built.set(launch, buildDispatches(launch));
    return built.get(launch) as Dispatch[];
  }
  await checked(() => schedule.firstLaunches().forEach(dispatchesOf));

  const send = (launches: Launch[]): Promise<void> =>
    checked(() => {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setBindGroup(0, bindGroup);
      for (const { pipeline, groups } of launches.flatMap(dispatchesOf)) {
        pass.setPipeline(pipeline);
        pass.dispatchWorkgroups(Math.min(groups, WIDEST_DISPATCH), Math.ceil(groups / WIDEST_DISPATCH));
      }
      pass.end();
      device.queue.submit([encoder.finish()]);
    });

  async function read<C extends string>(table: Table<C>, rows = table.rows): Promise<Record<C, Float64Array>> {
    const { arena, offset } = arenas.placeOf(table);
    const size = Math.max(1, Math.ceil(rows / BLOCK)) * BLOCK * table.columns.length * WORD;
    const staging = device.createBuffer({ size, usage: MAP_READ | COPY_DESTINATION });
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(buffers[arena], offset * WORD, staging, 0, size);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(MAP_READ);
    const data = unpack(table, new (storageType(table, "f32"))(staging.getMappedRange()), rows);
    staging.destroy();
    return data;
  }

  return {
    bytes: arenas.words.reduce((sum, words) => sum + words * WORD, 0),
    written: writtenBy([...routines.values()]),
    write,
    read,
    run: (steps) => schedule.run(steps, { send, read, write }),
    close: () => device.destroy(),
  };
}

interface Dispatch {
  pipeline: GPUComputePipeline;
  groups: number;
}
