// The names of a run's files (docs/reference/results.md).
import { MAXIMUM_VARIABLES } from "../io/ugrid-variables.ts";

export const CHECKPOINT_FILE = "checkpoint.bin";
export const BODIES_FILE = "bodies.csv";
export const LINES_FILE = "lines.csv";
export const BACKGROUND_FILE = "maxima.nc";
export const PARAVIEW_FOLDER = "paraview";
/** Stands in for case.yaml, where that is the very file that is run and so must stay as it is. */
export const AS_RUN_FILE = "case-as-run.yaml";

export const OUTLINE_FILE = "flood.geojson";
export const RESPONSE_FILE = "response.csv";
export const SURVEY_FILE = "survey.csv";
export const ZONES_FILE = "zones.csv";

/** Each of `output.maps` has a raster of each of these. */
export const MAP_VARIABLES = [
  ...MAXIMUM_VARIABLES,
  { key: "floodDepth", name: "flood_depth", units: "m", title: "greatest depth on land" },
  { key: "bed", name: "bed", units: "m", title: "bed elevation in use, at the end" },
] as const;

export const mapFile = (name: string, variable: string): string => `${name}-${variable}.tif`;
export const mapFiles = (name: string): string[] => MAP_VARIABLES.map((variable) => mapFile(name, variable.name));
export const frameFile = (k: number): string => `frame-${String(k).padStart(4, "0")}.vtu`;

export const paraviewFiles = (frames: number): string[] =>
  ["fields.pvd", "maxima.vtu", ...Array.from({ length: frames }, (_, k) => frameFile(k))].map(
    (name) => `${PARAVIEW_FOLDER}/${name}`,
  );

export const comparisonFiles = (hasFlume: boolean): string[] => [
  ...["csv", "md", "tex", "html"].map((extension) => `comparison.${extension}`),
  ...(hasFlume ? ["flume.csv"] : []),
];
