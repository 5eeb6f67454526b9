import { join, parse } from "node:path";
import { writeComparison } from "../report/comparison.ts";
import { writeReport } from "../report/report.ts";
import { inFolder } from "../results/folder.ts";
import { compare, hasFailed } from "../study/compare.ts";
import { readableTable, timingNote } from "../study/comparison-table.ts";
import { plainTable } from "../study/tables.ts";
import { backendFlags, backendRequest, caseFlags, expectArguments, outputFlags, parseFlags } from "./flags.ts";
import { createProgress } from "./progress.ts";

const flags = {
  vary: { type: "string", multiple: true },
  repeat: { type: "string" },
  ...outputFlags,
  ...backendFlags,
  ...caseFlags,
} as const;

export async function compareCommand(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, flags);
  const [source] = expectArguments(positionals, 1, "compare CASE --vary key.path=a,b,c");
  const { vary, set, data, trust, overwrite } = values;
  const out = values.out ?? join("results", `${parse(source).name}-compare`);

  const progress = createProgress();
  return inFolder(out, "compare", async () => {
    const comparison = await compare(
      source,
      {
        ...backendRequest(values),
        vary,
        set,
        data,
        trust,
        out,
        overwrite,
        repeat: values.repeat === undefined ? undefined : Number(values.repeat),
        onNote: progress.note,
        onProgress: process.stderr.isTTY ? progress.update : undefined,
      },
      writeReport,
    ).finally(progress.clear);

    console.log(plainTable(readableTable(comparison)));
    const page = await writeComparison(comparison, out, overwrite);
    const { caption, verdict } = comparison;
    console.log(`\n${[caption, timingNote(comparison), verdict].filter(Boolean).join("\n")}`);
    console.log(`Plots, with the tables beside them: ${page}`);
    return hasFailed(comparison.reference) || comparison.rows.some(({ result }) => hasFailed(result)) ? 1 : 0;
  });
}
