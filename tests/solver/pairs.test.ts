import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { refusal } from "../helpers/cases.ts";
import { acceptedPairs, allPairs, caseOf, checkCase, conflictsIn, coveringCases, holds, isQuick } from "./pairs.ts";

test("the generated cases hold every accepted pair of options", () => {
  expect(acceptedPairs.length).toBeGreaterThan(1400);
  expect(acceptedPairs.filter((pair) => !coveringCases.some(([, chosen]) => holds(chosen, pair)))).toEqual([]);
});

test.for(coveringCases.filter(isQuick))("%s", ([, chosen]) => checkCase(chosen));

const refused = allPairs
  .map((pair) => ({ model: "madsen-sorensen", ...Object.fromEntries(pair) }))
  .filter((chosen) => conflictsIn(chosen).length > 0);

test("only a reason of mathematics refuses a pair", () => {
  const kinds = refused.map(
    (chosen) => /^"(.*?)" does not go/.exec(conflictsIn(chosen)[0].message)[1] + " " + conflictsIn(chosen)[0].path[0],
  );
  expect([...new Set(kinds)].sort()).toEqual([
    "adapt bodies",
    "integrator: ab3 adapt",
    "integrator: ab3 bodies",
    ...["adapt", "bodies", "boundaries", "breaking", "model", "porous", "walls"].map(
      (key) => `scheme: consistent-rd ${key}`,
    ),
    "scheme: rd bodies",
  ]);
});

test("a case with such a pair is refused by both names, with the place and the remedy", async () => {
  for (const chosen of refused) {
    const [{ path, message }] = conflictsIn(chosen);
    expect(message).toMatch(/^".+" does not go with .+: .+\. [A-Z].+, or .+\.$/);
    expect(await refusal(loadCase(caseOf(chosen, 1)).then(prepareCase))).toContain(
      `case: ${path.join(".")}: ${message}`,
    );
  }
});

test("a prescribed motion may not move the nodes among stones, and the mover leaves them", async () => {
  const stones = caseOf({ porous: true, adapt: "ale" }, 1);
  expect((await prepareCase(await loadCase(stones))).notes.join()).toMatch(/among stones .* stay in place/);
  const adapt = { type: "prescribed", x: "x + 0.1 * sin(t) * sin(pi * x / 16)" };
  expect(await refusal(loadCase({ ...stones, adapt }).then(prepareCase))).toMatch(/adapt: .* among porous stones/);
});
