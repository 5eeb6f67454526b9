// On a moving mesh, a checkpoint of format 1 has arrays that follow the order of the boundary's edges.
// Where that order is lost, they are made again for the new one. The names here are those of format 1.
import { buildDual, type Dual } from "../mesh/dual.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { type Metric, metricOf } from "../mesh/metric.ts";
import { normalInMetres, spanInMetres } from "../operators/cells.ts";
import type { Problem } from "../solver/problem.ts";
import { groupSides } from "../solver/sides.ts";
import type { StateArrays } from "../solver/state.ts";

/** The spans and normals at the middle of the last step, which follow from the nodes' shifts. */
function boundaryFaces(dual: Dual, { flare, north }: Metric, arrays: StateArrays): StateArrays {
  const [spanX, spanY, normalX, normalY] = ["spans.x", "spans.y", "normals.x", "normals.y"].map((name) =>
    arrays[name].slice(),
  );
  const middleX = (node: number) => arrays["shifts.x"][node] + 0.5 * arrays["shifts.strideX"][node];
  const middleY = (node: number) => arrays["shifts.y"][node] + 0.5 * arrays["shifts.strideY"][node];
  for (let face = dual.edges; face < dual.from.length; face++) {
    const [from, to] = [dual.from[face], dual.to[face]];
    const x = dual.spanX[face] + (middleX(to) - middleX(from));
    const y = dual.spanY[face] + (middleY(to) - middleY(from));
    const east = flare ? 0.5 * (arrays["easts.metres"][from] + arrays["easts.metres"][to]) : 1;
    const half = (face - dual.edges) % 2 === 0 ? 0.5 : -0.5; // the two halves of an edge see it from either end
    const span = spanInMetres({ x, y }, east, north);
    const normal = normalInMetres({ x: half * y, y: -half * x }, east, north);
    [spanX[face], spanY[face], normalX[face], normalY[face]] = [span.x, span.y, normal.x, normal.y];
  }
  return { "spans.x": spanX, "spans.y": spanY, "normals.x": normalX, "normals.y": normalY };
}

/** Each node that slides along a curve keeps the number of the edge that it is on, and its way to that edge's tail. */
function riders({ x, y, boundary }: Mesh, dual: Dual, arrays: StateArrays): StateArrays {
  const suffix = Object.keys(arrays).flatMap((name) => /^seats(-\d+)?\.edge$/.exec(name)?.slice(1) ?? [])[0] ?? "";
  const names = [`seats${suffix}.node`, `seats${suffix}.edge`, `offsets${suffix}.x`, `offsets${suffix}.y`];
  const [nodes, edges, offsetX, offsetY] = names.map((name) => arrays[name]);
  if (!edges) return {};
  const tails = boundary.edges.filter((_, end) => end % 2 === 0);
  const firstEdge = new Map(Array.from(tails, (vertex, k) => [dual.nodeOfVertex[vertex], k]));
  const rows = Array.from(nodes, (node, rider) => {
    const first = firstEdge.get(node) as number;
    const [atX, atY] = [x[tails[first]] + offsetX[rider], y[tails[first]] + offsetY[rider]];
    const away = (k: number) =>
      boundary.sides[k] === boundary.sides[first] ? (x[tails[k]] - atX) ** 2 + (y[tails[k]] - atY) ** 2 : Infinity;
    const edge = tails.reduce((nearest, _, k) => (away(k) < away(nearest) ? k : nearest), first);
    return { first, values: [node, edge, offsetX[rider], offsetY[rider]] };
  }).sort((a, b) => a.first - b.first);
  return Object.fromEntries(names.map((name, k) => [name, Float64Array.from(rows, ({ values }) => values[k])]));
}

export function inBoundaryOrder(problem: Problem, arrays: StateArrays): StateArrays {
  if (!problem.adapt) return arrays;
  const dual = buildDual(problem.mesh, groupSides(problem));
  return { ...arrays, ...boundaryFaces(dual, metricOf(problem.sphere), arrays), ...riders(problem.mesh, dual, arrays) };
}
