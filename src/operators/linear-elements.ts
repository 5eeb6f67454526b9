// Fields that are linear on each triangle: their gradients there, and the way back to the nodes.
import { kernel, type Step } from "../kernel/program.ts";
import { Lists, Table } from "../kernel/table.ts";
import { groupByKey } from "../mesh/halfedges.ts";
import { type Cells, perAreaAt } from "./cells.ts";
import { areaOf, cornersOf, type Elements, inwardNormals, type Shape } from "./elements.ts";
import { add, dot, scale, sumOf, type Vector } from "./vector.ts";

export interface LinearElements {
  cells: Cells;
  elements: Elements;
  /** For each node, its triangles. Corner k of triangle t has the row k · triangles + t. */
  fans: Lists<"triangle" | "row">;
  /** In a kernel: whether all that is averaged is zero on every triangle of a node. Then it is not computed. */
  isIdle?(node: number): boolean;
}

export const rowOfCorner = (corner: number, triangles: number): number =>
  (corner % 3) * triangles + Math.floor(corner / 3);

export function createLinearElements(cells: Cells, elements: Elements): LinearElements {
  const { start, items } = groupByKey(elements.nodeOfCorner, cells.nodes);
  const triangle = items.map((corner) => Math.floor(corner / 3));
  const row = items.map((corner) => rowOfCorner(corner, elements.triangles));
  return { cells, elements, fans: new Lists("fans", start.subarray(0, cells.nodes + 1), { triangle, row }) };
}

export interface Element {
  triangle: number;
  nodes: number[];
  area: number;
  /** For each corner, the gradient of the field that is 1 there and 0 at the others. */
  hats: Vector[];
}

export function hatsOf(shape: Shape): Pick<Element, "area" | "hats"> {
  const places = cornersOf(shape);
  const area = areaOf(places);
  return { area, hats: inwardNormals(places).map((normal) => scale(0.5 / area, normal)) };
}

/** In a kernel. */
export function elementAt({ corners, shapes }: Elements, t: number): Element {
  const { a, b, c } = corners[t];
  return { triangle: t, nodes: [a, b, c], ...hatsOf(shapes[t]) };
}

/** From the values at the corners. Equal values give exactly zero. */
export const gradientOn = ({ hats }: Pick<Element, "hats">, [a, b, c]: number[]): Vector =>
  add(scale(b - a, hats[1]), scale(c - a, hats[2]));

/** The gradients of a vector's two components. */
export const gradientsOn = (element: Element, vectors: Vector[]): Record<keyof Vector, Vector> => ({
  x: gradientOn(
    element,
    vectors.map(({ x }) => x),
  ),
  y: gradientOn(
    element,
    vectors.map(({ y }) => y),
  ),
});

export function divergenceOn(element: Element, vectors: Vector[]): number {
  const gradients = gradientsOn(element, vectors);
  return gradients.x.x + gradients.y.y;
}

/** (direction · ∇) of a vector. */
export function changeAlong(element: Element, direction: Vector, vectors: Vector[]): Vector {
  const gradients = gradientsOn(element, vectors);
  return { x: dot(direction, gradients.x), y: dot(direction, gradients.y) };
}

export const meanOf = (values: number[]): number => sumOf(values) * (1 / 3);
export const meanVector = ([a, b, c]: Vector[]): Vector => scale(1 / 3, add(add(a, b), c));

/** Gives each node the mean, by area, of what its triangles hold. Integrals are kept. */
export function averageAtNodes<C extends string>(
  { cells, elements, fans, isIdle }: LinearElements,
  name: string,
  columns: readonly C[],
  valuesOn: (element: Element) => Record<C, number>,
  values = new Table(name, cells.nodes, columns, { gathered: true }),
): { values: Table<C>; steps: Step[] } {
  const thirds = new Table(`${name}Thirds`, elements.triangles, columns, { gathered: true });
  const share = kernel(`${name}OnTriangles`, elements.triangles, (t) => {
    const element = elementAt(elements, t);
    const thirdsOf = (found: Record<C, number>) => columns.map((column) => found[column] * (element.area * (1 / 3)));
    const parts = (isIdle?.(element.nodes[0]) ?? false) ? columns.map(() => 0) : thirdsOf(valuesOn(element));
    for (let k = 0; k < columns.length; k++) thirds[t][columns[k]] = parts[k];
  });
  const collect = kernel(`${name}AtNodes`, cells.nodes, (i) => {
    const sums = columns.map(() => 0);
    if (!(isIdle?.(i) ?? false)) {
      for (const { triangle } of fans[i]) {
        const third = thirds[triangle];
        for (let k = 0; k < columns.length; k++) sums[k] += third[columns[k]];
      }
    }
    for (let k = 0; k < columns.length; k++) values[i][columns[k]] = sums[k] * perAreaAt(cells, i, 0.5);
  });
  return { values, steps: [share, collect] };
}
