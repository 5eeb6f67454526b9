// What each step of a batch leaves for the host: its length, its work, and its part in the budget of volume.
import { kernel } from "../kernel/program.ts";
import { parameters, type Reduction, Table } from "../kernel/table.ts";
import { sumOf } from "../operators/vector.ts";
import type { Scheme } from "../step/scheme.ts";
import { type Clock, LONGEST_BATCH } from "./clock.ts";

export function createBudget(clock: Clock, scheme: Scheme, shallowest: Reduction, nodes: number) {
  const budgetLog = new Table("budgetLog", LONGEST_BATCH, ["inflow", "sources", "clipped", "speedCaps", "minDepth"]);
  const tickLog = new Table("tickLog", LONGEST_BATCH, ["step", "updated"], { integers: true });
  const mesh = parameters("mesh", { nodes }, { integers: true });
  const log = kernel("log", 1, () => {
    const { taken, step } = clock.ticks[0];
    const { dt } = clock.seconds[0];
    const { boundary, sources } = scheme.inflow();
    budgetLog[taken] = {
      inflow: (boundary + sources) * dt,
      sources: sources * dt,
      clipped: sumOf(scheme.tallies.map(({ clipped }) => clipped.value)),
      speedCaps: sumOf(scheme.tallies.map(({ capped }) => capped.value)),
      minDepth: shallowest.value,
    };
    tickLog[taken] = { step, updated: scheme.updated?.() ?? mesh[0].nodes };
  });
  return { budgetLog, tickLog, log };
}
