// SMS's 2dm: one card a line, in any order. Cards that do not describe the mesh are passed over.
import { LineCursor } from "./line-cursor.ts";
import { addElement, addNode, addString, emptyParts, type MeshParts, meansAtNodes } from "./mesh-parts.ts";
import { parseNumber } from "./text.ts";

/** Quadratic elements list a corner and the middle of an edge in turn. Only their corners are kept. */
const ELEMENTS = new Map([
  ["E3T", { corners: 3, stride: 1, nodes: 3 }],
  ["E4Q", { corners: 4, stride: 1, nodes: 4 }],
  ["E6T", { corners: 3, stride: 2, nodes: 6 }],
  ["E8Q", { corners: 4, stride: 2, nodes: 8 }],
  ["E9Q", { corners: 4, stride: 2, nodes: 9 }],
]);

export function smsParts(bytes: Uint8Array, source: string): MeshParts {
  const cursor: LineCursor = new LineCursor(bytes, source);
  const z: number[] = [];
  const parts: MeshParts = { ...emptyParts(), z, positive: "up" };
  let string: number[] = [];
  let strings = 0;
  let isQuadratic = false;
  const beds: { corners: number[]; bed: number }[] = [];

  /** A node string runs on over lines, to a negative node. Its name or number may follow that. */
  function continueString(): void {
    for (let place = 1; place < cursor.words.length; place++) {
      const node = cursor.int(place);
      string.push(Math.abs(node));
      if (node >= 0) continue;
      const [number, ...rest] = cursor.words.slice(place + 1);
      const isNumbered = /^\d+$/.test(number ?? "");
      const name = (isNumbered ? rest : [number, ...rest]).join(" ").replaceAll('"', "");
      strings++;
      const corners = isQuadratic ? string.filter((_, k) => k % 2 === 0) : string;
      addString(parts, name || `string-${isNumbered ? number : strings}`, corners);
      string = [];
      return;
    }
  }

  while (cursor.advance()) {
    const card = cursor.words[0].toUpperCase();
    const element = ELEMENTS.get(card);
    if (element) {
      const corners = cursor.ints(2, element.corners, element.stride);
      addElement(parts, cursor.int(1), corners);
      // BASEMENT 3 puts an element's bed after its material.
      const bed = parseNumber(cursor.words[element.nodes + 3] ?? "");
      if (!Number.isNaN(bed)) beds.push({ corners, bed });
      isQuadratic ||= element.stride === 2;
    } else if (card === "ND") {
      addNode(parts, cursor, 1);
      z.push(cursor.real(4));
    } else if (card === "NS") continueString();
    else if (card === "E2L" || card === "E3L") {
      cursor.refuse("this is a one-dimensional element, which is not modelled. Mesh the channel in 2D, or remove it.");
    }
  }
  if (string.length > 0) cursor.corrupt("the last node string does not end with a negative node");
  if (beds.length > 0 && z.every((each) => each === 0)) takeElementBeds(parts, beds, source);
  return parts;
}

/** Whole numbers above 0 may as well be a second material, and then no bed can be told. */
function takeElementBeds(parts: MeshParts, beds: { corners: number[]; bed: number }[], source: string): void {
  const isWhole = beds.length === parts.triangles.ids.length + parts.quadrilaterals.ids.length;
  if (!isWhole || beds.every(({ bed }) => Number.isInteger(bed) && bed >= 0)) {
    parts.notes.push(
      `${source}: all nodes are at z = 0. The last number of each element is not taken for its bed, since it could be a material.`,
    );
    return;
  }
  const places = new Map(parts.nodeIds.map((id, k) => [id, k]));
  const cornersOf = (element: number): number[] => beds[element].corners.flatMap((id) => places.get(id) ?? []);
  parts.z = meansAtNodes(
    Float64Array.from(beds, ({ bed }) => bed),
    cornersOf,
    places.size,
    0,
  );
  parts.notes.push(`${source}: the bed is on the elements, and each node takes the mean of those round it.`);
}
