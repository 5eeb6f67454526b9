// The folders in stored/ were written by the releases that they name, on the js backend. Every later release must open
// and resume them, so once a release is out they are never made again: a failure here is a promise broken.
// NAME.yaml in the folder RELEASE-NAME is the case file as its user wrote it.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { parse } from "yaml";
import { loadCase } from "../../src/case/load.ts";
import { openResults } from "../../src/io/ugrid-reader.ts";
import { runCase } from "../../src/run/run.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { followFolder } from "../../src/viewer/folder.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { withOtherMesher } from "../helpers/other-mesher.ts";

vi.mock("../../src/mesh/generate.ts", async (original) =>
  (await import("../helpers/other-mesher.ts")).changeable(await original()),
);

const STORED = join(import.meta.dirname, "stored");
/** The height [m] of the waves, roughly. */
const HEIGHT = 0.1;

async function copyOf(name, set = ["time.end=1"]) {
  const out = scratch();
  cpSync(join(STORED, name), out, { recursive: true });
  const own = join(out, `${name.replace(/^[\d.]+-/, "")}.yaml`);
  return { out, loaded: await loadCase(existsSync(own) ? own : join(out, "case.yaml"), { set }) };
}

const resume = ({ out, loaded }) => runCase(loaded, { backend: "js", out, resume: true });
const levelsOf = ({ gauges }) => gauges.values.filter((_, k) => k % 4 === 0);
const farthest = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));

test.for(readdirSync(STORED))("the results of %s open, and the run goes on with what it had", async (name) => {
  const { out, loaded } = await copyOf(name);
  const before = JSON.parse(readFileSync(join(out, "summary.json"), "utf8"));
  const { scheme } = parse(readFileSync(join(out, "case.yaml"), "utf8"));
  const viewed = await followFolder(out, (note) => expect.fail(note))();
  expect(viewed.mesh.triangles.length / 3).toBe(before.triangles);

  const resumed = await resume({ out, loaded });
  expect(resumed.summary).toMatchObject({ status: "completed", resumedFrom: 0.5, time: 1 });
  expect(resumed.summary.integrator).toBe(scheme.integrator ?? "predictor-corrector");
  expect(resumed.prepared.problem.mesh.x).toEqual(viewed.mesh.x);
  expect(resumed.summary.notes.join()).not.toMatch(/afresh/);
  expect(resumed.summary.volume.error).toBeLessThan(1e-12);
  expect([...openResults(join(out, "fields.nc")).times]).toEqual([0, 0.5, 1]);

  // Schemes may improve between releases, so the first half need not be today's to the last digit.
  const fresh = await runCase(resumed.prepared.case, { backend: "js" });
  expect(resumed.gauges.times).toEqual(fresh.gauges.times);
  expect(farthest(levelsOf(resumed), levelsOf(fresh))).toBeLessThan(0.05 * HEIGHT);
});

test.for(["fixed", "periodic", "coast", "moving", "curved"])(
  "the %s run of 0.1.0 goes on as before when the mesher gives another mesh",
  async (kind) => {
    const usual = await resume(await copyOf(`0.1.0-${kind}`));
    await withOtherMesher(async () => {
      const copy = await copyOf(`0.1.0-${kind}`);
      expect((await prepareCase(copy.loaded)).problem.mesh.x.length).toBeGreaterThan(usual.fields.x.length);
      const other = await resume(copy);
      expect(other.summary.notes.join()).toMatch(/keeps its own mesh/);
      expect(other.prepared.problem.mesh.boundary.names).toEqual(usual.prepared.problem.mesh.boundary.names);
      // The faces of the boundary are summed in another order.
      for (const key of ["x", "y", "eta", "u", "v"]) {
        expect(farthest(other.fields[key], usual.fields[key]), key).toBeLessThan(1e-9);
      }
    });
  },
);

test("a checkpoint of 0.1.0 refuses a fields.nc with another mesh, and an integrator that is not its own", async () => {
  const copy = await copyOf("0.1.0-fixed");
  const finer = await loadCase(join(copy.out, "case.yaml"), { set: ["mesh.size=0.4"] });
  const { folder } = await runCase(finer, { backend: "js", out: scratch() });
  cpSync(join(folder, "fields.nc"), join(copy.out, "fields.nc"));
  expect(await withOtherMesher(() => refusal(resume(copy)))).toMatch(/the bed is not the same/);
  expect(await refusal(resume(await copyOf("0.1.0-earthquake", ["scheme.integrator=hancock"])))).toMatch(
    /scheme.integrator was "rk2", and is "hancock"/,
  );
});

test("the case file that filled a folder under 0.1.0 may fill it again, and another may not", async () => {
  const again = async (set) => {
    const { out, loaded } = await copyOf("0.1.0-earthquake", set);
    return runCase(loaded, { backend: "js", out });
  };
  expect((await again([])).summary.integrator).toBe("hancock");
  expect(await refusal(again(["scheme.integrator=hancock"]))).toMatch(/a different case/);
  expect(await refusal(again(["gravity=9.8"]))).toMatch(/a different case/);
});

test("an earthquake that 0.1.0 began ends with the uplift at the nodes, however often it is resumed", async () => {
  const { out, loaded } = await copyOf("0.1.0-earthquake", ["time.end=0.6"]);
  await resume({ out, loaded });
  const { fields, prepared } = await resume({
    out,
    loaded: await loadCase(join(out, "earthquake.yaml"), { set: ["time.end=1"] }),
  });
  const { bed, uplift } = prepared.problem;
  expect(prepared.case.spec.earthquake.sampling).toBe("nodes");
  expect(
    farthest(
      fields.bed,
      bed.map((level, i) => level + uplift.frames.at(-1)[i]),
    ),
  ).toBeLessThan(1e-14);
});

test.for(["fixed", "moving"])("the maxima that the %s run of 0.1.0 did not keep stay unknown", async (kind) => {
  const { out, loaded } = await copyOf(`0.1.0-${kind}`, ["time.end=0.6"]);
  await resume({ out, loaded });
  const again = await loadCase(join(out, "case.yaml"), { set: ["time.end=1", "output.csv=true"] });
  const { maxima, summary } = await resume({ out, loaded: again });
  expect(maxima.speed.some((speed) => speed > 0)).toBe(true);
  for (const maps of [maxima, openResults(join(out, "fields.nc")).maxima()]) {
    expect(new Set([...maps.momentumFlux, ...maps.minEta, ...maps.timeOfHighest])).toEqual(new Set([Number.NaN]));
  }
  expect(summary.warnings.join()).toMatch(/momentum flux.*no values/);
  expect(readFileSync(join(out, "final.csv"), "utf8")).not.toMatch(/\d\n/);
});
