// The buffers and shaders on a device, and the encoding of dispatches.
import type { Routine } from "../ir.ts";
import { type Arenas, WORD } from "./arenas.ts";
import type { Connection } from "./connection.ts";
import type { Dispatch } from "./fuse.ts";
import { groupsOf, printWgsl } from "./print-wgsl.ts";
import { COPY_DESTINATION, COPY_SOURCE, createTransfer, STORAGE, type Traffic, UNIFORM } from "./transfer.ts";

/** A bit of GPUShaderStage. */
const COMPUTE = 4;

export function createQueue(connection: Connection, arenas: Arenas, upkeep: Set<Routine>, traffic: Traffic) {
  const { device, explain } = connection;
  const createBuffer = (words: number, usage = 0): GPUBuffer =>
    device.createBuffer({ size: words * WORD, usage: usage | STORAGE | COPY_SOURCE | COPY_DESTINATION });
  const buffers = arenas.words.map((words) => createBuffer(words));
  // A dispatch reads the registers from one bank and leaves them in the other, so a late workgroup sees what the first saw.
  const banks = [0, 1].map(() => createBuffer(arenas.bankWords, UNIFORM));
  let current = 0;

  const bindings = device.createBindGroupLayout({
    entries: [...banks, ...buffers].map((_, binding) => ({
      ...{ binding, visibility: COMPUTE },
      buffer: { type: binding === 0 ? ("uniform" as const) : ("storage" as const) },
    })),
  });
  const bindGroups = [banks, banks.toReversed()].map((pair) => {
    const entries = [...pair, ...buffers].map((buffer, binding) => ({ binding, resource: { buffer } }));
    return device.createBindGroup({ layout: bindings, entries });
  });
  const layout = device.createPipelineLayout({ bindGroupLayouts: [bindings] });

  function describe(dispatch: Dispatch): GPUComputePipelineDescriptor {
    const label = dispatch.map(({ routine }) => routine.name).join(" ");
    const module = device.createShaderModule({ label, code: printWgsl(dispatch, arenas, upkeep) });
    return { layout, compute: { module, entryPoint: "main" } };
  }
  const built = new Map<Dispatch, { pipeline: GPUComputePipeline; groups: number }>();
  function keep(dispatch: Dispatch, pipeline: GPUComputePipeline) {
    const shader = { pipeline, groups: groupsOf(dispatch, arenas) };
    built.set(dispatch, shader);
    traffic.pipelines++;
    return shader;
  }

  const { read, write, flush } = createTransfer(
    connection,
    { arenas: buffers, bank: () => banks[current] },
    arenas,
    traffic,
  );
  return {
    ...{ read, write },

    async build(dispatches: Dispatch[]): Promise<void> {
      const building = dispatches
        .filter((each) => !built.has(each))
        .map(async (each) => keep(each, await device.createComputePipelineAsync(describe(each)).catch(explain)));
      await Promise.all(building);
    },

    submit(dispatches: Dispatch[]): void {
      if (dispatches.length === 0) return;
      flush();
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      for (const each of dispatches) {
        const { pipeline, groups } = built.get(each) ?? keep(each, device.createComputePipeline(describe(each)));
        pass.setBindGroup(0, bindGroups[current]);
        pass.setPipeline(pipeline);
        pass.dispatchWorkgroups(groups);
        current = 1 - current;
      }
      pass.end();
      device.queue.submit([encoder.finish()]);
      traffic.dispatches += dispatches.length;
    },
  };
}
