// The water through the lines: lines.csv, and their part of the summary.
import type { PreparedCase } from "../setup/prepare.ts";
import { lineQuantities } from "../solver/lines.ts";
import type { Simulation } from "../solver/simulation.ts";
import type { LineTotals } from "../step/meter.ts";
import type { Folder } from "./folder.ts";
import { LINES_FILE } from "./names.ts";
import { createRecorder, type Records } from "./records.ts";

export type LineResults = Records<(typeof lineQuantities)[number]>;
export type LineSummary = Omit<LineTotals, "discharge">;
export type LineRecorder = NonNullable<ReturnType<typeof recordLines>>;

/** Begins at the simulation's present time. */
export function recordLines({ lines, time, steps }: Simulation, prepared: PreparedCase, folder?: Folder) {
  const names = prepared.problem.lines?.map(({ name }) => name);
  if (!names) return undefined;
  const row = Float64Array.from(lines.flatMap((totals) => lineQuantities.map((quantity) => totals[quantity])));
  const layout = { file: LINES_FILE, names, quantities: lineQuantities };
  return createRecorder(layout, prepared.case.spec, folder, steps > 0 ? { time, row } : undefined);
}

export function summariseLines({ lines }: Simulation, { problem }: PreparedCase): Record<string, LineSummary> {
  return Object.fromEntries(lines.map(({ discharge, ...totals }, k) => [problem.lines?.[k].name, totals]));
}
