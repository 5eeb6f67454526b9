// A table of values in time, which grows with the run and follows `output.gaugeEvery`.
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { CaseSpec } from "../case/schema.ts";
import { InputError } from "../errors.ts";
import { csvRow } from "../io/csv.ts";
import { isFile } from "../io/file.ts";
import type { GaugeSamples } from "../solver/simulation.ts";
import type { Folder } from "./folder.ts";
import { createResampler } from "./timing.ts";

/** By name. Each quantity has a value at each of the times. */
export type Records<Quantity extends string> = Record<string, Record<"time" | Quantity, Float64Array>>;

interface Layout<Quantity extends string> {
  file: string;
  /** Each has a column for each quantity. */
  names: string[];
  quantities: readonly Quantity[];
}

/** The rows of a run that is resumed, up to its checkpoint. Any that follow are cut off. */
function earlierRows(folder: Folder, file: string, time: number): number[][] {
  const path = join(folder.path, file);
  if (!isFile(path)) throw new InputError(`${path} is missing, and the run continues it. Put it back.`);
  const [heading, ...lines] = readFileSync(path, "utf8").split("\n").slice(0, -1);
  const kept = lines.filter((line) => Number.parseFloat(line) <= time);
  folder.write(file, [heading, ...kept, ""].join("\n"));
  return kept.map((line) => line.split(",").map(Number));
}

/** A run that is resumed gives the sample of its last step as `before`. Without a folder, nothing is written. */
export function createRecorder<Quantity extends string>(
  { file, names, quantities }: Layout<Quantity>,
  { output, time }: CaseSpec,
  folder?: Folder,
  before?: { time: number; row: Float64Array },
) {
  const width = names.length * quantities.length;
  const resample = output.gaugeEvery && createResampler(output.gaugeEvery, time.end, width, before);
  const rows = folder && before ? earlierRows(folder, file, before.time) : [];
  const headings = names.flatMap((name) => quantities.map((quantity) => `${name}.${quantity}`));
  if (!before) folder?.write(file, csvRow(["time", ...headings]));

  return {
    append(samples?: GaugeSamples): void {
      if (!samples) return;
      const { times, values } = resample ? resample(samples) : samples;
      const fresh = Array.from(times, (t, k) => [t, ...values.subarray(k * width, (k + 1) * width)]);
      for (const each of fresh) rows.push(each);
      if (folder) appendFileSync(join(folder.path, file), fresh.map(csvRow).join(""));
    },
    results(): Records<Quantity> {
      const column = (k: number): Float64Array => Float64Array.from(rows, (each) => each[k]);
      const columnsOf = (owner: number) =>
        quantities.map((quantity, k) => [quantity, column(1 + owner * quantities.length + k)]);
      return Object.fromEntries(
        names.map((name, k) => [name, { time: column(0), ...Object.fromEntries(columnsOf(k)) }]),
      );
    },
  };
}
