import { faultAt, forAll, type Setup } from "../../case/case.ts";
import { suggest } from "../../case/suggest.ts";
import type { Mesh, Point } from "../../mesh/mesh.ts";
import { SLITS } from "../../mesh/slit.ts";
import type { Boundary } from "../../physics/boundary.ts";
import type { ExactSolution } from "../../physics/exact/solution.ts";
import { readSignal, type Site } from "../inputs/series.ts";
import { readExactSide, readStateSide, type Side } from "./state-sides.ts";
import { readTide } from "./tide.ts";

/** The site of a series at a place, with exact levels counted from `datum`. */
export type SiteAt = (at: Point, datum: "bed's datum" | "sea level" | "start") => Site;

/** In a key of `boundaries`, a final * stands for any ending. */
const covers = (key: string, side: string): boolean =>
  key === side || (key.endsWith("*") && side.startsWith(key.slice(0, -1)));

/** The sides that the case gives a condition, each with its key: its own name, or else the longest that covers it. */
export function assignedSides({ spec: { boundaries } }: Pick<Setup, "spec">, mesh: Mesh) {
  const keys = Object.keys(boundaries).sort((a, b) => b.length - a.length);
  return mesh.boundary.names
    .filter((side) => side !== SLITS)
    .flatMap((side) => {
      const key = Object.hasOwn(boundaries, side) ? side : keys.find((key) => covers(key, side));
      return key === undefined ? [] : [{ side, key, spec: boundaries[key] }];
    });
}

/** Refuses a side that the mesh does not have, and an open side that the case says nothing about. */
export function checkSides(setup: Setup, { boundary: { names } }: Mesh): void {
  const keys = Object.keys(setup.spec.boundaries);
  const unknown = keys.find((key) => !names.some((side) => covers(key, side)));
  if (unknown !== undefined) {
    throw faultAt(setup, ["boundaries", unknown], `The mesh has no side of this name. ${suggest(unknown, names)}`);
  }
  const forgotten = names.find((side) => /^open(-\d+)?$/i.test(side) && !keys.some((key) => covers(key, side)));
  if (forgotten !== undefined) {
    const all = forgotten.startsWith("open-") ? ' "open-*: open" assigns all such sides.' : "";
    const remedy = `Say what it is, as in "${forgotten}: open" or "${forgotten}: wall".${all}`;
    throw faultAt(setup, ["boundaries"], `The side "${forgotten}" is open in the mesh and has no condition. ${remedy}`);
  }
}

/** The ends of every edge of a side. */
export function verticesOfSide({ boundary: { edges, sides, names } }: Mesh, side: string): Int32Array {
  const index = names.indexOf(side);
  return edges.filter((_, end) => sides[end >> 1] === index);
}

/** The vertex of a side that is nearest to the centre of the side's length. */
export function middleOf(mesh: Mesh, side: string): Point {
  const { x, y } = mesh;
  const ends = verticesOfSide(mesh, side);
  let [length, momentX, momentY] = [0, 0, 0];
  for (let k = 0; k < ends.length; k++) {
    const half = Math.hypot(x[ends[k]] - x[ends[k ^ 1]], y[ends[k]] - y[ends[k ^ 1]]) / 2;
    length += half;
    momentX += half * x[ends[k]];
    momentY += half * y[ends[k]];
  }
  const distance = (i: number) => Math.hypot(x[i] - momentX / length, y[i] - momentY / length);
  const nearest = ends.reduce((best, i) => (distance(i) < distance(best) ? i : best));
  return [x[nearest], y[nearest]];
}

function readOwnSide(setup: Setup, path: string[]): Boundary {
  const outside = setup.parts?.boundary?.call;
  if (outside) return { type: "own", outside };
  const remedy = `Name its module under "parts", or give the library's option parts.boundary.`;
  throw faultAt(setup, path, `The case has no boundary of its own. ${remedy}`);
}

/** The conditions on all sides but the periodic ones, which are a property of the mesh, and the nested ones. */
export async function readBoundaries(
  setup: Setup,
  { mesh, bed }: Pick<Side, "mesh" | "bed">,
  siteAt: SiteAt,
  exact?: ExactSolution,
): Promise<Record<string, Boundary>> {
  const boundaries: Record<string, Boundary> = {};
  await forAll(assignedSides(setup, mesh), async ({ side, key, spec }) => {
    if (spec.type === "periodic" || spec.type === "nest") return;
    const site = siteAt(middleOf(mesh, side), spec.type === "wave" ? "sea level" : "bed's datum");
    const path = ["boundaries", key];
    const whole = { path, name: side, ends: verticesOfSide(mesh, side), mesh, bed };
    if (spec.type === "state") boundaries[side] = await readStateSide(setup, whole, spec);
    else if (spec.type === "wall") boundaries[side] = { type: "wall" };
    else if (spec.type === "own") boundaries[side] = readOwnSide(setup, path);
    else if (spec.type === "exact") boundaries[side] = await readExactSide(setup, whole, exact);
    else if (spec.type === "tide") boundaries[side] = await readTide(setup, path, spec, site);
    else if ("eta" in spec)
      boundaries[side] = { ...spec, eta: await readSignal(setup, [...path, "eta"], spec.eta, site) };
    else if ("flow" in spec) {
      boundaries[side] = { ...spec, flow: await readSignal(setup, [...path, "flow"], spec.flow, site) };
    } else boundaries[side] = spec;
  });
  return boundaries;
}
