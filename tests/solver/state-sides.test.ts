import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { refusal } from "../helpers/cases.ts";
import { runSmall } from "../helpers/run-case.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { largest } from "../helpers/simulate.ts";
import { box, prepared } from "./side-runs.ts";
import { crossing, orderOf } from "./state-runs.ts";

test("a vortex that crosses exact sides is found to second order", async () => {
  expect(await orderOf(crossing("exact"), [0.08, 0.04])).toBeGreaterThan(1.8);
});

test.each(["fv", "rd"])(
  "supercritical inflow takes the whole state, and sweeps a dry flume under %s",
  async (scheme) => {
    const file = join(scratchFolder(), "inflow.csv");
    writeFileSync(file, "time (s),speed (cm/s)\n0,300\n1,400\n");
    const west = { type: "state", eta: "bed + 0.1", u: { file, after: "hold" }, v: 0.5 };
    const { fields } = await runSmall({
      ...{ mesh: box([0, 2], [0, 1], 0.2), seaLevel: -3, bed: 5, scheme, time: { end: 3 } },
      boundaries: { west, east: "open", south: "periodic", north: "periodic" },
    });
    for (const [name, value] of Object.entries({ depth: 0.1, u: 4, v: 0.5 })) {
      expect(largest(fields[name].map((each) => each - value))).toBeLessThan(1e-6);
    }
  },
);

test("an exact solution that is a function drives a side as its expressions do", async () => {
  const exact = (x, _, t) => ({ eta: 1 + 1 / (1 + t), u: x / (1 + t), v: 0 });
  const [sampled, written] = await Promise.all(
    [exact, { eta: "1 + 1 / (1 + t)", u: "x / (1 + t)" }].map((exact) => runSmall(crossing("exact", { exact }))),
  );
  expect(largest(written.fields.eta.map((eta) => eta - 1 - 1 / 1.3))).toBeLessThan(1e-3);
  expect(largest(sampled.fields.eta.map((eta, i) => eta - written.fields.eta[i]))).toBeLessThan(1e-4);
});

test("a state that cannot be had is refused", async () => {
  const { exact, initial, ...plain } = crossing("exact");
  expect(await refusal(prepared(plain))).toMatch(/boundaries.*no exact solution/);
  const boundaries = { west: { type: "state", eta: 2, v: "log(y - t)" } };
  expect(await refusal(prepared({ ...plain, boundaries }))).toMatch(/west.v: This gives NaN .* the side west/);
});
