// Regular triangles in a rectangle, as papers use to compare schemes.
import { InputError } from "../errors.ts";
import { assembleMesh } from "./assemble.ts";
import type { RectangleOptions } from "./generate.ts";
import type { Mesh } from "./mesh.ts";
import { metricOf } from "./metric.ts";
import { MOST_TRIANGLES } from "./size-field.ts";

export const patternNames = ["right", "cross", "equilateral"] as const;
export type Pattern = (typeof patternNames)[number];

/** Vertices as shares of the rectangle's width and height, and three of them for each triangle. */
type Tiling = Record<"across" | "up" | "triangles", number[]>;

/** Each cell is cut from south-west to north-east, or `isCrossed` by both diagonals. */
function cutCells(columns: number, rows: number, isCrossed: boolean): Tiling {
  const [across, up, triangles]: number[][] = [[], [], []];
  for (let k = 0; k < (columns + 1) * (rows + 1); k++) {
    across.push((k % (columns + 1)) / columns);
    up.push(Math.floor(k / (columns + 1)) / rows);
  }
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      const a = j * (columns + 1) + i;
      const [b, c, d, centre] = [a + 1, a + columns + 2, a + columns + 1, across.length];
      if (isCrossed) {
        across.push((i + 0.5) / columns);
        up.push((j + 0.5) / rows);
        triangles.push(a, b, centre, b, c, centre, c, d, centre, d, a, centre);
      } else triangles.push(a, b, c, a, c, d);
    }
  }
  return { across, up, triangles };
}

/** Every other row of vertices is shifted by half an edge, which leaves half a triangle at each end of a row. */
function shiftedRows(columns: number, rows: number): Tiling {
  const [across, up, triangles]: number[][] = [[], [], []];
  const starts: number[] = [];
  for (let j = 0; j <= rows; j++) {
    starts.push(across.length);
    for (let i = 0; i <= columns + (j % 2); i++) {
      across.push(Math.max(0, Math.min(1, (i - 0.5 * (j % 2)) / columns)));
      up.push(j / rows);
    }
  }
  for (let j = 0; j < rows; j++) {
    const isUpright = j % 2 === 0;
    const [whole, shifted] = isUpright ? [starts[j], starts[j + 1]] : [starts[j + 1], starts[j]];
    const add = (a: number, b: number, c: number) => (isUpright ? triangles.push(a, b, c) : triangles.push(a, c, b));
    for (let i = 0; i <= columns; i++) {
      add(whole + i, shifted + i + 1, shifted + i);
      if (i < columns) add(whole + i, whole + i + 1, shifted + i + 1);
    }
  }
  return { across, up, triangles };
}

/** `size` is the side of a cell, as nearly as whole cells allow. On a sphere it holds at the middle latitude. */
export function meshPattern(
  pattern: Pattern,
  size: number,
  { x, y, periodic, sphere }: Pick<RectangleOptions, "x" | "y" | "periodic" | "sphere">,
): Mesh {
  const { east, north } = metricOf(sphere);
  const isShifted = pattern === "equilateral";
  const wanted = {
    columns: ((x[1] - x[0]) * east((y[0] + y[1]) / 2)) / size,
    rows: ((y[1] - y[0]) * north) / (isShifted ? (size * Math.sqrt(3)) / 2 : size),
  };
  // Periodic sides must be three edges apart, and their vertices must match.
  const columns = Math.max(periodic?.x ? 3 : 1, Math.round(wanted.columns));
  const rows =
    isShifted && periodic?.y
      ? 2 * Math.max(2, Math.round(wanted.rows / 2))
      : Math.max(periodic?.y ? 3 : 1, Math.round(wanted.rows));
  if (columns * rows * (pattern === "cross" ? 4 : 2) > MOST_TRIANGLES) {
    throw new InputError(
      `The mesh would have more than ${MOST_TRIANGLES / 1e6} million triangles. Use a larger size, and check its unit.`,
    );
  }

  const { across, up, triangles } = isShifted
    ? shiftedRows(columns, rows)
    : cutCells(columns, rows, pattern === "cross");
  const placed = (shares: number[], [from, to]: readonly number[]) =>
    Float64Array.from(shares, (share) => (share === 1 ? to : from + share * (to - from)));
  const names = ["west", "east", "south", "north"];
  const raw = {
    x: placed(across, x),
    y: placed(up, y),
    triangles: Int32Array.from(triangles),
    edges: { vertices: new Int32Array(), sides: new Int32Array(), names },
    nameEdge: (a: number, b: number) => names[across[a] === across[b] ? across[a] : 2 + up[a]],
  };
  return assembleMesh(raw, "mesh.pattern").mesh;
}
