import { crestAt, crestBothWays, runupOn, type Validation } from "../check.ts";

const nearWall = "Near the wall, the benchmark's own long-wave theory is a fifth below the flume.";

export const coasts: Validation[] = [
  {
    case: "monai",
    source: "measurements of Matsuyama & Tanaka (2001), as given for NTHMP benchmark 7",
    needs: "monai-valley",
    checks: [
      // A gauge's zero error is its mean reading in the first 8 s.
      ...crestBothWays("g5", 0.03694, 0.00381, { tolerance: 0.15 }),
      ...crestBothWays("g7", 0.03895, 0.00277, { tolerance: 0.15 }),
      ...crestBothWays("g9", 0.04535, 0.00262, { tolerance: 0.15 }),
      // Six repeats lay within 11 % of their mean.
      { measure: runupOn("gully"), target: { reference: 0.09, tolerance: 0.2 } },
    ],
  },
  {
    case: "composite-beach",
    source: "measurements of Briggs and colleagues, as given for NTHMP benchmark 5",
    needs: "composite-beach",
    checks: [
      { measure: crestAt("g5"), target: { reference: 0.00884, tolerance: 0.15 } },
      { measure: crestAt("g6"), target: { reference: 0.00884, tolerance: 0.15 } },
      { measure: crestAt("g7"), target: { reference: 0.00914, tolerance: 0.15 } },
      { measure: crestAt("g8"), target: { reference: 0.00975, tolerance: 0.15 } },
      { measure: crestAt("g9"), target: { reference: 0.01097, tolerance: 0.15 } },
      { measure: crestAt("g10"), target: { reference: 0.01707 }, remark: nearWall },
      { measure: crestAt("wall"), target: { reference: 0.0274 }, remark: nearWall },
    ],
  },
];
