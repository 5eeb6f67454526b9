// The plots that any validated run gets: of its records, its survey, its measured profiles and its exact solution.
import { rangeOf } from "../case/case.ts";
import type { Point } from "../mesh/mesh.ts";
import { readingLabel } from "../results/readings.ts";
import type { RunResult } from "../results/result.ts";
import { alongCoast } from "../results/survey.ts";
import { sampleProfile } from "../results/wave-profiles.ts";
import { errorsOf, meshSize } from "../study/errors.ts";
import { exactWater, finalWater, groundAt, type WaterAt } from "../study/fields.ts";
import { pairGauges } from "../study/traces.ts";
import type { Plot } from "./check.ts";

/** A run, with the `key.path=value` by which it differs from its case. */
export interface Variant {
  changes: string[];
  result: RunResult;
}

const POINTS = 400;

const spaced = (from: number, to: number) =>
  Float64Array.from({ length: POINTS }, (_, k) => from + ((k + 0.5) / POINTS) * (to - from));

function gaugePlots(result: RunResult): Plot[] {
  return pairGauges(result, "records").map(({ name, gauge, times, computed, expected }) => ({
    title: `Gauge ${name}`,
    x: "time [s]",
    y: `${readingLabel(gauge).what} [${readingLabel(gauge).unit}]`,
    curves: [
      { kind: "measured", x: times, y: expected },
      { kind: "computed", x: times, y: computed },
    ],
  }));
}

const axisLabel = ({ prepared }: RunResult, axis: "x" | "y"): string =>
  prepared.problem.sphere ? `${{ x: "longitude", y: "latitude" }[axis]} [°]` : `${axis} [m]`;

function surveyPlots(result: RunResult): Plot[] {
  if (!result.survey) return [];
  const stride = Math.ceil(result.survey.length / POINTS);
  const shown = result.survey.filter((_, k) => k % stride === 0);
  const { axis, places, surveyed, computed } = alongCoast(shown, result.prepared.problem);
  return [
    {
      title: `Marks along the coast${stride > 1 ? `, one in ${stride}` : ""}`,
      x: axisLabel(result, axis),
      y: "above sea level [m]",
      curves: [
        { kind: "measured", x: places, y: surveyed, isScattered: true },
        { kind: "computed", x: places, y: computed },
      ],
    },
  ];
}

function profilePlots({ prepared, waves, profiles = [] }: RunResult): Plot[] {
  if (!waves) return [];
  return profiles.map((profile) => {
    const x = spaced(...rangeOf(profile.positions));
    return {
      title: `Profile ${profile.name}`,
      x: `${profile.along} [m]`,
      y: `${profile.quantity} [m]`,
      curves: [
        { kind: "measured", x: profile.positions, y: profile.measured },
        { kind: "computed", x, y: sampleProfile(prepared, waves, profile, x) },
      ],
    };
  });
}

/** Lines through the centroid: along x and y, or else along a domain that lies aslant. */
function centreLines({ fields: { x, y, area } }: RunResult): { axis: "x" | "y"; places: Point[] }[] {
  const total = area.reduce((sum, cell) => sum + cell);
  const mean = (of: (i: number) => number) => area.reduce((sum, cell, i) => sum + cell * of(i), 0) / total;
  const [midX, midY] = [mean((i) => x[i]), mean((i) => y[i])];
  const [xx, yy] = [mean((i) => (x[i] - midX) ** 2), mean((i) => (y[i] - midY) ** 2)];
  const xy = mean((i) => (x[i] - midX) * (y[i] - midY));
  const isAslant = xy * xy > 0.25 * xx * yy;
  const slope = isAslant ? Math.tan(Math.atan2(2 * xy, xx - yy) / 2) : 0;
  const alongX = Array.from(spaced(...rangeOf(x)), (at): Point => [at, midY + slope * (at - midX)]);
  const alongY = Array.from(spaced(...rangeOf(y)), (at): Point => [midX, at]);
  return [{ axis: "x", places: alongX }, ...(isAslant ? [] : [{ axis: "y" as const, places: alongY }])];
}

/** The last level and its error, on the centre line along which the exact level varies most. */
function exactPlots(result: RunResult): Plot[] {
  if (!result.prepared.exact) return [];
  const ground = groundAt(result);
  const levels = (water: WaterAt, places: Point[]) =>
    Float64Array.from(places, (at) => {
      const { eta } = water(...at);
      return eta > ground(...at) + result.thresholds.floodDepth ? eta : Number.NaN;
    });
  const [first, second] = centreLines(result).map((line) => {
    const exact = levels(exactWater(result, result.summary.time), line.places);
    const wet = exact.filter(Number.isFinite);
    const [low, high] = wet.length > 0 ? rangeOf(wet) : [0, 0];
    return { ...line, exact, variation: high - low };
  });
  const { axis, places, exact } = second?.variation > 2 * first.variation ? second : first;
  const computed = levels(finalWater(result), places);
  const x = places.map((at) => at[axis === "x" ? 0 : 1]);
  const label = axisLabel(result, axis);
  return [
    {
      title: "Last level, through the middle",
      x: label,
      y: "water level [m]",
      curves: [
        { kind: "exact", x, y: exact },
        { kind: "computed", x, y: computed },
      ],
    },
    {
      title: "Its error",
      x: label,
      y: "computed less exact [m]",
      curves: [{ kind: "computed", x, y: computed.map((level, k) => level - exact[k]) }],
    },
  ];
}

/** One plot for each set of runs that differ only in the size of the mesh. */
function refinementPlots(variants: Variant[]): Plot[] {
  const sets = new Map<string, RunResult[]>();
  for (const { changes, result } of variants) {
    const others = changes.filter((change) => !/^(mesh\.size|constants\.edge)=/.test(change));
    if (!result.prepared.exact || others.length === changes.length) continue;
    sets.set(others.join(", "), [...(sets.get(others.join(", ")) ?? []), result]);
  }
  return [...sets]
    .filter(([, results]) => results.length > 1)
    .map(([others, results]) => {
      const x = results.sort((a, b) => meshSize(b) - meshSize(a)).map(meshSize);
      const y = results.map((result) => errorsOf(result, "exact", "depth").l1);
      return {
        title: `Refinement${others && `, ${others}`}`,
        x: "mean edge [m]",
        y: "mean depth error [m]",
        log: true,
        curves: [
          { kind: "exact", label: "second order", x, y: x.map((size) => y[0] * (size / x[0]) ** 2) },
          { kind: "computed", x, y },
        ],
      };
    });
}

/** They are of the run that differs least from the case, and of those the finest. No further run is made. */
export function usualPlots(variants: Variant[]): Plot[] {
  const [nearest] = variants.toSorted(
    (a, b) => a.changes.length - b.changes.length || b.result.summary.triangles - a.result.summary.triangles,
  );
  if (!nearest) return [];
  const { changes, result } = nearest;
  const own = [...exactPlots(result), ...gaugePlots(result), ...surveyPlots(result), ...profilePlots(result)];
  return [
    ...own.map((plot) => ({ ...plot, title: [plot.title, ...changes].join(", ") })),
    ...refinementPlots(variants),
  ];
}
