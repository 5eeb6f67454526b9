import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { assemble } from "../../src/solver/assemble.ts";
import { carriedColumns } from "../helpers/carried.ts";
import { caseOf, coveringCases, localCases } from "./pairs.ts";

const NOT_STATE = [
  // A step fills these in part, or on a condition, and reads no more than it has filled.
  ...["bedRates", "groundRemainders", "poreAdvection", "hullPushes", "firstBed", "krylovShadow"],
  ...["cornerParts", "edgeParts", "couplings", "bedPressures", "depthPowers", "nextFronts"],
  // A new simulation finds these stale, and so makes them from the bed.
  ...["bedSlopes", "staleBedSlopes"],
  // A new simulation starts with every patch stirred, at the start of a cycle, and so fills these before it reads them.
  ...["patchExtents", "awakePatches", "stirredPatches", "nearPatches", "nodeRates", "patchRates", "faceRates"],
  ...["slopes", "heads", "outerHeads", "trends", "groundMoves", "groundFrom", "groundSpeeds"],
  ...["betweenCycles", "cycleExtent", "cycle", "patchStarts", "patchEnds", "patchWaits", "patchClocks", "debts"],
  // A new simulation fills this from the case alone.
  "placeBeds",
  // The host starts these afresh for each batch.
  ...["ticks", "solverCounts"],
];

test("every table that a step may read before it has filled it says that it is state", async () => {
  const [state, others] = [new Set(), new Set()];
  for (const [, chosen] of [...coveringCases.filter((_, index) => index % 2 === 0), ...localCases]) {
    const { problem } = await prepareCase(await loadCase(caseOf(chosen, 1)));
    for (const [table, columns] of carriedColumns(assemble(problem, "f64").step)) {
      if (columns.size > 0) (table.isState ? state : others).add(table.name);
    }
  }
  expect(state).toContain("water");
  expect([...others].filter((name) => !NOT_STATE.includes(name))).toEqual([]);
});
