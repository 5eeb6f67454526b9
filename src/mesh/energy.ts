// How bad the mesh is round a vertex, as a number to minimise.
import { distance, signedArea, squaredDistance } from "./geometry.ts";
import { next, previous } from "./halfedges.ts";
import { EQUILATERAL_AREA } from "./size-field.ts";
import { NONE, type Triangulation } from "./triangulation.ts";

/** Area over perimeter of a median-dual cell in an equilateral mesh, in edges: whole, and halved by an open side. */
const WHOLE_CELL = 1 / 4;
const HALF_CELL = EQUILATERAL_AREA / (1 + Math.sqrt(3));

const squared = (value: number): number => value * value;

/** The part of the energy that depends on where v is. Only the cells marked in `watched` count. */
export function energyAround(mesh: Triangulation, v: number, watched: Uint8Array | undefined): number {
  const { triangles, opposite } = mesh;
  let energy = watched?.[v] ? cellEnergy(mesh, v) : 0;
  for (let e = mesh.leaving[v]; e !== NONE; e = mesh.around(v, e)) {
    const b = triangles[next(e)];
    const c = triangles[previous(e)];
    energy += angleEnergy(mesh, v, b, c);
    if (watched?.[b]) energy += cellEnergy(mesh, b);
    if (watched?.[c] && opposite[previous(e)] === NONE) energy += cellEnergy(mesh, c);
  }
  return energy;
}

/** Σ (sin 60° / sin θ)⁸ over the three angles: 1 each at 60°, 5 at 45°, 27 at 35° and 81 at 30°. */
function angleEnergy(mesh: Triangulation, a: number, b: number, c: number): number {
  const area = signedArea(mesh, a, b, c);
  if (area <= 0) return Infinity;
  const scale = EQUILATERAL_AREA / area;
  const ab = squared(squared(scale * squaredDistance(mesh, a, b)));
  const bc = squared(squared(scale * squaredDistance(mesh, b, c)));
  const ca = squared(squared(scale * squaredDistance(mesh, c, a)));
  return ab * bc + bc * ca + ca * ab;
}

/** Rises steeply as a cell falls short of the ideal, then levels off, so that it never outweighs a bad angle. */
function cellEnergy(mesh: Triangulation, v: number): number {
  return 200 / (1 + 150 * squared(squared(squared(squared(cellRatio(mesh, v))))));
}

/**
 * Area over perimeter of the median-dual cell of v, as a share of the ideal. The least of these sets the time step.
 * The outline counts in the perimeter only where it is open, which is not known here, so the worse case is taken.
 */
export function cellRatio(mesh: Triangulation, v: number): number {
  const { x, y, triangles, opposite } = mesh;
  let area = 0;
  let faces = 0;
  let outline = 0;
  for (let e = mesh.leaving[v]; e !== NONE; e = mesh.around(v, e)) {
    const b = triangles[next(e)];
    const c = triangles[previous(e)];
    area += signedArea(mesh, v, b, c) / 3;
    // From the middles of vb and vc to the centroid: a third of each median.
    faces += Math.sqrt(squared(x[v] + x[b] - 2 * x[c]) + squared(y[v] + y[b] - 2 * y[c])) / 6;
    faces += Math.sqrt(squared(x[v] + x[c] - 2 * x[b]) + squared(y[v] + y[c] - 2 * y[b])) / 6;
    if (opposite[e] === NONE) outline += distance(mesh, v, b) / 2;
    if (opposite[previous(e)] === NONE) outline += distance(mesh, v, c) / 2;
  }
  return area / Math.max(WHOLE_CELL * faces, HALF_CELL * (faces + outline)) / mesh.size[v];
}
