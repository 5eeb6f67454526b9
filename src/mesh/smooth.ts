// Brings the mesh towards six triangles a vertex, each vertex in the middle of its neighbours.
import { cellRatios } from "./energy.ts";
import { angleAt, areaBetween, signedArea, squaredDistance } from "./geometry.ts";
import { next, previous } from "./halfedges.ts";
import { NONE, type Triangulation } from "./triangulation.ts";

const ROUNDS = 4;
const SWEEPS = 4;
/** A vertex that would move less than this share of the size is at rest. */
const AT_REST = 0.004;
/** A vertex is removed if, once smoothed, its cell is below this share of the ideal. */
const CROWDED = 0.72;

export const sine = (degrees: number): number => Math.sin((degrees * Math.PI) / 180);

export function smooth(mesh: Triangulation): void {
  const restless = new Uint8Array(mesh.vertexCount).fill(1);
  const rings = new Rings(mesh);
  for (let round = 0; round < ROUNDS; round++) {
    if (round === 1 || round === 2) thinOut(mesh, restless);
    const excess = excessValences(mesh);
    evenOutValences(mesh, excess, restless);
    removeSparseFans(mesh, excess, restless);
    rings.forget();
    for (let sweep = 0; sweep < SWEEPS; sweep++) centreVertices(mesh, restless, rings);
  }
  restoreDelaunay(mesh);
}

/** The sine of a triangle's smallest angle. It is negative if the triangle is inside out. */
export function smallestSine(mesh: Triangulation, a: number, b: number, c: number): number {
  const ab = squaredDistance(mesh, a, b);
  const bc = squaredDistance(mesh, b, c);
  const ca = squaredDistance(mesh, c, a);
  return (2 * signedArea(mesh, a, b, c)) / Math.sqrt(Math.max(ab * bc, bc * ca, ca * ab));
}

export function restoreDelaunay(mesh: Triangulation): void {
  const suspects: number[] = [];
  for (let first = 0; first < mesh.halfedgeCount; first++) {
    if (mesh.opposite[first] < first || mesh.isDelaunay(first)) continue;
    for (let e: number | undefined = first; e !== undefined; e = suspects.pop()) {
      if (mesh.isDelaunay(e)) continue;
      const across = mesh.opposite[e];
      mesh.flip(e);
      suspects.push(e, next(e), previous(e), across, next(across), previous(across));
    }
  }
}

/** Removes the inner vertex v by the collapse that leaves the best angles, if they are above `leastSine`. */
export function removeVertex(mesh: Triangulation, v: number, leastSine: number): boolean {
  const { triangles } = mesh;
  let [best, bestSine] = [NONE, leastSine];
  for (let e = mesh.leaving[v]; e !== NONE; e = mesh.around(v, e)) {
    const kept = triangles[next(e)];
    let worst = 1;
    for (let f = mesh.leaving[v]; f !== NONE; f = mesh.around(v, f)) {
      const [b, c] = [triangles[next(f)], triangles[previous(f)]];
      if (b !== kept && c !== kept) worst = Math.min(worst, smallestSine(mesh, kept, b, c));
    }
    if (worst > bestSine) [best, bestSine] = [e, worst];
  }
  if (best !== NONE) mesh.collapse(best);
  return best !== NONE;
}

/** How many triangles each vertex has, beyond one for each 60° of its angle. */
function excessValences(mesh: Triangulation): Float32Array {
  const { triangles, side } = mesh;
  const excess = new Float32Array(mesh.vertexCount);
  // The bias gives a right-angled corner two triangles rather than one, and so a larger cell.
  for (let v = 0; v < excess.length; v++) excess[v] = side[v] === NONE ? -6 : -0.3;
  for (let e = 0; e < mesh.halfedgeCount; e++) {
    const v = triangles[e];
    if (v === NONE) continue;
    excess[v] +=
      side[v] === NONE ? 1 : 1 - (3 / Math.PI) * angleAt(mesh, v, triangles[next(e)], triangles[previous(e)]);
  }
  return excess;
}

/** Flips the edges that lower Σ excess². */
function evenOutValences(mesh: Triangulation, excess: Float32Array, restless: Uint8Array): void {
  const { triangles, opposite } = mesh;
  for (let e = 0; e < mesh.halfedgeCount; e++) {
    if (opposite[e] < e) continue;
    const a = triangles[e];
    const b = triangles[next(e)];
    const c = triangles[previous(e)];
    const d = triangles[previous(opposite[e])];
    if (excess[a] + excess[b] - excess[c] - excess[d] < 2.05) continue;
    if (Math.min(smallestSine(mesh, c, a, d), smallestSine(mesh, c, d, b)) < sine(18)) continue;
    mesh.flip(e);
    excess[a]--;
    excess[b]--;
    excess[c]++;
    excess[d]++;
    restless[a] = restless[b] = restless[c] = restless[d] = 1;
  }
}

/** Removes the inner vertices that have four triangles or fewer. */
function removeSparseFans(mesh: Triangulation, excess: Float32Array, restless: Uint8Array): void {
  for (let v = 0; v < mesh.vertexCount; v++) {
    if (excess[v] > -2 || mesh.side[v] !== NONE || mesh.leaving[v] === NONE) continue;
    markNeighbours(mesh, v, restless);
    removeVertex(mesh, v, sine(25));
  }
}

/** Where fronts meet they can leave vertices too close together. Removes these, but never two neighbours at once. */
function thinOut(mesh: Triangulation, restless: Uint8Array): void {
  const spared = new Uint8Array(mesh.vertexCount);
  const ratios = cellRatios(mesh);
  for (let v = 0; v < mesh.vertexCount; v++) {
    if (!(ratios[v] <= CROWDED) || spared[v] || mesh.side[v] !== NONE) continue;
    markNeighbours(mesh, v, spared);
    markNeighbours(mesh, v, restless);
    removeVertex(mesh, v, sine(15));
  }
}

function markNeighbours(mesh: Triangulation, v: number, marks: Uint8Array): void {
  for (let e = mesh.leaving[v]; e !== NONE; e = mesh.around(v, e)) marks[mesh.triangles[next(e)]] = 1;
}

/** The neighbours of inner vertices, each found once while no edge changes. */
class Rings {
  /** For each vertex that is known: the valence, the neighbours in order, and the first one again. */
  readonly lists: Int32Array;
  private readonly starts: Int32Array;
  private end = 1;

  constructor({ vertexCount, halfedgeCount }: Triangulation) {
    this.lists = new Int32Array(1 + halfedgeCount + 2 * vertexCount);
    this.starts = new Int32Array(vertexCount);
  }

  forget(): void {
    this.starts.fill(0);
    this.end = 1;
  }

  /** Where in `lists` the vertex has its valence. */
  startOf(mesh: Triangulation, v: number): number {
    if (this.starts[v] > 0) return this.starts[v];
    const start = this.end;
    this.lists[start] = mesh.ringOf(v, this.lists, start + 1);
    this.end += this.lists[start] + 2;
    this.starts[v] = start;
    return start;
  }
}

/** One sweep of Laplacian smoothing over the inner vertices whose neighbours have changed. */
function centreVertices(mesh: Triangulation, restless: Uint8Array, rings: Rings): void {
  const { x, y, size, side, leaving } = mesh;
  const ring = rings.lists;
  for (let v = 0; v < mesh.vertexCount; v++) {
    if (!restless[v] || side[v] !== NONE || leaving[v] === NONE) continue;
    restless[v] = 0;
    const first = rings.startOf(mesh, v) + 1;
    const valence = ring[first - 1];
    const oldX = x[v];
    const oldY = y[v];
    let dx = 0;
    let dy = 0;
    for (let k = first; k < first + valence; k++) {
      dx += x[ring[k]] - oldX;
      dy += y[ring[k]] - oldY;
    }
    if (dx * dx + dy * dy < (valence * AT_REST * size[v]) ** 2) continue;
    const newX = oldX + dx / valence;
    const newY = oldY + dy / valence;
    const least = 0.01 * size[v] ** 2;
    let isSound = true;
    let bx = x[ring[first]] - newX;
    let by = y[ring[first]] - newY;
    for (let k = first + 1; k <= first + valence; k++) {
      const cx = x[ring[k]] - newX;
      const cy = y[ring[k]] - newY;
      if (areaBetween(bx, by, cx, cy) < least) isSound = false;
      bx = cx;
      by = cy;
    }
    if (!isSound) continue;
    x[v] = newX;
    y[v] = newY;
    for (let k = first; k < first + valence; k++) restless[ring[k]] = 1;
  }
}
