import { crestAt, runupOn, type Validation } from "../check.ts";

const source = "crests as recorded by Briggs et al. (1995); run-up, the mean of their table and Liu et al.'s (1995)";

// Gauge 22 gets no verdict. Two bores collide there, which the shallow-water equations make too high.
export const conicalIsland: Validation[] = [
  {
    case: "conical-island",
    source,
    checks: [
      { measure: runupOn("front"), target: { reference: 0.07995, tolerance: 0.2 } },
      { measure: runupOn("lee"), target: { reference: 0.09395, tolerance: 0.2 } },
      { measure: crestAt("g6"), target: { reference: 0.0307, tolerance: 0.15 } },
      { measure: crestAt("g9"), target: { reference: 0.0406, tolerance: 0.15 } },
      { measure: crestAt("g16"), target: { reference: 0.0377, tolerance: 0.15 } },
      { measure: crestAt("g22"), target: { reference: 0.0374 } },
    ],
  },
  {
    case: "conical-island-a",
    source,
    checks: [
      // The two tables themselves lie 13 and 17 % either side of their mean.
      { measure: runupOn("front"), target: { reference: 0.0368, tolerance: 0.25 } },
      { measure: runupOn("lee"), target: { reference: 0.02725, tolerance: 0.25 } },
      { measure: crestAt("g6"), target: { reference: 0.0156, tolerance: 0.15 } },
      { measure: crestAt("g9"), target: { reference: 0.023, tolerance: 0.15 } },
      // This gauge read 3.2 mm in still water, which is 14 % of its crest.
      { measure: crestAt("g16"), target: { reference: 0.0232, tolerance: 0.25 } },
      { measure: crestAt("g22"), target: { reference: 0.0178 } },
    ],
  },
  {
    case: "conical-island-c",
    source,
    // A wave this steep needs dispersion to keep its shape, and it broke. It saturated gauge 9.
    checks: [
      { measure: runupOn("front"), target: { reference: 0.17865, tolerance: 0.25 } },
      { measure: runupOn("lee"), target: { reference: 0.1134, tolerance: 0.25 } },
      { measure: crestAt("g6"), target: { reference: 0.0607, tolerance: 0.25 } },
      { measure: crestAt("g9"), target: { reference: 0.0631 } },
      { measure: crestAt("g16"), target: { reference: 0.0623, tolerance: 0.25 } },
      { measure: crestAt("g22"), target: { reference: 0.0911 } },
    ],
  },
];
