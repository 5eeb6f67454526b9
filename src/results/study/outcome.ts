// What a study of many scenarios gives (docs/how-to/scenarios.md).
import type { Case, Change } from "../../case/case.ts";
import type { PreparedCase } from "../../setup/prepare.ts";
import type { Maxima } from "../../solver/maxima.ts";
import type { Hazard } from "../hazard.ts";
import type { MapPlan } from "../hazard-maps.ts";
import { type GaugeResults, gaugeSeries, type RunResult, type Summary } from "../result.ts";

export const PEAKS = ["maxEta", "maxDepth", "maxSpeed"] as const;

/** By gauge: the highest of its samples. The level is on the bed's datum, and null if the gauge stayed dry. */
export type GaugePeaks = Record<string, Record<(typeof PEAKS)[number], number | null>>;

export function peaksOf(gauges: GaugeResults): GaugePeaks {
  function highest(values: Float64Array): number | null {
    const most = values.reduce((a, b) => (Number.isNaN(b) ? a : Math.max(a, b)), -Infinity);
    return most > -Infinity ? most : null;
  }
  const entries = gauges.names.map((name) => {
    const [eta, depth, u, v] = (["eta", "depth", "u", "v"] as const).map((key) => gaugeSeries(gauges, name, key));
    const speed = u.map((along, k) => Math.hypot(along, v[k]));
    return [name, { maxEta: highest(eta), maxDepth: highest(depth), maxSpeed: highest(speed) }];
  });
  return Object.fromEntries(entries);
}

/** A row of scenarios.csv. */
export interface ScenarioOutcome extends Partial<Pick<Summary, "floodedArea" | "highestRunup" | "seconds">> {
  /** From 1. The envelope names a scenario by this. */
  number: number;
  name: string;
  folder: string;
  /** Events a year. */
  rate?: number;
  changes: Pick<Change, "key" | "value">[];
  status: "completed" | "failed";
  /** Why it failed. */
  message?: string;
  gauges?: GaugePeaks;
}

/** The content of a study's summary.json. */
export interface StudySummary extends Pick<Summary, "seiche" | "title" | "nodes" | "triangles" | "notes" | "warnings"> {
  /** "failed" if any scenario has. */
  status: "completed" | "failed";
  message?: string;
  /** `kept` of the completed ones were done already. */
  scenarios: { total: number; completed: number; failed: number; kept: number };
  /** The sum of the completed scenarios' rates [1/year]. */
  rate?: number;
  ranks: number;
  /** Wall time of this command, and the sum of the time loops that it ran. */
  seconds: { solve: number; total: number };
  /** Of the envelope, and by return period [m²]. */
  floodedArea?: number;
  returnPeriods?: Record<string, { floodedArea: number }>;
}

/** The water of many scenarios as one set of maxima. Where it is wet, its bed lies the depth below the level. */
export interface Combined {
  maxima: Maxima;
  hazard: Hazard;
  zones?: Summary["zones"];
}

export interface Envelope extends Combined {
  /** By vertex: the number of the scenario that gave each value. */
  givers: Record<Exclude<keyof Maxima, "bed" | "timeOfHighest">, Float64Array>;
  returnPeriods: (Combined & { years: number })[];
}

export interface StudyResult {
  summary: StudySummary;
  scenarios: ScenarioOutcome[];
  /** None if every scenario failed. */
  envelope?: Envelope;
  /** The study's own case, with no earthquake. It holds the mesh. */
  prepared: PreparedCase;
  /** The study's own case whole, and its top-level keys to which any scenario gives another value. */
  base: { spec: Case["spec"]; varied: string[] };
  /** Those that the study or any of its scenarios names. */
  files: string[];
  maps: MapPlan[];
  /** The least of the scenarios. */
  thresholds: RunResult["thresholds"];
  folder: string;
}
