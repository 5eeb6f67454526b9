import { RunError } from "../../errors.ts";
import { type Routine, writtenBy } from "../ir.ts";
import { type Backend, type Device, kernelsOf, type Step } from "../program.ts";
import { translate } from "../translate.ts";
import { findAdapter } from "./adapter.ts";
import { type Limits, planArenas, WORD } from "./arenas.ts";
import { fuse, groupsOf, type Task } from "./fuse.ts";
import { printWgsl, WIDEST_DISPATCH } from "./print-wgsl.ts";
import { createSchedule, type Launch } from "./schedule.ts";
import { COPY_DESTINATION, COPY_SOURCE, createTransfer, STORAGE, type Traffic } from "./transfer.ts";

/** A bit of GPUShaderStage. */
const COMPUTE = 4;

/** The limits hold the backend to less than its adapter allows. */
type GpuOptions = Partial<Limits> & { adapter?: number };

export async function gpuBackend(options: GpuOptions = {}): Promise<Backend & { traffic: Traffic }> {
  const { description, software } = await findAdapter(options.adapter);
  const notes = [`GPU: ${description}${software ? ", a software adapter: correct, but slower than native" : ""}.`];
  const traffic = { dispatches: 0, readBacks: 0, bytes: 0 };
  return { name: "gpu", precision: "f32", threads: 1, notes, traffic, load: (steps) => load(steps, options, traffic) };
}

async function load(program: Step[], options: GpuOptions, traffic: Traffic): Promise<Device> {
  const schedule = createSchedule(program);
  const routines = new Map(kernelsOf([...program, ...schedule.kernels]).map((kernel) => [kernel, translate(kernel)]));
  const { adapter } = await findAdapter(options.adapter);
  const { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage } = adapter.limits;
  const requiredLimits = { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage };
  const arenas = planArenas([...routines.values()], { ...requiredLimits, ...options });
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

  const { write, read } = createTransfer(device, buffers, arenas, traffic);
  for (const table of arenas.tables) write(table, table.takeInitial());

  const numbers = new Map<object, number>([...routines.values(), ...arenas.tables].map((each, k) => [each, k]));
  const keyOf = ({ routine, part, flags }: Task): string =>
    `${part} ${[routine, ...flags].map((each) => numbers.get(each))}`;
  const pipelines = new Map<string, GPUComputePipeline>();
  function pipelineOf(tasks: Task[]): GPUComputePipeline {
    const key = tasks.map(keyOf).join();
    if (!pipelines.has(key)) {
      const module = device.createShaderModule({ label: tasks[0].routine.name, code: printWgsl(tasks, arenas) });
      pipelines.set(key, device.createComputePipeline({ layout, compute: { module, entryPoint: "main" } }));
    }
    return pipelines.get(key) as GPUComputePipeline;
  }

  const send = (launches: Launch[]): Promise<void> =>
    checked(() => {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setBindGroup(0, bindGroup);
      for (const tasks of fuse(
        launches.map(({ kernel, flags }) => ({ routine: routines.get(kernel) as Routine, flags })),
      )) {
        const groups = groupsOf(tasks[0]);
        pass.setPipeline(pipelineOf(tasks));
        pass.dispatchWorkgroups(Math.min(groups, WIDEST_DISPATCH), Math.ceil(groups / WIDEST_DISPATCH));
        traffic.dispatches++;
      }
      pass.end();
      device.queue.submit([encoder.finish()]);
    });

  return {
    bytes: arenas.words.reduce((sum, words) => sum + words * WORD, 0),
    written: writtenBy([...routines.values()]),
    write,
    read,
    run: (steps) => schedule.run(steps, { send, read, write }),
    close: () => device.destroy(),
  };
}
