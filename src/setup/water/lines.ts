// The lines through which the discharge is measured.
import { faultAt, forAll, type Setup } from "../../case/case.ts";
import { middleOf } from "../../io/grid.ts";
import { cutMesh } from "../../mesh/cut.ts";
import { ringArea } from "../../mesh/geometry.ts";
import type { Mesh, Point } from "../../mesh/mesh.ts";
import type { Problem } from "../../solver/problem.ts";
import { extentOf } from "../domain/coordinates.ts";
import { type Feature, readShapes } from "../inputs/shapes.ts";

/** The rings of a polygon get its inside on their right, so that what flows in is positive. */
const pathsOf = ({ lines, polygons }: Feature): (readonly Point[])[] => [
  ...lines.map(({ points }) => points),
  ...polygons.flatMap((rings) =>
    rings.map(({ points }, k) => (ringArea(points) < 0 === (k === 0) ? points : points.toReversed())),
  ),
];

export async function readLines(setup: Setup, mesh: Mesh): Promise<Problem["lines"]> {
  const lines = await forAll(Object.entries(setup.spec.output.lines ?? {}), async ([name, { from, to, ...shape }]) => {
    const path = ["output", "lines", name];
    const features = await readShapes(
      setup,
      path,
      from && to ? { line: [from, to] } : shape,
      middleOf(extentOf(mesh).x),
    );
    const cut = cutMesh(mesh, features.flatMap(pathsOf));
    if (cut.inner.length + cut.outer.length > 0) return { name, ...cut };
    throw faultAt(
      setup,
      path,
      "This line crosses no edge of the mesh. Check its coordinates, or refine the mesh there.",
    );
  });
  return lines.length > 0 ? lines : undefined;
}
