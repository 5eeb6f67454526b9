// The motion of the bodies and the forces on them: bodies.csv, and their part of the summary.
import { rangeOf, rounded } from "../case/case.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { Simulation } from "../solver/simulation.ts";
import { type BodyQuantity, bodyQuantities } from "../structures/body.ts";
import type { Folder } from "./folder.ts";
import { BODIES_FILE } from "./names.ts";
import { createRecorder, type Records } from "./records.ts";

export type BodyResults = Records<BodyQuantity>;

/** The least and the greatest of each quantity. */
export type BodySummary = Record<BodyQuantity, [number, number]>;

export type BodyRecorder = NonNullable<Awaited<ReturnType<typeof recordBodies>>>;

/** Begins at the simulation's present time. Without a folder, nothing is written. */
export async function recordBodies(simulation: Simulation, { problem, case: { spec } }: PreparedCase, folder?: Folder) {
  const row = await simulation.bodies();
  if (!row || !problem.bodies) return undefined;
  const { time, steps } = simulation;
  const layout = { file: BODIES_FILE, names: problem.bodies.map(({ name }) => name), quantities: bodyQuantities };
  const recorder = createRecorder(layout, spec, folder, steps > 0 ? { time, row } : undefined);
  if (steps === 0) recorder.append({ times: Float64Array.of(0), values: row });
  return recorder;
}

export function summariseBodies(bodies: BodyResults): Record<string, BodySummary> {
  const ranges = (body: BodyResults[string]) => bodyQuantities.map((quantity) => [quantity, rangeOf(body[quantity])]);
  return Object.fromEntries(Object.entries(bodies).map(([name, body]) => [name, Object.fromEntries(ranges(body))]));
}

/** The water is taken to cling to a hull, so the user must hear where it would have let go. */
export function notesOnBodies(bodies: BodyResults): string[] {
  return Object.entries(bodies).flatMap(([name, { time, immersion }]) => {
    const first = immersion.findIndex((height) => height < 0);
    if (first < 0) return [];
    const found = `From t = ${rounded(time[first])} s the water fell up to ${rounded(-rangeOf(immersion)[0], 2)} m below the hull of "${name}".`;
    return [`${found} Air would get under it, which is not modelled: its forces and motion are in doubt.`];
  });
}
