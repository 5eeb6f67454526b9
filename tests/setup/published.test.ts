// Sources, lists of gauges and meshes in the forms in which they are published.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { readTable } from "../../src/io/table.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { dataFile } from "../helpers/data.ts";
import { highest, largestGap, lowest } from "../helpers/extremes.ts";
import { runSmall } from "../helpers/run-case.ts";

const saved = (content, name = "file.txt") => join(scratch({ [name]: content }), name);
const prepare = async (spec) => prepareCase(await loadCase(spec));
const sea = {
  coordinates: "sphere",
  mesh: { rectangle: { x: [-73, -71], y: [-32, -30] }, size: "20 km" },
  bed: -4000,
  time: { end: 30 },
};
const upliftOf = async (earthquake) => (await prepare({ ...sea, earthquake })).problem.uplift.frames.at(-1);

/** Lengths in km; each row has the latitude, the longitude, the depth of the centre and the slip. */
const segments = [
  {
    length: 22,
    width: 18,
    strike: 3,
    dip: 16,
    rows: [
      [-31.2, -72.2, 12, 1],
      [-31, -72.2, 12, 2],
      [-31.2, -72.02, 17, 2],
      [-31, -72.02, 17, 3],
    ],
  },
  {
    length: 15,
    width: 12,
    strike: 340,
    dip: 25,
    rows: [
      [-30.7, -72.3, 12, 2],
      [-30.5, -72.3, 12, 4],
      [-30.7, -72.12, 17, 4],
      [-30.5, -72.12, 17, 6],
    ],
  },
];
const RIGIDITY = 3e10;
const momentOf = ({ length, width }, slip) => RIGIDITY * 1e6 * length * width * slip;
const listed = segments.flatMap(({ rows, length, width, strike, dip }) =>
  rows.map(([y, x, depth, slip]) => ({
    x,
    y,
    depth: 1e3 * depth,
    length: 1e3 * length,
    width: 1e3 * width,
    strike,
    dip,
    rake: 95,
    slip,
    time: 2,
    rise: 6,
  })),
);

const fsp = [
  "% ---- FINITE-SOURCE RUPTURE MODEL ----",
  "% Mech : STRK = 3  DIP = 16  RAKE = 95  Htop = 9 km\n% Invs : Dx = 22 km  Dz = 18 km\n% Invs : Ntw = 1  Nsg = 2",
  "% X,Y,Z coordinates in km; SLIP in m\n% Coordinates are given for center of each subfault or segment: |'|",
  ...segments.flatMap((segment, k) => [
    `% SEGMENT # ${k + 1}: STRIKE = ${segment.strike} deg DIP = ${segment.dip} deg`,
    `% Dx = ${segment.length} km  Dz = ${segment.width} km\n% Nsbfs = 4 subfaults`,
    "% LAT LON X==EW Y==NS Z SLIP RAKE TRUP RISE SF_MOMENT\n%--------",
    ...segment.rows.map(([lat, lon, z, slip]) => ` ${lat} ${lon} 0 0 ${z} ${slip} 95 2 6 ${momentOf(segment, slip)}`),
  ]),
].join("\n");

const param = [
  "#Total number of fault_segments=     2",
  ...segments.flatMap((segment, k) => [
    `#Fault_segment =   ${k + 1} nx(Along-strike)=   2 Dx= ${segment.length}.00km ny(downdip)=   2 Dy= ${segment.width}.00km`,
    `#Boundary of Fault_segment     ${k + 1}. EQ in cell (1,1). Lon: -72.2   Lat: -31.2\n#Lon.  Lat.  Depth`,
    ...Array(5).fill("  -72.3 -31.3 9.5"),
    "#Lat. Lon. depth slip rake strike dip t_rup t_ris t_fal mo",
    ...segment.rows.map(
      ([lat, lon, z, slip]) =>
        ` ${lat} ${lon} ${z} ${100 * slip} 95 ${segment.strike} ${segment.dip} 2 2 4 ${1e7 * momentOf(segment, slip)}`,
    ),
  ]),
].join("\r\n");

/** The corners are laid out along great circles from the centre. */
function cornersOf({ x, y, depth, length, width, strike, dip }) {
  const radian = Math.PI / 180;
  return [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([along, down]) => {
    const [ahead, right] = [(along * length) / 2, (down * width * Math.cos(dip * radian)) / 2];
    const [arc, bearing] = [Math.hypot(ahead, right) / 6371e3, strike * radian + Math.atan2(right, ahead)];
    const lat = Math.asin(
      Math.sin(y * radian) * Math.cos(arc) + Math.cos(y * radian) * Math.sin(arc) * Math.cos(bearing),
    );
    const east = Math.asin((Math.sin(bearing) * Math.sin(arc)) / Math.cos(lat));
    return [x + east / radian, lat / radian, depth + (down * width * Math.sin(dip * radian)) / 2];
  });
}
const geojson = (turn = (ring) => ring) =>
  JSON.stringify({
    type: "FeatureCollection",
    features: listed.map((each) => ({
      type: "Feature",
      properties: {
        slip: each.slip,
        rake: 95,
        trup: 2,
        rise: 6,
        sf_moment: RIGIDITY * each.length * each.width * each.slip,
      },
      geometry: { type: "Polygon", coordinates: [turn(cornersOf(each))] },
    })),
  });

test.for([
  [".fsp", fsp, 1e-12],
  ["a gzipped .param", gzipSync(param), 1e-12],
  ["GeoJSON", geojson(), 1e-3],
  ["GeoJSON whose rings run the other way", geojson((ring) => ring.toReversed()), 1e-3],
])("%s of two segments needs only its name", async ([, content, tolerance]) => {
  const { problem, source, inputs } = await prepare({ ...sea, earthquake: { subfaults: { file: saved(content) } } });
  const wanted = await upliftOf({ reference: "centroid", subfaults: listed });
  expect(highest(wanted)).toBeGreaterThan(0.4);
  expect(largestGap(problem.uplift.frames.at(-1), wanted)).toBeLessThan(tolerance);
  expect(problem.uplift.times.at(-1)).toBe(8);
  expect(source.moment / (RIGIDITY * 1e6 * (22 * 18 * 8 + 15 * 12 * 16))).toBeCloseTo(1, 10);
  expect(inputs[0]).toMatchObject({ read: expect.stringContaining("8 subfaults"), range: "1 to 6 m" });
});

test("a case that describes an .fsp by its first segment gets each segment's own geometry", async () => {
  const table = {
    file: saved(fsp),
    columns: { x: "LON", y: "LAT", depth: "Z", slip: "SLIP", rake: "RAKE", time: "TRUP", rise: "RISE" },
    units: { depth: "km", slip: "m", time: "s", rise: "s" },
    set: { length: "22 km", width: "18 km", strike: 3, dip: 16 },
  };
  const { source } = await prepare({ ...sea, earthquake: { reference: "centroid", subfaults: table } });
  expect(source.moment / 2.4192e20).toBeCloseTo(1, 10);
  const other = { reference: "centroid", subfaults: { ...table, set: { ...table.set, dip: 20 } } };
  expect(await refusal(upliftOf(other))).toMatch(/segment 2 .* has its own, 25/);
});

test.for([
  [fsp.slice(0, fsp.lastIndexOf("\n")), /3 subfaults in segment 2, and says that it has 4/],
  [param.slice(0, param.lastIndexOf("#Fault_segment")), /1 segments, and says that it has 2/],
  [fsp.replace("for center", "for corner"), /center or the top-center/],
  [param.replace(" 100 95", " ??? 95"), /line 11: "\?\?\?" is not a number/],
  [geojson((ring) => ring.map(([x, y, depth]) => [x, y, depth / 1000])), /feature 1 is nearly flat/],
])("a published model that is cut short or unclear is refused (%#)", async ([content, message]) => {
  expect(await refusal(upliftOf({ subfaults: { file: saved(content) } }))).toMatch(message);
});

test("UCSB's model of Tohoku has its published moment", async (context) => {
  const earthquake = { subfaults: { file: dataFile(context, "tohoku-2011/source/tohoku_ucsb.txt") } };
  const { source } = await prepare({
    ...sea,
    mesh: { rectangle: { x: [140, 146], y: [35, 41] }, size: "100 km" },
    earthquake,
  });
  expect(source.moment / 5.75e22).toBeCloseTo(1, 2);
});

test("a table of subfaults states its units, and a damaged first row is not taken for a title", async () => {
  const table =
    "x (m),y (m),depth_km,length (km),width (km),strike,dip (deg),rake,slip (cm)\n5,2,1.5,0.8,0.4,193,14,90,200";
  const faulting = (content, keys) =>
    prepare({ ...basin, earthquake: { reference: "centroid", subfaults: { file: saved(content), ...keys } } });
  expect((await faulting(table)).source.moment / (4e10 * 800 * 400 * 2)).toBeCloseTo(1, 12);
  const clash = await faulting(table, { columns: { slip: "slip (cm)" }, units: { slip: "m" } });
  expect(clash.warnings.join()).toMatch(/"slip \(cm\)" is in cm by the file, and in m by the case.*"units.slip"/);
  const columns = ["x", "y", "depth", "length", "width", "strike", "dip", "rake", "slip"];
  const units = { x: "m", y: "m", depth: "km", length: "km", width: "km", slip: "m" };
  const damaged = `1000,500,?,?,?,?,?,?,2\n${"5,2,1.5,0.8,0.4,193,14,90,2\n".repeat(2)}`;
  expect(await refusal(faulting(damaged, { columns, units }))).toMatch(/line 1, column 3: "\?"/);
});

test("GeoClaw's deformation of type 1 rises in time", async () => {
  const rows = [0, 4, 10].flatMap((t) =>
    [-29, -31, -33].flatMap((y) => [-74, -72, -70].map((x) => `${t} ${x} ${y} ${0.15 * t}`)),
  );
  const { uplift } = (await prepare({ ...sea, earthquake: { deformation: { file: saved(rows.join("\n")) } } })).problem;
  expect(uplift.times).toEqual([0, 4, 10]);
  expect(
    largestGap(
      uplift.frames[2],
      uplift.frames[2].map(() => 1.5),
    ),
  ).toBeLessThan(1e-12);
  expect(await refusal(upliftOf({ deformation: { file: saved(rows.slice(0, -2).join("\n")) } }))).toMatch(/type 1/);
});

test("a 2dm mesh may hold its bed on the elements", async () => {
  const nodes = [0, 10, 20].flatMap((y, j) => [0, 10, 20].map((x, i) => `ND ${3 * j + i + 1} ${x} ${y} 0.0`));
  const elements = [1, 2, 4, 5].map((a, k) => `E4Q ${k + 1} ${a} ${a + 1} ${a + 4} ${a + 3} 1 ${k % 2 ? -2.5 : -5.5}`);
  const file = saved(["MESH2D", "NUM_MATERIALS_PER_ELEM 2", ...elements, ...nodes].join("\n"));
  const { mesh, bed } = (await prepare({ coordinates: "plane", mesh: { file }, bed: "mesh", time: { end: 1 } }))
    .problem;
  expect([lowest(bed), bed[mesh.x.indexOf(10)], highest(bed)]).toEqual([-5.5, -4, -2.5]);
});

test("gauges keep their real names, through a run and back", async () => {
  const file = saved(
    ',name,x (km),y,comment\n0,St John\'s,0.002,2,"first line\nsecond line"\n1,"Hilo, HI (""pier"")",0.003,2,ok\n2,Crescent City (CA),0.004,2,',
  );
  const out = scratch();
  const { prepared } = await runSmall({ ...basin, time: { end: 0.1 }, output: { gauges: { file } } }, { out });
  const names = ["St John's", 'Hilo, HI ("pier")', "Crescent City (CA)"];
  expect(prepared.gauges.map(({ name, at }) => [name, at[0]])).toEqual(names.map((name, k) => [name, k + 2]));
  const { columns } = readTable(readFileSync(join(out, "gauges.csv")), "gauges.csv");
  expect(columns.filter((name) => name.endsWith(".eta"))).toEqual(names.map((name) => `${name}.eta`));
  expect(readFileSync(join(out, "report.html"), "utf8")).toMatch(/Files read.*x \(km\)/s);
});

test("JAGURS lists its stations with the latitude first", async () => {
  const file = saved("2\n  -31.2  -72.1  1 #BUOYA\n  -30.6  -71.7  2\n");
  const { gauges } = await prepare({ ...sea, output: { gauges: { file } } });
  expect(gauges.map(({ name, at }) => [name, ...at])).toEqual([
    ["BUOYA", -72.1, -31.2],
    ["2", -71.7, -30.6],
  ]);
});
