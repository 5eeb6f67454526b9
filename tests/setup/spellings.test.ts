// One series, written as agencies, spreadsheets, pandas and R write it.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { InputError } from "../../src/errors.ts";
import { createNetcdf } from "../../src/io/netcdf-writer.ts";
import { inputLines } from "../../src/report/inputs.ts";
import { readSamples } from "../../src/setup/inputs/samples.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { seededRandom } from "../helpers/meshes.ts";

const origin = "2011-03-11T03:00:00Z";
const base = await loadCase(basin);

async function read(content, keys = {}, dimension = "length") {
  const file = keys.file ?? join(scratch({ "a.csv": content }), "a.csv");
  const setup = { ...base, spec: { ...base.spec }, notes: [], warnings: [], inputs: [] };
  const { times, values } = await readSamples(setup, { offset: 0, shift: 0, ...keys, file }, dimension, "forcing");
  return { ...setup, times: [...times], values: [...values] };
}
const rounded = (values) => values.map((value) => Number(value.toPrecision(9)));

test.for([
  ["Time (s),Water Level (ft MLLW)\n0,0\n10,1", 10, 0.3048],
  ["t/min,eta/cm\n0,0\n2,50", 120, 0.5],
  ["Minutes,level in cm\n0,0\n2,50", 120, 0.5],
  ["time(msec),level (inches)\n0,0\n500,10", 0.5, 0.254],
  ["time_h;level [centimetres above MSL]\n0;0\n0,5;2,5", 1800, 0.025],
  ['"Time..h.","Water.Level..ft."\n0,0\n1,1', 3600, 0.3048],
  ["time,eta\n(min),(cm)\n0,0\n1,20", 60, 0.2],
  ["time eta\nhours US_survey_feet\n0 0\n1 3937", 3600, 1200],
  ["Time (h)  Level (mm NAVD88)\n0 0\n1 20", 3600, 0.02],
  ["time (h) level (ft MLLW)\n0 0\n1 1", 3600, 0.3048],
  ['time,"Water level\n(cm)"\n0,0\n1,20', 1, 0.2],
  ["time,level (observed)\n0,0\n1,2", 1, 2],
  ['"","t","eta"\n"1",0,0\n"2",10,0.1', 10, 0.1],
  ['"t" "eta"\n"1" 0 0\n"2" 10 0.1', 10, 0.1],
  ["\tt\teta\n0\t0\t0\n1\t10\t0.1", 10, 0.1],
  ["Unnamed: 0,time,eta\n0,0,0\n1,10,0.1", 10, 0.1],
  ["time,eta\n0,0\n10,0.1\nTotal,0.1\nMax,0.1", 10, 0.1],
  ["time,eta\n00:00:00,0\n25:01:30.5,1", 90090.5, 1],
  ["time,eta\n0 days 00:00:00,0\n1 days 00:10:00,1", 87000, 1],
  ["time (mm:ss),eta\n00:00,0\n10:30,1", 630, 1],
  ["time,eta\nPT0S,0\nPT1H10M,1", 4200, 1],
  ["time,sea_level\nUTC,millimeters\n2011-03-11T03:00:00Z,0\n2011-03-11T03:12:00Z,4", 720, 0.004, { origin }],
  ["2011-03-11 03:00 AM 0\n2011-03-11 01:00 PM 0.2", 36000, 0.2, { origin, zone: "UTC", column: 4 }],
  ["2011-03-11 12:00 +09:00 0\n2011-03-11 13:00 +09:00 0.2", 3600, 0.2, { origin }],
  ["time level(cm)\n2011-03-11 12:00 JST 0\n2011-03-11 13:00 JST 20", 3600, 0.2, { origin }],
  ["Date Time (GMT),Level\n2011-03-11 03:00,0\n2011-03-11 04:00,1", 3600, 1, { origin }],
  ["2011-03-10 19:00,0\n2011-03-13 20:00,1", 259200, 1, { origin, zone: "America/Los_Angeles" }],
  ["time (hours since 2011-03-11 00:00),eta\n3,0\n4.5,1", 5400, 1, { origin }],
  [
    "site\tdatetime\ttz_cd\tstage (ft)\n15s\t20d\t6s\t14n\n16\t2011-03-10 17:00\tHST\t0\n16\t2011-03-10 18:00\tHST\t1",
    3600,
    0.3048,
    { origin, column: 4 },
  ],
])("%j is read as it says", async ([text, time, value, keys]) => {
  const { times, values, warnings } = await read(text, keys);
  expect([times, rounded(values), warnings]).toEqual([[0, time], [0, value], []]);
});

test.for([
  ["time,level (furlongs)\n0,0\n1,1", /"furlongs", which is not understood/],
  ["time,eta\ns,furlongs\n0,0\n1,1", /"furlongs", which is not understood/],
  ["time,level (dbar)\n0,0\n1,1", /dbar, which is not a unit of length/],
  ["time,level (cm)\ns,mm\n0,0\n1,1", /"cm" and "mm"/],
  ["time (fortnights),level\n0,0\n1,1", /"fortnights".*"timeUnit"/],
  [",a,b\n0,0,5\n1,10,6", /only number the rows.*"time"/],
  ["time,eta\n00:00,0\n10:30,1", /hours and minutes, or minutes and seconds/],
  ["2011-03-11 12:00 CST 0\n2011-03-11 13:00 CST 1", /"CST" could be several time zones/, { origin }],
  ["time (JST),eta\n2011-03-11 12:00,0\n2011-03-11 13:00,1", /in JST, and the case says UTC/, { origin, zone: "UTC" }],
  ["2011-11-06 00:30,0\n2011-11-06 01:30,1", /line 2.*comes twice/, { origin, zone: "America/Los_Angeles" }],
  ["0,?\n1,1\n2,2", /line 1/],
  ["?,?\n1,1\n2,2", /line 1/],
])("%j is refused by name", async ([text, message, keys]) => {
  expect(await refusal(read(text, keys))).toMatch(message);
});

test("a clash with the case, and a unit in a title, are warnings; what was read is listed", async () => {
  const clash = await read("time,level (cm)\n0,0\n1,50", { unit: "m" });
  expect(clash.values).toEqual([0, 50]);
  expect(clash.warnings.join()).toMatch(/in cm by the file, and in m by the case/);
  expect((await read("# Levels in cm\ntime,eta\n0,0\n1,50")).warnings.join()).toMatch(/"Levels in cm"/);
  const { inputs } = await read("Hours,Q (cfs)\n0,0\n1,1000", {}, "flow");
  expect(inputLines(inputs).slice(1)).toEqual([
    '  column 1, "Hours": h, by the file; 0 to 3600 s; no gaps',
    '  column 2, "Q (cfs)": ft^3/s, by the file; 0 to 28.31685 m^3/s; no gaps',
  ]);
});

function tideGauge({
  units = "cm",
  levels = [0, 10, 20, 30],
  flags = [1, 1, 1, 1],
  depths = 1,
  calendar = "gregorian",
}) {
  const file = join(scratch(), "gauge.nc");
  const variable = (name, dimensions, attributes) => ({ name, type: "double", dimensions, attributes });
  const writer = createNetcdf(file, {
    dimensions: { TIME: 4, DEPTH: depths },
    attributes: {},
    variables: [
      variable("TIME", ["TIME"], { units: "days since 1950-01-01T00:00:00Z", calendar }),
      variable("SLEV", ["TIME", "DEPTH"], { units, _FillValue: -999 }),
      variable("SLEV_QC", ["TIME", "DEPTH"], { flag_values: 4, flag_meanings: "bad_data" }),
    ],
  });
  writer.write("TIME", [26056, 26056.0041666667, 26056.0083333333, 26056.0125]);
  writer.write("SLEV", levels);
  writer.write(
    "SLEV_QC",
    levels.map((_, k) => flags[k] ?? 1),
  );
  writer.close();
  return read("", { file, origin: "2021-05-04T00:00:00Z" });
}

test("a tide gauge in NetCDF gives its times, units, fills and flags", async () => {
  const wanted = { times: [0, 360, 720, 1080], values: [0, 0.1, 0.2, 0.3] };
  expect(await tideGauge({})).toMatchObject(wanted);
  expect(await tideGauge({ depths: 2, levels: [-999, 0, -999, 10, -999, 20, -999, 30] })).toMatchObject(wanted);
  expect(await refusal(tideGauge({ depths: 2, levels: [1, 0, 1, 10, 1, 20, 1, 30] }))).toMatch(
    /several places of "DEPTH"/,
  );
  expect(await refusal(tideGauge({ flags: [1, 4, 1, 1] }))).toMatch(/sample 2: a value is missing/);
  expect(await refusal(tideGauge({ units: "dbar" }))).toMatch(/dbar/);
  expect(await refusal(tideGauge({ calendar: "360_day" }))).toMatch(/360_day/);
});

test("one series in 600 random spellings reads the same, or is refused by name", async () => {
  const random = seededRandom(5);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const [seconds, metres] = [
    [0, 1800, 36000, 90000],
    [0.125, -0.5, 1.75, 0.0625],
  ];
  const shown = (time, hours) => new Date(Date.parse(origin) + 1000 * (time + 3600 * hours)).toISOString();
  const two = (number) => `${Math.floor(number)}`.padStart(2, "0");
  const halves = (stamp) => [
    stamp.slice(0, 10),
    `${+stamp.slice(11, 13) % 12 || 12}:${stamp.slice(14, 16)}`,
    +stamp.slice(11, 13) < 12 ? "AM" : "PM",
  ];
  const clocks = [
    ...[
      ["s", 1],
      ["min", 60],
      ["hours", 3600],
      ["msec", 1e-3],
    ].map(([unit, size]) => ({ unit, cells: (time) => [time / size] })),
    { cells: (time) => [`${two(time / 3600)}:${two((time % 3600) / 60)}:00`] },
    { keys: { origin }, cells: (time) => [shown(time, 0)] },
    { keys: { origin }, unit: "JST", cells: (time) => shown(time, 9).slice(0, 16).split("T") },
    { keys: { origin }, cells: (time) => [...shown(time, -10).slice(0, 19).split("T"), "-10:00"] },
    { keys: { origin, zone: "Pacific/Auckland" }, cells: (time) => halves(shown(time, 13)) },
  ];
  const lengths = [
    ["m", 1],
    ["cm", 0.01],
    ["millimeters", 0.001],
    ["ft", 0.3048],
    ["feet MLLW", 0.3048],
    ["inches", 0.0254],
    ["cubits", 0.45],
  ];
  let readings = 0;
  for (let trial = 0; trial < 600; trial++) {
    const [clock, [unit, size], separator] = [pick(clocks), pick(lengths), pick([",", ";", "\t", " ", "|"])];
    const [hasIndex, hasRow, isQuoted, hasCommas] = [0.3, 0.3, 0.3, separator === ";" ? 0.5 : 0].map(
      (share) => random() < share,
    );
    const head = pick([(name, word) => `${name} (${word})`, (name, word) => `${name}[${word}]`]);
    const more = clock
      .cells(0)
      .slice(1)
      .map((_, k) => `part${k}`);
    const names = [
      clock.unit && !hasRow ? head("time", clock.unit) : "time",
      ...more,
      hasRow ? "level" : head("level", unit),
    ];
    const rows = [
      names,
      ...(hasRow ? [[`(${clock.unit ?? "-"})`, ...more.map(() => "(-)"), `(${unit})`]] : []),
      ...seconds.map((time, k) => [...clock.cells(time), metres[k] / size]),
      ...(random() < 0.2 ? [["Total", ...more.map(() => "-"), 1]] : []),
    ];
    const write = (cell) => (typeof cell === "number" && hasCommas ? `${cell}`.replace(".", ",") : `${cell}`);
    const lines = rows.map((cells, k) => {
      const index =
        typeof cells.at(-1) === "number" && cells[0] !== "Total"
          ? k
          : " |".includes(separator)
            ? ["index", "(-)"][k]
            : "";
      const all = [...(hasIndex && index !== undefined ? [index] : []), ...cells].map(write);
      return all.map((cell) => (isQuoted ? `"${cell}"` : cell)).join(separator);
    });
    const text = [...pick([[], ["Tide gauge at the pier", ""], ["# made in 2011"]]), ...lines].join(
      pick(["\n", "\r\n", "\r"]),
    );
    const bytes = pick([
      Buffer.from(text),
      Buffer.from(`\ufeff${text}`),
      Buffer.from(`\ufeff${text}`, "utf16le"),
      gzipSync(text),
    ]);
    const outcome = await read(bytes, clock.keys).catch((error) => error);
    if (unit === "cubits") expect(outcome.message, text).toMatch(/cubits/);
    else {
      expect(
        outcome instanceof InputError ? outcome.message : [rounded(outcome.times), rounded(outcome.values)],
        text,
      ).toEqual([seconds, metres]);
      readings++;
    }
  }
  expect(readings).toBeGreaterThan(450);
});
