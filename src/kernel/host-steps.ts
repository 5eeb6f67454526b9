// The loops of a program, for the backends whose kernels JavaScript calls.
import type { HostMemory } from "./host-memory.ts";
import type { Kernel, Step } from "./program.ts";
import type { Storage } from "./storage.ts";

/** One function for a list of steps. It tells whether all the flags of the loops around them still stand. */
export function linkSteps(
  steps: Step[],
  built: Map<Kernel, () => void>,
  memory: HostMemory,
  flags: Storage[] = [],
): () => boolean {
  const calls = steps.map((step) => {
    if ("body" in step) return built.get(step) as () => void;
    const trip = linkSteps(step.steps, built, memory, [...flags, memory.storageOf(step.flag)]);
    return () => {
      for (let k = 0; k < step.most; k++) if (!trip()) return;
    };
  });
  return () => {
    for (let k = 0; k < calls.length; k++) {
      for (let f = 0; f < flags.length; f++) if (flags[f][0] === 0) return false;
      calls[k]();
    }
    return true;
  };
}
