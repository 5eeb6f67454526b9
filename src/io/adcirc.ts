// ADCIRC's fort.14 and SCHISM's gr3, which share one layout: a title, the counts, nodes, elements and boundaries.
import { LineCursor } from "./line-cursor.ts";
import { addElement, addNode, addString, emptyParts, type MeshParts } from "./mesh-parts.ts";

/** The kinds of side, by ADCIRC's IBTYPE. Those that carry a flow or let waves out count as open. */
const KINDS: Record<string, number[]> = {
  land: [0, 10, 20],
  island: [1, 11, 21],
  open: [2, 12, 22, 30, 32, 40, 41, 52, 102, 112, 122],
};
const WEIRS: Record<string, number[]> = {
  "a weir on the outline": [3, 13, 23],
  "a weir within the mesh": [4, 24, 64],
  "a weir with culverts": [5, 25],
};

const kindIn = (kinds: Record<string, number[]>, type: number) =>
  Object.keys(kinds).find((kind) => kinds[kind].includes(type));

export function adcircParts(bytes: Uint8Array, source: string): MeshParts {
  const cursor: LineCursor = new LineCursor(bytes, source);
  cursor.rawLine();
  cursor.expect("the counts of elements and nodes");
  const [elementCount, nodeCount] = [cursor.count(0, "elements"), cursor.count(1, "nodes")];
  const z: number[] = [];
  const parts: MeshParts = { ...emptyParts(), z, positive: "down" };
  for (let k = 0; k < nodeCount; k++) {
    cursor.expect("its last node");
    addNode(parts, cursor);
    z.push(cursor.real(3));
  }
  for (let k = 0; k < elementCount; k++) {
    cursor.expect("its last element");
    const corners = cursor.int(1);
    if (corners !== 3 && corners !== 4) cursor.corrupt(`expected an element of 3 or 4 nodes, found ${corners}`);
    addElement(parts, cursor.int(0), cursor.ints(2, corners));
  }
  if (cursor.advance()) readBoundaries(cursor, parts, source);
  return parts;
}

function readBoundaries(cursor: LineCursor, parts: MeshParts, source: string): void {
  const counts: Record<string, number> = { open: 0, land: 0, island: 0 };
  /** A string that goes right round need not repeat its first node. These are the edges that would close each. */
  const closings = new Map<string, string>();

  function kindOfLand(number: number): string {
    const type = /^\d/.test(cursor.words[1] ?? "") ? cursor.int(1) : 0;
    return (
      kindIn(KINDS, type) ??
      cursor.refuse(
        `land boundary ${number} has type ${type}, ${kindIn(WEIRS, type) ?? "a special boundary"}, which is not ` +
          "modelled. Mesh the structure as raised ground, or make it a wall by giving it type 0 and one node a line.",
      )
    );
  }

  function readBlock(block: "open" | "land"): void {
    const strings = cursor.count(0, `${block} boundaries`);
    // The total is not checked, since programs count it in different ways. With no strings it may be left out.
    if (!cursor.advance() && strings === 0) return;
    for (let number = 1; number <= strings; number++) {
      cursor.expect(`${block} boundary ${number}`);
      const length = cursor.count(0, "nodes");
      const kind = block === "open" ? block : kindOfLand(number);
      const nodes = Array.from({ length }, () => {
        cursor.expect(`the end of ${block} boundary ${number}`);
        return cursor.int(0);
      });
      const name = `${kind}-${++counts[kind]}`;
      addString(parts, name, nodes);
      closings.set(`${nodes[0]} ${nodes.at(-1)}`, name);
    }
  }

  readBlock("open");
  if (cursor.advance()) readBlock("land");
  if (cursor.advance()) parts.notes.push(`${source}: ignored what follows the boundaries that the file counts.`);
  const ids = parts.nodeIds;
  parts.nameEdge = (a, b) => closings.get(`${ids[a]} ${ids[b]}`) ?? closings.get(`${ids[b]} ${ids[a]}`);
}
