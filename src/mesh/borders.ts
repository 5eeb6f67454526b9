// Lines that part the vertices of a mesh into two sets: shorelines, limits of flooding and contours.
import type { Positions } from "./geometry.ts";
import type { Mesh, Point } from "./mesh.ts";

/** A point of a border, on the edge from a vertex inside to one outside. On a wall, the two are the same. */
export type Crossing = readonly [inside: number, outside: number];

/** 1 where a value is below a limit, and 0 elsewhere, as where it is NaN. */
export function areBelow(values: ArrayLike<number>, limit: number): Uint8Array {
  const marks = new Uint8Array(values.length);
  for (let k = 0; k < values.length; k++) marks[k] = +(values[k] < limit);
  return marks;
}

/** The first half-edges of the triangles that have vertices both inside and outside. */
function straddling(triangles: Int32Array, isInside: Uint8Array): number[] {
  const found: number[] = [];
  for (let e = 0; e < triangles.length; e += 3) {
    const own = isInside[triangles[e]];
    if (own !== isInside[triangles[e + 1]] || own !== isInside[triangles[e + 2]]) found.push(e);
  }
  return found;
}

/**
 * The borders of the vertices that are inside, each with the inside on its left. A closed one ends where it starts.
 * They stop at the edge of the mesh, except that they follow `walls`: pairs of vertices, with the mesh on the left.
 */
export function traceBorders(
  { x, triangles }: Pick<Positions, "x"> & Pick<Mesh, "triangles">,
  isInside: Uint8Array,
  walls: ArrayLike<number> = [],
): Crossing[][] {
  const keyOf = (inside: number, outside: number) => inside * x.length + outside;
  const following = new Map<number, number>();
  for (const first of straddling(triangles, isInside)) {
    let leaves = -1;
    let enters = -1;
    for (let corner = 0; corner < 3; corner++) {
      const a = triangles[first + corner];
      const b = triangles[first + ((corner + 1) % 3)];
      if (isInside[a] > isInside[b]) leaves = keyOf(a, b);
      if (isInside[a] < isInside[b]) enters = keyOf(b, a);
    }
    following.set(leaves, enters);
  }
  for (let k = 0; k < walls.length; k += 2) {
    const [a, b] = [walls[k], walls[k + 1]];
    if (isInside[a]) following.set(keyOf(a, a), keyOf(isInside[b] ? b : a, b));
    else if (isInside[b]) following.set(keyOf(b, a), keyOf(b, b));
  }

  const followers = new Set(following.values());
  const openEnds = [...following.keys()].filter((key) => !followers.has(key));
  const westFirst = Array.from(following.keys(), (key) => ({ key, west: x[key % x.length] }))
    .sort((a, b) => a.west - b.west)
    .map(({ key }) => key);
  const borders: Crossing[][] = [];
  for (const start of [...openEnds, ...westFirst]) {
    if (!following.has(start)) continue;
    const border: Crossing[] = [];
    for (let key: number | undefined = start; key !== undefined; ) {
      border.push([Math.floor(key / x.length), key % x.length]);
      const next: number | undefined = following.get(key);
      following.delete(key);
      key = next;
    }
    borders.push(border);
  }
  return borders;
}

/** The lines along which values at the vertices equal a level. They stop where the values are NaN. */
export function contourLines(
  mesh: Positions & Pick<Mesh, "triangles">,
  values: ArrayLike<number>,
  level: number,
): Point[][] {
  const { x, y } = mesh;
  const lines: Point[][] = [];
  for (const border of traceBorders(mesh, areBelow(values, level))) {
    lines.push([]);
    for (const [below, above] of border) {
      const share = (level - values[below]) / (values[above] - values[below]);
      const line = lines[lines.length - 1];
      if (share >= 0) line.push([x[below] + share * (x[above] - x[below]), y[below] + share * (y[above] - y[below])]);
      else if (line.length > 0) lines.push([]);
    }
  }
  return lines;
}
