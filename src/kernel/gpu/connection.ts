// A WebGPU device, whose faults come out as errors.
import { setTimeout } from "node:timers/promises";
import { LostDevice, RunError } from "../../errors.ts";

export type Connection = Awaited<ReturnType<typeof connect>>;

/** The device has the largest buffers, and as many of them, as the adapter allows. */
export async function connect(adapter: GPUAdapter) {
  const { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage } = adapter.limits;
  const limits = { maxStorageBufferBindingSize, maxBufferSize, maxStorageBuffersPerShaderStage };
  const device = await adapter.requestDevice({ requiredLimits: limits });
  const loss = device.lost.then(({ message }) => {
    const cause = message.split("\n")[0];
    return new LostDevice(`The GPU was lost (${cause}), as happens when its driver is reset or the card is removed.`);
  });

  /** Says why the device has not answered. A loss may be told a little after the work that it breaks off. */
  async function explain(error: Error): Promise<never> {
    throw (
      (await Promise.race([loss, setTimeout(200, undefined)])) ??
      new RunError(`The GPU did not answer: ${error.message}`)
    );
  }

  /** WebGPU only prints its errors, unless they are asked for. */
  async function checked<T>(action: () => T): Promise<Awaited<T>> {
    const kinds = ["internal", "out-of-memory", "validation"] as const;
    for (const kind of kinds) device.pushErrorScope(kind);
    const [outcome] = await Promise.allSettled([Promise.resolve().then(action)]);
    const error = (await Promise.all(kinds.map(() => device.popErrorScope())).catch(explain)).find(Boolean);
    if (error) throw new RunError(`The GPU refused its work: ${error.message}`);
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value as Awaited<T>;
  }
  return { device, limits, checked, explain };
}
