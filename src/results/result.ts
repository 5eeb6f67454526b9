import type { Point } from "../mesh/mesh.ts";
import type { PreparedCase } from "../setup/prepare.ts";
import type { Source } from "../setup/sources/earthquake.ts";
import type { SlideSummary } from "../setup/sources/landslide.ts";
import type { Background } from "../solver/background.ts";
import { concatenate } from "../solver/gauges.ts";
import type { Fields, GaugeSamples, Maxima, Simulation } from "../solver/simulation.ts";
import type { WaveMaps } from "../solver/wave-statistics.ts";
import type { BodyResults, BodySummary } from "./body-records.ts";
import type { BreakingSummary } from "./breaking.ts";
import type { Hazard } from "./hazard.ts";
import type { MapPlan } from "./hazard-maps.ts";
import type { LineResults, LineSummary } from "./line-records.ts";
import type { MatchedMark, SurveySummary } from "./survey.ts";
import type { WaveProfile } from "./wave-profiles.ts";
import type { ZoneAreas } from "./zones.ts";

export interface Runup {
  /** Metres above sea level; null, like `at`, if the water never reached the transect. */
  height: number | null;
  at: Point | null;
  measured?: number;
}

/** Over the window of `output.waves`, in metres. */
export interface GaugeWaves {
  /** The mean level above sea level. */
  setup: number;
  /** Four standard deviations of the level. */
  significantHeight: number;
  /** A pure number: positive where crests are sharper than troughs. */
  skewness: number;
  /** With a period: the mean of each period's range of levels, and the amplitudes of the first three harmonics. */
  height?: number;
  harmonics?: number[];
}

export interface Spectra {
  /** [Hz] */
  frequencies: Float64Array;
  /** By gauge: the density of the level's variance [m²/Hz]. */
  densities: Float64Array[];
}

/** A peak of the response at a gauge. */
export interface Resonance {
  /** [s] */
  period: number;
  amplification: number;
}

/** Over the band in which the incident waves have energy. */
export interface Response {
  /** The gauge that stands for the incident waves, if one does. */
  reference?: string;
  /** [Hz] */
  frequencies: Float64Array;
  /** The density of the incident waves [m²/Hz]. */
  incident: Float64Array;
  /** By gauge: its amplitude over theirs, or NaN where they are too low; and the peaks of that. */
  amplifications: Float64Array[];
  resonances: Resonance[][];
}

/** The content of summary.json. */
export interface Summary {
  /** The version that made the run. */
  seiche: string;
  title: string;
  status: "completed" | "failed";
  /** Why the run failed. */
  message?: string;
  nodes: number;
  triangles: number;
  /** Those of the clock. With local steps, each ends the step of some of the nodes. */
  steps: number;
  /** How many times a node was updated. One that sleeps, or is retired, is not. */
  nodeSteps: number;
  /** Whether the nodes took local time steps, and if they did not, why. */
  localSteps: boolean;
  globalStepReason?: string;
  /** The simulated time that was reached [s]. */
  time: number;
  /** The simulated time of the checkpoint from which the run went on, if it did. */
  resumedFrom?: number;
  /** The method in time: under fv the one that `scheme.integrator` came to, and else the scheme's own. */
  integrator: string;
  /** By kind: the name and the checksum of each of the user's own parts. */
  parts?: PreparedCase["problem"]["ownParts"];
  backend: "native" | "wasm" | "gpu" | "js";
  precision: "f64" | "f32";
  threads: number;
  /** Under MPI: how many nodes each rank stepped, with `threads` threads. */
  nodesPerRank?: number[];
  minDepth: number;
  /** Wall time; and `cpu`, the CPU time of the steps, on all threads of this process. */
  seconds: { setup: number; solve: number; total: number; cpu: number };
  /** How many times a stage held a node to the largest |u| + 2c around it. */
  speedCaps: number;
  /**
   * In m³, except `error`: |final − initial − inflow| over the larger of the two volumes. With a focus, `retired` is the
   * part of `final` that has left the computation.
   */
  volume: {
    initial: number;
    final: number;
    inflow: number;
    sources: number;
    clipped: number;
    /** The part of `inflow` that a program has set. */
    added?: number;
    retired?: number;
    error: number;
  };
  /** With a dispersive model: the iterations of one solve. */
  iterations?: { mean: number; largest: number };
  /** On a moving mesh: the farthest that a node ever was from its first place [m]. */
  maxDisplacement?: number;
  /** On a moving mesh: the least that a triangle ever had of its first area. */
  leastAreaShare?: number;
  /** On a moving mesh: how far the bed in use is from the given one [m]. */
  bedError?: { mean: number; largest: number };
  earthquake?: Source;
  landslide?: SlideSummary;
  /** Of the land that was dry at the start and got wet [m²]. */
  floodedArea: number;
  zones?: ZoneAreas;
  /** The highest point of runup.csv, if a wave reached a shore. The height is in metres above sea level. */
  highestRunup?: { height: number; at: Point };
  /** The run-up that 99 % of the length of the reached coast does not pass. */
  runup99?: number;
  runup?: Record<string, Runup>;
  survey?: SurveySummary;
  /** By gauge, if the case has `output.waves`. */
  waves?: Record<string, GaugeWaves>;
  /** By gauge, with a response by frequency: its peaks, the longest period first. */
  resonances?: Record<string, Resonance[]>;
  /** With a breaking closure. */
  breaking?: BreakingSummary;
  bodies?: Record<string, BodySummary>;
  lines?: Record<string, LineSummary>;
  notes: string[];
  /** All that may make the answer wrong. */
  warnings: string[];
}

export const gaugeQuantities = ["eta", "depth", "u", "v"] as const;

export interface GaugeResults {
  names: string[];
  times: Float64Array;
  /** [sample][gauge][eta, depth, u, v]. The level is on the bed's datum, and NaN while the gauge is dry. */
  values: Float64Array;
}

export interface RunResult {
  summary: Summary;
  prepared: PreparedCase;
  /** At the time that was reached. */
  fields: Fields;
  /** At the mesh's first vertices, even if it moved. */
  maxima: Maxima;
  /** On a moving mesh: the maxima on a finer, fixed mesh. `hazard` is then of that mesh. */
  background?: Background;
  hazard: Hazard;
  maps: MapPlan[];
  gauges: GaugeResults;
  bodies?: BodyResults;
  lines?: LineResults;
  survey?: MatchedMark[];
  /** By vertex, from 0 to 1: where the breaking closure acted in the last step. */
  breaking?: Float64Array;
  /** By vertex: the seconds for which waves broke there. */
  breakingTime?: Float64Array;
  /** If the case has `output.waves`: by vertex, on a fixed mesh; and at the gauges. */
  waves?: WaveMaps;
  spectra?: Spectra;
  response?: Response;
  /** The measurements that `output.waves.profiles` names. */
  profiles?: WaveProfile[];
  /** The values in use of `output.floodDepth` and `output.arrival` [m]. */
  thresholds: Simulation["thresholds"];
  /** Where the results were written, if they were. */
  folder?: string;
}

export const joinSamples = ({ gauges }: PreparedCase, batches: GaugeSamples[]): GaugeResults => ({
  names: gauges.map(({ name }) => name),
  times: concatenate(batches.map(({ times }) => times)),
  values: concatenate(batches.map(({ values }) => values)),
});

/** One quantity at one gauge, at each of `gauges.times`. */
export function gaugeSeries(
  { names, times, values }: GaugeResults,
  name: string,
  quantity: (typeof gaugeQuantities)[number] = "eta",
): Float64Array {
  if (!names.includes(name)) throw new RangeError(`There is no gauge "${name}". The gauges are ${names.join(", ")}.`);
  if (!gaugeQuantities.includes(quantity))
    throw new RangeError(`A gauge has no "${quantity}". It has ${gaugeQuantities.join(", ")}.`);
  const column = names.indexOf(name) * gaugeQuantities.length + gaugeQuantities.indexOf(quantity);
  return times.map((_, sample) => values[sample * names.length * gaugeQuantities.length + column]);
}
