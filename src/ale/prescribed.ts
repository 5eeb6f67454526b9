import { boxOf, distanceToSegment, formatPlace } from "../mesh/geometry.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Adaptation } from "./options.ts";

/** Shares of the run, spread by the golden ratio so that no period divides them all. */
const PROBES = Array.from({ length: 16 }, (_, k) => (0.6180339887 * k) % 1);

/** What to tell the user if a motion takes nodes off the outline, or parts the nodes that periodic sides join. */
export function prescribedFault(
  motion: Extract<Adaptation, { type: "prescribed" }>,
  mesh: Mesh,
  end: number,
): string | undefined {
  const { x, y, boundary, periodic } = mesh;
  const count = boundary.sides.length;
  const moved = (vertex: number, t: number): [number, number] => {
    const at = { x: x[vertex], y: y[vertex], t };
    return [motion.x(at), motion.y(at)];
  };
  const distanceTo = (k: number, [px, py]: [number, number]): number => {
    const [a, b] = [boundary.edges[2 * k], boundary.edges[2 * k + 1]];
    return distanceToSegment(mesh, a, b, px, py);
  };
  // Beyond a periodic side the outline repeats.
  const { width, height } = boxOf(x, y);
  const tiles = periodic ? [0, -1, 1].flatMap((i) => [0, -1, 1].map((j) => [i * width, j * height])) : [[0, 0]];
  const stride = Math.ceil(count / 200);
  for (let k = 0; k < count; k += stride) {
    const [vertex, other] = [boundary.edges[2 * k], boundary.edges[2 * k + 1]];
    const slack = 0.02 * Math.hypot(x[other] - x[vertex], y[other] - y[vertex]);
    const twin = periodic?.twin[vertex] ?? vertex;
    const isSeam = periodic?.sides.includes(boundary.names[boundary.sides[k]]);
    for (const t of PROBES.map((share) => share * end)) {
      const [place, twinPlace] = [moved(vertex, t), moved(twin, t)];
      const parting = Math.hypot(
        place[0] - x[vertex] - (twinPlace[0] - x[twin]),
        place[1] - y[vertex] - (twinPlace[1] - y[twin]),
      );
      const isOn = (edge: number): boolean =>
        tiles.some(([dx, dy]) => distanceTo(edge, [place[0] + dx, place[1] + dy]) <= slack);
      const stays = isSeam || isOn(k) || boundary.sides.some((_, edge) => isOn(edge));
      if (parting <= slack && stays) continue;
      const [fault, remedy] = stays
        ? ["parts the periodic sides", "Give both sides the same motion"]
        : ["leaves the outline", "Let boundary nodes move only along it"];
      return `The prescribed motion ${fault} at ${formatPlace(x[vertex], y[vertex])}, t = ${Number(t.toPrecision(3))} s. ${remedy}.`;
    }
  }
  return undefined;
}

/** The start of a sentence that says where and when a motion moves one of some vertices, if it does. */
export function movedFault(
  motion: Extract<Adaptation, { type: "prescribed" }>,
  { x, y }: Mesh,
  vertices: number[],
  end: number,
): string | undefined {
  for (const t of PROBES.map((share) => share * end)) {
    const at = (vertex: number) => ({ x: x[vertex], y: y[vertex], t });
    const moved = vertices.find((vertex) => motion.x(at(vertex)) !== x[vertex] || motion.y(at(vertex)) !== y[vertex]);
    if (moved !== undefined) {
      return `At t = ${Number(t.toPrecision(3))} s the prescribed motion moves the node at ${formatPlace(x[moved], y[moved])}`;
    }
  }
  return undefined;
}
