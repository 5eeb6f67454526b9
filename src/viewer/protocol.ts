// What the server tells the page. Both come from one version of seiche, so none of this is a stored format.
import type { Interval } from "../io/grid.ts";
import type { Point } from "../mesh/mesh.ts";
import type { Place } from "../plot/map-marks.ts";
import type { Region } from "../plot/region.ts";
import type { LayerName } from "./layers.ts";

export interface RunInfo {
  /** As the user named it. */
  folder: string;
  title: string;
  status: "completed" | "failed" | "unfinished";
  /** Why it failed. */
  message?: string;
  /** Changes when the run is started again or resumed, after which nothing that was loaded holds. */
  stamp: string;
  times: number[];
  triangles: number;
  domain: Region;
  /** Positions are sent as f32, and so count from here. */
  origin: Point;
  moves: boolean;
  breaks: boolean;
  /** Those that it can show now. The maps come when the run ends. */
  layers: LayerName[];
  gauges: Place[];
}

/** One layer at one time, by vertex. Heights count from sea level. */
export interface Sheet {
  /** NaN where the layer has no value. */
  value: Float32Array;
  /** NaN where it is dry. Under a map, it is the highest level. */
  level: Float32Array;
  bed: Float32Array;
  /** In a frame, from 0 to 1: where waves break. Under a map, positive in the first sea and negative on land. */
  mask?: Float32Array;
  /** With a focus: 1 where the water is not known. */
  masked?: Float32Array;
  /** Where the vertices are, if they have moved. */
  x?: Float32Array;
  y?: Float32Array;
  /** Under the map of a moving mesh, the vertices are those of its background. */
  triangles?: Int32Array;
}

/** A response of arrays holds them one after another, and lists their names and lengths in this header. */
export const ARRAYS_HEADER = "Seiche-Arrays";

export interface Fit {
  range: Interval;
  /** As for an axis. */
  knee?: number;
  /** Of all the values that were looked at, some of which the range may leave out. */
  extremes: Interval;
}

/** A layer at one place. In JSON, null stands for no value. */
export interface History {
  times: number[];
  values: (number | null)[];
}
