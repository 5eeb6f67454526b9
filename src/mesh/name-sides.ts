import { InputError } from "../errors.ts";
import { namedBoundary } from "./assemble.ts";
import { formatPlace } from "./geometry.ts";
import type { Mesh, Point } from "./mesh.ts";

/** Names the stretch of boundary between the vertices nearest to two places, going with the domain on the left. */
export function nameStretch(mesh: Mesh, name: string, from: Point, to: Point): Mesh {
  const { edges, sides, names } = mesh.boundary;
  const edgeFrom = new Map(Array.from(sides, (_, edge) => [edges[2 * edge], edge]));
  const [first, last] = [from, to].map(([x, y]) => {
    const distance = (i: number) => Math.hypot(mesh.x[i] - x, mesh.y[i] - y);
    return edges.reduce((best, i) => (distance(i) < distance(best) ? i : best));
  });
  const edgeNames = Array.from(sides, (side) => names[side]);
  // One place for both ends takes a whole ring.
  for (let vertex = first, steps = 0; steps === 0 || vertex !== last; steps++) {
    if (steps === sides.length) {
      const ends = [first, last].map((i) => formatPlace(mesh.x[i], mesh.y[i])).join(" and ");
      throw new InputError(`The boundary does not join ${ends}. Put both ends on the outline, or on one island.`);
    }
    const edge = edgeFrom.get(vertex) as number;
    edgeNames[edge] = name;
    vertex = edges[2 * edge + 1];
  }
  return { ...mesh, boundary: namedBoundary(edges, edgeNames, [...names, name]) };
}
