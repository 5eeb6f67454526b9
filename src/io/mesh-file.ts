// Tells the format of a mesh file from its first bytes, and reads it (docs/reference/formats.md).
import { existsSync } from "node:fs";
import { InputError } from "../errors.ts";
import { adcircParts } from "./adcirc.ts";
import { besides, extensionOf, firstBytes, libraryFault, refuseArchive, wholeFile } from "./file.ts";
import { gmshParts } from "./gmsh.ts";
import type { MeshFileOptions, MeshParts } from "./mesh-parts.ts";
import { isNetcdf, openNetcdf } from "./netcdf-file.ts";
import { addLiquidBoundaries, isSelafin, selafinParts } from "./selafin.ts";
import { smsParts } from "./sms.ts";
import { decodeText } from "./text.ts";
import { triangleParts } from "./triangle.ts";
import { ugridParts } from "./ugrid-mesh.ts";

export async function readMeshParts(path: string, options: MeshFileOptions = {}): Promise<MeshParts> {
  const head = firstBytes(path);
  refuseArchive(head, path);
  if (isNetcdf(head)) return readUgrid(path, options);
  if (isSelafin(head)) return readSelafin(path, options);
  if (/^\.(node|ele)$/.test(extensionOf(path))) {
    const [nodes, elements] = [".node", ".ele"].map((extension) => besides(path, extension));
    return triangleParts(
      { path: nodes, bytes: wholeFile(nodes) },
      { path: elements, bytes: wholeFile(elements) },
      options,
    );
  }
  const read = readerOf(head, path);
  if (options.variable === undefined) return read(wholeFile(path), path);
  throw new InputError(`${path}: this format has just one value at each node. Remove "variable".`);
}

function readerOf(head: Buffer, path: string): (bytes: Uint8Array, source: string) => MeshParts {
  if (/^\s*\$/.test(head.toString("latin1"))) return gmshParts;
  const text = decodeText(head.subarray(0, 2 * (head.length >> 1)), path);
  if (/^\s*(MESH2D|(ND|E3T|E4Q)\s+\d)/im.test(text)) return smsParts;
  if (/^.*[\r\n]\s*\d+[ \t,]+\d+(?![\d.])/.test(text)) return adcircParts;
  throw new InputError(
    `${path}: this is not a mesh in a format that is read: Gmsh, ADCIRC fort.14, SCHISM gr3, SMS 2dm, Selafin, ` +
      'Triangle (.node and .ele) or UGRID. For a list of points, use "points" in place of "file".',
  );
}

function readSelafin(path: string, options: MeshFileOptions): MeshParts {
  const parts = selafinParts(wholeFile(path), path, options);
  const conditions = besides(path, ".cli");
  if (existsSync(conditions)) addLiquidBoundaries(parts, wholeFile(conditions), conditions);
  return parts;
}

async function readUgrid(path: string, options: MeshFileOptions): Promise<MeshParts> {
  try {
    const file = await openNetcdf(path);
    try {
      return ugridParts(file.variables, path, options);
    } finally {
      file.close();
    }
  } catch (error) {
    throw libraryFault(error, path, "NetCDF");
  }
}
