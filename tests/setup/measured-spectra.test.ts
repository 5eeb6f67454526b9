import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { maximumEntropy } from "../../src/io/spectrum-ndbc.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { refusal, scratch } from "../helpers/cases.ts";

const RADIAN = 180 / Math.PI;
const sum = (values) => values.reduce((all, each) => all + each, 0);

// A swell of 0.08 Hz that travels at 20° from +x, and a sea of 0.1 Hz at −30°, each with a normal spread of 12°.
const frequencies = [0.06, 0.07, 0.08, 0.09, 0.1, 0.11];
const [oneD, headings] = [
  [0, 1, 4, 0, 2, 0],
  [0, 20, 20, 0, -30, 0],
];
const VARIANCE = 0.07;
const travel = Array.from({ length: 36 }, (_, n) => 10 * n - 175);
const densityAt = (k, angle) =>
  (oneD[k] * Math.exp(-0.5 * ((angle - headings[k]) / 12) ** 2)) / (12 * Math.sqrt(2 * Math.PI));
const nautical = (angle) => (630 - angle) % 360;

const table = (header, row) =>
  [header, ...frequencies.flatMap((f, k) => travel.map((a) => row(f, a, densityAt(k, a))))].join("\n");
const block = (factor) => [
  "FACTOR",
  `  ${factor}E-06`,
  ...frequencies.map((_, k) => travel.map((a) => Math.round(1e6 * densityAt(k, a))).join(" ")),
];
const swan = [
  ...["SWAN   1   version", "$ A comment", "TIME   remark", "  1  remark", "LONLAT", "  2", " 1.0 2.0", " 3.0 4.0"],
  ...["AFREQ", "  6  remark", ...frequencies, "NDIR", " 36", ...travel.map((angle) => 270 - angle)],
  ...["QUANT", " 1", "VaDens  remark", "m2/Hz/degr  unit", " -0.9900E+02  remark"],
  ...["20200608.000000  remark", "ZERO", ...block(9), "20200608.030000", "NODATA", ...block(1)],
].join("\r\n");

const [r1, r2] = [1, 2].map((n) => Math.exp(-0.5 * ((n * 12) / RADIAN) ** 2));
const ofBuoy = {
  density: oneD,
  alpha1: headings.map(nautical),
  alpha2: headings.map(nautical),
  r1: oneD.map(() => r1),
  r2: oneD.map(() => r2),
};
function buoy(name, isRealTime) {
  const text = (value, k) =>
    name !== "density" && oneD[k] === 0
      ? "999.0"
      : name[0] === "r" && !isRealTime
        ? Math.round(100 * value)
        : value.toFixed(2);
  const cells = ofBuoy[name]
    .map((value, k) => `${text(value, k)}${isRealTime ? ` (${frequencies[k].toFixed(3)})` : ""}`)
    .join(" ");
  const columns = name === "density" ? "Sep_Freq  < spec_1 (freq_1) ... >" : `${name}_1 (freq_1) ... >`;
  const header = isRealTime ? columns : frequencies.map((f) => f.toFixed(4).slice(1)).join("  ");
  const row = (hour) => `2020 06 08 ${hour} 50 ${isRealTime && name === "density" ? "9.999 " : ""}${cells} \n`;
  return `#YY  MM DD hh mm ${header}\n${row("03")}${row("02")}`;
}

const files = {
  "plain.txt": table("", (f, a, s) => `${f} ${a} ${s}`),
  "headed.csv": table("Dir (deg);efth (m2 s rad-1);Freq (Hz)", (f, a, s) =>
    `${nautical(a)};${s * RADIAN};${f}`.replaceAll(".", ","),
  ),
  "gap.csv": table("f,dir,density", (f, a, s) => (f === 0.08 && a === 5 ? "" : `${f},${a},${s}`)),
  "nest.sp2": swan,
  "cut.sp2": swan.slice(0, -400),
  "energy.sp2": swan.replace("VaDens", "EnDens"),
  ...Object.fromEntries(
    Object.keys(ofBuoy).flatMap((name) => [
      [`now.${name}`, buoy(name, true)],
      [`old.${name}.gz`, gzipSync(buoy(name, false))],
    ]),
  ),
};
const ndbc = (pattern) => ({
  type: "ndbc",
  time: "2020-06-08T03:50Z",
  ...Object.fromEntries(Object.keys(ofBuoy).map((name) => [name, pattern.replace("*", name)])),
});
const plain = { type: "table", file: "plain.txt", convention: "cartesian", unit: "m^2/Hz/deg" };
const headed = { type: "table", file: "headed.csv", convention: "nautical" };
const nest = { type: "swan", file: "nest.sp2", location: 2, time: "2020-06-08 03:00" };

async function prepare(spectrum, changes = {}) {
  const line = changes.from ? {} : { x: 0 };
  const wavemaker = { type: "measured", ...line, towards: [10, 0], spectrum, ...changes };
  const spec = { mesh: { rectangle: { x: [-20, 20], y: [0, 20] }, size: 5 }, bed: -10, time: { end: 1 }, wavemaker };
  return prepareCase(await loadCase(join(scratch({ ...files, "case.json": JSON.stringify(spec) }), "case.json")));
}

/** The variance, and the mean direction of travel from +x, of the waves that leave on the side of +x. */
function seaIn({ normal, components }, low, high) {
  const waves = components.filter(({ frequency }) => frequency > low && frequency < high);
  const variances = waves.map(({ amplitude }) => amplitude ** 2 / 2);
  const side = Math.sign(normal.x);
  const angles = waves.map(({ angle }) => Math.atan(normal.y / normal.x) + side * angle);
  return {
    variance: sum(variances),
    heading: (RADIAN * sum(angles.map((angle, m) => angle * variances[m]))) / sum(variances),
  };
}

test.each([
  ["a plain table", plain],
  ["a table with headings, per radian", headed],
  ["SWAN's file", nest],
  ["NDBC's real-time files", ndbc("now.*")],
  ["NDBC's historical files", ndbc("old.*.gz")],
  ["a line that leans, and whose normal points back", nest, { from: [2, 20], to: [-2, 0] }],
  ["a mesh whose north is turned", headed, { north: 100 }],
])("%s gives the height and the directions of a swell and a sea", async (_, spectrum, changes = {}) => {
  const { problem, warnings } = await prepare(spectrum, changes);
  const turned = (changes.north ?? 90) - 90;
  const [swell, sea] = [seaIn(problem.wavemakers[0], 0, 0.09), seaIn(problem.wavemakers[0], 0.09, 1)];
  expect(Math.abs((swell.variance + sea.variance) / VARIANCE - 1)).toBeLessThan(0.02);
  expect(sea.variance / swell.variance).toBeCloseTo(0.4, 1);
  expect(Math.abs(swell.heading - 20 - turned)).toBeLessThan(1.5);
  expect(Math.abs(sea.heading + 30 - turned)).toBeLessThan(1.5);
  expect(warnings).toEqual([]);
});

test("the distribution of maximum entropy has the four moments that it is given", () => {
  const shares = maximumEntropy(100, 115, 0.7, 0.5);
  const moment = (n, wave) => sum(shares.map((share, k) => (share / 2) * wave((n * k) / 2 / RADIAN)));
  for (const wave of [Math.cos, Math.sin]) {
    expect(moment(1, wave)).toBeCloseTo(0.7 * wave(100 / RADIAN), 8);
    expect(moment(2, wave)).toBeCloseTo(0.5 * wave(230 / RADIAN), 8);
  }
});

test.each([
  [{ ...plain, unit: undefined }, "does not state its unit"],
  [{ ...plain, convention: undefined }, "convention"],
  [{ ...headed, unit: "m^2/Hz/deg" }, "and the case says"],
  [{ ...plain, file: "gap.csv" }, "no row for 0.08 Hz and 5°"],
  [{ ...nest, location: undefined }, "2 locations"],
  [{ ...nest, location: 1 }, "NODATA"],
  [{ ...nest, time: "2020-06-08 02:00" }, "nearest is at 2020-06-08T03:00:00Z"],
  [{ ...nest, file: "cut.sp2" }, "ends too soon"],
  [{ ...nest, file: "energy.sp2" }, "EnDens"],
  [{ ...ndbc("now.*"), time: undefined }, 'with "time"'],
  [{ ...ndbc("now.*"), r1: "now.r2" }, "holds r2"],
  [{ ...ndbc("old.*.gz"), r1: "old.alpha1.gz" }, "cannot be r1"],
  [plain, "100% travels more than 80°", { towards: [-10, 0] }],
  [plain, "only on nautical", { north: 0 }],
])("%j is refused: %s", async (spectrum, message, changes = {}) => {
  expect(await refusal(prepare(spectrum, changes))).toContain(message);
});
