// Whether a folder's case.yaml is that of the case which is about to replace it.
import { isDeepStrictEqual } from "node:util";
import { releasedMonitor } from "../ale/options.ts";
import type { Case } from "../case/case.ts";
import { specOfText, unwrittenPart } from "../case/resolved.ts";
import type { CaseSpec } from "../case/schema.ts";

/** Free text is only for the report. */
function dropFreeText(spec: CaseSpec): void {
  const { gauges, runup } = spec.output;
  spec.description = spec.output.credit = undefined;
  for (const place of [...Object.values(gauges), ...Object.values(runup)]) {
    if (typeof place === "object") place.remark = undefined;
  }
}

/** The texts are read as cases, so that a key which a release has gained makes no difference. */
export function isSameCase(earlierText: string, text: string, loaded: Case): boolean {
  if (earlierText === text) return true;
  const [earlier, now] = [earlierText, text].map(specOfText);
  if (!earlier || !now) return false;
  for (const spec of [earlier, now]) dropFreeText(spec);
  // Under 0.1.0, a case that names no integrator took rk2.
  const wasDefault = earlier.scheme.type === "fv" && earlier.scheme.integrator === "rk2";
  if (wasDefault && now.scheme.type === "fv" && unwrittenPart(loaded, ["scheme", "integrator"])) {
    now.scheme.integrator = "rk2";
  }
  if ("monitor" in earlier.adapt && "monitor" in now.adapt && unwrittenPart(loaded, ["adapt", "monitor"])) {
    if (isDeepStrictEqual(earlier.adapt.monitor, releasedMonitor)) now.adapt.monitor = releasedMonitor;
  }
  return isDeepStrictEqual(earlier, now);
}
