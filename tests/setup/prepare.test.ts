import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { loadCase } from "../../src/case/load.ts";
import { measureRunup } from "../../src/results/runup.ts";
import { createResampler } from "../../src/results/timing.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { highest } from "../helpers/extremes.ts";

async function prepare(changes, files = {}) {
  const folder = scratch({ ...files, "bay.json": JSON.stringify({ ...basin, ...changes }) });
  return prepareCase(await loadCase(join(folder, "bay.json"), { data: folder }));
}

function expectField(mesh, values, formula) {
  expect(highest(values.map((value, i) => Math.abs(value - formula(mesh.x[i], mesh.y[i]))))).toBeLessThan(1e-12);
}

/** The depth 1 + x / 10 + y, for x up to 5. */
const survey = "0 0 1\n5 0 1.5\n0 4 5\n5 4 5.5\n";

describe("fields", () => {
  test("the first layer that covers a point wins, with its own sign", async () => {
    const { problem } = await prepare({ bed: [{ file: "a.xyz", positive: "down" }, "-x"] }, { "a.xyz": survey });
    expectField(problem.mesh, problem.bed, (x, y) => (x < 5 + 1e-9 ? -(1 + x / 10 + y) : -x));
  });

  test("a mesh of points can bring its bed", async () => {
    const mesh = { points: { file: "a.xyz", positive: "down" } };
    const { problem } = await prepare({ mesh, bed: "mesh" }, { "a.xyz": survey });
    expectField(problem.mesh, problem.bed, (x, y) => -(1 + x / 10 + y));
  });

  test("dry land starts at the bed's level and at rest, and the wet share is told", async () => {
    const { problem, notes } = await prepare({ bed: "x - 5.2", seaLevel: 2, initial: { u: "1 - bed" } });
    expectField(problem.mesh, problem.initial.eta, (x) => Math.max(2, x - 5.2));
    expectField(problem.mesh, problem.initial.u, (x) => (x < 7.2 ? 6.2 - x : 0));
    expect(notes[0]).toMatch(/from -5.2 to 4.8 m, and 7\d/);
  });

  test("depth stands for the level", async () => {
    const { problem } = await prepare({ bed: "x", initial: { depth: "y" } });
    expectField(problem.mesh, problem.initial.eta, (x, y) => x + y);
  });

  test.each([
    [{}, (x) => x < 5],
    [{ east: "open" }, (x) => x > 5],
    [{ west: "periodic", east: "periodic" }, () => true],
  ])("with the sides %j, low land behind a dike is wet only if the sea reaches it", async (boundaries, isSea) => {
    const bed = "abs(x - 5) < 1.1 ? 1 : x < 5 ? -2 : -1";
    const { problem } = await prepare({ bed, boundaries, initial: { wet: "connected" } });
    expectField(problem.mesh, problem.initial.eta, (x) => (Math.abs(x - 5) < 1.1 ? 1 : isSea(x) ? 0 : x < 5 ? -2 : -1));
  });

  test("the size of the mesh can follow the bed", async () => {
    const { problem } = await prepare({ bed: "-0.2 - x / 10", mesh: { ...basin.mesh, size: "-bed" } });
    const { x } = problem.mesh;
    expect(x.filter((x) => x < 5).length).toBeGreaterThan(3 * x.filter((x) => x > 5).length);
  });
});

describe("series", () => {
  const driven = (eta) => ({ boundaries: { west: { type: "wave", eta } } });

  test("a file's options apply in their stated order", async () => {
    const eta = { file: "a.csv", column: "b", unit: "cm", offset: "1 m", window: [10, 11], shift: -10 };
    const { problem } = await prepare(driven(eta), { "a.csv": "t,a,b\n9,0,\n10,0,50\n11,0,-25\n12,0,7\n" });
    expect([...problem.boundaries.west.eta.times]).toEqual([0, 1]);
    expect([...problem.boundaries.west.eta.values]).toEqual([1.5, 0.75]);
  });

  test.each([
    ["0 0\n0.5 1\n", /ends at 0.5 s.*after: hold/],
    ["3 0\n5 1\n", /starts at 3 s.*shift: -3/],
    ["0 0\n2 1\n1 1\n", /a.txt, line 3: time 1 follows 2/],
    ["0 0\n1 NaN\n2 1\n", /a.txt, line 2: a value is missing/],
  ])("the forcing %j is refused", async (text, message) => {
    expect(await refusal(prepare(driven({ file: "a.txt" }), { "a.txt": text }))).toMatch(message);
  });

  test("a record may have gaps, or lack its data set, and the user is told", async () => {
    const gauges = {
      a: { at: [0, 0], record: { file: "a.txt" } },
      b: { at: [10, 2], record: { file: "data:absent/b.txt" } },
      file: "list.csv",
    };
    const files = { "a.txt": "0 1\n0.1 NaN\n0.2 3\n", "list.csv": "y,x,name\n1,2,pier\n" };
    const prepared = await prepare({ output: { gauges } }, files);
    const named = Object.fromEntries(prepared.gauges.map((gauge) => [gauge.name, gauge]));
    expect([...named.a.record.values]).toEqual([1, 3]);
    expect(named.b.record).toBeUndefined();
    expect(named.pier.at).toEqual([2, 1]);
    expect(prepared.notes.join("\n")).toMatch(/no value in 1 rows.*\n.*records of b.*--data/);
  });

  test("an exact solution gives the start, and the level at the middle of a side", async () => {
    const { problem, exact } = await prepare({
      seaLevel: 5,
      exact: { eta: "bed + 6 + y * t", u: "x" },
      initial: "exact",
      boundaries: { west: { type: "level", eta: "exact" }, east: { type: "wave", eta: "exact" } },
    });
    expectField(problem.mesh, problem.initial.u, (x) => x);
    expect(exact.at(1, 3, 2)).toEqual({ eta: 11, u: 1, v: 0 });
    expect(problem.boundaries.west.eta.values.at(-1)).toBeCloseTo(7, 0);
    expect(problem.boundaries.east.eta.values.at(-1)).toBeCloseTo(2, 0);
  });

  test("gauge samples are interpolated across batches, and include both ends", () => {
    const resample = createResampler(0.1, 0.35, 1);
    const batches = [[0, 0.07], [0.09], [0.31, 0.35]].map((times) =>
      resample({ times: Float64Array.from(times), values: Float64Array.from(times, (t) => 1 + 2 * t) }),
    );
    const times = batches.flatMap((batch) => [...batch.times]);
    expect(times).toEqual([0, 0.1, 0.2, 0.3, 0.35]);
    expect(batches.flatMap((batch) => [...batch.values])).toEqual(times.map((t) => expect.closeTo(1 + 2 * t, 14)));
  });
});

const triangle = [
  [0, 0],
  [4, 0],
  [0, 4],
];

test.each([
  [{ bed: { file: "a.xyz" } }, /bed: .*positive: up/],
  [{ bed: { file: "a.xyz", positive: "up" } }, /no value at \(.*covers x from 0 to 5/],
  [{ bed: { file: "b.xyz" } }, /bay.json:1:\d+: bed: There is no file .*b.xyz/],
  [{ bed: { file: "data:absent/b.xyz" } }, /--data or SEICHE_DATA/],
  [{ bed: "log(x - 1)" }, /bed: There is no value at \(0/],
  [{ bed: "mesh" }, /has no elevations/],
  [{ bed: "mesh", mesh: { points: "a.xyz" } }, /mesh.points: .*which way is up/],
  [{ initial: "exact" }, /no exact solution/],
  [{ initial: { depth: "x - 1" } }, /initial.depth: .*cannot be negative/],
  [{ friction: { type: "manning", n: -1 } }, /friction.n: .*cannot be negative/],
  [{ mesh: { ...basin.mesh, size: "x - 1" } }, /^[^ ]+ mesh.size: This is -/],
  [{ boundaries: { wets: "open" } }, /Did you mean "west"\? The choices are .*north/],
  [{ boundaries: { west: "periodic" } }, /boundaries: .*"west"/],
  [{ boundaries: { west: { type: "level", eta: "sqrt(0.5 - t)" } } }, /NaN at t = 0.5/],
  [{ mesh: { polygon: { points: triangle, names: ["a", "open-1", "a"] }, size: 1 } }, /"open-1: open"/],
  [{ output: { gauges: { a: [13, 8] } } }, /gauges.a: \(13, 8\) is 5 m outside/],
  [{ output: { gauges: { "=a": [1, 1] } } }, /does not start with/],
  [{ output: { runup: { a: { from: [12, 1], to: [15, 1] } } } }, /runup.a.from: .*2 m outside/],
])("%j is refused", async (changes, message) => {
  expect(await refusal(prepare(changes, { "a.xyz": survey }))).toMatch(message);
});

test("run-up is the level at the water's edge, not the bed of the nearest node", async () => {
  const runup = { beach: { from: [1, 1], to: [9, 3], measured: 2 }, hill: { from: [9, 1], to: [10, 1] } };
  const prepared = await prepare({ bed: "x / 2", seaLevel: 1, output: { runup } });
  const maxEta = prepared.problem.bed.map((bed) => (bed < 3.1 ? 3.1 : Number.NaN));
  const { beach, hill } = measureRunup(prepared, { eta: maxEta, bed: prepared.problem.bed }).transects;
  expect(beach.height).toBeCloseTo(2.1, 12);
  expect(beach.at[0]).toBeCloseTo(6.2, 2);
  expect(hill).toEqual({ height: null, at: null });
});

test("the manual's examples can be run", async () => {
  const manual = readFileSync(new URL("../../docs/reference/case-file.md", import.meta.url), "utf8");
  const examples = [...manual.matchAll(/```yaml\n(.*?)```/gs)];
  expect(examples).not.toHaveLength(0);
  for (const [, text] of examples) {
    const { notes } = await prepareCase(await loadCase(parse(text)));
    expect(notes.filter((note) => !/^The (mesh has|side open)/.test(note))).toEqual([]);
  }
});
