import Delaunator from "delaunator";
import { assembleMesh } from "./assemble.ts";
import { boxOf, distanceToSegment, signedArea } from "./geometry.ts";
import type { Mesh, Point } from "./mesh.ts";

export type Size = number | ((x: number, y: number) => number);
export interface Ring {
  points: Point[];
  names?: string | string[];
}
type Range = readonly [number, number];

export function meshRectangle(o: {
  x: Range;
  y: Range;
  size: Size;
  gradation?: number;
  periodic?: { x?: boolean; y?: boolean };
}): Mesh {
  const [[a, b], [c, d]] = [o.x, o.y];
  const points: Point[] = [
    [a, c],
    [b, c],
    [b, d],
    [a, d],
  ];
  return meshPolygon({ outline: { points, names: ["south", "east", "north", "west"] }, size: o.size });
}

export function meshPolygon(o: { outline: Ring; holes?: Ring[]; size: Size; gradation?: number }): Mesh {
  const size = (x: number, y: number): number => (typeof o.size === "number" ? o.size : o.size(x, y));
  const [x, y, vertices, sides, names]: [number[], number[], number[], number[], string[]] = [[], [], [], [], []];
  [o.outline, ...(o.holes ?? [])].forEach((ring, r) => {
    const first = x.length;
    ring.points.forEach(([ax, ay], k) => {
      const [bx, by] = ring.points[(k + 1) % ring.points.length];
      const name = (Array.isArray(ring.names) ? ring.names[k] : ring.names) ?? (r ? `hole-${r}` : "outline");
      if (!names.includes(name)) names.push(name);
      const sum = [0];
      for (let i = 0.0005; i < 1; i += 0.001)
        sum.push(
          sum[sum.length - 1] + Math.hypot(bx - ax, by - ay) / 1000 / size(ax + i * (bx - ax), ay + i * (by - ay)),
        );
      const n = Math.ceil(sum[1000] - 0.4321);
      for (let i = 0, j = 0; i < Math.max(1, n); i++) {
        const goal = (i * sum[1000]) / Math.max(1, n);
        while (sum[j + 1] < goal) j++;
        const t = (j + (goal - sum[j]) / (sum[j + 1] - sum[j])) / 1000;
        vertices.push(x.length, x.length + 1);
        sides.push(names.indexOf(name));
        x.push(ax + t * (bx - ax));
        y.push(ay + t * (by - ay));
      }
    });
    vertices[vertices.length - 1] = first;
  });
  const rim = { x: Float64Array.from(x), y: Float64Array.from(y) };
  const inside = (px: number, py: number, margin: number): boolean => {
    let odd = false;
    for (let k = 0; k < vertices.length; k += 2) {
      const a = vertices[k],
        b = vertices[k + 1];
      if (margin && Math.abs(x[a] - px) < 4 * margin && distanceToSegment(rim, a, b, px, py) < margin) return false;
      if (y[a] > py !== y[b] > py && px < x[a] + ((py - y[a]) * (x[b] - x[a])) / (y[b] - y[a])) odd = !odd;
    }
    return odd;
  };
  const box = boxOf(x, y);
  let h = Infinity;
  for (let i = 0; i < 1e4; i++)
    h = Math.min(h, size(box.left + ((i % 100) / 99) * box.width, box.bottom + (i / 1e4) * box.height));
  const [nx, ny] = [Math.round(box.width / h), Math.round(box.height / h / 0.866)];
  for (let j = 1; j < ny; j++)
    for (let i = 0; i < nx; i++) {
      const [px, py] = [box.left + ((i + (j % 2) / 2) * box.width) / nx, box.bottom + (j * box.height) / ny];
      const s = 2 ** Math.round(Math.log2(Math.max(1, size(px, py) / h)));
      if (j % s || (s > 1 && (i - ((j / s) % 2) * (s / 2)) % s) || !inside(px, py, 0.6 * size(px, py))) continue;
      x.push(px);
      y.push(py);
    }
  const at = { x: Float64Array.from(x), y: Float64Array.from(y) };
  const all = new Delaunator(x.flatMap((v, i) => [v - box.left, y[i] - box.bottom])).triangles;
  const kept: number[] = [];
  for (let e = 0; e < all.length; e += 3) {
    const [a, b, c] = all.subarray(e, e + 3);
    if (
      Math.max(a, b, c) >= rim.x.length ||
      (-signedArea(at, a, b, c) > 1e-6 * h * h && inside((x[a] + x[b] + x[c]) / 3, (y[a] + y[b] + y[c]) / 3, 0))
    )
      kept.push(a, c, b);
  }
  const edges = { vertices: Int32Array.from(vertices), sides: Int32Array.from(sides), names };
  return assembleMesh({ ...at, triangles: Int32Array.from(kept), edges }, "mesh").mesh;
}

export { meshPoints } from "./scattered.ts";
