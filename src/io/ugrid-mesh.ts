// A mesh from another program's NetCDF file, by the UGRID 1.0 conventions.
import { InputError } from "../errors.ts";
import { DEGREES } from "./crs.ts";
import { addElement, emptyParts, type MeshFileOptions, type MeshParts, meansAtNodes } from "./mesh-parts.ts";
import {
  isCalled,
  LATITUDE,
  LONGITUDE,
  NORTHING,
  named,
  projectionOf,
  signOf,
  valuesOf,
} from "./netcdf-conventions.ts";
import type { NetcdfVariable } from "./netcdf-file.ts";
import { metresIn } from "./raster.ts";

const ELEVATION = /^(bed|bed_?level|bottom|elevation|altitude|bedrock_altitude|.*node_z|.*flowelem_bl)$/i;
const DEPTH = /^(bathymetry|depth|sea_floor_depth.*)$/i;

export function ugridParts(variables: NetcdfVariable[], source: string, options: MeshFileOptions): MeshParts {
  const topologies = variables.filter(
    (variable) => variable.text("cf_role") === "mesh_topology" && variable.text("face_node_connectivity"),
  );
  if (topologies.length !== 1) {
    throw new InputError(
      `${source}: there are ${topologies.length} UGRID meshes in 2D, and just one is needed. ` +
        'If the file is a grid, give it as the "bed", and the mesh as a rectangle or a polygon.',
    );
  }
  const [topology] = topologies;
  const refuse = (fault: string) => new InputError(`${source}: ${fault}. Export the mesh again.`);
  function referredTo(attribute: string, rank: number): NetcdfVariable[] {
    const names = topology.text(attribute).split(/\s+/);
    return names.map((name) => {
      const variable = named(variables, name);
      if (variable?.shape.length === rank) return variable;
      throw refuse(`${attribute} names "${name}", which is no variable of ${rank} dimensions`);
    });
  }

  const axes = referredTo("node_coordinates", 1);
  const [xs, ys] = isCalled(axes[0], LATITUDE, NORTHING) ? [axes[1], axes[0]] : axes;
  if (axes.length < 2 || xs.shape[0] !== ys.shape[0])
    throw refuse("node_coordinates needs two variables of one length");
  const [faces] = referredTo("face_node_connectivity", 2);
  const [start = 0] = faces.numbers("start_index");
  const [x, y] = [xs, ys].map((axis) => Array.from(valuesOf(axis), (value) => value * metresIn(axis.text("units"))));
  const parts: MeshParts = { ...emptyParts(), nodeIds: x.map((_, k) => k + start), x, y };
  parts.crs = isCalled(xs, LONGITUDE) ? DEGREES : crsAmong(variables, xs);

  // Faces come first unless face_dimension says otherwise. A face with fewer corners is padded with the fill value.
  const isTurned = topology.text("face_dimension") === faces.dimensions[1];
  const [faceCount, widest] = isTurned ? faces.shape.toReversed() : faces.shape;
  const stored = valuesOf(faces);
  function cornersOf(face: number): number[] {
    const corners: number[] = [];
    for (let k = 0; k < widest; k++) corners.push(stored[isTurned ? k * faceCount + face : face * widest + k]);
    return corners.filter((node) => !Number.isNaN(node));
  }
  for (let face = 0; face < faceCount; face++) {
    const corners = cornersOf(face);
    if (corners.length !== 3 && corners.length !== 4) {
      throw new InputError(
        `${source}: face ${face + start} has ${corners.length} corners, and only triangles and quadrilaterals are read. ` +
          "Triangulate the mesh, and declare any padding as _FillValue.",
      );
    }
    addElement(parts, face + start, corners);
  }

  const [nodeDimension, faceDimension] = [xs.dimensions[0], faces.dimensions[isTurned ? 1 : 0]];
  const onMesh = variables.filter(
    (variable) =>
      [nodeDimension, faceDimension].includes(variable.dimensions.at(-1) ?? "") && ![faces, xs, ys].includes(variable),
  );
  if (!options.withBed || onMesh.length === 0) return parts;
  const bed = findBed(onMesh, nodeDimension, source, options.variable);
  const last = bed.shape.length - 1;
  const metres = metresIn(bed.text("units"));
  const ranges = bed.shape.map((length, k) => [0, k === last ? length : 1] as const);
  const values = valuesOf(bed, ranges).map((value) => metres * value);
  const isOnNodes = bed.dimensions[last] === nodeDimension;
  if (values.length !== (isOnNodes ? x.length : faceCount)) throw refuse(`"${bed.name}" does not fit the mesh`);
  parts.z = isOnNodes ? Array.from(values) : meansAtNodes(values, cornersOf, x.length, start);
  parts.positive = signOf(bed) ?? (isCalled(bed, ELEVATION) ? "up" : undefined);
  const how = isOnNodes ? "" : ", which is on the faces: each node takes the mean of those round it";
  parts.notes.push(`${source}: the bed is "${bed.name}"${metres === 1 ? "" : `, converted to metres`}${how}.`);
  return parts;
}

/** The mapping that the positions name, or else a variable that holds an EPSG code, as Deltares' files have. */
function crsAmong(variables: NetcdfVariable[], xs: NetcdfVariable): string | undefined {
  const mapping = named(variables, xs.text("grid_mapping"));
  const [code] = (mapping ? [mapping] : variables).flatMap((variable) => variable.numbers("epsg"));
  return code > 0 ? `EPSG:${code}` : code === 0 ? undefined : projectionOf(mapping);
}

/** What varies in time is passed over unless it is named, since an "elevation" of that kind is the water's. */
function findBed(onMesh: NetcdfVariable[], nodeDimension: string, source: string, wanted?: string): NetcdfVariable {
  const likely = onMesh.filter((variable) => variable.shape.length === 1 && isCalled(variable, ELEVATION, DEPTH));
  const onNodes = likely.filter(({ dimensions }) => dimensions[0] === nodeDimension);
  const found = wanted ? onMesh.filter(({ name }) => name === wanted) : onNodes.length > 0 ? onNodes : likely;
  if (found.length === 1) return found[0];
  const fault = wanted ? `there is no variable "${wanted}" on the mesh` : "it is not clear which variable is the bed";
  throw new InputError(`${source}: ${fault}. Set "variable" to one of ${onMesh.map(({ name }) => name).join(", ")}.`);
}
