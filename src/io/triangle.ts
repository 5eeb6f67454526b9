// The .node and .ele files of Shewchuk's Triangle.
import { LineCursor } from "./line-cursor.ts";
import { addElement, addNode, emptyParts, type MeshFileOptions, type MeshParts } from "./mesh-parts.ts";

type File = { bytes: Uint8Array; path: string };

/** The bed is an attribute of the nodes. Sides are named by the nodes' boundary markers. */
export function triangleParts(nodeFile: File, elementFile: File, { variable, withBed }: MeshFileOptions): MeshParts {
  const parts = emptyParts();
  const nodes = new LineCursor(nodeFile.bytes, nodeFile.path);
  nodes.expect("the count of nodes");
  const nodeCount = nodes.count(0, "nodes");
  const [dimensions = 2, attributes = 0, hasMarkers = 0] = nodes.ints(1, Math.min(3, nodes.words.length - 1));
  if (dimensions !== 2) nodes.refuse(`the nodes have ${dimensions} dimensions. Give a mesh in 2D.`);
  const attribute = Number(variable ?? (attributes === 1 ? 1 : 0));
  const z: number[] | undefined = withBed && attributes > 0 ? [] : undefined;
  if (z && !(Number.isInteger(attribute) && attribute >= 1 && attribute <= attributes)) {
    nodes.refuse(`the nodes have ${attributes} attributes. Set "variable" to the number of the bed's, from 1.`);
  }
  const markers: number[] = [];
  for (let k = 0; k < nodeCount; k++) {
    nodes.expect("its last node");
    addNode(parts, nodes);
    z?.push(nodes.real(2 + attribute));
    markers.push(hasMarkers ? nodes.int(3 + attributes) : 0);
  }

  const elements = new LineCursor(elementFile.bytes, elementFile.path);
  elements.expect("the count of triangles");
  for (let left = elements.count(0, "triangles"); left > 0; left--) {
    elements.expect("its last triangle");
    addElement(parts, elements.int(0), elements.ints(1, 3));
  }

  function nameEdge(a: number, b: number): string | undefined {
    const marker = Math.min(markers[a], markers[b]);
    return marker === 0 ? undefined : `marker-${marker}`;
  }
  return { ...parts, z, nameEdge };
}
