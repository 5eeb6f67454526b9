// Counts the water that a step moves through some lines. Whatever moves water between cells reports it here.
import { type Kernel, kernel } from "../kernel/program.ts";
import { Lists, Table } from "../kernel/table.ts";
import type { Cut } from "../mesh/cut.ts";
import type { Dual } from "../mesh/dual.ts";
import { next } from "../mesh/halfedges.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { rowOfCorner } from "../operators/linear-elements.ts";

/** Each takes a function for kernels, which gives a volume [m³] in this step. */
export interface Meter {
  /** By line: what has crossed to its right. The solver empties it after each step. */
  passed: Table<"volume">;
  /** What goes along the normal of an edge, and out through a face of an open side. */
  alongEdges(volumeAt: (edge: number) => number): Kernel[];
  throughSides(volumeAt: (face: number) => number): Kernel[];
  /** What a corner of a triangle loses to the other two. */
  fromCorners(lossAt: (corner: Record<"triangle" | "row" | "node", number>) => number): Kernel[];
}

/** Positive to the line's right, in m³ and m³/s. `discharge` is the mean over the last step. */
export type LineTotals = Record<"volume" | "discharge" | "leastDischarge" | "greatestDischarge", number>;

/** By line: the weight of each item, with those of its repeats added up. */
type Weights = [item: number, weight: number][][];

/** Gives a function that finds, among some faces, the one between two nodes of the cuts. */
function faceFinder({ nodes, from, to }: Dual, first: number, end: number, isOnCut: Set<number>) {
  const faces = new Map<number, number>();
  for (let face = first; face < end; face++)
    if (isOnCut.has(from[face])) faces.set(from[face] * nodes + to[face], face);
  return (a: number, b: number): number | undefined => faces.get(a * nodes + b);
}

export function createMeter({ triangles }: Mesh, dual: Dual, cuts: Cut[]): Meter {
  const nodeOf = (vertex: number): number => dual.nodeOfVertex[vertex];
  const isOnCut = new Set(
    cuts.flatMap(({ inner, outer }) => [...inner, ...outer]).flatMap(({ from, to }) => [from, to].map(nodeOf)),
  );
  const edgeBetween = faceFinder(dual, 0, dual.edges, isOnCut);
  const openFaceBetween = faceFinder(dual, dual.groupStarts[1], dual.from.length, isOnCut);

  const ofEdges: Weights = cuts.map(({ inner }) =>
    inner.map(({ from, to, sign, share }) => {
      const [a, b] = [nodeOf(from), nodeOf(to)];
      return [edgeBetween(Math.min(a, b), Math.max(a, b)) as number, Math.sign(b - a) * sign * share];
    }),
  );
  const ofSides: Weights = cuts.map(({ outer }) =>
    outer.flatMap(({ from, to, sign }): Weights[number] => {
      const face = openFaceBetween(nodeOf(from), nodeOf(to));
      return face === undefined ? [] : [[face, sign]];
    }),
  );
  // The losses of a triangle's corners add up to nothing. So a third of the difference of two is what one passes to the other.
  const ofCorners: Weights = cuts.map(({ inner }) =>
    inner.flatMap(({ corner, sign }): Weights[number] => [
      [corner, sign / 3],
      [next(corner), -sign / 3],
    ]),
  );

  const passed = new Table("linesPassed", cuts.length, ["volume"]);
  /** Gives a function that makes a kernel to count these items. `columns` tell it where to find one. */
  function counter<C extends string>(name: string, weights: Weights, columns: Record<C, (item: number) => number>) {
    const merged = weights.map((pairs) =>
      pairs.reduce((sums, [item, weight]) => sums.set(item, (sums.get(item) ?? 0) + weight), new Map<number, number>()),
    );
    const offsets = new Int32Array(cuts.length + 1);
    for (const [line, { size }] of merged.entries()) offsets[line + 1] = offsets[line] + size;
    const items = Int32Array.from(merged.flatMap((sums) => [...sums.keys()]));
    const places = Object.entries<(item: number) => number>(columns).map(([column, of]) => [column, items.map(of)]);
    const lists = new Lists<C | "weight">(name, offsets, {
      ...Object.fromEntries(places),
      weight: Float64Array.from(merged.flatMap((sums) => [...sums.values()])),
    });
    return (volumeAt: (entry: Record<C, number>) => number): Kernel[] => {
      const count = kernel(name, cuts.length, (line) => {
        let sum = passed[line].volume;
        for (const entry of lists[line]) sum += entry.weight * volumeAt(entry);
        passed[line].volume = sum;
      });
      return items.length > 0 ? [count] : [];
    };
  }

  const itself = { face: (face: number) => face };
  const [edges, sides] = [counter("lineEdges", ofEdges, itself), counter("lineSides", ofSides, itself)];
  return {
    passed,
    alongEdges: (volumeAt) => edges(({ face }) => volumeAt(face)),
    throughSides: (volumeAt) => sides(({ face }) => volumeAt(face)),
    fromCorners: counter("lineCorners", ofCorners, {
      triangle: (corner) => Math.floor(corner / 3),
      row: (corner) => rowOfCorner(corner, triangles.length / 3),
      node: (corner) => nodeOf(triangles[corner]),
    }),
  };
}
