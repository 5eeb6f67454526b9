import { RADIANS_PER_DEGREE } from "../../mesh/metric.ts";
import {
  alsoAgainst,
  type Check,
  type Curve,
  crestAt,
  crestBothWays,
  plotsOfRun,
  runupOn,
  type Validation,
} from "../check.ts";

const source = "crests as recorded by Briggs et al. (1995); run-up, the mean of their table and Liu et al.'s (1995)";

const collision = "Two bores collide at gauge 22, which the shallow-water equations make too high.";

/** The run-up on every side, beside the transects that were measured. The island's centre is that of the cases. */
export const runupRound = plotsOfRun(({ hazard, summary }) => {
  const angleOf = (x: number, y: number) => 180 - Math.abs(Math.atan2(y - 13.8, x - 12.96)) / RADIANS_PER_DEGREE;
  const side = hazard.runup.flat().filter(({ y }) => y <= 13.8);
  side.sort((a, b) => angleOf(a.x, a.y) - angleOf(b.x, b.y));
  const { front, lee } = summary.runup ?? {};
  const curves: Curve[] = [
    { kind: "measured", x: [0, 180], y: [front, lee].map((transect) => transect?.measured ?? Number.NaN) },
    { kind: "computed", x: side.map(({ x, y }) => angleOf(x, y)), y: side.map(({ height }) => height) },
  ];
  return [{ title: "Run-up round the island", x: "angle from the front [°]", y: "run-up [m]", curves }];
});

/** Two tables are published [m]. The run-up is judged against their mean. */
const runupBothWays = (transect: string, briggs: number, liu: number, tolerance: number): Check[] => [
  { measure: runupOn(transect), target: { reference: (briggs + liu) / 2, tolerance } },
  alsoAgainst("by Briggs et al. alone", runupOn(transect), briggs),
  alsoAgainst("by Liu et al. alone", runupOn(transect), liu),
];

// A gauge's zero error is its mean reading from 20 to 24 s.
export const conicalIsland: Validation[] = [
  {
    case: "conical-island",
    source,
    plots: runupRound,
    checks: [
      ...runupBothWays("front", 0.0735, 0.0864, 0.2),
      ...runupBothWays("lee", 0.0861, 0.1018, 0.2),
      ...crestBothWays("g6", 0.0307, 0.0004, { tolerance: 0.15 }),
      ...crestBothWays("g9", 0.0406, -0.0001, { tolerance: 0.15 }),
      ...crestBothWays("g16", 0.0377, 0.0017, { tolerance: 0.15 }),
      ...crestBothWays("g22", 0.0374, -0.0016, { remark: collision }),
    ],
  },
  {
    case: "conical-island-a",
    source,
    plots: runupRound,
    checks: [
      // The two tables themselves lie 13 and 17 % either side of their mean.
      ...runupBothWays("front", 0.032, 0.0416, 0.25),
      ...runupBothWays("lee", 0.0225, 0.032, 0.25),
      ...crestBothWays("g6", 0.0156, 0.0007, { tolerance: 0.15 }),
      ...crestBothWays("g9", 0.023, 0.0009, { tolerance: 0.15 }),
      // This gauge's zero error is 14 % of its crest.
      ...crestBothWays("g16", 0.0232, 0.0032, { tolerance: 0.25 }),
      ...crestBothWays("g22", 0.0178, 0.0008, { remark: collision }),
    ],
  },
  {
    case: "conical-island-c",
    source,
    plots: runupRound,
    // A wave this steep needs dispersion to keep its shape, and it broke.
    checks: [
      ...runupBothWays("front", 0.1749, 0.1824, 0.25),
      ...runupBothWays("lee", 0.109, 0.1178, 0.25),
      ...crestBothWays("g6", 0.0607, 0.0005, { tolerance: 0.25 }),
      { measure: crestAt("g9"), target: { reference: 0.0631 }, remark: "The wave saturated gauge 9." },
      ...crestBothWays("g16", 0.0623, 0.0013, { tolerance: 0.25 }),
      ...crestBothWays("g22", 0.0911, 0.0011, { remark: collision }),
    ],
  },
];
