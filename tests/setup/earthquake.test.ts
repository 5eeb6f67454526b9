import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { readDtopo } from "../../src/io/dtopo.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { dataFile } from "../helpers/data.ts";
import { largestGap } from "../helpers/extremes.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { earth, nodesOf, pointsAt, shake } from "./earthquake-setup.ts";

const mesh = irregularRectangle({ x: [-60e3, 60e3], y: [-50e3, 50e3], size: 4e3 });
const thrust = { x: 0, y: 0, depth: 5e3, length: 40e3, width: 20e3, strike: 0, dip: 30, rake: 90, slip: 2 };
const one = (changes, rest) => ({ reference: "top-centre", subfaults: [{ ...thrust, ...changes }], ...rest });

describe("subfaults", () => {
  test("a thrust that strikes north lifts the ground to the east, and its size is reported", async () => {
    const { last, times, source, notes } = await shake(one({}, { rigidity: 3e10 }), mesh);
    const [crest, trough] = [source.peakUplift, -source.peakSubsidence].map((peak) => mesh.x[last.indexOf(peak)]);
    expect(Math.abs(crest)).toBeLessThan(8e3);
    expect(trough).toBeGreaterThan(17e3);
    expect(times).toEqual([0]);
    expect(source).toMatchObject({ subfaults: 1, rigidity: 3e10, moment: 4.8e19, horizontal: false });
    expect(notes).toMatch(/30 GPa, a moment of 4.80e\+19 N m and magnitude 7.05, by Mw = .*left out.*at the start/);
  });

  test("every reference point gives one uplift", async () => {
    const expected = (await shake(one({ strike: 90 }), mesh)).last;
    const downs = { top: 0, centroid: 10e3, bottom: 20e3 };
    for (const edge of Object.keys(downs)) {
      for (const [end, x] of Object.entries(
        edge === "centroid" ? { "": 0 } : { "-start": -20e3, "-centre": 0, "-end": 20e3 },
      )) {
        const point = { strike: 90, x, y: (-downs[edge] * Math.sqrt(3)) / 2, depth: 5e3 + downs[edge] / 2 };
        expect(largestGap((await shake(one(point, { reference: edge + end }), mesh)).last, expected)).toBeLessThan(
          1e-9,
        );
      }
    }
  });

  test("on the sphere it is much the same, from a corner or the centroid, in either range of longitude", async () => {
    // Both are placed by bearing and distance from (180, 50).
    const degrees = 180 / Math.PI;
    function onEarth(east, north) {
      const [arc, bearing, start] = [Math.hypot(east, north) / earth.radius, Math.atan2(east, north), 50 / degrees];
      const sinY = Math.sin(start) * Math.cos(arc) + Math.cos(start) * Math.sin(arc) * Math.cos(bearing);
      const turn = Math.atan2(
        Math.sin(bearing) * Math.sin(arc) * Math.cos(start),
        Math.cos(arc) - Math.sin(start) * sinY,
      );
      return [180 + degrees * turn, degrees * Math.asin(sinY)];
    }
    const globe = { ...pointsAt([...mesh.x].map((x, i) => onEarth(x, mesh.y[i]))), triangles: mesh.triangles };
    const bed = mesh.x.map((x, i) => 0.1 * x - 0.05 * mesh.y[i]);
    const flat = await shake(one({ depth: 10e3 }, { reference: "centroid", horizontal: true }), mesh, { bed });
    const [x, y] = onEarth(-5e3 * Math.sqrt(3), 20e3);
    for (const [reference, point] of [
      ["centroid", { x: -180, y: 50, depth: 10e3 }],
      ["top-end", { x, y }],
    ]) {
      const { last } = await shake(one(point, { reference, horizontal: true }), globe, { coordinates: earth, bed });
      expect(largestGap(last, flat.last)).toBeLessThan(1e-4);
    }
  });

  test("a slope that is carried sideways lifts by the slope times the shift", async () => {
    // Beside a long strike-slip fault the east side moves north by slip · atan(width / x) / π, and does not rise.
    const fault = one({ depth: 0, dip: 90, rake: 0, length: 1e9 }, { horizontal: true, sampling: "nodes" });
    const { last } = await shake(fault, mesh, { bed: mesh.y.map((y) => -0.1 * y) });
    const expected = mesh.x.map((x) => (Math.abs(x) < 1e-3 ? 0 : (0.1 * 2 * Math.atan(20e3 / x)) / Math.PI));
    expect(largestGap(last, expected)).toBeLessThan(1e-4);
  });

  test("slip comes in its windows", async () => {
    const whole = (await shake(one(), mesh)).last;
    const { times, frames } = await shake(one({ slip: [0.5, 1.5], time: "1 min", rise: 30 }), mesh);
    expect(times).toEqual([0, 60, 90, 120]);
    for (const [k, share] of [0, 0, 0.25, 1].entries()) {
      expect(
        largestGap(
          frames[k],
          whole.map((value) => share * value),
        ),
      ).toBeLessThan(1e-12);
    }
  });

  test("frames too far apart for the waves of a subfault get a warning, whose remedy works", async () => {
    const subfaults = Array.from({ length: 40 }, (_, k) => ({ ...thrust, time: 100 * k + 0.5 }));
    const read = (keys) =>
      shake({ reference: "top-centre", subfaults, ...keys }, pointsAt([[0, 0]]), { bed: Float64Array.of(-4000) });
    expect((await read()).warnings).toMatch(/only to 150 s, .* at \(0, 0\) .* pass in 100 s.* earthquake.frames/);
    expect((await read({ frames: 100 })).warnings).toBe("");
  });

  test.each([
    [one({}, { reference: undefined }), /^reference: This is required.*top-centre, centroid/],
    [one({ dip: 120 }), /subfaults.0: The dip is 120/],
    [one({ depth: 2e3 }, { reference: "centroid" }), /3000 m above the ground. Check "reference"/],
    [one({ depth: 0, dip: 0 }), /flat on the surface/],
    [one({ width: 0 }), /above 0/],
    [one({ time: -1 }), /cannot be negative/],
    [one({ slip: 0 }), /Nothing slips/],
    [one({ slipp: 1 }), /subfaults.0.slipp: Unknown key. Did you mean "slip"/],
    [{ file: import.meta.filename }, /deformation: \{file/],
    [{ deformation: { file: "a.tt3" }, horizontal: true }, /^horizontal: This has no meaning/],
  ])("bad input %# is refused", async (earthquake, message) => {
    expect(await refusal(shake(earthquake, mesh))).toMatch(message);
  });
});

describe("tables", () => {
  const text = "name,east,north,Depth,a,b\nU.1,0,0,5,50,150\nL.1,30,-10,8,100,0\n";
  const shape = { length: "40 km", width: 20e3, strike: 0, rake: 90 };
  const table = {
    file: "a.csv",
    columns: { x: "east", y: 3, slip: ["a", "b"] },
    units: { x: "km", y: "km", depth: "km", slip: "cm" },
    set: [shape, { where: { name: "U.*" }, dip: 30 }, { where: { name: "L*" }, dip: "depth / 200" }],
  };
  const read = (changes, content = text) =>
    shake({ reference: "top-centre", subfaults: { ...table, ...changes } }, mesh, {
      folder: scratch({ "a.csv": content }),
    });

  test("columns, units and set give the subfaults of a list, in each way of writing them", async () => {
    const subfaults = [thrust, { ...thrust, x: 30e3, y: -10e3, depth: 8e3, dip: 40, slip: 1 }];
    const expected = (await shake({ reference: "top-centre", subfaults }, mesh)).last;
    expect(largestGap((await read()).last, expected)).toBeLessThan(1e-12);
    const inTurn = {
      reference: "top-centre",
      file: "a.csv",
      columns: ["name", "x", "y", "depth", "first", "second"],
      units: { x: "km", y: "km", depth: "km", first: "cm", second: "cm" },
      set: { ...shape, dip: "x > 0 ? 40 : 30", slip: "first + second" },
    };
    const { last, notes, spec } = await shake(inTurn, mesh, { folder: scratch({ "a.csv": text }) });
    expect(largestGap(last, expected)).toBeLessThan(1e-12);
    expect(notes).toMatch(/not used: name/);
    expect((await shake(spec, mesh)).spec).toEqual(spec);
  });

  test.each([
    [{ units: { x: "km", y: "km", slip: "cm" } }, /units.depth: Give the unit/],
    [{ units: { ...table.units, depth: "s" } }, /units.depth: "s" is not a unit of length/],
    [{ units: { ...table.units, slop: "m" } }, /units.slop: No column.*Did you mean "slip"/],
    [{ columns: { ...table.columns, x: "lon" } }, /columns.x: .*no column "lon"/],
    [{ columns: { ...table.columns, tme: 5 } }, /columns.tme: Nothing uses.*Did you mean "time"/],
    [{ set: table.set.slice(0, 2) }, /a.csv, line 3 has no dip/],
    [{ set: [...table.set, { dip: 3 }] }, /set.3.dip: This is set twice for line 2/],
    [{ set: [...table.set, { depth: 3 }] }, /set.3.depth: The table has a column/],
    [{ set: [{ where: { name: "U1" }, dip: 3 }] }, /set.0.where: No row/],
    [{ set: { ...shape, dip: "dept" } }, /set.dip: "dept" is not known/],
    [{}, /a.csv, line 3: "depth" has no finite value/, text.replace(",8,", ",NaN,")],
  ])("bad table %# is refused", async (changes, message, content = text) => {
    expect(await refusal(read(changes, content))).toMatch(message);
  });
});

describe("deformation grids", () => {
  const header = (frames, start) => `3 mx\n2 my\n${frames} mt\n178 xlower\n10 ylower\n${start} t0\n2 dx\n1 dy\n5 dt\n`;
  const plane = (scale) =>
    `${[2, 4, 6].map((z) => scale * z).join(" ")}\n${[1, 3, 5].map((z) => scale * z).join(" ")}\n`;
  const west = irregularRectangle({ x: [-183, -177], y: [9, 12], size: 0.3 });
  const isCovered = (x, y) => Math.abs(x + 180) < 2.002 && Math.abs(y - 10.5) < 0.501;
  const expected = west.x.map((x, i) => (isCovered(x, west.y[i]) ? x + west.y[i] + 173 : 0));
  const read = (text, coordinates = earth, keys = {}) =>
    shake({ deformation: { file: "a" }, sampling: "nodes", ...keys }, west, {
      coordinates,
      folder: scratch({ a: text }),
    });

  test("dtopo frames keep their times, and the ground beyond stays still, with a warning", async () => {
    const { times, frames, warnings } = await read(header(2, 10) + plane(0.5) + plane(1));
    expect(times).toEqual([0, 9.99, 10, 15]);
    for (const [k, share] of [0, 0, 0.5, 1].entries()) {
      expect(
        largestGap(
          frames[k],
          expected.map((value) => share * value),
        ),
      ).toBeLessThan(1e-9);
    }
    expect(warnings).toMatch(/cut off at up to (5\.\d|6) m/);
  });

  test("many frames are thinned, and the last is kept", async () => {
    const { times, last, notes } = await read(header(101, 0) + plane(0).repeat(100) + plane(1));
    expect([times.length, times.at(-1)]).toEqual([26, 500]);
    expect(largestGap(last, expected)).toBeLessThan(1e-9);
    expect(notes).toMatch(/one in 4 of its 101 frames/);
  });

  test("a sudden motion that thinning would smear gets a warning, whose remedy works", async () => {
    const sudden = header(101, 0) + plane(0).repeat(51) + plane(1).repeat(50);
    expect((await read(sudden)).warnings).toMatch(/by up to 3 m, at t = 250 s. Set earthquake.frames to 103/);
    const { times, warnings } = await read(sudden, earth, { frames: 103 });
    expect(times.length).toBe(101);
    const steady = header(101, 0) + Array.from({ length: 101 }, (_, k) => plane(k / 100)).join("");
    expect(warnings + (await read(steady)).warnings).not.toMatch(/left out/);
  });

  test("points move the ground at the start", async () => {
    const { times, last } = await read("178 10 1\n182 10 5\n178 11 2\n182 11 6\n");
    expect(times).toEqual([0]);
    expect(largestGap(last, expected)).toBeLessThan(1e-9);
  });

  test("a file that is cut short, damaged or elsewhere is refused", async () => {
    expect(await refusal(read(header(2, 0) + plane(1)))).toMatch(/12 values, but there are 6/);
    expect(await refusal(read(`${header(1, 0)}1 2 3\n4 x 6`))).toMatch(/line 11: "x" is not a number/);
    expect(await refusal(read(header(1, 0) + plane(1), { type: "plane" }))).toMatch(/reaches no node.*178 to 182/);
  });
});

describe("published sources", () => {
  const examples = readFileSync(new URL("../../docs/how-to/earthquakes.md", import.meta.url), "utf8").split("```");
  const fromManual = (name) => parse(examples.find((text) => text.includes(name)).slice("yaml".length)).earthquake;
  const tohoku = (context, name) => dataFile(context, `tohoku-2011/source/${name}`);
  const offshore = nodesOf({ x: [142, 143, 143.5], y: [37, 38, 39] });

  test("the UCSB model is within 5 cm of GeoClaw's uplift", async (context) => {
    tohoku(context, "tohoku_ucsb.txt");
    const grid = readDtopo(readFileSync(tohoku(context, "tohoku_test_data.tt3"), "utf8"), "tt3").grids.at(-1);
    const { last, source } = await shake(fromManual("tohoku_ucsb.txt"), nodesOf(grid), { coordinates: earth });
    expect(source.subfaults).toBe(190);
    expect(largestGap(last, grid.values)).toBeLessThan(0.05);
  });

  test("Satake's five windows add up to the total of the table", async (context) => {
    tohoku(context, "satake13_data.csv");
    const windows = fromManual("satake13_data.csv");
    const columns = { ...windows.subfaults.columns, slip: "total" };
    const total = { ...windows, subfaults: { ...windows.subfaults, columns } };
    const [a, b] = await Promise.all([windows, total].map((spec) => shake(spec, offshore, { coordinates: earth })));
    expect(a.source.magnitude).toBeCloseTo(9.0, 1);
    expect(largestGap(a.last, b.last)).toBeLessThan(0.01);
  });

  test("the tables of Yamazaki and of Fujii and Satake are read as they are", async (context) => {
    const units = { slip: "m", depth: "km", length: "km", width: "km" };
    const yamazaki = {
      file: tohoku(context, "yamazaki2018_Data_S2.txt"),
      columns: { time: "Tinit", rise: "Trise", slip: "D0", x: "lonR", y: "latR", depth: "dR", length: "L", width: "W" },
      units: { ...units, time: "s", rise: "s" },
    };
    const file = dataFile(context, "chile-2010/fujii_satake2013_subfaults.csv");
    const maule = { file, columns: { x: "lonc", y: "latc", depth: "depthc" }, units };
    const read = (reference, subfaults, at) => shake({ reference, subfaults }, at, { coordinates: earth });
    expect((await read("top-start", yamazaki, offshore)).source.subfaults).toBe(60);
    const { source } = await read("centroid", maule, pointsAt([[-73.2, -35]]));
    expect(source.subfaults).toBe(36);
    expect(source.peakUplift).toBeGreaterThan(0.5);
  });
});
