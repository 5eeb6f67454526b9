// `seiche check` on a study: the whole set-up of every scenario.
import type { Case, LoadedCase } from "../../case/case.ts";
import { createWarningList } from "../../results/study/warnings.ts";
import { prepareCase } from "../../setup/prepare.ts";
import { caseOfScenario } from "../../setup/scenarios/domain.ts";
import { forScenarios } from "./plan.ts";
import { prepareStudy } from "./study.ts";

/** `warnings` are those that the first scenario does not have. */
export async function checkStudy(study: LoadedCase): Promise<{ count: number; first: Case; warnings: string[] }> {
  const { scenarios, base, groundFrom } = await prepareStudy(study);
  const list = createWarningList();
  let first: string[] | undefined;
  await forScenarios(scenarios, async (scenario) => {
    const { warnings } = await prepareCase(await caseOfScenario(study, base, scenario), { groundFrom });
    first ??= warnings;
    list.add(
      scenario.name,
      warnings.filter((warning) => !first?.includes(warning)),
    );
  });
  return { count: scenarios.length, first: await caseOfScenario(study, base, scenarios[0]), warnings: list.lines() };
}
