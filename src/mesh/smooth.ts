// Brings the mesh towards six triangles a vertex, each vertex in the middle of its neighbours.
import { cellRatio } from "./energy.ts";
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
  for (let round = 0; round < ROUNDS; round++) {
    if (round === 1 || round === 2) thinOut(mesh, restless);
    const excess = excessValences(mesh);
    evenOutValences(mesh, excess, restless);
    removeSparseFans(mesh, excess, restless);
    for (let sweep = 0; sweep < SWEEPS; sweep++) centreVertices(mesh, restless);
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
  for (let v = 0; v < mesh.vertexCount; v++) {
    if (spared[v] || mesh.side[v] !== NONE || mesh.leaving[v] === NONE || cellRatio(mesh, v) > CROWDED) continue;
    markNeighbours(mesh, v, spared);
    markNeighbours(mesh, v, restless);
    removeVertex(mesh, v, sine(15));
  }
}

function markNeighbours(mesh: Triangulation, v: number, marks: Uint8Array): void {
  for (let e = mesh.leaving[v]; e !== NONE; e = mesh.around(v, e)) marks[mesh.triangles[next(e)]] = 1;
}

/** One sweep of Laplacian smoothing over the inner vertices whose neighbours have changed. */
function centreVertices(mesh: Triangulation, restless: Uint8Array): void {
  const { x, y, size, side, leaving } = mesh;
  const ring: number[] = [];
  for (let v = 0; v < mesh.vertexCount; v++) {
    if (!restless[v] || side[v] !== NONE || leaving[v] === NONE) continue;
    restless[v] = 0;
    const valence = mesh.ringOf(v, ring);
    let dx = 0;
    let dy = 0;
    for (let k = 0; k < valence; k++) {
      dx += x[ring[k]] - x[v];
      dy += y[ring[k]] - y[v];
    }
    if (dx * dx + dy * dy < (valence * AT_REST * size[v]) ** 2) continue;
    const newX = x[v] + dx / valence;
    const newY = y[v] + dy / valence;
    let isSound = true;
    for (let k = 0; k < valence; k++) {
      const b = ring[k];
      const c = ring[k + 1];
      if (areaBetween(x[b] - newX, y[b] - newY, x[c] - newX, y[c] - newY) < 0.01 * size[v] ** 2) isSound = false;
    }
    if (!isSound) continue;
    x[v] = newX;
    y[v] = newY;
    for (let k = 0; k < valence; k++) restless[ring[k]] = 1;
  }
}
