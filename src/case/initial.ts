// The water at the start.
import { signedArea } from "../mesh/geometry.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Problem } from "../solver/problem.ts";
import { verticesOfSide } from "./boundaries.ts";
import type { Setup } from "./case.ts";
import { onVertices, type Place, readField, refuseNegative } from "./fields.ts";
import { NO_EXACT } from "./series.ts";
import type { Solution } from "./solution.ts";

/** The area of each vertex's median-dual cell [m²]: a third of each of its triangles. */
export function vertexAreas(mesh: Mesh): Float64Array {
  const { x, triangles } = mesh;
  const areas = new Float64Array(x.length);
  for (let k = 0; k < triangles.length; k += 3) {
    const third = signedArea(mesh, triangles[k], triangles[k + 1], triangles[k + 2]) / 3;
    for (let corner = 0; corner < 3; corner++) areas[triangles[k + corner]] += third;
  }
  return areas;
}

/** For each vertex, one vertex that stands for its whole body of water (by union-find). */
function bodiesOfWater({ triangles, periodic }: Mesh, depth: Float64Array): Int32Array {
  const parent = Int32Array.from(depth, (_, i) => i);
  function root(i: number): number {
    for (; parent[i] !== i; i = parent[i]) parent[i] = parent[parent[i]];
    return i;
  }
  function join(a: number, b: number): void {
    if (depth[a] > 0 && depth[b] > 0) parent[root(a)] = root(b);
  }
  for (let k = 0; k < triangles.length; k++) join(triangles[k], triangles[k % 3 === 2 ? k - 2 : k + 1]);
  if (periodic) for (let i = 0; i < parent.length; i++) join(i, periodic.twin[i]);
  return parent.map((_, i) => root(i));
}

/** The sea is the water at the sides that let water through. In a closed basin it is the body of greatest volume. */
function drainLowLand(setup: Setup, mesh: Mesh, bed: Float64Array, eta: Float64Array): void {
  const depth = eta.map((level, i) => Math.max(0, level - bed[i]));
  const body = bodiesOfWater(mesh, depth);
  const sea = new Set<number>();
  for (const [side, { type }] of Object.entries(setup.spec.boundaries)) {
    if (type === "wall" || type === "periodic") continue;
    for (const i of verticesOfSide(mesh, side)) if (depth[i] > 0) sea.add(body[i]);
  }
  if (sea.size === 0) {
    const areas = vertexAreas(mesh);
    const volume = new Float64Array(eta.length);
    for (let i = 0; i < eta.length; i++) volume[body[i]] += areas[i] * depth[i];
    sea.add(volume.reduce((largest, value, i) => (value > volume[largest] ? i : largest), 0));
  }
  let drained = 0;
  for (let i = 0; i < eta.length; i++) {
    if (depth[i] === 0 || sea.has(body[i])) continue;
    eta[i] = bed[i];
    drained++;
  }
  if (drained > 0) setup.notes.push(`${drained} low nodes that the sea does not reach start dry.`);
}

/** Dry vertices get the bed's level and no velocity. */
export async function readInitial(
  setup: Setup,
  mesh: Mesh,
  bed: Float64Array,
  solution?: Solution,
): Promise<Problem["initial"]> {
  const { initial } = setup.spec;
  async function read(key: "eta" | "depth" | "u" | "v"): Promise<Float64Array> {
    const exact = solution && key !== "depth" ? (place: Place) => solution.at(place, 0)[key] : NO_EXACT;
    return onVertices(await readField(setup, ["initial", key], initial[key] ?? 0, { exact }), mesh, bed);
  }

  let eta: Float64Array;
  if (initial.depth === undefined) eta = await read("eta");
  else {
    const depth = await read("depth");
    refuseNegative(setup, ["initial", "depth"], depth, mesh);
    eta = depth.map((h, i) => bed[i] + h);
  }
  if (initial.wet === "connected") drainLowLand(setup, mesh, bed, eta);

  const [u, v] = [await read("u"), await read("v")];
  for (let i = 0; i < eta.length; i++) {
    if (eta[i] > bed[i]) continue;
    eta[i] = bed[i];
    u[i] = v[i] = 0;
  }
  return { eta, u, v };
}
