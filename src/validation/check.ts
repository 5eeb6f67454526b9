// The vocabulary in which the files of checks/ are written.
import { gaugeSeries, type RunResult } from "../results/result.ts";
import { errorsOf, meshSize } from "../study/errors.ts";
import { observedOrder } from "../study/norms.ts";

/** What a figure should be. With no `tolerance` it is only reported beside its reference. */
export type Target = { atMost: number } | { atLeast: number } | { reference: number; tolerance?: number };

/** Runs the case, with these `key.path=value` changed. Checks that ask for the same run share it. */
export type Runner = (...set: string[]) => Promise<RunResult>;

export interface Measure {
  /** With its unit. */
  label: string;
  /** `data` is the folder of public data. */
  take(run: Runner, data?: string): Promise<number>;
}

/** What another code gave for the same measure, as published. */
export interface Peer {
  /** The code, and the paper or page that gives the figure. */
  credit: string;
  /** In the unit of the measure. */
  value: number;
}

export interface Curve {
  /** Curves that are computed get the name of their scheme as well. */
  label?: string;
  kind: "computed" | "measured" | "exact" | "peer";
  x: ArrayLike<number>;
  /** NaN breaks the line. */
  y: ArrayLike<number>;
  /** Measurements that no line should join, however many they are. */
  isScattered?: boolean;
}

/** On the page, the plots that have one title are drawn as one, with a computed curve for each scheme. */
export interface Plot {
  title: string;
  /** The labels of the axes, with their units. */
  x: string;
  y: string;
  /** Whether both axes are logarithmic. */
  log?: boolean;
  curves: Curve[];
}

export interface Check {
  measure: Measure;
  target: Target;
  /** Targets that hold instead under the schemes named. */
  under?: Record<string, Target>;
  peers?: Peer[];
  /** For the reader of the page: why the figure misses, or why it has no verdict. */
  remark?: string;
}

export interface Validation {
  /** The name of a bundled case. */
  case: string;
  /** Where the references come from. */
  source: string;
  /** The set of public data without which the case cannot run. */
  needs?: string;
  /** Values of `scheme` to run in place of fv and rd, such as "{type: fv, flux: hll}". */
  schemes?: string[];
  checks: Check[];
  /** Beside those that any run gets: of its gauges' records, its measured profiles and its exact solution. */
  plots?(run: Runner, data: string): Promise<Plot[]>;
}

/** A measure that needs only the case as it stands. */
export const ofRun = (label: string, read: (result: RunResult) => number): Measure => ({
  label,
  take: async (run) => read(await run()),
});

const depthError = (result: RunResult) => errorsOf(result, "exact", "depth").l1;

export const meanDepthError = ofRun("mean depth error [m]", depthError);

/** The order at which the mean depth error falls between two values of a key that sets the mesh's size. */
export const orderBy = (key: string, coarse: number, fine: number, ...set: string[]): Measure => ({
  label: `order from size ${coarse} to ${fine}${set.length ? `, ${set.join(", ")}` : ""}`,
  async take(run) {
    const at = async (size: number) => {
      const result = await run(...set, `${key}=${size}`);
      return { size: meshSize(result), error: depthError(result) };
    };
    return observedOrder(await at(coarse), await at(fine));
  },
});

export const orderBetween = (coarse: number, fine: number, ...set: string[]): Measure =>
  orderBy("mesh.size", coarse, fine, ...set);

/** The highest level above sea level, over the times at which the gauge was wet. */
export const crestAt = (gauge: string): Measure =>
  ofRun(`crest at ${gauge} [m]`, ({ gauges, prepared }) => {
    const wetLevels = gaugeSeries(gauges, gauge).filter(Number.isFinite);
    return wetLevels.reduce((top, eta) => Math.max(top, eta), -Infinity) - prepared.problem.seaLevel;
  });

/** The level at a gauge through the run, for a case that has no record of it. */
export function levelPlot({ gauges, prepared }: RunResult, gauge: string): Plot {
  const y = gaugeSeries(gauges, gauge).map((eta) => eta - prepared.problem.seaLevel);
  const curves: Curve[] = [{ kind: "computed", x: gauges.times, y }];
  return { title: `Gauge ${gauge}`, x: "time [s]", y: "above sea level [m]", curves };
}

/** The plots of the case as it stands. */
export const plotsOfRun =
  (draw: (result: RunResult) => Plot[]): Validation["plots"] =>
  async (run) =>
    draw(await run());

export const runupOn = (transect: string): Measure =>
  ofRun(`run-up, ${transect} [m]`, ({ summary }) => summary.runup?.[transect]?.height ?? Number.NaN);

/** The same figure beside another reading of the measurements, which has no verdict. */
export const alsoAgainst = (reading: string, { label, take }: Measure, reference: number): Check => ({
  measure: { label: `${label}, ${reading}`, take },
  target: { reference },
});

/** A crest is judged against the record as published. `zero` is what its gauge read in still water [m]. */
export const crestBothWays = (
  gauge: string,
  crest: number,
  zero: number,
  judged: { tolerance: number } | { remark: string },
): Check[] => [
  "tolerance" in judged
    ? { measure: crestAt(gauge), target: { reference: crest, ...judged } }
    : { measure: crestAt(gauge), target: { reference: crest }, ...judged },
  alsoAgainst("less the gauge's zero error", crestAt(gauge), crest - zero),
];
