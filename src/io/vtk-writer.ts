// VTK's XML files, for ParaView. The numbers are raw binary, since its text cannot hold NaN.
import { appendFileSync, writeFileSync } from "node:fs";
import type { Mesh } from "../mesh/mesh.ts";

/** By vertex: a scalar, or the two parts of a horizontal vector. */
export type PointData = Record<string, Float64Array | [Float64Array, Float64Array]>;

const TRIANGLE = 5;
const TYPES: Record<string, string> = { Float64Array: "Float64", Int32Array: "Int32", Uint8Array: "UInt8" };

/** VTK's points and vectors have three parts. */
function inSpace(x: Float64Array, y: Float64Array): Float64Array {
  const triples = new Float64Array(3 * x.length);
  for (let i = 0; i < x.length; i++) {
    triples[3 * i] = x[i];
    triples[3 * i + 1] = y[i];
  }
  return triples;
}

/** An unstructured grid (.vtu) in the plane z = 0. */
export function writeVtu(
  path: string,
  { x, y, triangles }: Pick<Mesh, "x" | "y" | "triangles">,
  data: PointData,
): void {
  const blocks: Uint8Array[] = [];
  let offset = 0;
  /** Queues an array behind its length in bytes, and gives the tag that points to it. */
  function array(name: string, values: Float64Array | Int32Array | Uint8Array, parts = 1): string {
    const type = TYPES[values.constructor.name];
    const tag = `<DataArray type="${type}" Name="${name}" NumberOfComponents="${parts}" format="appended" offset="${offset}"/>`;
    const length = BigUint64Array.of(BigInt(values.byteLength));
    blocks.push(new Uint8Array(length.buffer), new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    offset += length.byteLength + values.byteLength;
    return tag;
  }
  const count = triangles.length / 3;
  const ends = new Int32Array(count).map((_, t) => 3 * (t + 1));
  const fields = Object.entries(data).map(([name, values]) =>
    Array.isArray(values) ? array(name, inSpace(...values), 3) : array(name, values),
  );
  const lines = [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
    `<UnstructuredGrid><Piece NumberOfPoints="${x.length}" NumberOfCells="${count}">`,
    ...["<PointData>", ...fields, "</PointData>"],
    ...["<Points>", array("points", inSpace(x, y), 3), "</Points>"],
    ...["<Cells>", array("connectivity", triangles), array("offsets", ends)],
    ...[array("types", new Uint8Array(count).fill(TRIANGLE)), "</Cells>"],
    "</Piece></UnstructuredGrid>",
    '<AppendedData encoding="raw">_',
  ];
  writeFileSync(path, lines.join("\n"));
  for (const block of blocks) appendFileSync(path, block);
  appendFileSync(path, "\n</AppendedData>\n</VTKFile>\n");
}

/** A series in time (.pvd) of files that lie beside it. */
export function writePvd(path: string, frames: { time: number; file: string }[]): void {
  const sets = frames.map(({ time, file }) => `<DataSet timestep="${time}" part="0" file="${file}"/>\n`).join("");
  const body = `<VTKFile type="Collection" version="1.0">\n<Collection>\n${sets}</Collection>\n</VTKFile>\n`;
  writeFileSync(path, `<?xml version="1.0"?>\n${body}`);
}
