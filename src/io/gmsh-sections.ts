// The sections of an MSH file, as in the chapter "Gmsh file formats" of Gmsh's reference manual.
import type { GmshCursor } from "./gmsh-cursor.ts";
import type { Elements } from "./mesh-parts.ts";

/** What a file holds, in its own numbering. */
export interface GmshContent {
  nodeIds: number[];
  x: number[];
  y: number[];
  z: number[];
  /** A line is listed once for each physical group that it is in. */
  lines: Elements;
  lineGroups: number[];
  triangles: Elements;
  quadrilaterals: Elements;
  curveNames: Map<number, string>;
  /** The physical groups of each geometrical curve (MSH 4.1). */
  curveGroups: Map<number, number[]>;
}

export const ELEMENT = { line: 1, triangle: 2, quadrilateral: 3, point: 15 };
const NODE_COUNTS: Record<number, number> = { 1: 2, 2: 3, 3: 4, 15: 1 };
const VOLUME_TYPES = [4, 5, 6, 7];

type SectionReader = (cursor: GmshCursor, content: GmshContent) => void;

const SECTIONS: Record<string, Map<string, SectionReader>> = {
  "2.2": new Map([
    ["PhysicalNames", readNames],
    ["Nodes", readNodes2],
    ["ParametricNodes", readNodes2],
    ["Elements", readElements2],
  ]),
  "4.1": new Map([
    ["PhysicalNames", readNames],
    ["Entities", readEntities],
    ["PartitionedEntities", (cursor) => cursor.refuse("the mesh is partitioned. Save it whole, without -part.")],
    ["Nodes", readNodes4],
    ["Elements", readElements4],
  ]),
};

export function readContent(cursor: GmshCursor): GmshContent {
  const { version, binary } = readFormat(cursor);
  const content: GmshContent = {
    nodeIds: [],
    x: [],
    y: [],
    z: [],
    lines: { ids: [], nodes: [] },
    lineGroups: [],
    triangles: { ids: [], nodes: [] },
    quadrilaterals: { ids: [], nodes: [] },
    curveNames: new Map(),
    curveGroups: new Map(),
  };
  while (!cursor.atEnd()) {
    const heading = cursor.line();
    if (!heading.startsWith("$")) continue; // Gmsh, too, passes over text between sections
    cursor.section = heading.slice(1, 40);
    cursor.binary = binary;
    const read = SECTIONS[version].get(cursor.section);
    if (read) read(cursor, content);
    else cursor.skipSection();
    cursor.endSection();
  }
  if (content.nodeIds.length === 0) cursor.corrupt("the file ends without any nodes");
  return content;
}

function readFormat(cursor: GmshCursor): { version: string; binary: boolean } {
  const remedy = "Convert it with: gmsh FILE -save -format msh41 -o NEW.msh";
  let heading = cursor.atEnd() ? "" : cursor.line();
  if (heading === "$Comments") {
    cursor.section = "Comments";
    cursor.skipSection();
    cursor.endSection();
    heading = cursor.line();
    cursor.section = "MeshFormat";
  }
  if (heading === "$NOD") cursor.refuse(`this is MSH version 1; only 2.2 and 4.1 are read. ${remedy}`);
  if (heading !== "$MeshFormat") {
    cursor.refuse("this is not a Gmsh mesh, which starts with $MeshFormat. Save the mesh from Gmsh as a .msh file.");
  }
  const [number, binary] = [cursor.real(), cursor.int() === 1];
  cursor.sizeBytes = cursor.int();
  // Versions 2.0 and 2.1 lay out these sections as 2.2 does.
  const version = number >= 2 && number <= 2.2 ? "2.2" : number.toFixed(1);
  if (!SECTIONS[version]) cursor.refuse(`this is MSH version ${version}; only 2.2 and 4.1 are read. ${remedy}`);
  if (binary) {
    const widths = version === "2.2" ? [8] : [4, 8];
    if (!widths.includes(cursor.sizeBytes)) cursor.corrupt(`numbers cannot have ${cursor.sizeBytes} bytes`);
    cursor.restOfLine();
    cursor.binary = true;
    const one = cursor.int();
    if (one !== 1 && one !== 1 << 24) cursor.corrupt("the mark of byte order is wrong");
    cursor.littleEndian = one === 1;
  }
  cursor.endSection();
  return { version, binary };
}

/** A count that stands on a line of text, even in a binary file. */
function textCount(cursor: GmshCursor): number {
  const { binary } = cursor;
  cursor.binary = false;
  const count = cursor.count(cursor.int());
  cursor.restOfLine();
  cursor.binary = binary;
  return count;
}

function readNames(cursor: GmshCursor, content: GmshContent): void {
  cursor.binary = false;
  for (let left = textCount(cursor); left > 0; left--) {
    const [, dimension, group, name] =
      /^(\d)\s+(-?\d+)\s+"(.*)"/.exec(cursor.line()) ?? cursor.corrupt('expected dimension, number and "name"');
    if (dimension === "1") content.curveNames.set(Number(group), name);
  }
}

function readPosition(cursor: GmshCursor, content: GmshContent): void {
  content.x.push(cursor.real());
  content.y.push(cursor.real());
  content.z.push(cursor.real());
}

function skipReals(cursor: GmshCursor, count: number): void {
  for (let k = 0; k < count; k++) cursor.real();
}

function readInts(cursor: GmshCursor, count: number): number[] {
  const values: number[] = [];
  for (let left = cursor.count(count); left > 0; left--) values.push(cursor.int());
  return values;
}

/** Reads the nodes of one element, and files it under its type. */
function readElement(cursor: GmshCursor, content: GmshContent, id: number, type: number, groups: number[]): void {
  if (!NODE_COUNTS[type]) {
    if (!(type > 0 && type < 200)) cursor.corrupt(`there is no element type ${type}`);
    const [kind, remedy] = VOLUME_TYPES.includes(type)
      ? ["a volume", "Mesh in 2D (gmsh -2)"]
      : ["of higher order", "Mesh with first-order elements (gmsh -order 1)"];
    cursor.refuse(`element ${id} is ${kind} (type ${type}). ${remedy}.`);
  }
  if (type === ELEMENT.point) cursor.size();
  else if (type === ELEMENT.line) {
    const ends = [cursor.size(), cursor.size()];
    for (const group of groups) {
      content.lines.ids.push(id);
      content.lines.nodes.push(...ends);
      content.lineGroups.push(Math.abs(group)); // a sign gives the curve's direction in the group
    }
  } else {
    const elements = type === ELEMENT.triangle ? content.triangles : content.quadrilaterals;
    elements.ids.push(id);
    for (let k = 0; k < NODE_COUNTS[type]; k++) elements.nodes.push(cursor.size());
  }
}

function readNodes2(cursor: GmshCursor, content: GmshContent): void {
  for (let left = textCount(cursor); left > 0; left--) {
    content.nodeIds.push(cursor.int());
    readPosition(cursor, content);
    if (cursor.section !== "ParametricNodes") continue;
    const [dimension] = readInts(cursor, 2);
    skipReals(cursor, dimension % 3);
  }
}

function readElements2(cursor: GmshCursor, content: GmshContent): void {
  cursor.sizeBytes = 4;
  const readTagged = (id: number, type: number, tagCount: number): void => {
    const [group] = readInts(cursor, tagCount);
    readElement(cursor, content, id, type, group ? [group] : []);
  };
  for (let left = textCount(cursor); left > 0; ) {
    if (cursor.binary) {
      const [type, count, tagCount] = [cursor.int(), cursor.count(cursor.int()), cursor.int()];
      for (let k = 0; k < count; k++) readTagged(cursor.int(), type, tagCount);
      left -= count;
    } else {
      readTagged(cursor.int(), cursor.int(), cursor.int());
      left--;
    }
  }
}

function readEntities(cursor: GmshCursor, content: GmshContent): void {
  const counts = [0, 1, 2, 3].map(() => cursor.count(cursor.size()));
  counts.forEach((count, dimension) => {
    for (let k = 0; k < count; k++) {
      const entity = cursor.int();
      skipReals(cursor, dimension === 0 ? 3 : 6); // its position or its box
      const groups = readInts(cursor, cursor.size());
      if (dimension === 1) content.curveGroups.set(entity, groups);
      if (dimension > 0) readInts(cursor, cursor.size()); // the entities that bound it
    }
  });
}

/** The number of blocks. The total and the range of numbers that follow it are not needed. */
function readBlockCount(cursor: GmshCursor): number {
  const [blocks] = [cursor.size(), cursor.size(), cursor.size(), cursor.size()];
  return cursor.count(blocks);
}

function readNodes4(cursor: GmshCursor, content: GmshContent): void {
  for (let left = readBlockCount(cursor); left > 0; left--) {
    const [dimension, , parametric] = readInts(cursor, 3);
    const count = cursor.count(cursor.size());
    for (let k = 0; k < count; k++) content.nodeIds.push(cursor.size());
    for (let k = 0; k < count; k++) {
      readPosition(cursor, content);
      if (parametric) skipReals(cursor, dimension);
    }
  }
}

function readElements4(cursor: GmshCursor, content: GmshContent): void {
  for (let left = readBlockCount(cursor); left > 0; left--) {
    const [, entity, type] = readInts(cursor, 3);
    const groups = content.curveGroups.get(entity) ?? [];
    for (let k = cursor.count(cursor.size()); k > 0; k--) readElement(cursor, content, cursor.size(), type, groups);
  }
}
