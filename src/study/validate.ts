import { existsSync } from "node:fs";
import { join } from "node:path";
import { type LoadOptions, loadCase } from "../case/load.ts";
import { dataFolder } from "../case/public-data.ts";
import { type RunOptions, type RunResult, runCase } from "../case/run.ts";
import { suggest } from "../case/suggest.ts";
import { InputError, RunError } from "../errors.ts";
import type { Runner, Target, Validation } from "./check.ts";
import { validations } from "./checks/index.ts";

export interface Finding {
  case: string;
  scheme: string;
  label: string;
  /** NaN if the run failed or was skipped. */
  value: number;
  target: Target;
  /** A figure that has no tolerance is only "reported". */
  verdict: "pass" | "miss" | "reported" | "skipped";
  /** Why there is no value. */
  reason?: string;
  source: string;
}

export type ValidateOptions = LoadOptions & Omit<RunOptions, "out" | "overwrite">;

const schemes = ["fv", "rd"];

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

function createRunner(name: string, options: ValidateOptions): Runner {
  const runs = new Map<string, Promise<RunResult>>();
  async function run(changes: string[]): Promise<RunResult> {
    const loaded = await loadCase(name, { ...options, set: [...(options.set ?? []), ...changes] });
    options.onNote?.(`Running ${[name, loaded.spec.scheme.type, ...changes].join(", ")}`);
    const result = await runCase(loaded, { ...options, onNote: undefined });
    if (result.summary.status === "failed") throw new RunError(result.summary.message);
    return result;
  }
  return (...changes) => {
    const result = runs.get(changes.join()) ?? run(changes);
    runs.set(changes.join(), result);
    return result;
  };
}

async function carryOut(validation: Validation, scheme: string, options: ValidateOptions): Promise<Finding[]> {
  const { needs, checks, source } = validation;
  const data = dataFolder(options.data);
  const lacksData = needs !== undefined && !existsSync(join(data, needs));
  const run = createRunner(validation.case, options);
  const findings: Finding[] = [];
  for (const { measure, target: usual, under } of checks) {
    const target = under?.[scheme] ?? usual;
    const finding = { case: validation.case, scheme, label: measure.label, target, source, value: Number.NaN };
    if (lacksData) {
      findings.push({
        ...finding,
        verdict: "skipped",
        reason: `It needs the data set ${needs}: seiche data get ${needs}`,
      });
      continue;
    }
    try {
      const value = await measure.take(run);
      findings.push({ ...finding, value, verdict: verdictOn(value, target) });
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      findings.push({ ...finding, verdict: "miss", reason: error.message });
    }
  }
  return findings;
}

/** Carries out the checks of the cases named, or of all, under every scheme unless `options.set` chooses one. */
export async function validate(names: string[] = [], options: ValidateOptions = {}): Promise<Finding[]> {
  const { set = [] } = options;
  const choices = set.some((setting) => /^\s*scheme\b/.test(setting))
    ? [[]]
    : schemes.map((name) => [`scheme=${name}`]);
  // Every case is read before the first is run, so that a bad setting costs no time.
  const jobs = [];
  for (const validation of select(names)) {
    for (const choice of choices) {
      const settings = { ...options, set: [...choice, ...set] };
      const { spec } = await loadCase(validation.case, settings);
      jobs.push(() => carryOut(validation, spec.scheme.type, settings));
    }
  }
  const findings: Finding[] = [];
  for (const job of jobs) findings.push(...(await job()));
  return findings;
}
