import { existsSync } from "node:fs";
import { join } from "node:path";
import { type LoadOptions, loadCase } from "../case/load.ts";
import type { CaseSpec } from "../case/schema.ts";
import { suggest } from "../case/suggest.ts";
import { dataFolder } from "../data/folder.ts";
import { InputError, RunError } from "../errors.ts";
import { type RunOptions, type RunResult, runCase, type Summary } from "../run/run.ts";
import type { Measure, Plot, Runner, Target, Validation } from "./check.ts";
import { validations } from "./checks/index.ts";
import type { Finding } from "./findings.ts";
import { usualPlots, type Variant } from "./plots.ts";

export type { Finding };

/** One case under one scheme. */
export interface Outcome {
  case: string;
  title: string;
  scheme: string;
  findings: Finding[];
  plots: Plot[];
  /** Of the runs that were completed. */
  summaries: Summary[];
}

export interface ValidateOptions extends LoadOptions, Omit<RunOptions, "out" | "overwrite"> {
  /** Called as each is done, with how many are still to come. */
  onOutcome?(outcome: Outcome, remaining: number): void;
}

export function verdictOn(value: number, target: Target): Finding["verdict"] {
  const verdict = (isMet: boolean) => (isMet ? "pass" : "miss");
  if (!Number.isFinite(value)) return "miss";
  if ("atMost" in target) return verdict(value <= target.atMost);
  if ("atLeast" in target) return verdict(value >= target.atLeast);
  if (target.tolerance === undefined) return "reported";
  return verdict(Math.abs(value / target.reference - 1) <= target.tolerance);
}

function select(names: string[]): Validation[] {
  const known = validations.map((validation) => validation.case);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new InputError(`There are no checks for "${unknown}". ${suggest(unknown, known)}`);
  return validations.filter((validation) => names.length === 0 || names.includes(validation.case));
}

function failureOf(error: unknown): RunError {
  if (error instanceof RunError) return error;
  throw error;
}

/** Adds each run that it completes to `made`. */
function createRunner(name: string, options: ValidateOptions, made: Variant[]): Runner {
  const runs = new Map<string, Promise<RunResult>>();
  async function run(changes: string[]): Promise<RunResult> {
    const loaded = await loadCase(name, { ...options, set: [...(options.set ?? []), ...changes] });
    options.onNote?.(`Running ${[name, loaded.spec.scheme.type, ...changes].join(", ")}`);
    const result = await runCase(loaded, { ...options, onNote: undefined });
    if (result.summary.status === "failed") throw new RunError(result.summary.message);
    made.push({ changes, result });
    return result;
  }
  return (...changes) => {
    const result = runs.get(changes.join()) ?? run(changes);
    runs.set(changes.join(), result);
    return result;
  };
}

async function carryOut(
  validation: Validation,
  spec: CaseSpec,
  scheme: string,
  options: ValidateOptions,
): Promise<Outcome> {
  const { needs, checks, source } = validation;
  const data = dataFolder(options.data);
  const lacksData = needs !== undefined && !existsSync(join(data, needs));
  const made: Variant[] = [];
  const run = createRunner(validation.case, options, made);
  async function assess(measure: Measure, target: Target): Promise<Pick<Finding, "value" | "verdict" | "reason">> {
    if (lacksData) {
      return {
        value: Number.NaN,
        verdict: "skipped",
        reason: `It needs the data set ${needs}: seiche data get ${needs}`,
      };
    }
    const value = await measure.take(run, data).catch(failureOf);
    if (value instanceof RunError) return { value: Number.NaN, verdict: "miss", reason: value.message };
    return { value, verdict: verdictOn(value, target) };
  }
  const findings: Finding[] = [];
  for (const { measure, target: usual, under, peers, remark } of checks) {
    const target = under?.[scheme] ?? under?.[spec.scheme.type] ?? usual;
    const found = await assess(measure, target);
    findings.push({ case: validation.case, scheme, label: measure.label, target, source, peers, remark, ...found });
  }
  const isPlotted = options.onOutcome && !lacksData;
  // A run that failed is among the findings already.
  const own = isPlotted && (await validation.plots?.(run, data).catch(failureOf));
  const plots = isPlotted ? [...(Array.isArray(own) ? own : []), ...usualPlots(made)] : [];
  const summaries = made.map(({ result }) => result.summary);
  return { case: validation.case, title: spec.title ?? validation.case, scheme, findings, plots, summaries };
}

/** The values of `scheme` to set. Undefined leaves the one that the user's settings give. */
function schemesFor(validation: Validation, set: string[]): (string | undefined)[] {
  return set.some((setting) => /^\s*scheme\b/.test(setting)) ? [undefined] : (validation.schemes ?? ["fv", "rd"]);
}

/** A case with schemes of its own may refuse the user's, and so is held to that only if it is asked for by name. */
function isLeftOut({ case: name, schemes }: Validation, names: string[], set: string[]): boolean {
  const chosen = set.flatMap((setting) => /^\s*scheme(?:\.type)?\s*=\s*(.*)/.exec(setting)?.[1] ?? []).at(-1);
  return schemes !== undefined && chosen !== undefined && !schemes.includes(chosen) && !names.includes(name);
}

/** "{type: fv, flux: hll}" is "fv hll". */
const nameOf = (scheme: string) => scheme.replace(/\w+:\s*|[{},]/g, "").trim();

/** Carries out the checks of the cases named, or of all, under every scheme unless `options.set` chooses one. */
export async function validate(names: string[] = [], options: ValidateOptions = {}): Promise<Finding[]> {
  const { set = [] } = options;
  // Every case is read before the first is run, so that a bad setting costs no time.
  const jobs = [];
  for (const validation of select(names)) {
    if (isLeftOut(validation, names, set)) {
      options.onNote?.(
        `${validation.case} is left out, since it is checked under ${validation.schemes?.map(nameOf).join(", ")}.`,
      );
      continue;
    }
    for (const scheme of schemesFor(validation, set)) {
      const settings = { ...options, set: scheme ? [`scheme=${scheme}`, ...set] : set };
      const { spec } = await loadCase(validation.case, settings);
      jobs.push(() => carryOut(validation, spec, nameOf(scheme ?? spec.scheme.type), settings));
    }
  }
  const findings: Finding[] = [];
  for (const [index, job] of jobs.entries()) {
    const outcome = await job();
    findings.push(...outcome.findings);
    options.onOutcome?.(outcome, jobs.length - index - 1);
  }
  return findings;
}
