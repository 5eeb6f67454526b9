import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { aidaNumbers, matchMarks, measureSurvey } from "../../src/results/survey.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { runSmall } from "../helpers/run-case.ts";
import { flood } from "./made-up-flood.ts";

test("K is the geometric mean of surveyed over computed, and κ its spread", () => {
  const marks = (...ratios) => ratios.map((ratio, k) => ({ height: ratio * (k + 1), computed: k + 1 }));
  expect(aidaNumbers(marks(1.2, 1.2, 1.2))).toEqual({ K: expect.closeTo(1.2, 12), kappa: expect.closeTo(1, 12) });
  expect(aidaNumbers(marks(6, 1.5))).toEqual({ K: expect.closeTo(3, 12), kappa: expect.closeTo(2, 12) });
  expect(aidaNumbers([...marks(1), { height: 1, computed: 0 }])).toEqual({ K: Number.NaN, kappa: Number.NaN });
});

/** The shore is at x = 50, and the highest level is 1 + x / 100 above a sea level of 10. */
function coast(slope) {
  const mesh = irregularRectangle({ x: [0, 100], y: [0, 20], size: 2 });
  const bed = mesh.x.map((x) => 10 + slope * (x - 50.3));
  const problem = { mesh, bed, seaLevel: 10, initial: { eta: bed.map(() => 10) } };
  const eta = mesh.x.map((x, i) => (11 + x / 100 > bed[i] ? 11 + x / 100 : Number.NaN));
  return (x) => matchMarks(problem, { eta }, [{ at: [x, 10], height: 1 }], "shore")[0];
}

test("a mark takes the level on flooded land: at its place, at the first shore, or at the limit of the flood", () => {
  const markAt = coast(0.06); // flooded up to x = 80.4
  for (const [x, nearest] of [
    [65, 65],
    [20, 50.3],
    [95, 80.4],
  ]) {
    const { computed, distance } = markAt(x);
    expect(Math.abs(computed - (1 + nearest / 100))).toBeLessThan(0.02);
    expect(Math.abs(distance - Math.abs(x - nearest))).toBeLessThan(2);
  }
});

test("under a cliff where no land got wet, it takes the level at the water's edge", () => {
  expect(coast(1e6)(60).computed).toBeCloseTo(1.5, 1);
});

const beach = { ...basin, seaLevel: 10, bed: "10 + (x - 5) / 2" };
const withSurvey = (text, keys = {}, source = beach) => ({
  ...source,
  output: { survey: { file: join(scratch({ "marks.csv": text }), "marks.csv"), ...keys } },
});
/** The flood is 1 m above sea level, and reaches x = 7. */
async function surveyed(...given) {
  const result = await flood(withSurvey(...given), () => 11);
  return { ...measureSurvey(result), prepared: result.prepared };
}

test.each([
  ["Site,Easting,Northing,Run-up (cm)\na,6,1,600\nb,2,3,150\nc,6,2,\n", {}],
  ["a 6 1 6\nb 2 3 1.5\n", {}],
  ["6 1 5\n2 3 0.5\n6 2 -99\n", { offset: 1, missing: -99 }],
  ["p;q;r;s\n1;6;6;0\n3;2;1,5;0\n", { columns: { x: "q", y: 1, height: "r" } }],
  ["x,y,height\n6,1,6\n2,3,1.5\n6,3.9,100\n6,2,-1\n", { within: { rectangle: { x: [0, 10], y: [0, 3.5] } } }],
])("a survey gives K and κ, however its table is laid out (%#)", async (text, keys) => {
  const { summary, warnings } = await surveyed(text, keys);
  expect(summary).toEqual({ K: expect.closeTo(3, 12), kappa: expect.closeTo(2, 12), marks: 2 });
  expect(warnings).toEqual([]);
});

test("marks outside the mesh, or far from the water, are remarked", async () => {
  const { summary, warnings, prepared } = await surveyed(
    "name,x,y,height\nnear,6,1,1\nhill,9.9,1,1\naway,50,1,9\nlost,,1,1\n",
  );
  expect(summary).toMatchObject({ K: 1, marks: 2 });
  expect(prepared.notes.join()).toMatch(/1 marks lack a place or a height, as on line 5/);
  expect(warnings.join()).toMatch(/1 of the 2 marks. "hill"/);
  expect(prepared.warnings.join()).toMatch(/1 of the 3 marks.*outside the mesh.*"away"/);
});

test("marks in degrees find their places in a projected case, and far north the nearest node is so in metres", async () => {
  const mesh = { rectangle: { x: [499_000, 501_000], y: [0, 2000] }, size: 200 };
  const source = { ...beach, bed: 0, mesh, coordinates: { type: "plane", crs: 32654 } };
  const [{ at }] = (await surveyed("lon,lat,height\n141,0.01,1\n", {}, source)).marks;
  expect(at).toEqual([expect.closeTo(500_000, 3), expect.closeTo(0.9996 * 1105.743, 2)]);

  const north = {
    mesh: { x: Float64Array.of(1.5, 0), y: Float64Array.of(60, 61) },
    seaLevel: 0,
    sphere: { radius: 6.4e6 },
  };
  expect(matchMarks(north, { eta: Float64Array.of(1, 2) }, [{ at: [0, 60] }], "wet")[0].computed).toBe(1);
});

test.each([
  ["x,y,height\n6,1,1\n6,2,high\n", /line 3.*"high" is not a number/],
  ["x,y,depth\n6,1,1\n", /No column.*columns.height/],
  ["x,y,z,runup\n6,1,1,2\n", /More than one column.*columns.height/],
  ["1 6 1 2\n2 6 2 2\n", /4 columns, and no header/],
  ["x,y,height\n141,38,1\n", /output.survey: No mark.*lies in the mesh/],
])("a survey that cannot be used is refused before the run (%#)", async (text, message) => {
  expect(await refusal(surveyed(text))).toMatch(message);
});

test("a run writes its marks, whose names stay text", async () => {
  const source = withSurvey(
    'name,x,y,height\n=1+1,3,1,2\n"<b>a, b",3,2,0.5\n',
    {},
    { ...beach, initial: { eta: 11 }, time: { end: 0.1 } },
  );
  const { survey, folder } = await runSmall(source, { out: scratch() });
  expect(survey).toEqual({ K: expect.closeTo(1, 12), kappa: expect.closeTo(2, 12), marks: 2 });
  const [table, page] = ["survey.csv", "report.html"].map((file) => readFileSync(join(folder, file), "utf8"));
  expect(table).toMatch(/^name,x,y,height,computed,ratio,distance\n'=1\+1,3,1,2,1,2,0\.\d+\n"<b>a, b",3,2,0.5,1,0.5,/);
  expect(page).toContain("<td>&#60;b&#62;a, b</td>");
});
