import { existsSync } from "node:fs";
import { join } from "node:path";
import type { TestContext } from "vitest";

/**
 * The path of a file of public data, under SEICHE_DATA. Where it is absent the test is skipped, with the reason:
 * `test("reads a record", (context) => { const path = dataFile(context, "conical-island/ts2b.txt"); … })`.
 */
export function dataFile(context: Pick<TestContext, "skip">, name: string): string {
  const folder = process.env.SEICHE_DATA;
  if (folder && existsSync(join(folder, name))) return join(folder, name);
  const reason = folder
    ? `${name} is not in ${folder}`
    : `it needs ${name}: set SEICHE_DATA to the folder of public data`;
  console.warn(`Skipped a test: ${reason}.`);
  return context.skip(reason);
}
