import { expect, test } from "vitest";
import { meshPolygon } from "../../src/mesh/generate.ts";
import { angleAt } from "../../src/mesh/geometry.ts";
import { next, previous } from "../../src/mesh/halfedges.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { checkMesh } from "./invariants.ts";
import { areaOf, positionsOf, star } from "./outlines.ts";

test("random polygons have no angle below 28°, except where a sharp corner is narrower than the size", () => {
  for (let seed = 1; seed <= 60; seed++) {
    const random = seededRandom(seed);
    const outline = star(6 + Math.floor(40 * random() ** 2), seed % 2 ? 0.3 : 0.9, 1, random);
    const holes = seed % 3 ? [star(7, 0.05, 0.1, random)] : [];
    const h = 0.08 + 0.5 * random() ** 2;
    const size = [() => h, (x, y) => h * (0.1 + 2 * Math.hypot(x - 0.3, y)), (x) => (x > 0.4 ? h / 3 : h)][
      (seed % 7) % 3
    ];
    const mesh = meshPolygon({ outline, holes, size, gradation: [0.1, 0.2, 0.2, 0.4, 1][seed % 5] });
    expect(checkMesh(mesh)).toBeCloseTo(areaOf(outline) - (holes[0] ? areaOf(holes[0]) : 0), 10);

    const inWedge = (v) =>
      outline.points.some(([x, y], k, { length }) => {
        const angle = angleAt(positionsOf(outline), k, (k + 1) % length, (k + length - 1) % length);
        return angle < Math.PI / 6 && angle * Math.hypot(mesh.x[v] - x, mesh.y[v] - y) < size(x, y);
      });
    const poor = mesh.triangles.filter((v, e, all) => {
      return angleAt(mesh, v, all[next(e)], all[previous(e)]) < (28 * Math.PI) / 180 && !inWedge(v);
    });
    expect([...poor], `seed ${seed}`).toEqual([]);
  }
});
