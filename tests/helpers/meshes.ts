import { seededRandom } from "../../src/forcing/spectra.ts";
import { meshRectangle } from "../../src/mesh/generate.ts";
import type { Mesh } from "../../src/mesh/mesh.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { joinPeriodic } from "../../src/mesh/periodic.ts";

export { seededRandom };

interface IrregularRectangle {
  x: readonly [number, number];
  y: readonly [number, number];
  size: number;
  periodic?: { x?: boolean; y?: boolean };
  /** How far each inner vertex may move along each axis, as a share of the size. */
  jitter?: number;
  seed?: number;
}

/** Many tests ask for the same mesh, which takes longer to make than some take to run. */
const made = new Map<string, Mesh>();

/** An ordered mesh with no regular pattern that could cancel a scheme's errors. Periodic sides are joined. */
export function irregularRectangle({ x, y, size, periodic, jitter = 0.075, seed = 1 }: IrregularRectangle): Mesh {
  const key = JSON.stringify([x, y, size, periodic]);
  if (!made.has(key)) made.set(key, orderMesh(meshRectangle({ x, y, size, periodic })));
  const mesh = structuredClone(made.get(key));
  const random = seededRandom(seed);
  const fixed = new Set(mesh.boundary.edges);
  for (let v = 0; v < mesh.x.length; v++) {
    if (fixed.has(v)) continue;
    mesh.x[v] += (2 * random() - 1) * jitter * size;
    mesh.y[v] += (2 * random() - 1) * jitter * size;
  }
  return joinPeriodic(mesh, [...(periodic?.x ? ["west", "east"] : []), ...(periodic?.y ? ["south", "north"] : [])]);
}
