// Every reader, given a cut or changed file, answers with an InputError or with a result that is valid.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { InputError } from "../../src/errors.ts";
import { readDtopo } from "../../src/io/dtopo.ts";
import { writeGmsh } from "../../src/io/gmsh.ts";
import { readMeshParts } from "../../src/io/mesh-file.ts";
import { meshOfParts } from "../../src/io/mesh-parts.ts";
import { readSurface } from "../../src/io/surface.ts";
import { unpackLzw } from "../../src/io/tiff-decoders.ts";
import { signedArea } from "../../src/mesh/geometry.ts";
import { readSamples } from "../../src/setup/inputs/samples.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { irregularRectangle, seededRandom } from "../helpers/meshes.ts";
import { cli, fort14, selafin, sms, triangleElements, triangleNodes, ugrid } from "./mesh-files.ts";
import { classic, plane, steps, table, tiff } from "./raster-files.ts";

const TRIALS = Number(process.env.SEICHE_TRIALS ?? 60);
const WORDS = [
  "0",
  "-1",
  "2000000000",
  "1e308",
  "1e999",
  "NaN",
  "",
  "\n",
  '"',
  "0.5",
  "__proto__",
  "99999999999999999999",
];

function damaged(original, random) {
  const bytes = Buffer.from(original);
  const pick = (count) => Math.floor(random() * count);
  const at = pick(bytes.length);
  const changes = [
    () => bytes.subarray(0, at),
    () => bytes.fill(pick(256), at, at + 1),
    () => bytes.fill([0, 127, 255][pick(3)], at, Math.min(bytes.length, at + 1 + pick(4))),
    () => Buffer.concat([bytes.subarray(0, at), bytes.subarray(pick(bytes.length))]),
    () => {
      const text = bytes.toString("latin1");
      return Buffer.from(text.slice(0, at) + text.slice(at).replace(/[\d.]+/, WORDS[pick(WORDS.length)]), "latin1");
    },
  ];
  return changes[pick(changes.length)]();
}

async function readsMesh(path) {
  const { mesh } = meshOfParts(await readMeshParts(path, { withBed: true }), path);
  const { triangles: t } = mesh;
  for (let e = 0; e < t.length; e += 3) expect(signedArea(mesh, t[e], t[e + 1], t[e + 2])).toBeGreaterThan(0);
}

async function readsSurface(path) {
  const { sample, extent } = await readSurface(path);
  expect(extent.x[0] <= extent.x[1] && extent.y[0] <= extent.y[1]).toBe(true);
  sample(2, 3, 1, 1);
}

const readsSeries = (keys) => async (file) => {
  const spec = { file, column: 2, shift: 0, offset: 0, ...keys };
  const { times, values } = await readSamples({ notes: [], warnings: [], inputs: [], spec }, spec, "length", "record");
  expect(times.every((time, k) => Number.isFinite(time + values[k] / 1e9) && (k === 0 || time > times[k - 1]))).toBe(
    true,
  );
};

const [xs, ys] = [steps(0.5, 1, 5), steps(3.5, -1, 4)];
const heights = table(ys, xs, (y, x) => plane(x, y));
const placed = { 33550: [1, 1, 0], 33922: [0, 0, 0, 0, 4, 0] };
const geotiff = (options) => readFileSync(tiff(5, heights, placed, {}, options));
const gmsh = (format) => writeGmsh(irregularRectangle({ x: [0, 2], y: [0, 1], size: 1 }), format);

async function netcdf4(shape = [4, 5]) {
  const { File, ready } = await import("h5wasm/node");
  await ready;
  const path = join(scratch(), "a.nc");
  const file = new File(path, "w");
  file.create_dataset({ name: "y", data: Float64Array.from(ys) }).make_scale("y");
  file.create_dataset({ name: "x", data: Float64Array.from(xs) }).make_scale("x");
  const data = Float64Array.from(heights);
  const z = file.create_dataset({
    name: "z",
    data,
    shape: [4, 5],
    maxshape: [null, null],
    chunks: [2, 5],
    compression: 4,
  });
  z.resize(shape);
  z.attach_scale(0, "/y");
  z.attach_scale(1, "/x");
  file.close();
  return readFileSync(path);
}

// The last of the files is opened. It is also the one to damage, unless another is named.
test.for([
  ["fort.14", readsMesh, () => ({ a: fort14() })],
  ["2dm", readsMesh, () => ({ a: sms })],
  ["Selafin", readsMesh, () => ({ "a.cli": cli, "a.slf": selafin() }), "a.slf"],
  ["cli", readsMesh, () => ({ "a.cli": cli, "a.slf": selafin() }), "a.cli"],
  ["node", readsMesh, () => ({ "a.node": triangleNodes, "a.ele": triangleElements }), "a.node"],
  ["ele", readsMesh, () => ({ "a.node": triangleNodes, "a.ele": triangleElements })],
  ["UGRID", readsMesh, () => ({ a: ugrid() })],
  ["Gmsh", readsMesh, () => ({ a: gmsh({ version: "4.1", binary: false }) })],
  [
    "ASCII grid",
    readsSurface,
    () => ({ a: `ncols 5\nnrows 4\nxllcorner 0\nyllcorner 0\ncellsize 1\n${heights.join(" ")}` }),
  ],
  ["XYZ", readsSurface, () => ({ a: table(ys, xs, (y, x) => `${x} ${y} ${plane(x, y)}`).join("\n") })],
  ["GeoTIFF", readsSurface, () => ({ a: geotiff() })],
  ["deflated GeoTIFF", readsSurface, () => ({ a: geotiff({ compression: 8, pack: deflateSync }) })],
  [
    "NetCDF",
    readsSurface,
    () => ({ a: readFileSync(classic({ y: 4, x: 5 }, { x: [["x"], xs], y: [["y"], ys], z: [["y", "x"], heights] })) }),
  ],
  ["NetCDF-4", readsSurface, async () => ({ a: await netcdf4() })],
  [
    "dtopo",
    async (path) => readDtopo(readFileSync(path, "latin1"), path),
    () => ({ a: "2\n2\n2\n0\n0\n0\n1\n1\n1\n0 1\n2 3\n4 5\n6 7" }),
  ],
  ["series", readsSeries(), () => ({ a: 'Run 4\n"time";eta\n0;0,5\n1;nan\n2;1,5\n3;2\n4;1' })],
  [
    "dated series",
    readsSeries({ origin: "2011-03-11T00:00Z" }),
    () => ({
      a: steps(11, 1, 5)
        .map((d) => `2011-03-${d}T05:46:24Z,${d}`)
        .join("\n"),
    }),
  ],
  ["case", loadCase, () => ({ a: readFileSync("cases/monai.yaml", "utf8").replace(/#.*/g, "") })],
])("%s files", async ([format, read, make, victim]) => {
  const files = await make();
  const [folder, last] = [scratch(files), Object.keys(files).at(-1)];
  await read(join(folder, last));
  const random = seededRandom(format.length);
  let refused = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    writeFileSync(join(folder, victim ?? last), damaged(files[victim ?? last], random));
    await read(join(folder, last)).catch((error) => {
      if (!(error instanceof InputError)) throw new Error(`trial ${trial}`, { cause: error });
      refused++;
    });
  }
  expect(refused).toBeGreaterThan(0);
});

test("LZW unpacks repeats that overlap their source, and noise stays within its block", () => {
  const codes = [256, 7, 258, 8, 8, 258, 6, 6, 257];
  const bits = codes.map((code) => code.toString(2).padStart(9, "0")).join("");
  const packed = Uint8Array.from(bits.match(/.{1,8}/g), (byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
  expect([...unpackLzw(packed, 99)]).toEqual([7, 7, 7, 8, 8, 7, 7, 6, 6]);
  expect([...unpackLzw(packed, 2)]).toEqual([7, 7]);
  expect(() => unpackLzw(Uint8Array.of(128, 127, 255), 99)).toThrow("out of range");
});

test.for([
  ["fort.14", readsMesh, () => fort14().replace(" 3  6", "2000000000 2000000000"), "cannot follow"],
  ["Selafin", readsMesh, () => selafin().fill(127, selafin().indexOf("0000001000000004", "hex") + 4, 272), "cut short"],
  ["ASCII grid", readsSurface, () => "ncols 90000000\nnrows 90000000\nxll 0\nyll 0\ncellsize 1\n1 2", "far fewer"],
  ["GeoTIFF's size", readsSurface, () => geotiff({ shorts: { 256: 60_000, 257: 60_000 } }), "claims 60000 × 60000"],
  ["GeoTIFF's strip", readsSurface, () => geotiff({ shorts: { 273: 60_000 } }), "ends within the image"],
  [
    "GeoTIFF's packing",
    readsSurface,
    () => geotiff({ compression: 8, pack: () => deflateSync(Buffer.alloc(2e7)) }),
    "cannot be read",
  ],
  ["NetCDF-4", readsSurface, () => netcdf4([2e6, 2e6]), "claims 2000000 × 2000000"],
])("a claim beyond what the file holds is refused: %s", async ([, read, make, cause]) => {
  expect(await refusal(read(join(scratch({ a: await make() }), "a")))).toContain(cause);
});
