// The motion of the bodies and the forces on them: bodies.csv, and their part of the summary.
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { rangeOf, rounded } from "../case/case.ts";
import { InputError } from "../errors.ts";
import { isFile } from "../io/file.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { GaugeSamples, Simulation } from "../solver/simulation.ts";
import { type BodyQuantity, bodyQuantities } from "../structures/body.ts";
import type { Folder } from "./folder.ts";
import { BODIES_FILE } from "./names.ts";
import { createResampler } from "./timing.ts";

/** By the name of the body. Each quantity has a value at each of the times. */
export type BodyResults = Record<string, Record<"time" | BodyQuantity, Float64Array>>;

/** The least and the greatest of each quantity. */
export type BodySummary = Record<BodyQuantity, [number, number]>;

/** The rows of a run that is resumed, up to its checkpoint. Any that follow are cut off. */
function earlierRows(folder: Folder, time: number): number[][] {
  const path = join(folder.path, BODIES_FILE);
  if (!isFile(path)) throw new InputError(`${path} is missing, and the run continues it. Put it back.`);
  const [heading, ...lines] = readFileSync(path, "utf8").split("\n").slice(0, -1);
  const kept = lines.filter((line) => Number.parseFloat(line) <= time);
  folder.write(BODIES_FILE, [heading, ...kept, ""].join("\n"));
  return kept.map((line) => line.split(",").map(Number));
}

export type BodyRecorder = NonNullable<Awaited<ReturnType<typeof recordBodies>>>;

/** Begins at the simulation's present time. Without a folder, nothing is written. */
export async function recordBodies(simulation: Simulation, { problem, case: { spec } }: PreparedCase, folder?: Folder) {
  const row = await simulation.bodies();
  if (!row || !problem.bodies) return undefined;
  const names = problem.bodies.map(({ name }) => name);
  const path = folder && join(folder.path, BODIES_FILE);
  const { time, steps } = simulation;
  const { gaugeEvery } = spec.output;
  const resample = gaugeEvery && createResampler(gaugeEvery, spec.time.end, row.length, { time, row });
  const width = row.length;
  const rows = folder && steps > 0 ? earlierRows(folder, time) : [];

  function keep({ times, values }: GaugeSamples): void {
    const fresh = Array.from(times, (t, k) => [t, ...values.subarray(k * width, (k + 1) * width)]);
    for (const each of fresh) rows.push(each);
    if (path) appendFileSync(path, fresh.map((each) => `${each.join(",")}\n`).join(""));
  }
  if (steps === 0) {
    const columns = names.flatMap((name) => bodyQuantities.map((quantity) => `${name}.${quantity}`));
    folder?.write(BODIES_FILE, `time,${columns.join(",")}\n`);
    keep({ times: Float64Array.of(0), values: row });
  }

  return {
    append(samples?: GaugeSamples): void {
      if (samples) keep(resample ? resample(samples) : samples);
    },
    results(): BodyResults {
      const column = (k: number): Float64Array => Float64Array.from(rows, (each) => each[k]);
      const ofBody = (body: number) =>
        bodyQuantities.map((quantity, k) => [quantity, column(1 + body * bodyQuantities.length + k)]);
      return Object.fromEntries(
        names.map((name, body) => [name, { time: column(0), ...Object.fromEntries(ofBody(body)) }]),
      );
    },
  };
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
