import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test, vi } from "vitest";
import { InputError } from "../../src/errors.ts";
import { readGmsh, writeGmsh } from "../../src/io/gmsh.ts";
import { gmshVersion, meshGeo } from "../../src/io/gmsh-program.ts";
import { meshQuality } from "../../src/mesh/quality.ts";
import { dataFile } from "../helpers/data.ts";
import { irregularRectangle, seededRandom } from "../helpers/meshes.ts";
import { checkMesh } from "../mesh/invariants.ts";

const formats = ["2.2", "4.1"].flatMap((version) => [false, true].map((binary) => ({ version, binary })));
const flat = irregularRectangle({ x: [5e5, 5e5 + 2], y: [0, 1], size: 0.4 });
const sample = { ...flat, z: flat.y.map((y) => y / 3 - 1) };
const readText = (text) => readGmsh(Buffer.from(text), "a.msh");

/** What must survive a file, however it is numbered. */
function summary(mesh) {
  const { vertices, triangles, sides } = meshQuality(mesh);
  return [vertices, triangles, checkMesh(mesh).toFixed(7), ...sides.map(({ name, edges }) => `${name} ${edges}`)];
}

describe.each(formats)("MSH $version, binary: $binary", (format) => {
  const bytes = writeGmsh(sample, format);

  test("comes back exactly", () => {
    const { mesh, notes } = readGmsh(bytes, "a.msh");
    const namedEdges = ({ edges, sides, names }) =>
      new Set(Array.from(sides, (side, k) => `${edges[2 * k]} ${edges[2 * k + 1]} ${names[side]}`));
    expect({ ...mesh, boundary: namedEdges(mesh.boundary) }).toEqual({
      ...sample,
      boundary: namedEdges(sample.boundary),
    });
    expect(notes).toEqual([]);
  });

  test("is refused when cut short, and never crashes the reader when damaged", () => {
    for (let length = 0; length < bytes.length - 1; length += 7) {
      expect(() => readGmsh(bytes.subarray(0, length), "a.msh")).toThrow(InputError);
    }
    const random = seededRandom(1);
    for (let trial = 0; trial < 400; trial++) {
      const damaged = Uint8Array.from(bytes);
      damaged[Math.floor(random() * bytes.length)] = 256 * random();
      try {
        readGmsh(damaged, "a.msh");
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  });
});

const dart = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n40 0 0 0\n7 2 1 0\n9 4 0 0\n8 2 3 0\n$EndNodes
$Elements\n2\n5 1 2 33 1 7 40\n6 3 0 40 7 9 8\n$EndElements\n`;

test("reads gaps in numbers, unnamed groups, CRLF, and a quadrilateral that is not convex", () => {
  expect(summary(readText(dart.replaceAll("\n", "\r\n")).mesh)).toEqual([4, 2, "4.0000000", "33 1", "boundary 3"]);
});

test.each([
  [dart.replace("2.2", "4"), /version 4.0; only 2.2 and 4.1/],
  ["$NOD\n4\n", /version 1;/],
  ["Point(1) = {0, 0, 0};", /not a Gmsh mesh/],
  [dart.replace("7 2 1 0", "7 2 l 0"), /a.msh: line 7, in \$Nodes: expected a number, found "l"/],
  [dart.replace("$Nodes\n4", "$Nodes\n4000000000"), /4000000000 items cannot follow/],
  [dart.replace("9 4 0 0", "7 4 0 0"), /node 7 is defined twice/],
  [dart.replace("9 8\n", "9 99\n"), /element 6 uses node 99/],
  [dart.replace("6 3 0", "6 9 0"), /element 6 is of higher order/],
  [dart.replace("6 3 0", "6 4 0"), /element 6 is a volume/],
  [dart.replace("6 3 0 40 7 9 8", "6 15 0 40"), /Physical Surface/],
])("refuses bad file %#", (text, message) => {
  expect(() => readText(text)).toThrow(message);
});

test.for([
  ["gmsh22_japan_sea.msh", 8117, 15441],
  ["gmsh2_limon_ll.msh", 1778, 3328],
  ["gmsh41_meander.msh", 2542, 4354],
])("reads %s", ([name, vertices, triangles], context) => {
  const { mesh } = readGmsh(readFileSync(dataFile(context, `meshes-in-the-wild/${name}`)), name);
  expect(summary(mesh).slice(0, 2)).toEqual([vertices, triangles]);
});

test("says how to get the gmsh program", async () => {
  vi.stubEnv("PATH", "");
  try {
    expect(gmshVersion()).toBeUndefined();
    await expect(meshGeo("meshes/round-basin.geo")).rejects.toThrow(/needs the gmsh program.*Install it/);
  } finally {
    vi.unstubAllEnvs();
  }
});

const installed = gmshVersion() !== undefined;
if (!installed) console.warn("Skipped the tests that need the gmsh program: it is not on the PATH.");

describe.skipIf(!installed)("with the gmsh program", { timeout: 60_000 }, () => {
  let folder = "";
  const file = (name, content) => {
    folder ||= mkdtempSync(join(tmpdir(), "seiche-test-"));
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const basin = readFileSync("meshes/round-basin.geo", "utf8").replace("size = 0.5", "size = 3");

  test("it reads what we write", () => {
    const copy = (format, k) =>
      `Merge "${file(`${k}.msh`, writeGmsh(sample, format))}"; Save "${k}-back.msh"; Delete All;\n`;
    execFileSync("gmsh", [file("copy.geo", formats.map(copy).join("")), "-"]);
    for (const k of formats.keys()) {
      expect(summary(readGmsh(readFileSync(join(folder, `${k}-back.msh`)), "back.msh").mesh)).toEqual(summary(sample));
    }
  });

  test("every variant that it writes gives the same mesh", () => {
    const variants = formats.flatMap(({ version, binary }) =>
      ["", "Mesh.SaveParametric = 1;", "Mesh.SaveAll = 1;"].map(
        (option) => `Mesh.MshFileVersion = ${version}; Mesh.Binary = ${Number(binary)}; ${option}`,
      ),
    );
    const save = (variant, k) => `Mesh.SaveParametric = 0; Mesh.SaveAll = 0; ${variant} Save "v${k}.msh";\n`;
    const geo = `${basin}Physical Surface("again") = {1};\nMesh 2;\n${variants.map(save).join("")}`;
    execFileSync("gmsh", [file("variants.geo", geo), "-"]);
    const [first, ...others] = variants.map((_, k) => readGmsh(readFileSync(join(folder, `v${k}.msh`)), "v.msh").mesh);
    expect(first.boundary.names).toEqual(["wall"]);
    others.forEach((mesh, k) => {
      // Told to save all, Gmsh leaves the groups out of MSH 2.2.
      const groupless = /2\.2.*SaveAll/.test(variants[k + 1]);
      expect(summary(mesh)).toEqual(
        summary({ ...first, boundary: { ...first.boundary, names: [groupless ? "boundary" : "wall"] } }),
      );
    });
  });

  test.each([
    ["breached-dam", 200 * 200 - 10 * 125, ["outlet", "dam", "wall"]],
    ["conical-island", 25 * 28.2, ["south", "east", "north", "west"]],
  ])("it meshes %s.geo", async (name, area, names) => {
    const { mesh } = await meshGeo(`meshes/${name}.geo`);
    expect(checkMesh(mesh)).toBeCloseTo(area, 6);
    expect(mesh.boundary.names).toEqual(names);
  });

  test("the size wins over the file's, and a file needs no groups", async () => {
    const geo = `${basin.replace(/^Physical.*/gm, "")}Mesh.CharacteristicLengthMax = 5;\n`;
    const { mesh, notes } = await meshGeo(file("plain.geo", geo), 1);
    expect(meshQuality(mesh).edgeLength.mean).toBeCloseTo(0.97, 1);
    expect(notes.join()).toMatch(/dropped 1 unused node/);
  });

  test("its errors are passed on", async () => {
    await expect(meshGeo(file("bad.geo", "Point(1) = {0, 0;\n"))).rejects.toThrow(/bad.geo.*line 1.*syntax error/);
  });
});
