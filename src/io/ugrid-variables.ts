// What fields.nc holds (docs/reference/results.md). The writer and the reader both follow these lists.
// QGIS reads the file through MDAL, which pairs a vector's parts by ", x-component" and ", y-component" in
// `long_name`, and mistakes any name with "direction" or " magnitude" for part of one.

/** Raised when a reader of earlier files could misread the new ones. */
export const FORMAT_VERSION = 1;
export const VERSION_ATTRIBUTE = "seiche_format_version";

export const MESH = { name: "mesh", x: "mesh_node_x", y: "mesh_node_y", triangles: "mesh_face_nodes" };

/** Where on Earth a file's coordinates lie. */
export interface Georeference {
  /** An EPSG code with its prefix, a PROJ string or WKT. */
  definition: string;
  epsg?: number;
  inDegrees: boolean;
  /** Of a projection: the attributes of CF's grid mapping. */
  mapping?: Record<string, string | number | number[]>;
}

export type NodeVariable = Record<"name" | "units" | "title", string>;

/** Where the nodes of a moving mesh are in each frame. */
export const MOVED = { x: "node_x", y: "node_y" };

export const RUNUP_VARIABLE = { name: "runup", units: "m", title: "run-up above sea level" };

export const FRAME_VARIABLES = [
  { key: "bed", name: "bed", units: "m", title: "bed elevation" },
  { key: "eta", name: "eta", units: "m", title: "water level" },
  { key: "depth", name: "depth", units: "m", title: "water depth" },
  { key: "u", name: "u", units: "m s-1", title: "velocity, x-component" },
  { key: "v", name: "v", units: "m s-1", title: "velocity, y-component" },
] as const;

/** Those that release 0.1.0 had. */
export const FIRST_MAXIMUM_VARIABLES = [
  { key: "eta", name: "max_eta", units: "m", title: "highest water level" },
  { key: "depth", name: "max_depth", units: "m", title: "greatest water depth" },
  { key: "speed", name: "max_speed", units: "m s-1", title: "greatest speed" },
  { key: "arrival", name: "arrival", units: "s", title: "arrival time" },
] as const;

export const MAXIMUM_VARIABLES = [
  ...FIRST_MAXIMUM_VARIABLES,
  { key: "momentumFlux", name: "max_momentum_flux", units: "m3 s-2", title: "greatest momentum flux" },
  { key: "minEta", name: "min_eta", units: "m", title: "lowest water level" },
  { key: "timeOfHighest", name: "time_of_max_eta", units: "s", title: "time of the highest water level" },
] as const;

/** What lies under the maxima, in a file that has no frames. */
export const GROUND_VARIABLES = [
  { key: "bed", name: "bed", units: "m", title: "bed elevation at the end" },
  { key: "firstDepth", name: "first_depth", units: "m", title: "water depth at the start" },
  { key: "firstBed", name: "first_bed", units: "m", title: "bed elevation at the start" },
] as const;

export const BREAKING_VARIABLE = { name: "breaking", units: "1", title: "breaking" };

/** The averages of the waves. */
export const WAVE_VARIABLES = [
  { key: "setup", name: "setup", units: "m", title: "mean level above sea level" },
  { key: "significantHeight", name: "significant_height", units: "m", title: "significant wave height" },
  { key: "currentU", name: "current_u", units: "m s-1", title: "mean current, x-component" },
  { key: "currentV", name: "current_v", units: "m s-1", title: "mean current, y-component" },
] as const;

/** Those of regular waves. */
export const PERIODIC_VARIABLES = [
  { key: "height", name: "wave_height", units: "m", title: "mean wave height" },
  { key: "harmonic1", name: "harmonic_1", units: "m", title: "amplitude of the first harmonic" },
  { key: "harmonic2", name: "harmonic_2", units: "m", title: "amplitude of the second harmonic" },
  { key: "harmonic3", name: "harmonic_3", units: "m", title: "amplitude of the third harmonic" },
] as const;

export type WaveKey = (typeof WAVE_VARIABLES | typeof PERIODIC_VARIABLES)[number]["key"];

/** The state at one time, by vertex. A dry vertex has `eta` = `bed`. A file holds `x` and `y` if its mesh moves. */
export type Frame = Record<(typeof FRAME_VARIABLES)[number]["key"], Float64Array> &
  Partial<Record<keyof typeof MOVED | "breaking", Float64Array>>;

/** By vertex. NaN where the water never came. */
export type MaximumMaps = Record<(typeof MAXIMUM_VARIABLES)[number]["key"], Float64Array>;

/** Outside a focus the maxima have no values, whether the water came or not. */
export const FOCUS_VARIABLE = { name: "in_focus", units: "1", title: "1 where the maxima are known" };
