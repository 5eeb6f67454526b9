import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare, run as runWithReport } from "../../src/index.ts";
import { writeAnalysis } from "../../src/report/analysis.ts";
import { claimForRun } from "../../src/results/claim.ts";
import { inFolder } from "../../src/results/folder.ts";
import { MANIFEST_FILE, readManifest } from "../../src/results/manifest.ts";
import { followFolder } from "../../src/viewer/folder.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";

const run = (source, options) => runWithReport(source, { backend: "js", ...options });
const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();
const contentOf = (folder) => Object.fromEntries(filesIn(folder).map((name) => [name, read(folder, name)]));
function put(folder, names) {
  for (const name of names) writeFileSync(join(folder, name), "mine");
}

const plain = { ...basin, mesh: { ...basin.mesh, size: 1 }, time: { end: 0.2 }, output: { gauges: { a: [2, 2] } } };
const full = {
  ...plain,
  coordinates: { type: "plane", crs: "+proj=tmerc +lon_0=141.5 +ellps=WGS84 +units=m" },
  bed: "x / 5 - 1",
  initial: { eta: "x < 4 ? 0.4 : 0" },
  adapt: "ale",
  time: { end: 1 },
  output: {
    ...{ ...plain.output, every: 0.5, csv: true, paraview: true, waves: { from: 0, period: 0.5 } },
    maps: { m: { x: [0, 10], y: [0, 4], cell: 1 } },
  },
};
const LOOKALIKES = ["survey-max_depth.tif", "observed-arrival.tif", "landslide.csv", "bodies.csv", "case.yaml.part"];

test("the manifest lists all that a run writes, and each file's name is refused to it beforehand", async () => {
  const out = scratch();
  const { prepared, maps } = await run(full, { out });
  const listed = Object.keys(readManifest(out).run);
  expect([...listed, MANIFEST_FILE].sort()).toEqual(filesIn(out));
  expect(listed).toEqual(expect.arrayContaining(["maxima.nc", "runup.csv", "spectra.csv", "paraview/fields.pvd"]));
  const claim = (folder) => claimForRun(folder, prepared, { text: "", maps, overwrite: true, isResumed: false });
  for (const name of listed) {
    const other = scratch({ [name]: "mine" });
    expect(await refusal(inFolder(other, "run", claim)), name).toContain(`${name} is not from a run`);
    expect(contentOf(other)).toEqual({ [name]: "mine" });
  }
});

test.for(["with", "without"])("a second run keeps the user's files, in a folder %s a manifest", async (kind) => {
  const out = scratch();
  await run(full, { out });
  const mine = [...LOOKALIKES, "paraview/frame-0099.vtu"];
  put(out, mine);
  const before = filesIn(out);
  for (const options of [{}, { resume: true }]) {
    if (kind === "without") rmSync(join(out, MANIFEST_FILE));
    await run(full, { out, ...options });
    expect(filesIn(out)).toEqual(before);
  }
  if (kind === "without") rmSync(join(out, MANIFEST_FILE));
  await run(plain, { out, overwrite: true });
  const own = ["case.yaml", "checkpoint.bin", "fields.nc", "gauges.csv", "report.html", "summary.json", MANIFEST_FILE];
  expect(filesIn(out)).toEqual([...own, ...mine].sort());
  for (const name of mine) expect(read(out, name)).toBe("mine");
});

test("in a folder of 0.1.0, a name that we use does not make a file ours", async () => {
  const out = scratch();
  cpSync(join(import.meta.dirname, "../run/stored/0.1.0-coast"), out, { recursive: true });
  const mine = [...LOOKALIKES, "spectra.csv", "final.csv", "maxima.nc"];
  put(out, mine);
  await run(plain, { out, overwrite: true });
  for (const name of mine) expect(read(out, name)).toBe("mine");
  expect(existsSync(join(out, "runup.csv"))).toBe(false);
});

test("a file that has taken the place of a run's is replaced only on request, and never just deleted", async () => {
  const out = scratch();
  const waves = { ...plain, output: { ...plain.output, csv: true, waves: { from: 0 } } };
  await run(waves, { out });
  put(out, ["spectra.csv", "final.csv"]);
  const before = contentOf(out);
  for (const resume of [false, true]) {
    expect(await refusal(run(waves, { out, resume }))).toMatch(/(spectra|final).csv has changed .* --overwrite/);
  }
  expect(contentOf(out)).toEqual(before);
  await run(waves, { out, overwrite: true, set: ["output.csv=false"] });
  expect([read(out, "spectra.csv"), read(out, "final.csv")]).toEqual([expect.stringMatching(/^frequency/), "mine"]);
  expect(Object.keys(readManifest(out).run)).not.toContain("final.csv");
});

test("a file that appears during the run is kept too, and the run can then be finished", async () => {
  const out = scratch();
  const options = { out, set: ["output.csv=true"] };
  expect(await refusal(run(plain, { ...options, onProgress: () => put(out, ["final.csv"]) }))).toMatch(
    /not from a run/,
  );
  expect(read(out, "final.csv")).toBe("mine");
  rmSync(join(out, "final.csv"));
  expect((await run(plain, { ...options, resume: true })).summary.resumedFrom).toBe(0.2);
});

test("an earlier run's file that the case reads is never replaced, by whatever path it is named", async () => {
  const [out, links] = [scratch(), scratch()];
  await run(plain, { out });
  symlinkSync(join(out, "fields.nc"), join(links, "mesh.nc"));
  const before = contentOf(out);
  for (const file of [join(out, "fields.nc"), join(links, "mesh.nc")]) {
    expect(await refusal(run({ ...plain, coordinates: "plane", mesh: { file } }, { out, overwrite: true }))).toMatch(
      /fields.nc is an input/,
    );
  }
  expect(contentOf(out)).toEqual(before);
});

test("a folder's own case.yaml can be run and extended there, and stays as it is", async () => {
  const out = scratch();
  await run(plain, { out });
  const [file, text] = [join(out, "case.yaml"), read(out, "case.yaml")];
  await run(file, { out });
  expect(filesIn(out)).not.toContain("case-as-run.yaml");
  const { summary } = await run(file, { out, resume: true, set: ["time.end=0.4"] });
  expect(summary.notes.join()).toContain("case-as-run.yaml");
  expect([read(out, "case.yaml"), read(out, "case-as-run.yaml")]).toEqual([text, text.replace("end: 0.2", "end: 0.4")]);
  expect((await followFolder(out, expect.fail)()).info.times.at(-1)).toBe(0.4);
  expect(await refusal(run(file, { out }))).toMatch(/different case/);
});

test("a case that differs only in its free text is the same case", async () => {
  const out = scratch();
  await run({ ...plain, output: { gauges: { a: [1, 1] } } }, { out });
  const output = { credit: "The port.", gauges: { a: { at: [1, 1], remark: "Sheltered." } } };
  await run({ ...plain, description: "Anew", output }, { out });
  expect(read(out, "case.yaml")).toContain("Sheltered.");
});

test("a manifest that is damaged, or points out of its folder, costs no file", async () => {
  for (const text of ["{", JSON.stringify({ files: { run: { "../mine.txt": null } } })]) {
    const folder = scratch({ "mine.txt": "mine", [`out/${MANIFEST_FILE}`]: text });
    expect(await refusal(run(plain, { out: join(folder, "out"), overwrite: true }))).toMatch(/is damaged/);
    expect(filesIn(folder)).toEqual(["mine.txt", `out/${MANIFEST_FILE}`]);
  }
});

test("a case that is refused leaves no folder behind", async () => {
  const folder = scratch();
  await refusal(run({ ...plain, bed: { file: "absent.asc" } }, { out: join(folder, "a", "b") }));
  expect(readdirSync(folder)).toEqual([]);
});

test("a study replaces only its own tables, with a manifest or without, and says so before it runs", async () => {
  const study = (out, overwrite = false) =>
    compare({ ...plain, exact: { eta: 0 } }, { backend: "js", repeat: 1, out, overwrite, vary: ["mesh.size=1,2"] });
  const other = scratch({ "comparison.tex": "mine" });
  expect(await refusal(study(other))).toMatch(/comparison.tex is not from a run/);
  expect(contentOf(other)).toEqual({ "comparison.tex": "mine" });

  const out = scratch({ "flume.csv": "mine" });
  const { rows } = await study(out);
  await study(out);
  const { folder } = rows[0].result;
  expect([...Object.keys(readManifest(folder).run), MANIFEST_FILE].sort()).toEqual(filesIn(folder));
  for (const each of [out, folder]) rmSync(join(each, MANIFEST_FILE));
  await study(out, true);
  put(out, ["comparison.md"]);
  expect(await refusal(study(out))).toMatch(/comparison.md has changed/);
  expect(read(out, "flume.csv")).toBe("mine");
});

test("an analysis replaces only its own tables too", async () => {
  const sheet = { title: "", caption: "", plots: [], table: { columns: [], rows: [] }, files: { models: [{ kh: 1 }] } };
  const out = scratch();
  await writeAnalysis([sheet], out);
  rmSync(join(out, MANIFEST_FILE));
  await writeAnalysis([sheet], out);
  put(out, ["models.csv"]);
  expect(await refusal(writeAnalysis([sheet], out))).toMatch(/models.csv has changed/);
  expect(await refusal(writeAnalysis([sheet], scratch({ "models.csv": "kh\n2\n" })))).toMatch(/not from a run/);
});
