// TELEMAC's Selafin (Serafin) files: Fortran records, in either byte order and either precision.
import { InputError } from "../errors.ts";
import { halfedgeFinder } from "../mesh/halfedges.ts";
import { LineCursor } from "./line-cursor.ts";
import { addElement, addString, emptyParts, type MeshFileOptions, type MeshParts } from "./mesh-parts.ts";

const TITLE_BYTES = 80;
const BED = /^(BOTTOM|FOND)$/i;
/** The condition on the depth that marks a wall in a .cli file. */
const WALL = 2;

export const isSelafin = (head: Buffer): boolean =>
  head.length >= 4 && [head.readInt32BE(), head.readInt32LE()].includes(TITLE_BYTES);

/** Gives the records in turn. Each has its length in bytes before it and after it. */
function recordsOf(bytes: Uint8Array, source: string) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = bytes[0] === TITLE_BYTES;
  let offset = 0;

  /** Moves past a record of `count` values, and gives where they start and how wide they are. */
  function take(what: string, count: number, widths: number[]): { start: number; width: number } {
    const start = offset + 4;
    const length = start <= bytes.length ? view.getInt32(offset, littleEndian) : -1;
    const isWhole = length > 0 && start + length + 4 <= bytes.length;
    if (!isWhole || !widths.includes(length / count) || view.getInt32(start + length, littleEndian) !== length) {
      throw new InputError(
        `${source}, byte ${offset}: expected ${what}. The file is cut short or damaged: export or copy it again.`,
      );
    }
    offset = start + length + 4;
    return { start, width: length / count };
  }
  return {
    /** Some writers leave a stray byte at the end. */
    atEnd: () => bytes.length - offset < 4,
    text(what: string, length: number): string {
      const { start } = take(what, length, [1]);
      return Buffer.from(bytes.subarray(start, start + length)).toString("latin1");
    },
    ints(what: string, length: number): number[] {
      const { start } = take(what, length, [4]);
      return Array.from({ length }, (_, k) => view.getInt32(start + 4 * k, littleEndian));
    },
    reals(what: string, length: number): number[] {
      const { start, width } = take(what, length, [4, 8]);
      const read = width === 4 ? "getFloat32" : "getFloat64";
      return Array.from({ length }, (_, k) => view[read](start + width * k, littleEndian));
    },
  };
}

/** The bed is taken from the first frame. */
export function selafinParts(bytes: Uint8Array, source: string, { variable, withBed }: MeshFileOptions): MeshParts {
  const records = recordsOf(bytes, source);
  records.text("the title", TITLE_BYTES);
  const [linear, quadratic] = records.ints("the number of variables", 2);
  const names: string[] = [];
  while (names.length < linear + quadratic) names.push(records.text("a variable's name", 32).slice(0, 16).trim());
  const [, , originX, originY, , , planes, , , hasDate] = records.ints("the ten parameters", 10);
  if (hasDate === 1) records.ints("the date", 6);
  const [elementCount, nodeCount, corners] = records.ints("the size of the mesh", 4);
  if (planes > 1 || (corners !== 3 && corners !== 4)) {
    throw new InputError(`${source}: this is not a mesh of triangles in 2D. Give the model's 2D geometry file.`);
  }

  const parts = emptyParts();
  const nodes = records.ints(`${elementCount} elements`, elementCount * corners);
  for (let k = 0; k < elementCount; k++) addElement(parts, k + 1, nodes.slice(corners * k, corners * (k + 1)));
  parts.nodeIds = records.ints(`the boundary numbers of ${nodeCount} nodes`, nodeCount).map((_, k) => k + 1);
  parts.x = records.reals("the nodes' x", nodeCount).map((x) => x + originX);
  parts.y = records.reals("the nodes' y", nodeCount).map((y) => y + originY);
  if (!withBed || names.length === 0 || records.atEnd()) return parts;

  const bed = names.findIndex((name) => (variable ? name.toLowerCase() === variable.toLowerCase() : BED.test(name)));
  if (bed < 0) {
    const wanted = variable ?? "BOTTOM or FOND";
    throw new InputError(`${source}: there is no variable ${wanted}. Set "variable" to one of ${names.join(", ")}.`);
  }
  records.reals("the time of the first frame", 1);
  for (let k = 0; k <= bed; k++) parts.z = records.reals(`the values of ${names[k]}`, nodeCount);
  return { ...parts, positive: BED.test(names[bed]) ? "up" : undefined };
}

/**
 * Names the liquid boundaries of a .cli file open-1, open-2, … and the rest "land". Each line gives a node's conditions
 * and, in its twelfth word, the node. The lines go round one contour after another.
 */
export function addLiquidBoundaries(parts: MeshParts, bytes: Uint8Array, source: string): void {
  const find = halfedgeFinder(
    Int32Array.from(parts.triangles.nodes, (node) => (node >= 1 && node <= parts.x.length ? node : 0)),
    parts.x.length + 1,
  );
  const isBoundaryEdge = (a: number, b: number) => find(a, b) < 0 !== find(b, a) < 0;
  const cursor = new LineCursor(bytes, source);
  const contours: number[][] = [];
  const liquid = new Set<number>();
  let last = -1;
  while (cursor.advance()) {
    const node = cursor.int(11);
    if (node < 1 || node > parts.x.length) cursor.refuse(`the mesh has no node ${node}. Use the mesh's own .cli file.`);
    if (cursor.int(0) !== WALL) liquid.add(node);
    if (last > 0 && isBoundaryEdge(last, node)) contours[contours.length - 1].push(node);
    else contours.push([node]);
    last = node;
  }
  const open = contours.find((nodes) => !isBoundaryEdge(nodes[0], nodes[nodes.length - 1]));
  if (open || contours.length === 0) {
    cursor.refuse("the nodes do not go right round the boundary of the mesh. Use the mesh's own .cli file, whole.");
  }

  let count = 0;
  for (const contour of contours) {
    // Starting at a wall keeps whole a liquid boundary that spans the ends of the list.
    const start = Math.max(
      0,
      contour.findIndex((node) => !liquid.has(node)),
    );
    const ring = [...contour.slice(start), ...contour.slice(0, start + 1)];
    for (let k = 1; k < ring.length; k++) {
      if (!liquid.has(ring[k - 1]) || !liquid.has(ring[k])) continue;
      if (!liquid.has(ring[k - 2])) count++;
      addString(parts, `open-${count}`, [ring[k - 1], ring[k]]);
    }
  }
  parts.nameEdge = () => "land";
}
