import { rounded } from "../case/case.ts";
import { plainTable } from "../study/tables.ts";
import { type Finding, validate } from "../study/validate.ts";
import { backendFlags, backendRequest, caseFlags, parseFlags } from "./flags.ts";
import { createProgress } from "./progress.ts";

function figure(value: number): string {
  if (!Number.isFinite(value)) return "";
  return value !== 0 && Math.abs(value) < 0.007 ? value.toExponential(2) : `${rounded(value, 3)}`;
}

/** The cells for the reference, the difference from it, and the tolerance. */
function targetCells({ value, target }: Finding): string[] {
  if ("atMost" in target) return ["", "", `≤ ${figure(target.atMost)}`];
  if ("atLeast" in target) return ["", "", `≥ ${figure(target.atLeast)}`];
  const percent = 100 * (value / target.reference - 1);
  return [
    figure(target.reference),
    Number.isFinite(percent) ? `${percent < 0 ? "" : "+"}${percent.toFixed(1)}%` : "",
    target.tolerance === undefined ? "" : `± ${rounded(100 * target.tolerance)}%`,
  ];
}

function printFindings(findings: Finding[]): void {
  const words = (...headings: string[]) => headings.map((heading) => ({ heading }));
  const numbers = ["value", "reference", "off by", "tolerance"].map((heading) => ({ heading, isNumeric: true }));
  const rows = findings.map((finding) => {
    const { scheme, label, value, verdict } = finding;
    return [finding.case, scheme, label, figure(value), ...targetCells(finding), verdict === "miss" ? "MISS" : verdict];
  });
  console.log(plainTable({ columns: [...words("case", "scheme", "check"), ...numbers, ...words("verdict")], rows }));

  const remarks = findings.map(({ case: name, reason, source }) => `${name}: ${reason ?? source}`);
  console.log(`\n${[...new Set(remarks)].join("\n")}\n`);
  const count = (verdict: Finding["verdict"]) => findings.filter((finding) => finding.verdict === verdict).length;
  console.log(
    `${count("pass")} passed, ${count("miss")} missed, ${count("reported")} reported, ${count("skipped")} skipped.`,
  );
}

export async function validateCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, { ...backendFlags, ...caseFlags });
  const progress = createProgress();
  const findings = await validate(positionals, {
    ...backendRequest(values),
    set: values.set,
    data: values.data,
    onNote: progress.note,
    onProgress: process.stderr.isTTY ? progress.update : undefined,
  }).finally(progress.clear);
  printFindings(findings);
  return findings.some(({ verdict }) => verdict === "miss") ? 1 : 0;
}
