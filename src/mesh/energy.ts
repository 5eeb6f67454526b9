// How bad the mesh is round a vertex, as a number to minimise.
import { areaBetween } from "./geometry.ts";
import { EQUILATERAL_AREA } from "./size-field.ts";
import { NONE, type Triangulation } from "./triangulation.ts";

/** Area over perimeter of a median-dual cell in an equilateral mesh, in edges: whole, and halved by an open side. */
const WHOLE_CELL = 1 / 4;
const HALF_CELL = EQUILATERAL_AREA / (1 + Math.sqrt(3));

const squared = (value: number): number => value * value;
const lengthOf = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);

/**
 * A cell has a third of the `area` of its triangles. Its faces run from the middles of edges to centroids, and so are
 * thirds of medians: `medians` is twice the sum of those. It has half of the edges that make its `outline`.
 */
function ratioOf(area: number, medians: number, outline: number, size: number): number {
  return area / (3 * size * Math.max((WHOLE_CELL / 6) * medians, HALF_CELL * (medians / 6 + outline / 2)));
}

/** The median-dual cell of a vertex. While one vertex moves, only the triangles at that one are measured again. */
class Cell {
  vertex = 0;
  /** As from `ringOf`. */
  readonly ring: number[] = [];
  count = 0;
  /** Where in the ring the triangles that move begin. */
  private readonly moving: number[] = [];
  private movingCount = 0;
  /** The areas and the medians of the triangles that stay; and of all. */
  private readonly sums = new Float64Array(4);

  take(mesh: Triangulation, vertex: number, mover = -1): void {
    const { ring, sums } = this;
    this.vertex = vertex;
    this.count = mesh.ringOf(vertex, ring);
    this.movingCount = sums[0] = sums[1] = 0;
    for (let k = 0; k < this.count; k++) {
      if (vertex === mover || ring[k] === mover || ring[k + 1] === mover) this.moving[this.movingCount++] = k;
      else this.add(mesh, k, 0);
    }
  }

  /** As `cellRatio`. */
  ratio(mesh: Triangulation): number {
    const { x, y, size } = mesh;
    const { vertex, ring, sums } = this;
    sums[2] = sums[0];
    sums[3] = sums[1];
    for (let k = 0; k < this.movingCount; k++) this.add(mesh, this.moving[k], 2);
    const first = ring[0];
    const last = ring[this.count];
    const outline =
      first === last
        ? 0
        : lengthOf(x[first] - x[vertex], y[first] - y[vertex]) + lengthOf(x[last] - x[vertex], y[last] - y[vertex]);
    return ratioOf(sums[2], sums[3], outline, size[vertex]);
  }

  /** Adds a triangle's area to one sum, and twice its medians from the other two corners to the next. */
  private add({ x, y }: Triangulation, k: number, sum: number): void {
    const { vertex, ring, sums } = this;
    const bx = x[ring[k]] - x[vertex];
    const by = y[ring[k]] - y[vertex];
    const cx = x[ring[k + 1]] - x[vertex];
    const cy = y[ring[k + 1]] - y[vertex];
    sums[sum] += areaBetween(bx, by, cx, cy);
    sums[sum + 1] += lengthOf(bx - 2 * cx, by - 2 * cy) + lengthOf(cx - 2 * bx, cy - 2 * by);
  }
}

const lone = new Cell();

/**
 * Area over perimeter of the median-dual cell of v, as a share of the ideal. The least of these sets the time step.
 * The outline counts in the perimeter only where it is open, which is not known here, so the worse case is taken.
 */
export function cellRatio(mesh: Triangulation, v: number): number {
  lone.take(mesh, v);
  return lone.ratio(mesh);
}

/** The same for every vertex, in one pass over the triangles. NaN for one that was removed. */
export function cellRatios(mesh: Triangulation): Float64Array {
  const { x, y, size, side, triangles, vertexCount } = mesh;
  const areas = new Float64Array(vertexCount);
  const medians = new Float64Array(vertexCount);
  for (let t = 0; t < mesh.halfedgeCount; t += 3) {
    const a = triangles[t];
    if (a === NONE) continue;
    const b = triangles[t + 1];
    const c = triangles[t + 2];
    const bx = x[b] - x[a];
    const by = y[b] - y[a];
    const cx = x[c] - x[a];
    const cy = y[c] - y[a];
    const area = areaBetween(bx, by, cx, cy);
    const fromA = lengthOf(bx + cx, by + cy);
    const fromB = lengthOf(cx - 2 * bx, cy - 2 * by);
    const fromC = lengthOf(bx - 2 * cx, by - 2 * cy);
    areas[a] += area;
    areas[b] += area;
    areas[c] += area;
    medians[a] += fromB + fromC;
    medians[b] += fromC + fromA;
    medians[c] += fromA + fromB;
  }
  const ratios = areas;
  for (let v = 0; v < vertexCount; v++) {
    ratios[v] = side[v] === NONE ? ratioOf(areas[v], medians[v], 0, size[v]) : cellRatio(mesh, v);
  }
  return ratios;
}

/** The triangles and the cells that change when one vertex moves. */
export class Star {
  private readonly own = new Cell();
  private isWatched = false;
  private readonly neighbours: Cell[] = [];
  private neighbourCount = 0;

  /** Only the cells marked in `watched` count. */
  take(mesh: Triangulation, v: number, watched: Uint8Array): void {
    const { own, neighbours } = this;
    own.take(mesh, v, v);
    this.isWatched = watched[v] === 1;
    this.neighbourCount = 0;
    for (let k = own.ring[0] === own.ring[own.count] ? 1 : 0; k <= own.count; k++) {
      if (!watched[own.ring[k]]) continue;
      if (this.neighbourCount === neighbours.length) neighbours.push(new Cell());
      neighbours[this.neighbourCount++].take(mesh, own.ring[k], v);
    }
  }

  /** The part of the energy that depends on where the vertex is. Once that is seen to reach `limit`, only as much. */
  energy(mesh: Triangulation, limit: number): number {
    let energy = angleEnergy(mesh, this.own);
    if (this.isWatched && energy < limit) energy += cellEnergy(this.own.ratio(mesh));
    for (let k = 0; k < this.neighbourCount && energy < limit; k++)
      energy += cellEnergy(this.neighbours[k].ratio(mesh));
    return energy;
  }
}

/** Σ (sin 60° / sin θ)⁸ over the angles of the triangles: 1 each at 60°, 5 at 45°, 27 at 35° and 81 at 30°. */
function angleEnergy({ x, y }: Triangulation, { vertex, ring, count }: Cell): number {
  let energy = 0;
  let bx = x[ring[0]] - x[vertex];
  let by = y[ring[0]] - y[vertex];
  for (let k = 1; k <= count; k++) {
    const cx = x[ring[k]] - x[vertex];
    const cy = y[ring[k]] - y[vertex];
    const area = areaBetween(bx, by, cx, cy);
    if (area <= 0) return Infinity;
    const scale = EQUILATERAL_AREA / area;
    const ab = squared(squared(scale * (bx * bx + by * by)));
    const bc = squared(squared(scale * (squared(cx - bx) + squared(cy - by))));
    const ca = squared(squared(scale * (cx * cx + cy * cy)));
    energy += ab * bc + bc * ca + ca * ab;
    bx = cx;
    by = cy;
  }
  return energy;
}

/** Rises steeply as a cell falls short of the ideal, then levels off, so that it never outweighs a bad angle. */
function cellEnergy(ratio: number): number {
  return 200 / (1 + 150 * squared(squared(squared(squared(ratio)))));
}
