import { meanDepthError, type Validation } from "../check.ts";

const bump = (regime: string, atMost: number): Validation => ({
  case: `bump-${regime}`,
  source: "exact solution, from Bernoulli's equation",
  checks: [{ measure: meanDepthError, target: { atMost } }],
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
];
