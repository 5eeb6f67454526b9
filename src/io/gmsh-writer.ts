import { boxOf } from "../mesh/geometry.ts";
import { groupByKey } from "../mesh/halfedges.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { ELEMENT } from "./gmsh-sections.ts";

export interface GmshFormat {
  version: "2.2" | "4.1";
  binary: boolean;
}

/** The elements of one physical group, which is also one geometrical entity with the same number. */
interface Group {
  name: string;
  dimension: 1 | 2;
  tag: number;
  type: number;
  count: number;
  vertices: Int32Array;
}

/** An MSH file with a physical curve for each side and one physical surface, "domain". */
export function writeGmsh(mesh: Mesh, { version, binary }: GmshFormat): Uint8Array {
  const out = new Output(binary);
  const groups = groupsOf(mesh);
  out.section("MeshFormat", () => {
    out.text(`${version} ${binary ? 1 : 0} 8\n`);
    if (binary) out.ints(1);
  });
  out.text(`$PhysicalNames\n${groups.length}\n`);
  for (const { dimension, tag, name } of groups) out.text(`${dimension} ${tag} "${name.replace(/["\r\n]/g, "'")}"\n`);
  out.text("$EndPhysicalNames\n");
  (version === "2.2" ? writeVersion2 : writeVersion4)(out, mesh, groups);
  return out.bytes();
}

function groupsOf({ triangles, boundary }: Mesh): Group[] {
  const { start, items } = groupByKey(boundary.sides, boundary.names.length);
  const sides = boundary.names.map((name, side): Group => {
    const edges = items.subarray(start[side], start[side + 1]);
    const vertices = new Int32Array(2 * edges.length).map((_, k) => boundary.edges[2 * edges[k >> 1] + (k & 1)]);
    return { name, dimension: 1, tag: side + 1, type: ELEMENT.line, count: edges.length, vertices };
  });
  const count = triangles.length / 3;
  return [...sides, { name: "domain", dimension: 2, tag: 1, type: ELEMENT.triangle, count, vertices: triangles }];
}

const elementCount = (groups: Group[]): number => groups.reduce((sum, { count }) => sum + count, 0);

function writeVersion2(out: Output, { x, y, z }: Mesh, groups: Group[]): void {
  out.section("Nodes", () => {
    out.text(`${x.length}\n`);
    for (let v = 0; v < x.length; v++)
      out
        .ints(v + 1)
        .reals(x[v], y[v], z?.[v] ?? 0)
        .endLine();
  });
  out.section("Elements", () => {
    out.text(`${elementCount(groups)}\n`);
    let id = 1;
    for (const { dimension, tag, type, count, vertices } of groups) {
      if (out.binary) out.ints(type, count, 2);
      for (let k = 0; k < vertices.length; ) {
        if (out.binary) out.ints(id++, tag, tag);
        else out.ints(id++, type, 2, tag, tag);
        for (let j = 0; j <= dimension; j++) out.ints(vertices[k++] + 1);
        out.endLine();
      }
    }
  });
}

function writeVersion4(out: Output, { x, y, z }: Mesh, groups: Group[]): void {
  out.section("Entities", () => {
    const { left, bottom, width, height } = boxOf(x, y);
    out.sizes(0, groups.length - 1, 1, 0).endLine();
    for (const { tag } of groups) {
      out.ints(tag).reals(left, bottom, 0, left + width, bottom + height, 0);
      out.sizes(1).ints(tag).sizes(0).endLine();
    }
  });
  out.section("Nodes", () => {
    out.sizes(1, x.length, 1, x.length).endLine();
    out.ints(2, 1, 0).sizes(x.length).endLine();
    for (let v = 0; v < x.length; v++) out.sizes(v + 1).endLine();
    for (let v = 0; v < x.length; v++) out.reals(x[v], y[v], z?.[v] ?? 0).endLine();
  });
  out.section("Elements", () => {
    out.sizes(groups.length, elementCount(groups), 1, elementCount(groups)).endLine();
    let id = 1;
    for (const { dimension, tag, type, count, vertices } of groups) {
      out.ints(dimension, tag, type).sizes(count).endLine();
      for (let k = 0; k < vertices.length; ) {
        out.sizes(id++);
        for (let j = 0; j <= dimension; j++) out.sizes(vertices[k++] + 1);
        out.endLine();
      }
    }
  });
}

/** A growing buffer that takes numbers as text or as little-endian binary. */
class Output {
  readonly binary: boolean;
  private buffer = Buffer.alloc(1 << 16);
  private length = 0;

  constructor(binary: boolean) {
    this.binary = binary;
  }

  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  section(name: string, writeBody: () => void): void {
    this.text(`$${name}\n`);
    writeBody();
    this.text(`${this.binary ? "\n" : ""}$End${name}\n`);
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.buffer.write(text, this.length);
  }

  ints(...values: number[]): this {
    return this.numbers(values, (value) => this.buffer.writeInt32LE(value, this.length));
  }

  sizes(...values: number[]): this {
    return this.numbers(values, (value) => this.buffer.writeBigUInt64LE(BigInt(value), this.length));
  }

  reals(...values: number[]): this {
    return this.numbers(values, (value) => this.buffer.writeDoubleLE(value, this.length));
  }

  /** Turns the space after the last number into a line break. */
  endLine(): void {
    if (!this.binary) this.buffer.write("\n", this.length - 1);
  }

  private numbers(values: number[], writeBinary: (value: number) => number): this {
    this.reserve(8 * values.length);
    if (this.binary) for (const value of values) this.length = writeBinary(value);
    else this.text(`${values.join(" ")} `);
    return this;
  }

  private reserve(count: number): void {
    const needed = this.length + count;
    if (needed > this.buffer.length) this.buffer = Buffer.concat([this.buffer], 2 * needed);
  }
}
