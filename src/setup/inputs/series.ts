// A series of the case file: as samples, or as a signal that drives a boundary.
import { faultAt, type KeyPath, rounded, type Setup, within } from "../../case/case.ts";
import { compileExpression } from "../../case/expression/compile.ts";
import type { SeriesFile, SeriesSpec } from "../../case/schema/sources.ts";
import { unitSize } from "../../case/units.ts";
import type { Dimension } from "../../io/units.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Point } from "../../mesh/mesh.ts";
import type { Signal } from "../../physics/signal.ts";
import { readSamples, type Samples } from "./samples.ts";

export type { Samples };

/** Where a series applies, and the exact level there if the case has an exact solution. */
export interface Site {
  at: Point;
  exact?: (t: number) => number;
}

/** A wave with a hundred periods in the run is still followed to 1e-4 of its amplitude. */
const FINE_SAMPLES = 20_000;

export const NO_EXACT = 'The case has no exact solution. Add the key "exact", or give a value here.';

/** An expression, or the exact solution, all through the run. */
function sampleFinely(setup: Setup, path: KeyPath, spec: number | string, { at: [x, y], exact }: Site): Samples {
  let valueAt = exact;
  if (spec !== "exact") {
    const formula = compileExpression(spec, ["t", "x", "y"], setup.spec.constants);
    valueAt = (t) => formula({ t, x, y });
  }
  if (!valueAt) throw faultAt(setup, path, NO_EXACT);
  const times = Float64Array.from({ length: FINE_SAMPLES + 1 }, (_, k) => (k / FINE_SAMPLES) * setup.spec.time.end);
  const values = times.map(valueAt);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return { times, values };
  const moment = `t = ${rounded(times[bad])} s and ${formatPlace(x, y)}`;
  throw faultAt(setup, path, `This gives ${values[bad]} at ${moment}. It must be finite all through the run.`);
}

/** What was measured at a gauge. It may have gaps, and need cover only a part of the run. */
export async function readRecord(
  setup: Setup,
  path: KeyPath,
  spec: SeriesSpec,
  site: Site,
  dimension: "length" | "speed",
): Promise<Samples> {
  if (typeof spec !== "object") return sampleFinely(setup, path, spec, site);
  const { unit } = spec;
  if (unit !== undefined) await within(setup, [...path, "unit"], () => unitSize(unit, dimension));
  const record = await within(setup, path, () => readSamples(setup, spec, dimension, "record"));
  const [first, last] = [record.times[0], record.times[record.times.length - 1]];
  if (first > setup.spec.time.end || last < 0) {
    const span = `${rounded(first, 9)} to ${rounded(last, 9)} s`;
    setup.notes.push(`${setup.place(path)}: The record, from ${span}, lies outside the run. Check its "shift".`);
  }
  return record;
}

/** What drives a boundary. It must have a value all through the run. */
export async function readSignal(setup: Setup, path: KeyPath, spec: SeriesSpec, site: Site): Promise<Signal> {
  if (typeof spec !== "object") {
    const samples = sampleFinely(setup, path, spec, site); // which also finds where a formula fails
    if (spec === "exact") return { ...samples, after: "hold" };
    return { formula: compileExpression(spec, ["t", "x", "y"], setup.spec.constants) };
  }
  return readSeriesFile(setup, path, spec, path.at(-1) === "flow" ? "flow" : "length");
}

/** The same from a file. */
export async function readSeriesFile(
  setup: Setup,
  path: KeyPath,
  spec: SeriesFile,
  dimension: Dimension,
): Promise<Signal> {
  const samples = await within(setup, path, () => readSamples(setup, spec, dimension, "forcing"));
  const { end } = setup.spec.time;
  const [first, last] = [samples.times[0], samples.times[samples.times.length - 1]];
  const rounding = 1e-9 * end;
  if (first > rounding) {
    const remedy = `Add a sample there, or move the series with "shift: ${rounded(spec.shift - first, 12)}".`;
    throw faultAt(setup, path, `${spec.file} starts at ${rounded(first, 9)} s, but the run starts at 0. ${remedy}`);
  }
  if (last < -rounding || (last < end - rounding && spec.after === undefined)) {
    const remedy = last < 0 ? 'Check "shift".' : 'Say what follows with "after: hold" or "after: zero".';
    throw faultAt(
      setup,
      path,
      `${spec.file} ends at ${rounded(last, 9)} s, but the run goes on to ${end} s. ${remedy}`,
    );
  }
  return { ...samples, after: spec.after ?? "hold" };
}
