// What may make a study's answer wrong.
import { rounded } from "../../case/case.ts";
import { reaches } from "./exceedance.ts";
import type { ScenarioOutcome } from "./outcome.ts";

export const rateOf = (scenarios: ScenarioOutcome[]): number => scenarios.reduce((sum, { rate = 0 }) => sum + rate, 0);

/** Takes the scenarios' warnings, and gives each kind once. Those that differ only in their numbers are of one kind. */
export function createWarningList() {
  const kinds = new Map<string, { text: string; names: Set<string> }>();
  return {
    add(name: string, warnings: string[]): void {
      for (const text of warnings) {
        const kind = text.replace(/[-−]?\d[\d.e+-]*/g, "0");
        kinds.set(kind, kinds.get(kind) ?? { text, names: new Set() });
        kinds.get(kind)?.names.add(name);
      }
    },
    lines: (): string[] =>
      Array.from(kinds.values(), ({ text, names }) => {
        const others = names.size > 1 ? `, and likewise in ${names.size - 1} more` : "";
        return `In the scenario "${[...names][0]}"${others}: ${text}`;
      }),
  };
}

export function warningsOfStudy(scenarios: ScenarioOutcome[], periods: number[]): string[] {
  const [completed, failed] = ["completed", "failed"].map((kind) => scenarios.filter(({ status }) => status === kind));
  const warnings: string[] = [];
  if (failed.length > 0 && completed.length > 0) {
    const share =
      rateOf(failed) > 0 ? `, with ${rounded((100 * rateOf(failed)) / rateOf(scenarios), 2)} % of the rate` : "";
    warnings.push(
      `The envelope leaves out the scenarios that failed (${failed.length} of ${scenarios.length}${share}), and may be too low. ` +
        "Correct them, and add --resume.",
    );
  }
  const counted = completed.filter(({ rate = 0 }) => rate > 0);
  for (const years of completed.length > 0 ? periods : []) {
    if (!reaches(rateOf(counted), years)) {
      warnings.push(
        `The maps for ${years} years are empty, since all scenarios together happen less often: ` +
          `${rounded(rateOf(counted), 3)} times a year. Add the smaller events, or take a longer return period.`,
      );
    } else if (counted.every(({ rate = 0 }) => reaches(rate, years))) {
      warnings.push(
        `The maps for ${years} years are the envelope, since no scenario is rarer than that. ` +
          "They may be too low. Add the rarer events, or more samples of each.",
      );
    }
  }
  return warnings;
}
