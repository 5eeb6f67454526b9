// The lines that the edges of a mesh follow.
import { faultAt, type KeyPath, type Setup } from "../../case/case.ts";
import type { ShapeSpec } from "../../case/schema/shapes.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { type Feature, type Line, linesOf, readShapes } from "../inputs/shapes.ts";

export interface MeshLine extends Line {
  /** The key that gave it. */
  path: KeyPath;
  feature: Feature;
}

/** Each line and ring of the list of shapes at `key`. `centre` is a longitude of the domain. */
export async function readLines(
  setup: Setup,
  key: KeyPath,
  shapes: ShapeSpec[] = [],
  centre?: number,
): Promise<MeshLine[]> {
  const lines: MeshLine[] = [];
  for (const [index, shape] of shapes.entries()) {
    const path = [...key, index];
    for (const feature of await readShapes(setup, path, shape, centre)) {
      for (const line of linesOf(feature)) lines.push({ ...line, path, feature });
    }
  }
  return lines;
}

/** Refuses a shape that has left no edge in the mesh, and counts the lines of a file that have left none. */
export function checkLines(setup: Setup, lines: MeshLine[], mesh: Mesh): void {
  const followed = new Set(mesh.lines?.owners);
  const why = "outside the mesh, on its boundary, or much shorter than an edge";
  for (const path of new Set(lines.map((line) => line.path))) {
    const own = lines.filter((line) => line.path === path);
    const lost = lines.filter((line, k) => line.path === path && !followed.has(k));
    if (lost.length === 0) continue;
    const place = formatPlace(...lost[0].points[0]);
    if (lost.length === own.length) {
      const remedy = "Check its coordinates, or use a smaller size there.";
      throw faultAt(setup, path, `No edge can follow this shape, which starts at ${place}: it is ${why}. ${remedy}`);
    }
    setup.warnings.push(
      `No edge follows ${lost.length} of the ${own.length} lines of ${path.join(".")}, as at ${place}: they are ${why}. ` +
        'Use a smaller size there, or leave them out with "where".',
    );
  }
}
