// A study: one case run in several ways, with each run measured against one reference.
import { isDeepStrictEqual } from "node:util";
import { type Case, rounded } from "../case/case.ts";
import { type LoadOptions, loadCase } from "../case/load.ts";
import { InputError } from "../errors.ts";
import { type BackendRequest, chooseBackend } from "../kernel/choose.ts";
import { inFolder, inputsOf } from "../results/folder.ts";
import { comparisonFiles } from "../results/names.ts";
import { checkCounts } from "../run/limits.ts";
import type { RunOptions, RunResult } from "../run/run.ts";
import { prepareCase } from "../setup/prepare.ts";
import { breakingOf } from "../setup/water/breaking.ts";
import { errorsOf, meshSize, type Quantity, quantities } from "./errors.ts";
import type { Reference } from "./fields.ts";
import { againstFlume, type FlumeReference, meanEdgeOf, planFlume } from "./flume/reference.ts";
import type { Norms } from "./norms.ts";
import { ordersOf, refinementSeries, type Scored } from "./orders.ts";
import { choiceOfParts } from "./own-parts.ts";
import { checkReference, chooseReference } from "./reference.ts";
import { runOrReuse, type Variant, type VariantOptions } from "./run-variant.ts";
import { clockOf, type Timing } from "./timing.ts";
import { combinations, readVariations } from "./variants.ts";
import { verdictOf } from "./verdict.ts";
import { inWords } from "./words.ts";

export interface CompareOptions
  extends LoadOptions,
    BackendRequest,
    Pick<RunOptions, "onNote" | "onProgress" | "signal" | "callbacks"> {
  /** Each `key.path=a,b,c`. Several form a product. */
  vary?: string[];
  /** The study's folder. Its runs are kept in runs/ there and reused. Without one, nothing is written. */
  out?: string;
  /** Runs everything afresh. */
  overwrite?: boolean;
  /** The most times that a run is timed. It stops sooner once its time is steady. */
  repeat?: number;
}

export interface Row extends Scored {
  /** Its settings, as `key=value, …`. */
  label: string;
  result: RunResult;
  reused: boolean;
  /** The CPU time of its steps, or on a GPU their wall time. */
  timing: Timing;
  orders?: Norms;
  /** If the reference is the flume. Runs of one flow share it. */
  flume?: FlumeReference;
}

export interface Comparison {
  title: string;
  /** The keys that are varied. */
  keys: string[];
  quantity: Quantity;
  reference: Reference | "flume";
  /** What was measured against what, as a sentence. */
  caption: string;
  /** Which variant is best at equal cost and at equal error, if there are several. */
  verdict?: string;
  rows: Row[];
}

/** Does work that can fail on bad input. A complaint names `origin`, where the settings were really written. */
async function blaming<T>(settings: string[], origin: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const renamed = (message: string, setting: string) =>
      message.split(`--set ${setting}`).join(`${origin} ${setting}`);
    throw new InputError(settings.reduce(renamed, error.message));
  }
}

type Prepare = (settings: string[], origin: string) => Promise<Variant>;

/** Reads the case under each of `all` the settings first, since together they say which runs take its own parts. */
async function createPreparer(source: string | object, all: string[][], options: LoadOptions): Promise<Prepare> {
  const load = (settings: string[]) => loadCase(source, { ...options, set: [...(options.set ?? []), ...settings] });
  const cases: Case[] = [];
  for (const settings of all) cases.push(await blaming(settings, "--vary", () => load(settings)));
  const withItsParts = choiceOfParts(cases);
  return (settings, origin) =>
    blaming(settings, origin, async () => {
      const loaded = withItsParts(cases[all.indexOf(settings)] ?? (await load(settings)));
      await checkCounts(loaded);
      return { label: settings.join(", ") || loaded.name, prepared: await prepareCase(loaded) };
    });
}

const identityOf = ({ prepared }: Variant) => [prepared.case.spec, prepared.problem.ownParts];
const triangleCount = ({ prepared }: Variant) => prepared.problem.mesh.triangles.length / 3;

/** The reference, before anything has run. */
async function planReference(variants: Variant[], prepare: Prepare) {
  const { prepared } = variants[0];
  const { reference, quantity } = chooseReference(prepared);
  if (reference === "exact" || reference === "records" || reference === "flume")
    return { planned: reference, quantity };
  if (reference !== "finest") {
    const settings = Object.entries(reference).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
    const origin = `${prepared.case.place(["compare", "reference"])}:`;
    const separate = await prepare(settings, origin);
    const same = variants.find((variant) => isDeepStrictEqual(identityOf(variant), identityOf(separate)));
    return { planned: same ?? separate, quantity };
  }
  const finest = variants.reduce((best, next) => (triangleCount(next) > triangleCount(best) ? next : best));
  if (variants.every((variant) => triangleCount(variant) === triangleCount(finest))) {
    throw new InputError(
      `${prepared.case.place(["compare"])}: No run is finer than the others, so none can be the reference. ` +
        'Vary mesh.size, or name a finer run, as in --set "compare.reference={mesh.size: 0.1}".',
    );
  }
  return { planned: finest, quantity };
}

/** One for each variant. They are solved before the first run, since nothing could be measured if one failed. */
function solveFlumes(variants: Variant[], { onNote }: CompareOptions): FlumeReference[] {
  const finest = Math.min(...variants.map(({ prepared }) => meanEdgeOf(prepared)));
  const plans = variants.map(({ prepared }) => planFlume(prepared, finest));
  if (variants.some(({ prepared }) => breakingOf(prepared.case.spec).type !== "none")) {
    onNote?.('No wave breaks in the flume. Set "breaking: none" to be sure that none does on the triangles.');
  }
  const solved = new Map<string, FlumeReference>();
  return plans.map(({ key, solve }, k) => {
    if (!solved.has(key)) onNote?.(`Solving the flume for ${variants[k].label}`);
    const flume = solved.get(key) ?? solve();
    solved.set(key, flume);
    return flume;
  });
}

/** How far the flumes can be trusted. */
function flumeCaption(flumes: FlumeReference[]): string {
  if (flumes.length === 0) return "";
  const most = (norm: keyof Norms) => rounded(Math.max(...flumes.map(({ change }) => change[norm])), 2);
  return ` On half as many nodes its last level changes by ${most("l1")} m in the mean, and by ${most("largest")} m at most.`;
}

function captionOf(planned: Variant | "exact" | "records" | "flume", quantity: Quantity): string {
  const { name, unit } = quantities[quantity];
  const sources = { exact: "the exact solution", records: "the measurements", flume: "the one-dimensional flume" };
  const source = typeof planned === "string" ? sources[planned] : `the run with ${planned.label}`;
  return `Errors of the ${name} in ${unit}, against ${source}.`;
}

/** Bad input in any variant is thrown before the first runs. A run that fails is a row without errors. */
export async function compare(
  source: string | object,
  options: CompareOptions = {},
  report?: VariantOptions["report"],
): Promise<Comparison> {
  const { repeat } = options;
  if (repeat !== undefined && !(Number.isInteger(repeat) && repeat > 0)) {
    throw new InputError("--repeat must be a whole number, 1 or more.");
  }
  const variations = readVariations(options.vary ?? []);
  const keys = variations.map(({ key }) => key);
  const variants: (Variant & { values: string[] })[] = [];
  const values = combinations(variations);
  const all = values.map((each) => keys.map((key, k) => `${key}=${each[k]}`));
  const prepare = await createPreparer(source, all, options);
  for (const [k, settings] of all.entries())
    variants.push({ values: values[k], ...(await prepare(settings, "--vary")) });
  const { planned, quantity } = await planReference(variants, prepare);
  for (const { prepared } of variants) {
    checkReference(prepared, typeof planned === "string" ? planned : planned.prepared, quantity);
  }
  if (options.out !== undefined) {
    const inputs = variants.flatMap(({ prepared }) => inputsOf(prepared.case));
    const plan = { writes: comparisonFiles(planned === "flume"), inputs, overwrite: options.overwrite ?? false };
    await inFolder(options.out, "compare", ({ check }) => check(plan));
  }
  const backend = await chooseBackend(options);
  const flumes = planned === "flume" ? solveFlumes(variants, options) : [];
  const caption = captionOf(planned, quantity) + flumeCaption(flumes);
  for (const note of [...backend.notes, caption]) options.onNote?.(note);

  const rows: Row[] = [];
  for (const [k, variant] of variants.entries()) {
    const run = await runOrReuse(variant, backend, { ...options, report });
    rows.push({ values: variant.values, label: variant.label, size: meshSize(run.result), flume: flumes[k], ...run });
  }
  const reference =
    typeof planned === "string"
      ? planned
      : (
          rows.find(({ result }) => result.prepared === planned.prepared) ??
          (await runOrReuse(planned, backend, { ...options, report, repeat: 1 }))
        ).result;

  for (const row of rows) {
    if (row.result === reference || hasFailed(row.result) || hasFailed(reference)) continue;
    row.errors = errorsOf(...pairOf(row, reference), quantity);
  }
  const series = refinementSeries(keys, rows);
  for (const { rows } of series) for (const row of rows) row.orders = ordersOf(row, rows);
  const curves = series.map(({ settings, rows }) => ({
    name: inWords(settings),
    runs: rows.map(({ timing, errors }) => ({ seconds: timing.seconds, error: errors?.l1 ?? Number.NaN })),
  }));
  const verdict = verdictOf(curves, clockOf(backend.name), quantities[quantity].unit);
  return { title: variants[0].prepared.case.spec.title, keys, quantity, reference, caption, verdict, rows };
}

/** A run, and what it is measured against. */
export function pairOf({ result, flume }: Row, reference: Comparison["reference"]): [RunResult, Reference] {
  return reference === "flume" ? [againstFlume(result, flume as FlumeReference), "exact"] : [result, reference];
}

export const hasFailed = (run: Comparison["reference"]): boolean =>
  typeof run !== "string" && run.summary.status === "failed";
