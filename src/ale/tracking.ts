// Finds points in triangles by walking from the triangle that held them last. Places are offsets, so periodic sides are crossed too.
import { Table } from "../kernel/table.ts";
import { next } from "../mesh/halfedges.ts";
import { inwardNormals } from "../operators/elements.ts";
import { add, dot, subtract, sumOf, type Vector } from "../operators/vector.ts";
import type { Frame } from "./frame.ts";

/** Weights this far below zero are the rounding of a point on an edge. */
const ON_EDGE = -1e-6;

/** A point that is farther goes on at the next call. */
const MOST_HOPS = 20;

export interface Found {
  triangle: number;
  /** Of its corners: none negative, and their sum is 1. */
  weights: number[];
}

/** For each point, a triangle, and the point's first place from the first place of that triangle's corner a. */
export interface Hosts {
  triangle: Int32Array;
  x: Float64Array;
  y: Float64Array;
}

export function hostsOfNodes({ mesh, dual, nodeOfCorner }: Frame): Hosts {
  const hosts = {
    triangle: new Int32Array(dual.nodes),
    x: new Float64Array(dual.nodes),
    y: new Float64Array(dual.nodes),
  };
  nodeOfCorner.forEach((node, corner) => {
    const [vertex, first] = [mesh.triangles[corner], mesh.triangles[corner - (corner % 3)]];
    hosts.triangle[node] = Math.floor(corner / 3);
    hosts.x[node] = mesh.x[vertex] - mesh.x[first];
    hosts.y[node] = mesh.y[vertex] - mesh.y[first];
  });
  return hosts;
}

/** Row 3t + k is the way out of triangle t opposite its corner k: the triangle beyond, or t itself, and the change of offsets. */
function createDoors({ mesh, dual, edgeOfCorner }: Frame) {
  const { x, y, triangles } = mesh;
  const beyond = triangles.map((_, corner) => Math.floor(corner / 3));
  const [changeX, changeY] = [new Float64Array(triangles.length), new Float64Array(triangles.length)];
  const seen = new Int32Array(dual.edges).fill(-1);
  const offset = (values: Float64Array, corner: number): number =>
    values[triangles[corner]] - values[triangles[corner - (corner % 3)]];
  const open = (from: number, to: number): void => {
    // The edge starts at corner `from` on this side, and ends at the corner after `to` on the other.
    const door = next(next(from));
    beyond[door] = Math.floor(to / 3);
    changeX[door] = offset(x, next(to)) - offset(x, from);
    changeY[door] = offset(y, next(to)) - offset(y, from);
  };
  edgeOfCorner.forEach((edge, corner) => {
    if (seen[edge] >= 0) {
      open(corner, seen[edge]);
      open(seen[edge], corner);
    }
    seen[edge] = corner;
  });
  return {
    beyond: new Table("beyond", beyond.length, ["triangle"], { integers: true, initial: { triangle: beyond } }),
    changes: new Table("changes", beyond.length, ["x", "y"], { gathered: true, initial: { x: changeX, y: changeY } }),
  };
}

export type Tracking = ReturnType<typeof createTracking>;

export function createTracking(frame: Frame) {
  const { beyond, changes } = createDoors(frame);

  /** `name` says what the points are. `cornersOf` gives a triangle's corners and `shiftOf` a point's displacement, from first places. */
  return (
    name: string,
    hosts: Hosts,
    cornersOf: (triangle: number) => Vector[],
    shiftOf: (point: number) => Vector,
  ) => {
    const count = hosts.triangle.length;
    const seats = new Table(`${name}Seats`, count, ["triangle"], { integers: true, initial: hosts, state: true });
    const offsets = new Table(`${name}Offsets`, count, ["x", "y"], { initial: hosts, state: true });

    function weightsIn(triangle: number, place: Vector): number[] {
      const corners = cornersOf(triangle);
      const heights = inwardNormals(corners).map((normal, k) => dot(subtract(place, corners[(k + 1) % 3]), normal));
      return heights.map((height) => height * (1 / sumOf(heights)));
    }

    /** In a kernel over the points. A point outside the mesh gets the nearest weights of the last triangle. */
    return (point: number, shift = shiftOf(point)): Found => {
      let { triangle } = seats[point];
      let offset: Vector = offsets[point];
      let weights = weightsIn(triangle, add(offset, shift));
      if (Math.min(...weights) < ON_EDGE) {
        for (let hop = 0; hop < MOST_HOPS; hop++) {
          if (Math.min(...weights) >= ON_EDGE) continue;
          const [a, b, c] = weights.map((weight, k) => (beyond[3 * triangle + k].triangle === triangle ? 0 : weight));
          if (Math.min(a, b, c) >= ON_EDGE) continue;
          const door = 3 * triangle + ((a <= Math.min(b, c) ? 0 : b <= c ? 1 : 2) | 0);
          triangle = beyond[door].triangle;
          offset = add(offset, changes[door]);
          weights = weightsIn(triangle, add(offset, shift));
        }
        seats[point].triangle = triangle;
        offsets[point] = offset;
      }
      const kept = weights.map((weight) => Math.max(0, weight));
      return { triangle, weights: kept.map((weight) => weight * (1 / sumOf(kept))) };
    };
  };
}
