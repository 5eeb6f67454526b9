// What fields.nc holds (docs/results.md). The writer and the reader both follow these lists.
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
}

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

export const MAXIMUM_VARIABLES = [
  { key: "eta", name: "max_eta", units: "m", title: "highest water level" },
  { key: "depth", name: "max_depth", units: "m", title: "greatest water depth" },
  { key: "speed", name: "max_speed", units: "m s-1", title: "greatest speed" },
  { key: "arrival", name: "arrival", units: "s", title: "arrival time" },
] as const;

/** The state at one time, by vertex. A dry vertex has `eta` = `bed`. A file holds `x` and `y` if its mesh moves. */
export type Frame = Record<(typeof FRAME_VARIABLES)[number]["key"], Float64Array> &
  Partial<Record<keyof typeof MOVED, Float64Array>>;

/** By vertex. NaN where the water never came. */
export type MaximumMaps = Record<(typeof MAXIMUM_VARIABLES)[number]["key"], Float64Array>;
