import { meanDepthError, ofRun, orderBy, type Validation } from "../check.ts";

const overshoot = ofRun("overshoot [% of the bore]", ({ prepared, fields, summary }) => {
  const { exact } = prepared.case.spec;
  if (!exact || !("downstream" in exact) || !prepared.exact) return Number.NaN;
  const plateau = prepared.exact.at(exact.position, 0, summary.time).eta;
  const highest = fields.eta.reduce(
    (top, eta, i) => (fields.x[i] > exact.position ? Math.max(top, eta) : top),
    plateau,
  );
  return (100 * (highest - plateau)) / (plateau - exact.downstream);
});

// A bore 0.6 m high that is out of place by one edge of 0.5 m adds 3e-3 m to the mean error.
export const damBreaks: Validation[] = [
  {
    case: "stoker",
    source: "exact solution: Stoker (1957)",
    checks: [
      { measure: meanDepthError, target: { atMost: 4.5e-3 } },
      { measure: overshoot, target: { atMost: 3 } },
    ],
  },
  {
    case: "ritter",
    source: "exact solution: Ritter (1892)",
    checks: [{ measure: meanDepthError, target: { atMost: 6.5e-3 } }],
  },
  {
    case: "step-dam-break",
    source: "exact solution, with the head kept over the step",
    // The bore of 0.9 m and the fall of 0.2 m at the step, each out of place by one edge of 0.05 m, and as much again for the ramp.
    checks: [
      { measure: meanDepthError, target: { atMost: 6e-3 } },
      { measure: orderBy("constants.edge", 0.1, 0.05), target: { atLeast: 0.8 } },
    ],
  },
];
