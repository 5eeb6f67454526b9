import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { readTable } from "../../src/io/table.ts";
import { dataFile } from "../helpers/data.ts";

const read = (content, options?) => readTable(Buffer.from(content), "gauge.txt", options);
const plain = "time,eta\n0,0.25\n1.5,-1250.5\n3,0.002\n";
const utf16 = Buffer.from(`\ufeff${plain}`, "utf16le");

test.each(
  Object.entries({
    commas: plain,
    "Windows line ends and a byte-order mark": `\ufeff${plain.replaceAll("\n", "\r\n")}`,
    "old Mac line ends": plain.replaceAll("\n", "\r"),
    "UTF-16": utf16,
    "big-endian UTF-16": Buffer.from(utf16).swap16(),
    "UTF-16 with no mark": utf16.subarray(2),
    "Latin-1": Buffer.from(`Marégraphe\n${plain}`, "latin1"),
    titles: `Case 3, run 2\n30 s of data\nStation,12\n\n${plain}`,
    "a count of rows": "3\ntime eta\n0 0.25\n1.5 -1250.5\n3 0.002",
    "a header in a comment": "# Gauge 1\n# time eta\n0 0.25\n% paused\n1.5 -1250.5\n3 0.002",
    "units and a rule": "time  eta\n(s)  (m)\n-----\n0  0.25\n1.5  -1250.5\n3  0.002",
    "tabs for alignment": "time\teta\n0\t\t0.25\n1.5\t-1250.5\n3\t\t0.002",
    quotes: '"time", "eta"\n"0", "0.25"\n"1.5", "-1,250.5"\n"3", "0.002"',
    "Fortran exponents": "time eta\n0.0D+00 2.5d-1\n1.5 -.12505E+04\n3 0.2-002",
    "semicolons and decimal commas": "sep=;\ntime;eta;\n0;0,25;\n1,5;-1.250,5;\n3;0,002;\n;;",
    "spaces and decimal commas": "time eta\n0 0,25\n1,5 −1250,5\n3 2,0E-3",
    "a Markdown table": "| time | eta |\n|---|---|\n| 0 | 0.25 |\n| 1.5 | -1250.5 |\n| 3 | 0.002 |",
  }),
)("reads the same numbers with %s", (_, content) => {
  const table = read(content);
  expect([...table.numbers("time")]).toEqual([0, 1.5, 3]);
  expect([...table.numbers("ETA")]).toEqual([0.25, -1250.5, 0.002]);
  expect(table.numbers(2)).toEqual(table.numbers("eta"));
});

test("gaps stay in their columns, and rows keep their line numbers", () => {
  for (const separator of [",", "\t", ";"]) {
    const table = read("t,a,b\n0,,\n\n1,,5\n2,7,\n3,NaN,n/a\n".replaceAll(",", separator));
    expect([0, 1, 2, 3].map(table.lineOf)).toEqual([2, 4, 5, 6]);
    expect([...table.numbers("a")]).toEqual([NaN, NaN, 7, NaN]);
    expect([...table.numbers("b")]).toEqual([NaN, 5, NaN, NaN]);
  }
});

test("columns may hold text", () => {
  const table = read('name x y\n"North pier" 1 2\nquay 3 4\n');
  expect(table.texts("name")).toEqual(["North pier", "quay"]);
  expect([...table.numbers("y")]).toEqual([2, 4]);
});

test("skip passes over numbers above the table", () => {
  const table = read("2 100\n0 1\n1 2\n", { skip: 1 });
  expect([table.rows, [0, 1].map(table.lineOf), table.columns]).toEqual([2, [2, 3], []]);
});

test.each([
  ["an unknown column", plain, "level", /no column "level".*1 "time", 2 "eta"/],
  ["a column past the last", "0 1\n1 2", 3, /from 1 to 2/],
  ["a name used twice", "t,a,a\n0,1,2", "a", /columns 2 and 3/],
  ["a word in the first row", "t,a\n0,oops\n1,2\n2,3", "a", /line 2, column a: "oops"/],
  ["an infinite value", "0 1\n1 1e999\n2 3", 2, /line 2/],
  ["a short row", "0 1 2\n1 2\n2 3 4\n3 4 5", 2, /line 2: 2 values, but other rows have 3/],
  ["decimal commas between commas", "t,a\n0,5,1,25\n1,5,2,75", "a", /line 2: 4 values.*without commas/],
  ["the same with no header", "0,1,25\n1,5,2,75", 2, /line 1.*without commas/],
  ["a comma that may group thousands", "t;a\n0;1,250\n1;2,500", "a", /line 2.*could mean 1250 or 1.25/],
  ["a point that may group thousands", "t;a\n0,5;1.250\n1,5;2.500", "a", /could mean 1250 or 1.25/],
  ["an empty file", "", 1, /no rows/],
  ["a spreadsheet", "PK\x03\x04abc", 1, /Save the table as CSV/],
])("refuses %s", (_, content, column, message) => {
  const attempt = () => read(content).numbers(column);
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(/^gauge\.txt/);
  expect(attempt).toThrow(message);
});

test.for([
  ["conical-island/ts2b.txt", 1501, "g22_m", -0.00155],
  ["conical-island/run2b.txt", 24, "Runup,cm", 5.18],
  ["monai-valley/Benchmark_2_input.txt", 451, "water surface(m)", -1.19e-5],
  ["monai-valley/output_ch5-7-9.txt", 3992, "ch7(cm)", -0.115],
  ["composite-beach/ts3a.txt", 600, "G10_M", 0.000914],
  ["composite-beach/fdbk3abc.txt", 201, "Case C", -20.3],
  ["plane-beach/analytic/canonical_profiles.txt", 220, "t/tau=70", NaN],
  ["plane-beach/Lab_runup.txt", 77, "d (cm)", 33.52],
])("reads %s as published", ([name, rows, column, first], context) => {
  const values = read(readFileSync(dataFile(context, name))).numbers(column);
  expect([values.length, values[0]]).toEqual([rows, first]);
});
