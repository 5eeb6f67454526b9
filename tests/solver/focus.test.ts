import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { openVariables } from "../../src/io/ugrid-reader.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { createSimulation } from "../../src/solver/simulation.ts";
import { errorsOf } from "../../src/study/errors.ts";
import { js } from "../helpers/backends.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { runSmall } from "../helpers/run-case.ts";
import { largest } from "../helpers/simulate.ts";

/** A wave runs up the beach in the east, while its other half runs off to the west. */
const channel = {
  mesh: { rectangle: { x: [0, 100], y: [0, 4] }, size: 0.8 },
  bed: "-1 + max(0, x - 85) / 10",
  initial: { eta: "0.05 * exp(-((x - 55) / 5)^2)" },
  time: { end: 20 },
  output: { every: 5, csv: true, gauges: { toe: [86, 2] } },
};
const focus = [{ rectangle: { x: [90, 100], y: [0, 4] } }];

test.for([
  ["one global step", {}],
  ["local steps", { time: { end: 20, local: true } }],
  ["rk2", { scheme: { integrator: "rk2" } }],
])("with %s, a focus saves work, changes nothing inside it and masks the rest", async ([, changes]) => {
  const out = scratch();
  const [whole, focused] = [
    await runSmall({ ...channel, ...changes }),
    await runSmall({ ...channel, ...changes, focus }, { out }),
  ];
  expect(focused.nodeSteps).toBeLessThan(0.7 * whole.nodeSteps);
  const times = Array.from({ length: 200 }, (_, k) => k / 10);
  expect(largest(times.map((t) => focused.recordOf("toe")(t) - whole.recordOf("toe")(t)))).toBeLessThan(2e-5);
  expect(focused.highestRunup.height).toBeCloseTo(whole.highestRunup.height, 3);

  const { x, eta, depth } = focused.fields;
  const outside = [...x.keys()].filter((i) => x[i] < 83);
  expect(outside.filter((i) => !Number.isNaN(eta[i]) || !Number.isNaN(focused.maxima.eta[i]))).toEqual([]);
  const shown = [...x.keys()].filter((i) => !Number.isNaN(depth[i]));
  expect(largest(shown.map((i) => depth[i] - whole.fields.depth[i]))).toBeLessThan(1e-3);
  expect(shown.length).toBeGreaterThan(x.filter((each) => each >= 90).length);

  expect(focused.volume.retired).toBeGreaterThan(0.7 * focused.volume.initial);
  expect(focused.volume.error).toBeLessThan(1e-14);
  expect(focused.warnings.join()).not.toMatch(/retired/);
  const report = readFileSync(join(out, "report.html"), "utf8");
  expect(report).not.toMatch(/[ >"]NaN/);
  expect(report).toMatch(/outside the focus/);
  const inFocus = openVariables(join(out, "fields.nc")).read("in_focus");
  expect(outside.filter((i) => inFocus[i] !== 0)).toEqual([]);
  expect(inFocus.filter((inside, i) => x[i] > 90 && inside !== 1)).toHaveLength(0);
  expect(errorsOf(focused, whole, "depth").largest).toBeLessThan(1e-3);
});

test("water that has outrun the expected speeds is found after the run", async () => {
  // The level side rises only between two of the times at which it is looked at beforehand.
  const flood = { type: "level", eta: "6 * min(1, 1e4 * abs(sin(50 * pi * t)))" };
  const { warnings } = await runSmall({ ...channel, focus, boundaries: { west: flood } });
  expect(warnings.join()).toMatch(/retired/);
});

test("a focus outside the mesh is refused, and one that can retire nothing says why", async () => {
  const far = [{ rectangle: { x: [200, 210], y: [0, 4] } }];
  expect(await refusal(runSmall({ ...channel, focus: far }))).toMatch(/focus\.0.*outside the mesh/);
  const { notes, maxima } = await runSmall({ ...channel, focus, scheme: "rd", time: { end: 0.5 } });
  expect(notes.join()).toMatch(/retires no water.*residual distribution/);
  expect(maxima.eta.filter((eta, i) => maxima.bed[i] < 0 && Number.isNaN(eta))).toHaveLength(0);
});

test("wave statistics leave still water asleep", async () => {
  const output = { waves: { from: 0, period: 1 } };
  const { problem } = await prepareCase(await loadCase({ ...channel, initial: { eta: "x < 5 ? 0.05 : 0" }, output }));
  const simulation = await createSimulation(problem, js);
  while (simulation.time < 2) await simulation.advance(2);
  expect(simulation.nodeSteps).toBeLessThan(0.35 * simulation.steps * simulation.nodes);
});
