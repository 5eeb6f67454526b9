// Regular waves behind the elliptic shoal of Vincent and Briggs (1989).
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { RunResult } from "../../results/result.ts";
import { sampleProfile } from "../../results/wave-profiles.ts";
import { errorNorms } from "../../study/norms.ts";
import type { Check, Validation } from "../check.ts";

const DATA_SET = "vincent-briggs";
/** The x [m] of the measured section. */
const SECTION = 12.2;

/** Across the section: y [m] from the shoal's axis, and H/H0. */
async function measuredIn(data: string, file: string) {
  const path = join(data, DATA_SET, file);
  const table = (await import("../../io/table.ts")).readTable(readFileSync(path), path);
  return { x: table.numbers(1), y: table.numbers(2) };
}

/** H/H0 at these y. The cases hold half of the basin, and H0 is their constant H. */
function heightsAt({ prepared, waves }: RunResult, positions: Float64Array): Float64Array {
  if (!waves) return positions.map(() => Number.NaN);
  const line = { quantity: "height", along: "y", offset: SECTION } as const;
  const heights = sampleProfile(prepared, waves, line, positions.map(Math.abs));
  return heights.map((height) => height / prepared.case.spec.constants.H);
}

/** A case of this basin against one file of the data set. `check` has the target for the rms error in H/H0. */
export function behindShoal(name: string, file: string, check: Omit<Check, "measure">): Validation {
  return {
    case: name,
    source: "measurements of Vincent & Briggs (1989)",
    needs: DATA_SET,
    checks: [
      {
        measure: {
          label: "rms error of H/H0 on section 4",
          async take(run, data = "") {
            const { x, y } = await measuredIn(data, file);
            return errorNorms(heightsAt(await run(), x), y).l2;
          },
        },
        ...check,
      },
    ],
    async plots(run, data) {
      const x = Float64Array.from({ length: 141 }, (_, k) => (k - 70) / 20);
      const measured = { kind: "measured", ...(await measuredIn(data, file)), isScattered: true } as const;
      const computed = { kind: "computed", x, y: heightsAt(await run(), x) } as const;
      return [{ title: "Section 4", x: "y [m]", y: "H / H0", curves: [measured, computed] }];
    },
  };
}

export const vincentBriggs: Validation[] = [
  behindShoal("vincent-briggs", "section4-nonbreaking.csv", {
    target: { atMost: 0.11 },
    remark:
      "The measured heights are about a sixth below those of the equations, across the whole section. " +
      "The mild-slope equation is as far off, and only numerical dissipation brings a model closer.",
  }),
  behindShoal("vincent-briggs-breaking", "section4-breaking.csv", { target: { atMost: 0.2 } }),
];
