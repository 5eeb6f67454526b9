// One small mesh with no symmetry, in each format.
//
//   6───5───4      The west side (6 to 1) is open. The east cell is a quadrilateral where the format has them.
//   │ ╱ │   │
//   1───2───3
import { readFileSync } from "node:fs";
import { classic, plane } from "./raster-files.ts";

export const x = [1000, 1010, 1023, 1022, 1011, 1001];
export const y = [500, 501, 499, 508, 509, 507];
export const z = x.map((_, k) => plane(x[k] - 1000, y[k] - 500));
const mixed = [
  [1, 2, 5],
  [1, 5, 6],
  [2, 3, 4, 5],
];
const triangles = [
  [1, 2, 5],
  [1, 5, 6],
  [2, 3, 4],
  [2, 4, 5],
];

const lines = (...rows) => `${rows.flat().join("\n")}\n`;
const nodes = (row) => x.map((_, k) => row(k + 1, `${x[k]} ${y[k]}`, z[k]));

export const fort14 = (landType = 0) =>
  lines(
    "",
    " 3  6 ! elements, nodes",
    nodes((id, at, z) => `${id} ${at} ${(-z).toExponential().replace("e", "D")}`),
    mixed.map((corners, k) => `${k + 1}, ${corners.length}, ${corners.join(", ")}`),
    ["1 = Number of open boundaries", "2", "2! nodes", 6, 1],
    ["1   Number of land boundaries", "6", `6 ${landType} = Number of nodes for land boundary 1`, 1, 2, 3, 4, 5, 6],
  );

export const sms = lines(
  "MESH2D",
  mixed.map(
    (corners, k) => `${corners.length === 3 ? "E3T" : "E4Q"} ${7 * k + 2} ${corners.map((n) => 10 * n).join(" ")} 1`,
  ),
  nodes((id, at, z) => `ND ${10 * id} ${at} ${z}`).reverse(),
  ["NS 60", 'NS -10 "open-1"', "BEGPARAMDEF", "ENDPARAMDEF"],
);

export const triangleNodes = lines(
  "6 2 1 1",
  nodes((id, at, z) => `${id - 1} ${at} ${z} ${id % 5 === 1 ? 2 : 1}`),
  "# end",
);
export const triangleElements = lines(
  "4 3 0",
  triangles.map((corners, k) => `${k} ${corners.map((n) => n - 1).join(" ")}`),
);

export function selafin({ littleEndian = false, width = 4 } = {}) {
  const pack = (values, size, setter) => {
    const view = new DataView(new ArrayBuffer(size * values.length));
    for (const [k, value] of values.entries()) view[setter](size * k, value, littleEndian);
    return Buffer.from(view.buffer);
  };
  const ints = (...values) => pack(values, 4, "setInt32");
  const reals = (values) => pack(values, width, `setFloat${8 * width}`);
  const text = (words, length) => Buffer.from(words.padEnd(length));
  const records = [
    [text("A bay", 80), ints(2, 0), text("FROTTEMENT", 32), text("FOND            M", 32)],
    [
      ints(1, 0, 1000, 500, 0, 0, 0, 0, 0, 1),
      ints(1959, 12, 2, 21, 13, 0),
      ints(4, 6, 3, 1),
      ints(...triangles.flat()),
    ],
    [ints(1, 2, 3, 4, 5, 6), reals(x.map((value) => value - 1000)), reals(y.map((value) => value - 500))],
    [reals([0]), reals(x.map(() => 30)), reals(z)],
  ].flat();
  return Buffer.concat(records.flatMap((record) => [ints(record.length), record, ints(record.length)]));
}

/** The open side spans the two ends of the list. */
export const cli = lines(
  nodes((id) => `${id % 5 === 1 ? "5 4 4" : "2 2 2"} 0.0 0.0 0.0 0.0 2 0.0 0.0 0.0 ${id} ${id}`),
);

export function ugrid({ start = 0, turned = false, variables = {} } = {}) {
  const corner = (face, k) => (k < mixed[face].length ? mixed[face][k] - 1 + start : -999);
  const faces = Array.from({ length: 12 }, (_, k) =>
    turned ? corner(k % 3, Math.floor(k / 3)) : corner(k >> 2, k % 4),
  );
  const topology = {
    cf_role: "mesh_topology",
    node_coordinates: "y x",
    face_node_connectivity: "faces",
    face_dimension: "face",
  };
  const path = classic(
    { one: 1, node: 6, face: 3, corner: 4 },
    {
      mesh: [["one"], [0], topology],
      x: [["node"], x],
      y: [["node"], y],
      faces: [turned ? ["corner", "face"] : ["face", "corner"], faces, { start_index: start, _FillValue: -999 }],
      h: [["node"], z.map((value) => -100 * value), { standard_name: "sea_floor_depth", units: "cm" }],
      ...variables,
    },
  );
  return readFileSync(path);
}
