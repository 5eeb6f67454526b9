import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { dataFile } from "../helpers/data.ts";

const small = { ...basin, mesh: { ...basin.mesh, size: 4 } };
const table = (text) => join(scratch({ "a.csv": text }), "a.csv");
const prepare = async (rest) => prepareCase(await loadCase({ ...small, ...rest }));

async function recordOf(record) {
  const { gauges } = await prepare({ output: { gauges: { a: { at: [1, 1], record } } } });
  return [[...gauges[0].record.times], [...gauges[0].record.values]];
}

const origin = "2011-03-13T23:00:00Z";
const utc = { origin, zone: "UTC" };

test.for([
  ["backwards", "7200,3\n1800,2\n0,1"],
  ["with repeats", "0,1\n1800,1.5\n1800,2.5\n7200,3\n7200,3"],
  ["with gaps", "0,1\n5,nan\n1800,2\n1900,9999\n7200,3", { missing: 9999 }],
  ["with units in its header", "time (h);level [cm]\n0;100\n0,5;200\n2;300"],
  ["in minutes", "0 1\n30 2\n120 3", { timeUnit: "min" }],
  ["with the time last", "n,eta,Time\n1,1,0\n2,2,1800\n3,3,7200"],
  ["with zones", "2011-03-13T23:00Z,1\n2011-03-14T08:30:00+09:00,2\n2011-03-13 20:00 -0500,3", { origin }],
  ["with a gap first", "time,eta\n13.03.2011 22:00,\n13.03.2011 23:00,1\n13.03.2011 23:30,2\n14.03.2011 01:00,3", utc],
  ["from America", "3/13/2011 11:00 PM,1\n3/13/2011 11:30 PM,2\n3/14/2011 1:00 AM,3", utc],
  [
    "with a clock",
    "14-Mar-2011 08:00 1\n14-Mar-2011 08:30 2\n14-Mar-2011 10:00 3",
    { origin, zone: "+09:00", column: 3 },
  ],
  [
    "from a buoy",
    "#YY MM DD hh mm HEIGHT\n#yr mo dy hr mn m\n2011 03 13 23 00 1\n2011 03 13 23 30 2\n2011 03 14 01 00 3",
    { ...utc, time: [1, 2, 3, 4, 5], column: "height" },
  ],
])("a record %s gives the clean samples", async ([, text, keys]) => {
  expect(await recordOf({ file: table(text), ...keys })).toEqual([
    [0, 1800, 7200],
    [1, 2, 3],
  ]);
});

test.for([
  ["0,1\n10,2\n20,3\n5,4\n30,5", {}, "line 4: time 5 follows 20"],
  ["2011 3 1\n2011 4 2\n2011 5 3", {}, "time 2011 is repeated"],
  ["2011-03-13 23:00,1\n2011-03-13 23:30,2", { origin }, "has no time zone"],
  ["2011-03-13T23:00Z,1\n2011-03-13T23:30Z,2", {}, '"origin: '],
  ["01/02/2011 00:00,1\n02/02/2011 00:00,2", utc, "the day or the month first"],
  ["2011-02-28,1\n2011-02-30,2", utc, 'line 2: "2011-02-30" is not in the calendar'],
  ["0,1\n1,2", { origin }, '"origin" has no effect'],
  ["0,1\n1,2", { origin: "2011-03-13 23:00" }, "has no time zone"],
])("an ambiguous record is refused with its cause: %j", async ([text, keys, cause]) => {
  expect(await refusal(recordOf({ file: table(text), ...keys }))).toContain(cause);
});

test("forcing takes no mean of two values, and a case has one origin", async () => {
  const level = (text, keys) => ({ type: "level", eta: { file: table(text), after: "hold", ...keys } });
  const west = level("0,0\n1,0\n1,2\n2,2\n3,2");
  expect(await refusal(prepare({ boundaries: { west } }))).toContain("line 3: time 1 is repeated");
  const dated = (origin) => level("2011-03-13T00:00Z,0\n2011-03-14T00:00Z,1", { origin });
  await prepare({ boundaries: { west: dated(origin), east: dated("2011-03-14T08:00+09:00") } });
  const boundaries = { west: dated(origin), east: dated("2011-03-13T22:00Z") };
  expect(await refusal(prepare({ boundaries }))).toContain("in another series");
});

test("a list of gauges may head its columns as people do", async () => {
  const file = table("Station;Northing (m);Easting (m)\nPlate\u0301e;1,5;7\nquay;2;3");
  const { gauges } = await prepare({ output: { gauges: { file } } });
  expect(gauges.map(({ name, at }) => [name, at])).toEqual([
    ["Platée", [7, 1.5]],
    ["quay", [3, 2]],
  ]);
});

test.for([
  ["dart/21418_notide.txt", 1.873, 1956],
  ["dart/21413_notide.txt", 0.774, 4836],
  ["gps-buoys/801.dat", 5.777, 1800],
])("the Tohoku record %s has its known peak", async ([name, peak, time], context) => {
  const [times, values] = await recordOf({ file: dataFile(context, `tohoku-2011/${name}`) });
  expect(Math.max(...values)).toBeCloseTo(peak, 3);
  expect(times[values.indexOf(Math.max(...values))]).toBeCloseTo(time, 6);
});
