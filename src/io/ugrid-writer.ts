// fields.nc: frames and maps of maxima on the vertices of a mesh, by the CF and UGRID conventions.
import { InputError } from "../errors.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { type Attributes, createNetcdf, type Definition, FILL_DOUBLE, type Variable } from "./netcdf-writer.ts";
import {
  BREAKING_VARIABLE,
  FIRST_MAXIMUM_VARIABLES,
  FOCUS_VARIABLE,
  FORMAT_VERSION,
  FRAME_VARIABLES,
  type Frame,
  type Georeference,
  GROUND_VARIABLES,
  MAXIMUM_VARIABLES,
  type MaximumMaps,
  MESH,
  MOVED,
  type NodeVariable,
  PERIODIC_VARIABLES,
  RUNUP_VARIABLE,
  VERSION_ATTRIBUTE,
  WAVE_VARIABLES,
  type WaveKey,
} from "./ugrid-variables.ts";

/** Every call leaves a file that can be read. */
export interface UgridWriter {
  /** A large frame is written by another thread: wait for `written` before the next, and before closing. */
  appendFrame(time: number, frame: Frame): void;
  /** Throws if the last frame could not be written. */
  written(): Promise<void>;
  /** Replaces the maps of maxima and of run-up, which have no values until this is called. */
  writeMaxima(maxima: MaximumMaps, runup: Float64Array): void;
  /** The same for the averages of the waves. */
  writeWaves(maps: Partial<Record<WaveKey, Float64Array>>): void;
  /** One of `maps`. */
  writeMap(name: string, values: Float64Array): void;
  close(): void;
}

export interface UgridOptions {
  title: string;
  system?: Georeference;
  /** Whether frames carry the positions of their nodes. */
  moves?: boolean;
  /** Whether frames show where waves break. */
  breaks?: boolean;
  /** The kind of waves whose averages the file holds, if any. */
  waves?: "regular" | "irregular";
  /** For a file of maxima alone, in place of frames. */
  ground?: Record<(typeof GROUND_VARIABLES)[number]["key"], Float64Array>;
  /** For a file of these alone, in place of frames and maxima. */
  maps?: NodeVariable[];
  /** By vertex: 1 inside the focus. */
  focus?: Uint8Array;
  /** To continue a file: how many of its frames stay. */
  kept?: number;
}

const AXES = ["x", "y"] as const;

export function createUgridWriter(path: string, mesh: Pick<Mesh, "x" | "y" | "triangles">, options: UgridOptions) {
  const { system, kept } = options;
  try {
    return writerOf(path, mesh, options, MAXIMUM_VARIABLES);
  } catch (error) {
    if (!(error instanceof InputError && kept !== undefined)) throw error;
    // A file that 0.1.0 began has no room for CF's attributes, nor for the later maxima.
    const released = { ...options, system: system && { ...system, mapping: undefined } };
    return writerOf(path, mesh, released, FIRST_MAXIMUM_VARIABLES);
  }
}

function writerOf(
  path: string,
  mesh: Pick<Mesh, "x" | "y" | "triangles">,
  { title, system, moves = false, breaks = false, waves, ground, maps, focus, kept }: UgridOptions,
  maximumVariables: readonly (typeof MAXIMUM_VARIABLES)[number][],
): UgridWriter {
  const waveVariables = [...(waves ? WAVE_VARIABLES : []), ...(waves === "regular" ? PERIODIC_VARIABLES : [])];
  const fixedVariables: NodeVariable[] = [
    ...(maps ?? [...maximumVariables, RUNUP_VARIABLE, ...waveVariables]),
    ...(ground ? GROUND_VARIABLES : []),
    ...(focus ? [FOCUS_VARIABLE] : []),
  ];
  const frameVariables = [...(ground || maps ? [] : FRAME_VARIABLES), ...(breaks ? [BREAKING_VARIABLE] : [])];
  const mapping = system && gridMapping(system);
  const placed: Attributes = mapping ? { grid_mapping: mapping.name } : {};
  const position = (axis: "x" | "y", name: string, dimensions: string[], when: string): Variable => ({
    name,
    type: "double",
    dimensions,
    attributes: { ...positionAttributes(axis, system?.inDegrees ?? false, when), ...placed },
  });
  const onNodes = (variable: NodeVariable, inFrames: boolean): Variable => ({
    name: variable.name,
    type: "double",
    dimensions: inFrames ? ["time", "node"] : ["node"],
    attributes: {
      long_name: variable.title,
      units: variable.units,
      mesh: MESH.name,
      location: "node",
      coordinates: AXES.map((axis) => (inFrames && moves ? MOVED : MESH)[axis]).join(" "),
      ...placed,
      _FillValue: FILL_DOUBLE,
    },
  });
  const definition: Definition = {
    dimensions: { time: "unlimited", node: mesh.x.length, face: mesh.triangles.length / 3, corner: 3 },
    attributes: {
      Conventions: "CF-1.8 UGRID-1.0",
      title,
      source: "seiche",
      [VERSION_ATTRIBUTE]: { int: FORMAT_VERSION },
    },
    variables: [
      TOPOLOGY,
      ...(mapping ? [mapping] : []),
      ...AXES.map((axis) => position(axis, MESH[axis], ["node"], "")),
      TRIANGLES,
      ...fixedVariables.map((variable) => onNodes(variable, false)),
      TIME,
      ...(moves ? AXES.map((axis) => position(axis, MOVED[axis], ["time", "node"], " in this frame")) : []),
      ...frameVariables.map((variable) => onNodes(variable, true)),
    ],
  };
  const file = createNetcdf(path, definition, kept);
  file.write(MESH.x, mesh.x);
  file.write(MESH.y, mesh.y);
  file.write(MESH.triangles, mesh.triangles);
  const noValues = new Float64Array(mesh.x.length).fill(Number.NaN);
  for (const { name } of fixedVariables) file.write(name, noValues);
  if (focus) file.write(FOCUS_VARIABLE.name, focus);
  if (ground) for (const { name, key } of GROUND_VARIABLES) file.write(name, ground[key]);

  return {
    appendFrame(time, frame) {
      const { x = mesh.x, y = mesh.y, breaking } = frame;
      const state = Object.fromEntries(FRAME_VARIABLES.map(({ name, key }) => [name, frame[key]]));
      file.append({ time: [time], [MOVED.x]: x, [MOVED.y]: y, ...state, ...(breaking && { breaking }) });
    },
    writeMaxima(maxima, runup) {
      for (const { name, key } of maximumVariables) file.write(name, maxima[key]);
      file.write(RUNUP_VARIABLE.name, runup);
    },
    writeWaves(maps) {
      for (const { name, key } of waveVariables) if (maps[key]) file.write(name, maps[key]);
    },
    writeMap: file.write,
    written: file.written,
    close: file.close,
  };
}

function positionAttributes(axis: "x" | "y", inDegrees: boolean, when: string): Attributes {
  if (!inDegrees) {
    return { standard_name: `projection_${axis}_coordinate`, long_name: `${axis} of each node${when}`, units: "m" };
  }
  const [name, units] = axis === "x" ? ["longitude", "degrees_east"] : ["latitude", "degrees_north"];
  return { standard_name: name, long_name: `${name} of each node${when}`, units };
}

/** MDAL looks for a variable of one of these two names, and in it for `wkt`, then `EPSG_code`, then `epsg`. */
function gridMapping({ definition, epsg, inDegrees, mapping }: Georeference): Variable {
  const text: Attributes = definition.includes("[") ? { wkt: definition, crs_wkt: definition } : { proj4: definition };
  return {
    name: inDegrees ? "wgs84" : "projected_coordinate_system",
    type: "int",
    dimensions: [],
    attributes: {
      ...(inDegrees && { grid_mapping_name: "latitude_longitude" }),
      ...(epsg === undefined ? text : { epsg: { int: epsg }, EPSG_code: `EPSG:${epsg}` }),
      ...(epsg === undefined && mapping && { wkt: mapping.crs_wkt }),
      ...mapping,
    },
  };
}

const TOPOLOGY: Variable = {
  name: MESH.name,
  type: "int",
  dimensions: [],
  attributes: {
    cf_role: "mesh_topology",
    long_name: "triangular mesh",
    topology_dimension: { int: 2 },
    node_coordinates: `${MESH.x} ${MESH.y}`,
    face_node_connectivity: MESH.triangles,
    face_dimension: "face",
  },
};

const TRIANGLES: Variable = {
  name: MESH.triangles,
  type: "int",
  dimensions: ["face", "corner"],
  attributes: {
    cf_role: "face_node_connectivity",
    long_name: "nodes of each triangle, counter-clockwise",
    start_index: { int: 0 },
  },
};

/** CF wants a date, so the run's time zero is given a nominal one. */
const TIME: Variable = {
  name: "time",
  type: "double",
  dimensions: ["time"],
  attributes: { standard_name: "time", long_name: "time", units: "seconds since 1970-01-01 00:00:00", axis: "T" },
};
