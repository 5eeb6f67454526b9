import Flatbush from "flatbush";
import { InputError } from "../errors.ts";
import { boxOf, distance, formatPlace } from "./geometry.ts";
import { halfedgeFinder, next } from "./halfedges.ts";
import type { Mesh } from "./mesh.ts";

/** Twins may be this share of the side's shortest edge out of place. */
const TOLERANCE = 1e-6;
const REMEDY = "Mesh them with matching nodes (in Gmsh, with Periodic Curve).";

interface Side {
  name: string;
  vertices: number[];
  /** The sum of its edges as vectors. Sides that face each other have opposite spans. */
  span: [number, number];
  shortestEdge: number;
}

/** Pairs up the named sides, each with the one that is a translation of it, and fills `periodic`. */
export function joinPeriodic(mesh: Mesh, sides: string[]): Mesh {
  if (sides.length === 0) return mesh;
  const twin = new Int32Array(mesh.x.length).map((_, v) => v);
  const lowest = (v: number): number => (twin[v] === v ? v : lowest(twin[v]));
  const waiting = [...new Set(sides)].map((name) => describeSide(mesh, name));
  for (let side = waiting.shift(); side; side = waiting.shift()) {
    const { partner, images } = findPartner(mesh, side, waiting);
    waiting.splice(waiting.indexOf(partner), 1);
    side.vertices.forEach((v, k) => {
      const [a, b] = [lowest(v), lowest(images[k])];
      twin[Math.max(a, b)] = Math.min(a, b);
    });
  }
  for (let v = 0; v < twin.length; v++) twin[v] = twin[twin[v]];
  checkWidth(mesh, twin);
  return { ...mesh, periodic: { twin, sides: [...new Set(sides)] } };
}

function describeSide(mesh: Mesh, name: string): Side {
  const { x, y, boundary } = mesh;
  const index = boundary.names.indexOf(name);
  if (index < 0) throw new InputError(`The mesh has no side "${name}". Its sides are ${boundary.names.join(", ")}.`);
  const side: Side = { name, vertices: [], span: [0, 0], shortestEdge: Infinity };
  for (let k = 0; k < boundary.sides.length; k++) {
    if (boundary.sides[k] !== index) continue;
    const [a, b] = boundary.edges.subarray(2 * k, 2 * k + 2);
    side.vertices.push(a, b);
    side.span[0] += x[b] - x[a];
    side.span[1] += y[b] - y[a];
    side.shortestEdge = Math.min(side.shortestEdge, distance(mesh, a, b));
  }
  side.vertices = [...new Set(side.vertices)];
  return side;
}

function findPartner(mesh: Mesh, side: Side, others: Side[]): { partner: Side; images: number[] } {
  const misfit = ({ span }: Side): number => Math.hypot(span[0] + side.span[0], span[1] + side.span[1]);
  const facing = others.filter((other) => misfit(other) < 0.01 * Math.hypot(...side.span));
  const place = (v: number): string => formatPlace(mesh.x[v], mesh.y[v]);
  let fault =
    `The periodic side "${side.name}", at ${place(side.vertices[0])}, has no partner. ` +
    "Make the side that faces it periodic too; the two must have the same shape.";
  for (const partner of facing) {
    const pair = `The periodic sides "${side.name}" and "${partner.name}" do not match`;
    const images = findImages(mesh, side, partner);
    const lone = side.vertices[images.indexOf(-1)];
    if (side.vertices.length !== partner.vertices.length) {
      const counts = `${side.vertices.length} and ${partner.vertices.length}`;
      fault = `${pair}: they have ${counts} nodes, starting at ${place(side.vertices[0])}. ${REMEDY}`;
    } else if (lone !== undefined) fault = `${pair}: the node at ${place(lone)} has no twin. ${REMEDY}`;
    else return { partner, images };
  }
  throw new InputError(fault);
}

/** For a vertex: how many more edges of these sides start there than end there. */
function waysAlong({ boundary: { edges, sides, names } }: Mesh, ...both: Side[]): (vertex: number) => number {
  const ways = new Map<number, number>();
  edges.forEach((v, end) => {
    if (both.some(({ name }) => name === names[sides[end >> 1]])) ways.set(v, (ways.get(v) ?? 0) + (end % 2 ? -1 : 1));
  });
  return (vertex) => ways.get(vertex) ?? 0;
}

/** For each vertex of `side`, the vertex of `partner` that the translation takes it to, or -1. */
function findImages(mesh: Mesh, side: Side, partner: Side): number[] {
  const { x, y } = mesh;
  const wayAt = waysAlong(mesh, side, partner);
  const index = new Flatbush(partner.vertices.length);
  for (const v of partner.vertices) index.add(x[v], y[v]);
  index.finish();
  const [from, to] = [side, partner].map(({ vertices }) =>
    boxOf(
      vertices.map((v) => x[v]),
      vertices.map((v) => y[v]),
    ),
  );
  const [dx, dy] = [to.left - from.left, to.bottom - from.bottom];
  return side.vertices.map((v) => {
    const rounding = 8 * Number.EPSILON * (Math.abs(x[v]) + Math.abs(y[v]));
    const near = index.neighbors(x[v] + dx, y[v] + dy, 2, TOLERANCE * side.shortestEdge + rounding);
    const images = near.map((k) => partner.vertices[k]);
    // Where a wall meets the side, two vertices are at one place. One ends an edge, and its twin starts one.
    return images.find((image) => wayAt(image) === -wayAt(v)) ?? images[0] ?? -1;
  });
}

/** With fewer than three edges across, two different edges would join the same two nodes. */
function checkWidth(mesh: Mesh, twin: Int32Array): void {
  const joined = mesh.triangles.map((v) => twin[v]);
  const find = halfedgeFinder(joined, twin.length);
  for (let e = 0; e < joined.length; e++) {
    if (joined[e] !== joined[next(e)] && find(joined[e], joined[next(e)]) === e) continue;
    const v = mesh.triangles[e];
    throw new InputError(
      `The mesh is less than three edges across between its periodic sides, near ${formatPlace(mesh.x[v], mesh.y[v])}. ` +
        "Use a smaller size.",
    );
  }
}
