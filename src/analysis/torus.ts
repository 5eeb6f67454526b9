// Equilateral triangles of unit edge on tori, each of which holds one wavelength of a wave that runs along x.
import { seededRandom } from "../forcing/spectra.ts";
import type { Mesh } from "../mesh/mesh.ts";

/**
 * A crest must close on itself, so it runs from one node to another: this many steps along one edge, and one along the
 * edge at 60° to that. The keys are the angles [degrees] between the wave and the nearest edge, which are at most 30.
 */
const crests = { 0: 1, 11: 2, 19: 4, 30: 0 };

export type Direction = keyof typeof crests;
export const directions = Object.keys(crests).map(Number) as Direction[];

/** No two nodes may be joined twice round the torus. */
const LEAST_GIRTH = 3;
const ROW = Math.sqrt(3) / 2;
/** The corners of the two triangles that belong to a node, in steps along those two edges. */
const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 0],
  [1, 1],
  [0, 1],
];

export interface Torus {
  direction: Direction;
  /** In edges: the nearest to that asked for that is a whole number of rows. */
  wavelength: number;
  /** Its vertices are those from the first of these, up to the second. */
  vertices: [number, number];
}

/** Every triangle has vertices of its own, and `periodic` joins them. Nodes are moved at random by up to `jitter`. */
export function meshOfTori(wanted: Direction[], edges: number, jitter: number): { mesh: Mesh; tori: Torus[] } {
  const [x, y, twin]: number[][] = [[], [], []];
  const random = seededRandom(1);
  const tori = wanted.map((direction): Torus => {
    const p = crests[direction];
    const length = Math.hypot(p + 1 / 2, ROW);
    const [rows, repeats] = [Math.round((edges * length) / ROW), Math.ceil(LEAST_GIRTH / length)];
    const nodes = new Map<number, { vertex: number; dx: number; dy: number }>();
    const first = x.length;
    for (let k = 0; k < rows * repeats; k++) {
      for (const [i, j] of CORNERS) {
        const [row, repeat] = [(k % rows) + i - p * j, Math.floor(k / rows) + j];
        const key = ((row + p * rows) % rows) + rows * (repeat % repeats);
        const [shift, angle] = [jitter * Math.sqrt(random()), 2 * Math.PI * random()];
        const node = nodes.get(key) ?? { vertex: x.length, dx: shift * Math.cos(angle), dy: shift * Math.sin(angle) };
        nodes.set(key, node);
        twin.push(node.vertex);
        x.push((row * ROW) / length + node.dx);
        y.push((row * (p + 1 / 2)) / length + repeat * length + node.dy);
      }
    }
    return { direction, wavelength: (rows * ROW) / length, vertices: [first, x.length] };
  });
  const triangles = Int32Array.from(x.keys());
  const seams = Int32Array.from([...triangles].flatMap((v) => [v, v % 3 === 2 ? v - 2 : v + 1]));
  const mesh = {
    ...{ x: Float64Array.from(x), y: Float64Array.from(y), triangles },
    boundary: { edges: seams, sides: new Int32Array(x.length), names: ["seam"] },
    periodic: { twin: Int32Array.from(twin), sides: ["seam"] },
  };
  return { mesh, tori };
}
