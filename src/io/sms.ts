// SMS's 2dm: one card a line, in any order. Cards that do not describe the mesh are passed over.
import { LineCursor } from "./line-cursor.ts";
import { addElement, addNode, addString, emptyParts, type MeshParts } from "./mesh-parts.ts";

/** Quadratic elements list a corner and the middle of an edge in turn. Only their corners are kept. */
const ELEMENTS = new Map([
  ["E3T", { corners: 3, stride: 1 }],
  ["E4Q", { corners: 4, stride: 1 }],
  ["E6T", { corners: 3, stride: 2 }],
  ["E8Q", { corners: 4, stride: 2 }],
  ["E9Q", { corners: 4, stride: 2 }],
]);

export function smsParts(bytes: Uint8Array, source: string): MeshParts {
  const cursor: LineCursor = new LineCursor(bytes, source);
  const z: number[] = [];
  const parts: MeshParts = { ...emptyParts(), z, positive: "up" };
  let string: number[] = [];
  let strings = 0;
  let isQuadratic = false;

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
      addElement(parts, cursor.int(1), cursor.ints(2, element.corners, element.stride));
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
  return parts;
}
