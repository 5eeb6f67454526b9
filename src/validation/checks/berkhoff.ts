// Regular waves that focus behind the elliptic shoal of Berkhoff, Booy and Radder (1982).
import { sampleProfile } from "../../results/wave-profiles.ts";
import { ofRun, type Validation } from "../check.ts";
import { highest } from "./measures.ts";
import { ownLimit, profileError } from "./surf.ts";

export const sectionError = profileError("section", highest);

/** The highest of all the measurements lies on section 3. */
const focus = ofRun("height at the focus, over the measured one", ({ prepared, waves, profiles = [] }) => {
  const section = profiles.find(({ name }) => name === "section-3");
  if (!waves || !section) return Number.NaN;
  return highest(sampleProfile(prepared, waves, section, section.positions)) / highest(section.measured);
});

export const berkhoff: Validation = {
  case: "berkhoff-shoal",
  source: "measurements of Berkhoff, Booy and Radder (1982)",
  needs: "berkhoff-shoal",
  checks: [
    { measure: sectionError, target: { atMost: 10 }, remark: ownLimit },
    {
      measure: focus,
      target: { reference: 1, tolerance: 0.08 },
      remark:
        "Numerical dissipation lowers the focus. Under rd, the shock sensor adds to it, since it reacts to steep waves.",
    },
  ],
};
