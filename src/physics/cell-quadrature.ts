// Means over the cells of a mesh, by the midpoint rule on pieces that are cut only where the integrand asks for it.
//
// The medians cut each triangle into six pieces. A vertex's cell is the pieces that touch it, and so is the cell of an
// edge's midpoint. Each of these two kinds of cell covers the mesh once, so the means of either keep the integral.
import { groupByKey, next, previous } from "../mesh/halfedges.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { metricOf, type Sphere } from "../mesh/metric.ts";

/**
 * Is offered a piece of a cell: its centre, the distance [m] from there to its farthest corner, and its share of the
 * cell's area. Gives true if it has taken the piece, and false to have it cut.
 */
export type TakePiece = (x: number, y: number, radius: number, share: number) => boolean;

export interface CellQuadrature {
  /** By point: the distance [m] to the farthest corner of its cell. */
  radii: Float64Array;
  /** Offers the whole cell at its point, and then ever smaller pieces, until all of it is taken. */
  cover(point: number, take: TakePiece): void;
}

/** The points are the vertices and then, if `midpointOfCorner` numbers them, the midpoints of the edges. */
export function createCellQuadrature(
  { x, y, triangles }: Mesh,
  points: Pick<Mesh, "x" | "y">,
  sphere?: Sphere,
  midpointOfCorner?: Int32Array,
): CellQuadrature {
  const metric = metricOf(sphere);
  const corners = triangles.length;
  const owners = midpointOfCorner
    ? new Int32Array(2 * corners).map((_, k) => (k < corners ? triangles[k] : x.length + midpointOfCorner[k - corners]))
    : triangles;
  const { start, items } = groupByKey(owners, points.x.length);

  /** Each piece has one corner at the point, and the others at a and b from there. */
  function forPieces(point: number, visit: (ax: number, ay: number, bx: number, by: number) => void): void {
    const ownX = points.x[point];
    const ownY = points.y[point];
    for (let k = start[point]; k < start[point + 1]; k++) {
      const corner = items[k] < corners ? items[k] : items[k] - corners;
      const a = triangles[corner];
      const b = triangles[next(corner)];
      const c = triangles[previous(corner)];
      const centreX = (x[a] + x[b] + x[c]) / 3 - ownX;
      const centreY = (y[a] + y[b] + y[c]) / 3 - ownY;
      // From a vertex they run halfway along two edges, and from a midpoint to the ends of its own.
      const reach = point < x.length ? 0.5 : 1;
      const other = point < x.length ? c : a;
      visit(reach * (x[b] - ownX), reach * (y[b] - ownY), centreX, centreY);
      visit(centreX, centreY, reach * (x[other] - ownX), reach * (y[other] - ownY));
    }
  }

  const squared = (east: number, dx: number, dy: number): number => (east * dx) ** 2 + (metric.north * dy) ** 2;
  const areas = new Float64Array(points.x.length);
  const radii = new Float64Array(points.x.length);
  const measured = { east: 0.5, area: 0.5, farthest: 0.5 };
  function measure(ax: number, ay: number, bx: number, by: number): void {
    measured.area += 0.5 * Math.abs(ax * by - ay * bx);
    measured.farthest = Math.max(measured.farthest, squared(measured.east, ax, ay), squared(measured.east, bx, by));
  }
  for (let point = 0; point < radii.length; point++) {
    measured.east = metric.east(points.y[point]);
    measured.area = measured.farthest = 0;
    forPieces(point, measure);
    areas[point] = measured.area;
    radii[point] = Math.sqrt(measured.farthest);
  }

  function cover(point: number, take: TakePiece): void {
    if (take(points.x[point], points.y[point], radii[point], 1)) return;
    const east = metric.east(points.y[point]);
    forPieces(point, (ax, ay, bx, by) => {
      const [centreX, centreY] = [(ax + bx) / 3, (ay + by) / 3];
      const spokesX = [-centreX, ax - centreX, bx - centreX];
      const spokesY = [-centreY, ay - centreY, by - centreY];
      const radius = Math.sqrt(Math.max(...spokesX.map((dx, k) => squared(east, dx, spokesY[k]))));
      const share = (0.5 * Math.abs(ax * by - ay * bx)) / areas[point];
      // A triangle falls into four of half its size: one at each corner, and one upside down about the same centre.
      function offer(atX: number, atY: number, scale: number): void {
        if (take(atX, atY, Math.abs(scale) * radius, scale * scale * share)) return;
        const half = scale / 2;
        for (let k = 0; k < 3; k++) offer(atX + half * spokesX[k], atY + half * spokesY[k], half);
        offer(atX, atY, -half);
      }
      offer(points.x[point] + centreX, points.y[point] + centreY, 1);
    });
  }

  return { radii, cover };
}
