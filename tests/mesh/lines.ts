// Lines for the mesher, and measures of what it makes of them.
import { expect } from "vitest";
import { meshRectangle } from "../../src/mesh/generate.ts";
import { distance } from "../../src/mesh/geometry.ts";
import type { Mesh, Point } from "../../src/mesh/mesh.ts";
import { joinPeriodic } from "../../src/mesh/periodic.ts";
import { meshQuality } from "../../src/mesh/quality.ts";
import { checkMesh } from "./invariants.ts";

/** From x, y, x, y, … */
export const line = (...numbers: number[]): Point[] =>
  Array.from({ length: numbers.length / 2 }, (_, k) => [numbers[2 * k], numbers[2 * k + 1]]);

export const circle = (x: number, y: number, radius: number, count: number): Point[] =>
  Array.from({ length: count }, (_, k) => (2 * Math.PI * k) / count).map((angle) => [
    x + radius * Math.cos(angle),
    y + radius * Math.sin(angle),
  ]);

const edgesOfLine = ({ lines }: Mesh, owner: number): number[][] =>
  Array.from(lines?.owners ?? []).flatMap((each, k) =>
    each === owner ? [[...(lines?.edges.subarray(2 * k, 2 * k + 2) ?? [])]] : [],
  );

export const lengthOfLine = (mesh: Mesh, owner: number): number =>
  edgesOfLine(mesh, owner).reduce((sum, [a, b]) => sum + distance(mesh, a, b), 0);

export const pointsOfLine = (mesh: Mesh, owner: number): Point[] =>
  edgesOfLine(mesh, owner).flatMap((ends) => ends.map((v): Point => [mesh.x[v], mesh.y[v]]));

/** Into how many parts the lines cut the mesh. Checks that each of their edges has a triangle on both sides. */
export function partsBesideLines({ triangles, lines }: Mesh): number {
  const owner = new Map<string, number>();
  triangles.forEach((v, e) => {
    owner.set(`${v} ${triangles[e - (e % 3) + ((e + 1) % 3)]}`, Math.floor(e / 3));
  });
  const ways = Array.from(lines?.edges ?? [], (v, k) => `${v} ${lines?.edges[k ^ 1]}`);
  expect(ways.filter((way) => !owner.has(way))).toEqual([]);
  for (const way of ways) owner.delete(way);
  const parent = Array.from({ length: triangles.length / 3 }, (_, t) => t);
  const root = (t: number): number => (parent[t] === t ? t : root(parent[t]));
  for (const [way, t] of owner) parent[root(t)] = root(owner.get(way.split(" ").reverse().join(" ")) ?? t);
  return parent.filter((above, t) => above === t).length;
}

/** Meshes zigzags, circles, lines between round numbers and dense wandering lines, all in each other's way. */
export function checkTangle(seed: number): number {
  let state = 7919 * seed + 13;
  function random(): number {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  }
  const anywhere = (): Point => [120 * random() - 10, 80 * random() - 10];
  const lines = Array.from({ length: 1 + (seed % 7) }, (): Point[] => {
    let [kind, angle, [x, y]] = [random(), 7 * random(), anywhere()];
    if (kind < 0.4) return [anywhere(), anywhere(), anywhere()];
    if (kind < 0.6) return circle(x, y, 20 * random(), 200);
    if (kind < 0.7) return [0, 1, 2].map(() => [10 * Math.round(10 * random()), 10 * Math.round(6 * random())]);
    return Array.from({ length: 500 }, () => {
      angle += 0.6 * (random() - 0.5);
      [x, y] = [x + 0.2 * Math.cos(angle), y + 0.2 * Math.sin(angle)];
      return [x, y];
    });
  });
  const size = seed % 3 ? 2 + 4 * random() : (x: number) => 1.5 + x / 15;
  const joins = seed % 5 === 0;
  const mesh = meshRectangle({ x: [0, 100], y: [0, 60], size, lines, periodic: { x: joins, y: joins } });
  if (joins) joinPeriodic(mesh, mesh.boundary.names);
  expect(checkMesh(mesh), `seed ${seed}`).toBeCloseTo(6000, 8);
  partsBesideLines(mesh);
  const { sides, smallestAngle } = meshQuality(mesh);
  expect(sides.map(({ length }) => Number(length.toFixed(8)))).toEqual([60, 60, 100, 100]);
  expect(smallestAngle.degrees, `seed ${seed}`).toBeGreaterThan(15);
  return smallestAngle.degrees;
}
