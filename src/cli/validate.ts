import { openValidationPage } from "../report/validation.ts";
import { defaultFolder, inFolder } from "../results/folder.ts";
import { plainTable } from "../study/tables.ts";
import { type Finding, figureCells, tally, verdictWord } from "../validation/findings.ts";
import { validate } from "../validation/validate.ts";
import { backendFlags, backendRequest, caseFlags, outputFlags, parseFlags } from "./flags.ts";
import { createProgress } from "./progress.ts";

function printFindings(findings: Finding[]): void {
  const words = (...headings: string[]) => headings.map((heading) => ({ heading }));
  const numbers = ["value", "reference", "off by", "tolerance"].map((heading) => ({ heading, isNumeric: true }));
  const rows = findings.map((finding) => [
    finding.case,
    finding.scheme,
    finding.label,
    ...figureCells(finding),
    verdictWord(finding),
  ]);
  console.log(plainTable({ columns: [...words("case", "scheme", "check"), ...numbers, ...words("verdict")], rows }));

  const remarks = findings.map(({ case: name, reason, source }) => `${name}: ${reason ?? source}`);
  console.log(`\n${[...new Set(remarks)].join("\n")}\n\n${tally(findings)}`);
}

export async function validateCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, { out: outputFlags.out, ...backendFlags, ...caseFlags });
  const request = backendRequest(values);
  const out = values.out ?? defaultFolder("validation");
  const page = openValidationPage(out, values.set);
  const progress = createProgress();
  const findings = await inFolder(out, "validate", () =>
    validate(positionals, {
      ...request,
      set: values.set,
      data: values.data,
      trust: values.trust,
      onNote: progress.note,
      onProgress: process.stderr.isTTY ? progress.update : undefined,
      onOutcome: page.add,
    }),
  ).finally(progress.clear);
  printFindings(findings);
  console.log(`Plots, with the figures beside them: ${page.path}`);
  return findings.some(({ verdict }) => verdict === "miss") ? 1 : 0;
}
