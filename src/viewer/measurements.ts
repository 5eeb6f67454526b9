// A gauge's own samples, which are far finer than the frames, with what was measured there; and a field survey.
import { createReadStream } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Setup } from "../case/case.ts";
import { readResolved } from "../case/resolved.ts";
import { InputError } from "../errors.ts";
import { splitCells } from "../io/table-text.ts";
import type { Point } from "../mesh/mesh.ts";
import { intoMeshRange } from "../mesh/sphere.ts";
import { SURVEY_FILE } from "../results/names.ts";
import { averaged } from "../results/readings.ts";
import { existingFile } from "../setup/inputs/files.ts";
import type { Samples } from "../setup/inputs/series.ts";
import { solutionOf } from "../setup/inputs/solution.ts";
import { readGauges } from "../setup/water/gauges.ts";
import type { Run } from "./folder.ts";
import { historyAt } from "./history.ts";
import { LAYERS, type Layer, layerValues } from "./layers.ts";
import type { History, SurveyMark } from "./protocol.ts";
import { rowsOf } from "./study.ts";

/** The layer under which each kind of record is drawn. */
const LAYER_OF = { eta: LAYERS.level, "depth-change": LAYERS.level, u: LAYERS.u, v: LAYERS.v, speed: LAYERS.speed };

async function samplesOf({ info }: Run, layer: Layer, gauge: string): Promise<Samples> {
  const path = existingFile(join(info.folder, "gauges.csv"));
  const names = ["time", ...layer.from.map((name) => `${gauge}.${name}`)];
  const columns = names.map((): number[] => []);
  let places: number[] | undefined;
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const cells = places ? line.split(",") : splitCells(line, ",");
    if (places) for (const [k, place] of places.entries()) columns[k].push(Number.parseFloat(cells[place]));
    places ??= names.map((name) => cells.indexOf(name));
    if (places.includes(-1)) throw new InputError(`${path} has no column ${names[places.indexOf(-1)]}.`);
  }
  // The last line of a run that is still going may be half written.
  if (info.status === "unfinished") for (const column of columns) column.pop();
  const read = (name: string) => Float64Array.from(columns[1 + layer.from.indexOf(name)]);
  return { times: Float64Array.from(columns[0]), values: layerValues(layer, read, info.seaLevel) };
}

/** A run does not store its records, so they are read again from the files that its case names. */
async function readRecordOf(run: Run, name: string, at: Point): Promise<Samples> {
  const resolved = readResolved(run.settings.content);
  if (!("value" in resolved)) throw new InputError(resolved.faults[0].message);
  const { output } = resolved.value;
  const spec = { ...resolved.value, title: "", output: { ...output, gauges: { [name]: output.gauges[name] } } };
  const setup: Setup = { name, spec, place: (path) => path.join("."), notes: [], warnings: [], inputs: [] };
  const solution = output.gauges[name].record === "exact" ? solutionOf(setup) : undefined;
  const firstBed = async () => Number((await historyAt(run, LAYERS.bed, at)).values[0]) + spec.seaLevel;
  const bed = solution ? (solution.bed?.(...at) ?? (await firstBed())) : 0;
  const exact = solution && { bed: () => bed, at: (x: number, y: number, t: number) => solution.at({ x, y, bed }, t) };
  const [{ record }] = await readGauges(
    setup,
    { locate: () => undefined, distance: () => 0 },
    () => at,
    (_, datum) => {
      const zero = datum === "start" ? exact?.at(...at, 0).eta : spec.seaLevel;
      return { at, exact: exact && ((t) => exact.at(...at, t).eta - Number(zero)) };
    },
    exact,
  );
  if (!record) throw new InputError(setup.notes.join(" "));
  return record;
}

const asLists = ({ times, values }: Samples) => ({ times: [...times], values: [...values] });

function within({ times, values }: Samples, end: number): Samples {
  const isKept = (_: number, k: number) => times[k] >= 0 && times[k] <= end;
  return { times: times.filter(isKept), values: values.filter(isKept) };
}

/** Where there is a record, the values are what its instrument would read in the run. */
export async function historyOfGauge(run: Run, layer: Layer, name: string): Promise<History> {
  const spec = Object.hasOwn(run.settings.gauges, name) ? run.settings.gauges[name] : "";
  const place = run.info.gauges.find((gauge) => gauge.name === name);
  const plain = async () => asLists(await samplesOf(run, layer, name));
  if (typeof spec === "string" || spec.record === undefined || !place) return plain();
  const { quantity, average } = spec;
  if (LAYER_OF[quantity] !== layer) {
    return { ...(await plain()), note: `The record of ${name} is drawn with the layer "${LAYER_OF[quantity].title}".` };
  }
  const record = await readRecordOf(run, name, place.at).catch((error: Error) => error);
  if (record instanceof Error) {
    return { ...(await plain()), note: `The record of ${name} cannot be drawn. ${record.message}` };
  }
  const isOfDepth = quantity === "depth-change";
  const { times, values } = await samplesOf(run, isOfDepth ? LAYERS.depth : layer, name);
  return {
    ...asLists(averaged({ times, values: isOfDepth ? values.map((depth) => depth - values[0]) : values }, average)),
    record: asLists(within(record, run.info.end)),
    reading: [isOfDepth && "change of depth", average && `mean over ${average} s`].filter(Boolean).join(", "),
  };
}

export function surveyOf({ info, mesh }: Run): SurveyMark[] {
  const inRange = intoMeshRange(mesh, info.domain.sphere);
  return rowsOf(join(info.folder, SURVEY_FILE)).map(({ name, x, y, height, computed }) => ({
    name,
    at: [inRange(Number(x)), Number(y)],
    height: Number(height),
    computed: Number.parseFloat(computed),
  }));
}
