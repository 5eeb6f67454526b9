// `output.paraview`: the frames and maxima of fields.nc once more, as VTK files.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../io/file.ts";
import { openResults } from "../io/ugrid-reader.ts";
import { MAXIMUM_VARIABLES } from "../io/ugrid-variables.ts";
import { writePvd, writeVtu } from "../io/vtk-writer.ts";
import { BACKGROUND_FILE, frameFile, PARAVIEW_FOLDER } from "./names.ts";

export function writeParaview(folder: string, into = folder): void {
  const { mesh, times, frame } = openResults(join(folder, "fields.nc"));
  const inside = (file: string) => join(into, PARAVIEW_FOLDER, file);
  mkdirSync(inside(""), { recursive: true });
  const frames = Array.from(times, (time, k) => ({ time, file: frameFile(k) }));
  for (const [k, { file }] of frames.entries()) {
    const { x = mesh.x, y = mesh.y, u, v, ...scalars } = frame(k);
    writeVtu(inside(file), { x, y, triangles: mesh.triangles }, { ...scalars, velocity: [u, v] });
  }
  writePvd(inside("fields.pvd"), frames);
  const finest = openResults(join(folder, isFile(join(folder, BACKGROUND_FILE)) ? BACKGROUND_FILE : "fields.nc"));
  const highest = finest.maxima();
  const maps = Object.fromEntries(MAXIMUM_VARIABLES.map(({ name, key }) => [name, highest[key]]));
  writeVtu(inside("maxima.vtu"), finest.mesh, maps);
}
