// What the server tells the page. Both come from one version of seiche, so none of this is a stored format.
import type { Interval } from "../io/grid.ts";
import type { Point } from "../mesh/mesh.ts";
import type { Place } from "../plot/map-marks.ts";
import type { Region } from "../plot/region.ts";
import type { LayerName } from "./layers.ts";

/** The status of an answer about a run that has not yet written its first frame. */
export const NOT_YET = 503;

/** Something that can be shown: a run, a scenario, or the envelope of a study. */
export interface Entry {
  id: string;
  name: string;
}

export interface RunInfo {
  /** As the user named it. */
  folder: string;
  title: string;
  status: "completed" | "failed" | "unfinished";
  /** Why it failed. */
  message?: string;
  /** Changes when the run is started again or resumed, after which nothing that was loaded holds. */
  stamp: string;
  /** An envelope has none. */
  times: number[];
  /** The time at which the run is to end [s]. */
  end: number;
  seaLevel: number;
  triangles: number;
  domain: Region;
  /** Positions are sent as f32, and so count from here. */
  origin: Point;
  moves: boolean;
  breaks: boolean;
  /** Those that it can show now, and why it cannot show others that a user would expect. */
  layers: LayerName[];
  lacks: Partial<Record<LayerName, string>>;
  gauges: Place[];
  hasSurvey: boolean;
  /** Of an envelope: the names of the scenarios by their numbers less one, and the one whose shoreline is drawn. */
  scenarios?: string[];
  shoreOf?: string;
}

export interface ShownRun extends Entry, RunInfo {
  /** While it is unfinished: the time that it has reached, and whether a process is still at work on it. */
  progress?: { time: number; isRunning: boolean };
}

/** One layer at one time, by vertex. Heights count from sea level. */
export interface Sheet<Values = Float32Array> {
  /** NaN where the layer has no value. */
  value: Values;
  /** NaN where it is dry. Under a map, it is the highest level. */
  level: Values;
  bed: Values;
  /** In a frame, from 0 to 1: where waves break. Under a map, positive in the first sea and negative on land. */
  mask?: Values;
  /** 1 where the value is not known: outside a focus, or where only one of two runs has one to subtract. */
  masked?: Values;
  /** The velocity, if arrows are asked for. NaN where it is dry. */
  u?: Values;
  v?: Values;
  /** In an envelope: the number of the scenario that gave the value. */
  giver?: Values;
  /** Where the vertices are, if they have moved. */
  x?: Values;
  y?: Values;
  /** Under the map of a moving mesh, the vertices are those of its background. */
  triangles?: Int32Array;
}

/** A response of arrays holds them one after another, and lists their names and lengths in this header. */
export const ARRAYS_HEADER = "Seiche-Arrays";

export interface Fit {
  range: Interval;
  /** As for an axis. */
  knee?: number;
  log?: boolean;
  /** Of all the values that were looked at, some of which the range may leave out. */
  extremes: Interval;
  /** For times: the unit of these numbers, and its size in seconds. */
  unit?: [name: string, size: number];
}

/** In JSON, null stands for no value. */
export interface Samples {
  times: number[];
  values: (number | null)[];
}

/** A layer at one place. */
export interface History extends Samples {
  /** What was measured at a gauge, and how the values were made comparable to it, as in "change of depth". */
  record?: Samples;
  reading?: string;
  /** Why a gauge's record is not here. */
  note?: string;
}

/** A mark of a field survey. Heights count from sea level. */
export interface SurveyMark extends Place {
  height: number;
  computed: number | null;
}

/** A user's picture. Its pixels are at /overlays/INDEX. */
export interface Underlay {
  size: [width: number, height: number];
  /** For a PNG or JPEG, which is sent as it is: the part to bring to that size. Without it, the pixels are RGBA. */
  crop?: [left: number, top: number, width: number, height: number];
  /** Where the corners of a lattice of equal cells over the picture lie, row by row from its top left. */
  lattice: Point[][];
}

/** One of the user's own files, in the coordinates of the runs. */
export interface Overlay {
  lines: Point[][];
  places: Place[];
  picture?: Underlay;
}
