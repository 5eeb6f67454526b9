// Answers the page's questions about the runs.
import { InputError } from "../errors.ts";
import type { Point } from "../mesh/mesh.ts";
import { type Catalogue, checkPair } from "./catalogue.ts";
import { type Subject, sheetOfSubject } from "./difference.ts";
import { fitColours } from "./fit.ts";
import type { Run } from "./folder.ts";
import { historyAt, spanAlong } from "./history.ts";
import { LAYERS, type Layer, type LayerName } from "./layers.ts";
import { historyOfGauge, surveyOf } from "./measurements.ts";
import { progressOf } from "./progress.ts";
import type { ShownRun } from "./protocol.ts";
import { arrays, json, type Reply } from "./replies.ts";
import { positionsOf } from "./sheets.ts";

function numberIn(query: URLSearchParams, key: string): number {
  const value = Number(query.get(key) || Number.NaN);
  if (!Number.isFinite(value)) throw new InputError(`"${key}" must be a number.`);
  return value;
}

function layerIn(query: URLSearchParams, subjects: Subject[]): Layer {
  const name = query.get("layer") as LayerName;
  const runs = subjects.flatMap(({ run, minus }) => (minus ? [run, minus] : [run]));
  const without = runs.find(({ info }) => !info.layers.includes(name));
  if (without) throw new InputError(`${without.info.folder} has no layer "${name}".`);
  return LAYERS[name];
}

function sheetReply(subject: Subject, layer: Layer, query: URLSearchParams): Reply {
  const { folder, times } = subject.run.info;
  const frame = numberIn(query, "frame");
  if (!layer.isMap && !(frame in times)) throw new InputError(`${folder} has no frame ${frame}.`);
  const sheet = sheetOfSubject(subject, layer, frame, query.has("arrows"));
  const unit = query.has("unit") ? numberIn(query, "unit") : 1;
  return arrays(unit === 1 ? sheet : { ...sheet, value: sheet.value.map((value) => value / unit) });
}

async function aboutRun(subject: Subject, what: string, query: URLSearchParams, signal: AbortSignal): Promise<Reply> {
  const { run } = subject;
  if (what === "mesh") return arrays({ ...positionsOf(run, run.mesh), triangles: run.mesh.triangles });
  if (what === "survey") return json(surveyOf(run));
  const layer = layerIn(query, [subject]);
  if (what === "sheet") return sheetReply(subject, layer, query);
  if (layer.isMap) throw new InputError("A map has no time series.");
  const gauge = query.get("gauge");
  if (gauge !== null) return json(await historyOfGauge(run, layer, gauge));
  const pointIn = (x: string, y: string): Point => [numberIn(query, x), numberIn(query, y)];
  if (what === "history") return json(await historyAt(run, layer, pointIn("x", "y"), signal));
  return json(await spanAlong(subject, layer, [pointIn("x", "y"), pointIn("toX", "toY")], signal));
}

/** With no ids, those that the page opens with. */
export async function openRuns(catalogue: Catalogue, ids: string[] = []) {
  const opened = await Promise.all(
    (ids.length > 0 ? ids : catalogue.firstIds()).map(async (id) => {
      const found = await catalogue.open(id);
      if (found) return found;
      throw new InputError(`There is no run "${id}" among the folders that seiche view was given.`);
    }),
  );
  checkPair(opened.map(({ run }) => run));
  return opened;
}

/** Undefined if there is no such question. A run is named by its id, which is only ever looked up in the catalogue. */
export async function answer(catalogue: Catalogue, path: string, query: URLSearchParams, signal: AbortSignal) {
  if (path === "/catalogue") return json(catalogue.entries());
  const shown = () => openRuns(catalogue, query.getAll("run"));
  if (path === "/runs") {
    return json(
      (await shown()).map(
        ({ id, name, run: { info } }): ShownRun => ({ id, name, ...info, progress: progressOf(info) }),
      ),
    );
  }
  async function subjectOf(run: Run): Promise<Subject> {
    return query.has("minus") ? { run, minus: (await openRuns(catalogue, query.getAll("minus")))[0].run } : { run };
  }
  if (path === "/fit") {
    const subjects = await Promise.all((await shown()).map(({ run }) => subjectOf(run)));
    return json(fitColours(subjects, layerIn(query, subjects)));
  }
  const [, id, what] = /^\/runs\/([^/]+)\/(mesh|sheet|history|span|survey)$/.exec(path) ?? [];
  const found = id === undefined ? undefined : await catalogue.open(decodeURIComponent(id));
  return found && aboutRun(await subjectOf(found.run), what, query, signal);
}
