// The crests of thin walls, on the slits that the mesh has for them.
import { faultAt, forAll, rounded, type Setup } from "../../case/case.ts";
import { formatPlace, nearestFraction } from "../../mesh/geometry.ts";
import type { Point } from "../../mesh/mesh.ts";
import { indexSegments, slitEnds } from "../../mesh/slit.ts";
import type { Boundary } from "../../physics/boundary.ts";
import { BROAD_CRESTED } from "../../physics/weir.ts";
import type { Ground } from "../domain/ground.ts";
import type { MeshLine } from "../domain/lines.ts";
import { isWall } from "../domain/walls.ts";
import { placeAt, readField } from "../inputs/fields.ts";

export type Weirs = Extract<Boundary, { type: "weir" }>;

/** Lines within this share of an edge from its middle run together there, and the highest crest counts. */
const TOGETHER = 0.45;

/** A point of a line: a share of the way along its segment k. */
type CrestAt = (line: MeshLine, k: number, share: number, bed: number) => number;

async function readCrest(setup: Setup, ground: Ground, index: number): Promise<CrestAt> {
  const { crest } = (setup.spec.walls ?? [])[index];
  const path = ["walls", index, "crest"];
  const along = (from: number, to: number, share: number): number => from + share * (to - from);
  if (typeof crest === "object" && "property" in crest) {
    return ({ feature: { label, properties } }) => {
      const value = properties[crest.property];
      if (String(value).trim() !== "" && value !== null && Number.isFinite(Number(value))) return Number(value);
      const has = Object.keys(properties).join(", ") || "none";
      throw faultAt(setup, path, `In ${label}, "${crest.property}" is not a number. Its properties are: ${has}.`);
    };
  }
  if (crest === "z") {
    return ({ z, feature }, k, share) => {
      if (z) return along(z[k], z[k + 1], share);
      throw faultAt(
        setup,
        path,
        `There is no third coordinate in ${feature.label}. Give a number, a field or a property.`,
      );
    };
  }
  const field = await readField(setup, path, crest, ground.extent, {
    z: '"z" cannot be one of a list. Give it alone.',
  });
  return ({ points }, k, share, bed) => {
    const [x, y] = [0, 1].map((axis) => along(points[k][axis], points[k + 1][axis], share));
    return field.require({ ...placeAt(x, y), bed });
  };
}

export async function readWalls(setup: Setup, ground: Ground): Promise<Weirs | undefined> {
  const { walls, gravity } = setup.spec;
  if (!walls) return undefined;
  const { mesh, bed } = ground;
  const lines = ground.lines.filter(isWall);
  const crests = await forAll([...walls.keys()], (index) => readCrest(setup, ground, index));
  const near = indexSegments(lines.map(({ points }) => points));
  const ends = slitEnds(mesh);
  const [crest, coefficient] = [new Float64Array(ends.length), new Float64Array(ends.length)];
  const standing = new Set<MeshLine>();

  /** The nearest point of each line that comes within `reach` of a place, the nearest first. */
  function feetOf([x, y]: Point, reach: number) {
    const feet = near([x - reach, y - reach], [x + reach, y + reach]).map(({ line, k, from, to }) => {
      const share = nearestFraction({ x: [from[0], to[0]], y: [from[1], to[1]] }, 0, 1, x, y);
      const distance = Math.hypot(from[0] + share * (to[0] - from[0]) - x, from[1] + share * (to[1] - from[1]) - y);
      return { line: lines[line], k, share, distance };
    });
    feet.sort((a, b) => a.distance - b.distance);
    return feet.filter((foot, n) => feet.findIndex(({ line }) => line === foot.line) === n);
  }

  for (let end = 0; end < ends.length; end += end % 2 === 0 ? 1 : 3) {
    const [own, other] = [ends[end], ends[end ^ 1]];
    const length = Math.hypot(mesh.x[other] - mesh.x[own], mesh.y[other] - mesh.y[own]);
    const at = (share: number): Point => [
      mesh.x[own] + share * (mesh.x[other] - mesh.x[own]),
      mesh.y[own] + share * (mesh.y[other] - mesh.y[own]),
    ];
    let reach = 2 * length;
    while (feetOf(at(0.5), reach).length === 0) reach *= 2;
    const here = feetOf(at(0.5), reach).filter(({ distance }, n) => n === 0 || distance < TOGETHER * length);
    const under = Math.max(bed[own], bed[ends[end ^ 3]]);
    // Each half of an edge has the crest of its own middle.
    const [highest] = feetOf(at(0.25), reach + length)
      .filter((foot) => here.some(({ line }) => line === foot.line))
      .map(({ line, k, share }) => ({ line, level: crests[line.path[1] as number](line, k, share, under) }))
      .sort((a, b) => b.level - a.level);
    const given = walls[highest.line.path[1] as number].coefficient;
    crest[end] = crest[end ^ 3] = highest.level;
    coefficient[end] = coefficient[end ^ 3] = given ? given / Math.sqrt(gravity) : BROAD_CRESTED;
    for (const { line } of here) standing.add(line);
  }

  for (const index of walls.keys()) {
    const own = lines.filter(({ path }) => path[1] === index);
    const lost = own.filter((line) => !standing.has(line));
    if (lost.length === 0) continue;
    const why = `, as at ${formatPlace(...lost[0].points[0])}. A wall must be inside the mesh, and at least two edges long.`;
    if (lost.length === own.length) throw faultAt(setup, ["walls", index], `The mesh has no place for this wall${why}`);
    setup.warnings.push(
      `${setup.place(["walls", index])}: The mesh lacks ${lost.length} of its ${own.length} lines${why}`,
    );
  }
  const buried = Array.from(ends.keys()).filter((end) => crest[end] < bed[ends[end]]);
  if (2 * buried.length > ends.length) {
    const [vertex, level] = [ends[buried[0]], crest[buried[0]]];
    setup.warnings.push(
      `${setup.place(["walls"])}: Most of the crest is under the ground, as at ${formatPlace(mesh.x[vertex], mesh.y[vertex])}, where ` +
        `it is ${rounded(level)} m and the bed ${rounded(bed[vertex])} m. A crest is a level: for a height, write "bed + 2".`,
    );
  }
  return { type: "weir", crest, coefficient };
}
