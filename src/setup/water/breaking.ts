// The key `breaking`.
import { type Breaking, breakingDefaults } from "../../breaking/options.ts";
import type { Setup } from "../../case/case.ts";
import type { CaseSpec } from "../../case/schema.ts";
/** The closure in use. */
export function breakingOf({ model, scheme, breaking }: CaseSpec): Breaking | { type: "none" } {
  const hasNone = model.type === "shallow-water" || scheme.type === "consistent-rd";
  return breaking ?? (hasNone ? { type: "none" } : { type: "hybrid", ...breakingDefaults.hybrid });
}

export function readBreaking(setup: Setup): Breaking | undefined {
  const breaking = breakingOf(setup.spec);
  if (breaking.type === "none") return undefined;
  if (setup.spec.model.type !== "shallow-water") return breaking;
  setup.notes.push(`Under shallow-water a wave breaks as a bore, so "breaking: ${breaking.type}" is not used.`);
  return undefined;
}
