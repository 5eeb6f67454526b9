// What the checks against a field survey share.
import { join } from "node:path";
import { readTable, type Table } from "../../io/table.ts";
import type { RunResult } from "../../results/result.ts";
import { aidaNumbers, type Mark, type MatchedMark } from "../../results/survey.ts";
import { readBytes } from "../../setup/inputs/files.ts";
import type { Curve, Measure } from "../check.ts";

/** `data` is the folder of public data. */
export type MarksOf = (result: RunResult, data: string) => MatchedMark[];

export const tableAt = (data: string, path: string): Table => readTable(readBytes(join(data, path)), path);

/** From the columns of x, y and the height, by heading or counting from 1. */
export function marksIn(table: Table, columns: (string | number)[]): Mark[] {
  const [x, y, heights] = columns.map((column) => table.numbers(column));
  return Array.from(heights, (height, k) => ({ at: [x[k], y[k]], height }));
}

const AIDA_LABELS = { K: "Aida's K, surveyed over computed", kappa: "Aida's κ" };

export const aida = (name: "K" | "kappa", marksOf: MarksOf): Measure => ({
  label: AIDA_LABELS[name],
  take: async (run, data = "") => aidaNumbers(marksOf(await run(), data))[name],
});

/** The surveyed and the computed heights, in the order of a place along the coast. */
export function curvesAlong(marks: MatchedMark[], placeOf: (mark: Mark) => number): Curve[] {
  const sorted = marks.toSorted((a, b) => placeOf(a) - placeOf(b));
  const x = sorted.map(placeOf);
  return [
    { kind: "measured", x, y: sorted.map(({ height }) => height), isScattered: true },
    { kind: "computed", x, y: sorted.map(({ computed }) => computed) },
  ];
}
