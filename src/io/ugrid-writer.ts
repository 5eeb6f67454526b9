// fields.nc: frames and maps of maxima on the vertices of a mesh, by the CF and UGRID conventions.
import type { Mesh } from "../mesh/mesh.ts";
import { createNetcdf, FILL_DOUBLE, type Variable } from "./netcdf-writer.ts";
import {
  FORMAT_VERSION,
  FRAME_VARIABLES,
  type Frame,
  MAXIMUM_VARIABLES,
  type MaximumMaps,
  MESH,
  VERSION_ATTRIBUTE,
} from "./ugrid-variables.ts";

/** Every call is synchronous, and leaves a file that can be read. */
export interface UgridWriter {
  appendFrame(time: number, frame: Frame): void;
  /** Replaces the maps of maxima, which have no values until this is called. */
  writeMaxima(maxima: MaximumMaps): void;
  close(): void;
}

export function createUgridWriter(
  path: string,
  mesh: Pick<Mesh, "x" | "y" | "triangles">,
  { title }: { title: string },
): UgridWriter {
  const file = createNetcdf(path, {
    dimensions: { time: "unlimited", node: mesh.x.length, face: mesh.triangles.length / 3, corner: 3 },
    attributes: {
      Conventions: "CF-1.8 UGRID-1.0",
      title,
      source: "seiche",
      [VERSION_ATTRIBUTE]: { int: FORMAT_VERSION },
    },
    variables: [
      ...MESH_VARIABLES,
      ...MAXIMUM_VARIABLES.map((variable) => onNodes(variable, ["node"])),
      TIME,
      ...FRAME_VARIABLES.map((variable) => onNodes(variable, ["time", "node"])),
    ],
  });
  file.write(MESH.x, mesh.x);
  file.write(MESH.y, mesh.y);
  file.write(MESH.triangles, mesh.triangles);
  const noValues = new Float64Array(mesh.x.length).fill(Number.NaN);
  for (const { name } of MAXIMUM_VARIABLES) file.write(name, noValues);

  return {
    appendFrame(time, frame) {
      file.append({ time: [time], ...Object.fromEntries(FRAME_VARIABLES.map(({ name, key }) => [name, frame[key]])) });
    },
    writeMaxima(maxima) {
      for (const { name, key } of MAXIMUM_VARIABLES) file.write(name, maxima[key]);
    },
    close: file.close,
  };
}

const COORDINATES = `${MESH.x} ${MESH.y}`;

const MESH_VARIABLES: Variable[] = [
  {
    name: MESH.name,
    type: "int",
    dimensions: [],
    attributes: {
      cf_role: "mesh_topology",
      long_name: "triangular mesh",
      topology_dimension: { int: 2 },
      node_coordinates: COORDINATES,
      face_node_connectivity: MESH.triangles,
      face_dimension: "face",
    },
  },
  ...(["x", "y"] as const).map(
    (axis): Variable => ({
      name: MESH[axis],
      type: "double",
      dimensions: ["node"],
      attributes: { standard_name: `projection_${axis}_coordinate`, long_name: `${axis} of each node`, units: "m" },
    }),
  ),
  {
    name: MESH.triangles,
    type: "int",
    dimensions: ["face", "corner"],
    attributes: {
      cf_role: "face_node_connectivity",
      long_name: "nodes of each triangle, counter-clockwise",
      start_index: { int: 0 },
    },
  },
];

/** CF wants a date, so the run's time zero is given a nominal one. */
const TIME: Variable = {
  name: "time",
  type: "double",
  dimensions: ["time"],
  attributes: { standard_name: "time", long_name: "time", units: "seconds since 1970-01-01 00:00:00", axis: "T" },
};

function onNodes(
  { name, units, title }: { name: string; units: string; title: string },
  dimensions: string[],
): Variable {
  return {
    name,
    type: "double",
    dimensions,
    attributes: {
      long_name: title,
      units,
      mesh: MESH.name,
      location: "node",
      coordinates: COORDINATES,
      _FillValue: FILL_DOUBLE,
    },
  };
}
