// Finds where a user's part first returns something that is not a finite number. The scheme's own bounds would often
// swallow a NaN, and go on to a believable wrong answer.
import { type Backend, type Device, type Kernel, kernel, kernelsOf, type Step } from "../kernel/program.ts";
import { Reduction, Table } from "../kernel/table.ts";
import { translateAll } from "../kernel/translate.ts";
import { sumOf } from "../operators/vector.ts";
import { type PartKind, partKinds, type Watch } from "../step/watch.ts";
import type { Clock } from "./clock.ts";

export type Alarm = ReturnType<typeof createAlarm>;

export function createAlarm({ ticks }: Clock, kinds: PartKind[]) {
  /** The first fault. `part` counts from 1. */
  const blame = new Table("blame", 1, ["part", "node"], { integers: true });
  const watches: Partial<Record<PartKind, Watch>> = {};
  const latches = new Map<Reduction, Kernel>();
  for (const kind of kinds) {
    const fault = new Reduction("partFault", "max");
    watches[kind] = (node, inputs, outputs) => {
      const given = sumOf(inputs);
      const isSound = Number.isFinite(sumOf([given, ...outputs])) || !Number.isFinite(given);
      fault.include(isSound ? -1 : node);
    };
    const part = 1 + partKinds.indexOf(kind);
    const latch = kernel("latchFault", 1, () => {
      if (blame[0].part === 0 && fault.value >= 0) blame[0] = { part, node: fault.value | 0 };
      if (blame[0].part === 0) return;
      ticks[0].culprit = blame[0].node;
      ticks[0].going = 0;
    });
    latches.set(fault, latch);
  }

  /** Each launch starts a reduction afresh, so each kernel that calls a part is followed by the latch of that part. */
  function withLatches(program: Step[]): (steps: Step[]) => Step[] {
    const kernels = kernelsOf(program);
    const known = new WeakMap<Step, Step[]>();
    translateAll(kernels).forEach(({ reductions }, k) => {
      known.set(kernels[k], [kernels[k], ...reductions.flatMap((each) => latches.get(each) ?? [])]);
    });
    function latched(step: Step): Step[] {
      if ("steps" in step && !known.has(step)) known.set(step, [{ ...step, steps: step.steps.flatMap(latched) }]);
      return known.get(step) ?? [step];
    }
    return (steps) => steps.flatMap(latched);
  }

  return {
    watches,
    watching: (backend: Backend): Backend => ({
      ...backend,
      async load(steps, ...sizes) {
        const latched = withLatches(steps);
        const device = await backend.load([...latched(steps), ...latches.values()], ...sizes);
        const prepare = async (some: Step[]) => device.prepare?.(latched(some));
        return { ...device, prepare, run: (some) => device.run(latched(some)) };
      },
    }),
    async read(device: Device): Promise<{ kind: PartKind; node: number } | undefined> {
      const { part, node } = await device.read(blame);
      return part[0] > 0 ? { kind: partKinds[part[0] - 1], node: node[0] } : undefined;
    },
  };
}
