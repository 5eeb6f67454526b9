// What a check found, and how that is put into words, for the terminal and the page alike.
import { rounded } from "../case/case.ts";
import type { Peer, Target } from "./check.ts";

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
  peers?: Peer[];
  remark?: string;
}

export function figure(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return "";
  return value !== 0 && Math.abs(value) < 0.007 ? value.toExponential(digits - 1) : `${rounded(value, digits)}`;
}

/** Enough to show a difference of the size of the tolerance. */
export function digitsFor(target: Target): number {
  const tolerance = "tolerance" in target ? target.tolerance : undefined;
  return tolerance ? Math.min(12, Math.max(3, 2 - Math.floor(Math.log10(tolerance)))) : 3;
}

/** Empty if the target has no reference. */
export function offBy(value: number, target: Target): string {
  const percent = "reference" in target ? 100 * (value / target.reference - 1) : Number.NaN;
  return Number.isFinite(percent)
    ? `${percent < 0 ? "" : "+"}${percent.toFixed(Math.max(1, digitsFor(target) - 3))}%`
    : "";
}

/** The value, the reference, the difference from it, and the tolerance. */
export function figureCells({ value, target }: Finding): string[] {
  if ("atMost" in target) return [figure(value), "", "", `≤ ${figure(target.atMost)}`];
  if ("atLeast" in target) return [figure(value), "", "", `≥ ${figure(target.atLeast)}`];
  return [
    ...[value, target.reference].map((number) => figure(number, digitsFor(target))),
    offBy(value, target),
    target.tolerance === undefined ? "" : `± ${rounded(100 * target.tolerance, 3)}%`,
  ];
}

export const verdictWord = ({ verdict }: Finding): string => (verdict === "miss" ? "MISS" : verdict);

export function tally(findings: Finding[]): string {
  const count = (verdict: Finding["verdict"]) => findings.filter((finding) => finding.verdict === verdict).length;
  return `${count("pass")} passed, ${count("miss")} missed, ${count("reported")} reported, ${count("skipped")} skipped.`;
}
