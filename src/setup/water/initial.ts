// The water at the start.

import type { Setup } from "../../case/case.ts";
import { countUp, next } from "../../mesh/halfedges.ts";
import type { Locator } from "../../mesh/locate.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { vertexAreas } from "../../mesh/quality.ts";
import { clearOfSlits, slitEnds } from "../../mesh/slit.ts";
import { averageAcrossDams } from "../../physics/dam.ts";
import type { Problem } from "../../solver/problem.ts";
import type { Ground } from "../domain/ground.ts";
import { type Field, onVertices, type Place, readField, refuseNegative } from "../inputs/fields.ts";
import { NO_EXACT } from "../inputs/series.ts";
import type { Solution } from "../inputs/solution.ts";
import { isArrayAt } from "../inputs/supplied.ts";
import { assignedSides, verticesOfSide } from "./boundaries.ts";
import { readSolitaryWaves } from "./solitary.ts";

/** For each vertex, one vertex that stands for its whole body of water (by union-find). */
function bodiesOfWater(
  mesh: Mesh,
  depth: Float64Array,
  isOvertopped: (end: number, vertex: number) => boolean,
): Int32Array {
  const { triangles, periodic } = mesh;
  const parent = countUp(depth.length);
  function root(i: number): number {
    for (; parent[i] !== i; i = parent[i]) parent[i] = parent[parent[i]];
    return i;
  }
  function join(a: number, b: number): void {
    if (parent[a] === parent[b] || !(depth[a] > 0 && depth[b] > 0)) return;
    // The lower root stays, which in an ordered mesh keeps the paths short.
    const one = root(a);
    const other = root(b);
    parent[Math.max(one, other)] = Math.min(one, other);
  }
  for (let k = 0; k < triangles.length; k++) join(triangles[k], triangles[next(k)]);
  if (periodic) for (let i = 0; i < parent.length; i++) join(i, periodic.twin[i]);
  slitEnds(mesh).forEach((vertex, end, ends) => {
    if (isOvertopped(end, vertex)) join(vertex, ends[end ^ 3]);
  });
  for (let i = 0; i < parent.length; i++) parent[i] = root(i);
  return parent;
}

/** The sea is the water at the sides that let water through. In a closed basin it is the body of greatest volume. */
function drainLowLand(setup: Setup, { mesh, sphere, bed }: Ground, eta: Float64Array, crests?: Float64Array): void {
  const depth = new Float64Array(eta.length);
  for (let i = 0; i < eta.length; i++) depth[i] = Math.max(0, eta[i] - bed[i]);
  const body = bodiesOfWater(mesh, depth, (end, vertex) => !!crests && eta[vertex] > crests[end]);
  const sea = new Set<number>();
  for (const {
    side,
    spec: { type },
  } of assignedSides(setup, mesh)) {
    if (type === "wall" || type === "periodic") continue;
    for (const i of verticesOfSide(mesh, side)) if (depth[i] > 0) sea.add(body[i]);
  }
  if (sea.size === 0) {
    const areas = vertexAreas(mesh, sphere);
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

export interface InitialWater {
  onVertices: Problem["initial"];
  at(place: Place): { eta: number; u: number; v: number };
}

/** Dry places get the bed's level and no velocity. `crests` are those of thin walls, by end of an edge. */
export async function readInitial(
  setup: Setup,
  ground: Ground,
  locator: Locator,
  solution?: Solution,
  crests?: Float64Array,
): Promise<InitialWater> {
  const { initial } = setup.spec;
  const { mesh, bed } = ground;
  function read(key: "eta" | "depth" | "u" | "v"): Promise<Field> {
    const exact = solution && key !== "depth" ? (place: Place) => solution.at(place, 0)[key] : NO_EXACT;
    return readField(setup, ["initial", key], initial[key] ?? 0, ground.extent, { exact });
  }
  const byDepth = initial.depth !== undefined;
  const fields = { water: await read(byDepth ? "depth" : "eta"), u: await read("u"), v: await read("v") };

  const [water, u, v] = Object.values(fields).map((field) => onVertices(field, ground));
  if (byDepth) refuseNegative(setup, ["initial", "depth"], water, mesh);
  const eta = byDepth ? water.map((depth, i) => bed[i] + depth) : water;
  const levelAt = (x: number, y: number, vertex: number): number =>
    fields.water.sample({ x, y, z: mesh.z?.[vertex] ?? Number.NaN, bed: bed[vertex], cell: 0 }) +
    (byDepth ? bed[vertex] : 0);
  if (!isArrayAt(setup, byDepth ? "initial.depth" : "initial.eta"))
    averageAcrossDams(clearOfSlits(mesh), bed, eta, levelAt);
  if (initial.wet === "connected") drainLowLand(setup, ground, eta, crests);
  const rise = await readSolitaryWaves(setup, ground);
  for (let i = 0; i < eta.length; i++) {
    if (eta[i] <= bed[i]) {
      eta[i] = bed[i];
      u[i] = v[i] = 0;
    } else if (rise) {
      const wave = rise(mesh.x[i], mesh.y[i]);
      eta[i] += wave.eta;
      u[i] += wave.u;
      v[i] += wave.v;
    }
  }

  /** Connection is known by vertex: the sea reaches into the triangles that have a wet corner. */
  function isCutOff({ x, y }: Place): boolean {
    const found = initial.wet === "connected" ? locator.locate(x, y) : undefined;
    if (!found) return false;
    const corners = mesh.triangles.subarray(3 * found.triangle, 3 * found.triangle + 3);
    return !corners.some((i, corner) => found.weights[corner] > 0 && eta[i] > bed[i]);
  }

  return {
    onVertices: { eta, u, v },
    at(place) {
      const level = fields.water.require(place) + (byDepth ? place.bed : 0);
      if (level <= place.bed || isCutOff(place)) return { eta: place.bed, u: 0, v: 0 };
      const wave = rise?.(place.x, place.y) ?? { eta: 0, u: 0, v: 0 };
      return { eta: level + wave.eta, u: fields.u.require(place) + wave.u, v: fields.v.require(place) + wave.v };
    },
  };
}
