import { meanDepthError, orderBetween, type Validation } from "../check.ts";

const bump = (regime: string, atMost: number): Validation => ({
  case: `bump-${regime}`,
  source: "exact solution, from Bernoulli's equation",
  checks: [{ measure: meanDepthError, target: { atMost } }],
});

const macdonald = (name: string): Validation => ({
  case: name,
  source: "exact solution, by MacDonald's inverse method",
  // 0.2 % of the depth.
  checks: [
    { measure: meanDepthError, target: { atMost: 2e-3 } },
    { measure: orderBetween(10, 5), target: { atLeast: 1.5 } },
  ],
});

export const rivers: Validation[] = [
  // 0.5 % of the bump's height, and twice that where the flow passes through a critical point.
  bump("subcritical", 1e-3),
  bump("transcritical", 2e-3),
  bump("jump", 2e-3),
  {
    case: "manning-channel",
    source: "Manning's normal depth",
    // 0.1 % of the depth.
    checks: [{ measure: meanDepthError, target: { atMost: 1e-3 } }],
  },
  ...["macdonald", "macdonald-rain", "macdonald-supercritical"].map(macdonald),
  {
    case: "oblique-jump",
    source: "exact solution, from the jump conditions",
    // A jump 0.5 m high and 35 m long that is out of place by one edge of 0.5 m adds 8e-3 m to the mean error.
    checks: [
      { measure: meanDepthError, target: { atMost: 8e-3 } },
      { measure: orderBetween(1, 0.5), target: { atLeast: 0.8 } },
    ],
  },
];
