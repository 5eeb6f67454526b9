import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { gaugeQuantities } from "../../src/results/result.ts";
import { dartCrest } from "../../src/validation/checks/tohoku.ts";
import { validate } from "../../src/validation/validate.ts";
import { dataFile } from "../helpers/data.ts";

test("a DART's first crest is not a ripple before it, a shoulder on its front, or a higher wave after it", () => {
  const rises = [0, 0.2, -0.1, 0.6, 0.3, 0.8, 0.1, -0.4, 1, 0];
  const values = Float64Array.from(rises.flatMap((rise) => gaugeQuantities.map(() => 5000 + rise)));
  const gauges = { names: ["dart1"], times: Float64Array.from(rises.keys()), values };
  expect(dartCrest({ gauges }, "1")).toEqual({ height: expect.closeTo(0.8, 9), time: 5 });
});

test("the marks are taken where tohoku-coast has its edges of 120 m", async () => {
  const { mesh, output } = (await loadCase("tohoku-coast")).spec;
  expect(mesh.regions.at(-1)).toMatchObject({ rectangle: output.survey.within.rectangle, size: { shore: 120 } });
});

test.each(["tohoku-satake", "tohoku-coast"])("%s takes the horizontal motion of slopes", async (name) => {
  expect((await loadCase(name)).spec.earthquake.horizontal).toBe(true);
});

test("on a coarse mesh, tohoku-coast is judged by K alone, and its crests come on time", async (context) => {
  for (const name of ["survey/rawdata.txt", "source/yamazaki2018_Data_S2.txt"])
    dataFile(context, `tohoku-2011/${name}`);
  const region = "{rectangle: {x: [140.5, 144.5], y: [36, 41]}, size: 6 km}";
  const set = ["mesh.size=30 km", `mesh.regions=[${region}]`, "time.end=40 min", "output.maps=null"];
  const findings = await validate(["tohoku-coast"], { set, threads: 1 });
  const found = (label) => findings.find((finding) => finding.label.startsWith(label));
  expect(findings.filter(({ verdict }) => verdict !== "reported")).toEqual([found("Aida's K")]);
  expect(found("Aida's K").target).toEqual({ reference: 1, tolerance: 0.1 });
  expect(found("Aida's κ").value).toBeGreaterThan(1);
  for (const label of ["DART 21418, first crest's time", "GPS buoy 802, crest's time", "GPS buoy 804, crest's time"]) {
    const { value, target } = found(label);
    // A crest is seen at a step of its gauge, which here is 20 s long.
    expect(Math.abs(value - target.reference), label).toBeLessThan(90 + 20 / 2);
  }
});
