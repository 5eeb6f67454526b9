// A power of each triangle's depth. It costs as much as all the rest of a form, so the form keeps it for the later kernels.
import { Table } from "../kernel/table.ts";
import type { Element } from "../operators/linear-elements.ts";
import type { Patch, Setting } from "./setting.ts";

/** For kernels. */
export type PowerOn = (element: Element, patch: Patch) => number;

export function createPowers(
  { space }: Setting,
  of: "depth" | "stillDepth",
  exponent: number,
): Record<"find" | "recall", PowerOn> {
  const powers = new Table("depthPowers", space.elements.triangles, ["value"]);
  return {
    find({ triangle }, patch) {
      const value = patch[of] ** exponent;
      powers[triangle].value = value;
      return value;
    },
    // A triangle with no share has had no form, and its depths are 1.
    recall: ({ triangle }, { share }) => (share > 0 ? powers[triangle].value : 1),
  };
}
