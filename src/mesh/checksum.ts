// Checksums of a mesh that do not depend on how its vertices, triangles and edges are numbered.
import type { Mesh } from "./mesh.ts";

/** MurmurHash3's last step: every bit of the result depends on every bit given. */
function mix(value: number): number {
  const a = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

function vertexKeys(columns: Float64Array[]): Int32Array {
  const keys = new Int32Array(columns[0].length);
  for (const { buffer, byteOffset, length } of columns) {
    const words = new Int32Array(buffer, byteOffset, 2 * length);
    for (let k = 0; k < words.length; k++) keys[k >> 1] = mix(keys[k >> 1] + words[k] + 1);
  }
  return keys;
}

/** Of the places of the triangles' corners, and their elevations if `z` is given. */
export function triangleChecksum({ x, y, triangles }: Pick<Mesh, "x" | "y" | "triangles">, z?: Float64Array): number {
  const keys = vertexKeys(z ? [x, y, z] : [x, y]);
  let sum = 0;
  for (let e = 0; e < triangles.length; e += 3) {
    sum = (sum + mix(keys[triangles[e]] + keys[triangles[e + 1]] + keys[triangles[e + 2]])) | 0;
  }
  return sum;
}

/** Of the places of each side's edges, by its name. */
export function sideChecksums({ x, y, boundary: { edges, sides, names } }: Mesh): string[] {
  const keys = vertexKeys([x, y]);
  const sums = new Int32Array(names.length);
  for (let k = 0; k < sides.length; k++) sums[sides[k]] += mix(keys[edges[2 * k]] + keys[edges[2 * k + 1]]);
  return names.map((name, side) => `${name} ${sums[side]}`).sort();
}
