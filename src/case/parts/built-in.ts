// seiche's own parts, in the form in which a user gives one: to pass in, to wrap, or to start from.
import { meanMonitor, meanOmega, thesisMonitor, thesisOmega } from "../../ale/options.ts";
import { limiters } from "../../fv/limiters.ts";
import { type BoundaryPoint, type BoundaryState, outsideLevel, outsideWave } from "../../physics/boundary.ts";
import { fluxes } from "../../physics/flux.ts";
import { distributions } from "../../rd/shares.ts";

type Series = (at: BoundaryPoint) => number;

/** The boundaries take the level or the height of a `level` or a `wave` side, and give the part. */
export const builtIn = {
  flux: { ...fluxes },
  limiter: { ...limiters },
  distribution: { ...distributions },
  boundary: {
    level:
      (eta: Series): BoundaryState =>
      (inside, at, g) =>
        outsideLevel(inside, eta(at), g),
    wave:
      (eta: Series): BoundaryState =>
      (inside, at, g) =>
        outsideWave(inside, at.seaLevel, eta(at), g),
  },
  monitor: { mean: meanOmega(meanMonitor), thesis: thesisOmega(thesisMonitor) },
};
