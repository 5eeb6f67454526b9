// The slope of the bed at the nodes, found again only when the bed may have changed.
import { kernel, type Step } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import { gradientAt } from "../operators/gradient.ts";
import type { Flow } from "../step/flow.ts";
import type { Stage } from "../step/stage.ts";

export interface BedSlopes {
  slopes: Table<"x" | "y">;
  steps: Step[];
}

export function createBedSlopes({ water, ground }: Flow, { geometry: { cells, moves }, waterAt }: Stage): BedSlopes {
  const slopes = new Table("bedSlopes", cells.nodes, ["x", "y"], { gathered: true });
  const stale = parameters("staleBedSlopes", { value: 1 }, { restart: 1 });
  const mayChange = (): boolean => moves || (ground?.isMoving() ?? false);
  const find = kernel("bedSlopes", cells.nodes, (i) => {
    if (!(mayChange() || stale[0].value > 0)) return;
    slopes[i] = gradientAt(cells, i, (node) => (moves ? waterAt(node) : water[node]).bed);
  });
  // The ground moves on after the stage.
  const note = kernel("noteBedSlopes", 1, () => {
    stale[0].value = mayChange() ? 1 : 0;
  });
  return { slopes, steps: [find, note] };
}
