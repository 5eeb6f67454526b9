// What a scheme cannot be combined with.
import { faultAt, type Setup } from "./case.ts";

export function checkScheme(setup: Setup): void {
  const { scheme, adapt } = setup.spec;
  if (scheme.type === "fv" && scheme.integrator === "ab3" && adapt.type !== "none") {
    const message =
      "ab3 remembers the fluxes of earlier steps, and so needs a fixed mesh. Use ssp-rk3, or adapt: none.";
    throw faultAt(setup, ["scheme", "integrator"], message);
  }
}
