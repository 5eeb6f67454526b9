import { describe, expect, test } from "vitest";
import { harmonicsOf } from "../../src/physics/harmonics.ts";
import { sampleEvenly } from "../../src/physics/signal.ts";
import { refusal } from "../helpers/cases.ts";
import { runSmall } from "../helpers/run-case.ts";
import { largest } from "../helpers/simulate.ts";

import { box, M2, prepared, sideRuns } from "./side-runs.ts";

describe("under fv", () => sideRuns("fv"));

test.each([3, 5, 12])("uniform flow at %i m/s and 0.1 m deep passes open ends unchanged under rd", async (u) => {
  const flume = {
    mesh: box([0, 3], [0, 1], 0.25),
    bed: 0,
    initial: { eta: 0.1, u },
    boundaries: { west: "open", east: "open" },
  };
  const { fields } = await runSmall({ ...flume, scheme: "rd", time: { end: 0.5 } });
  expect(largest(fields.depth.map((h) => h - 0.1))).toBeLessThan(1e-10);
});

test("a sponge does not follow a level that makes waves", async () => {
  const flume = { mesh: box([0, 160], [0, 20], 10), bed: -5, sponge: { east: 60 }, time: { end: 100 } };
  const { problem } = await prepared({ ...flume, boundaries: { west: { type: "level", eta: "0.1 * sin(t / 3)" } } });
  expect(problem.spongeTides).toEqual([]);
});

test("the periods of a tide are found from a month, and from a quarter of one period", () => {
  const sampled = (formula, span) =>
    harmonicsOf(sampleEvenly({ formula }, { x: 0, y: 0 }, span / 2047, 2048), span / 2047);
  const mixed = sampled(
    ({ t }) => 3 + Math.cos((2 * Math.PI * t) / M2 - 1) + 0.4 * Math.sin((2 * Math.PI * t) / 86164),
    30 * 86400,
  );
  expect(mixed.map(({ period, amplitude }) => [Math.round(period / 100), Number(amplitude.toFixed(2))])).toEqual([
    [447, 1],
    [862, 0.4],
  ]);
  expect(sampled(({ t }) => Math.cos((2 * Math.PI * t) / M2 - 1), M2 / 4)[0].period / M2).toBeCloseTo(1, 1);
  expect(sampled(() => 0.3, 100)).toEqual([]);
});

test("constituents add up about their mean, and a tide that starts off the first level is remarked", async () => {
  const sea = { mesh: box([0, 1000], [0, 500], 250), bed: -20, time: { end: 86400 } };
  const constituents = [
    { name: "k1", amplitude: "30 cm", phase: 60 },
    { period: "2 h", amplitude: "y / 1000" },
  ];
  const { problem, warnings } = await prepared({
    ...sea,
    boundaries: { west: { type: "tide", mean: 0.2, constituents } },
  });
  const expected = 0.2 + 0.3 * Math.cos(((15.0410686 - 60) * Math.PI) / 180) - 0.1;
  expect(problem.boundaries.west.eta.formula({ t: 3600, x: 0, y: 100 })).toBeCloseTo(expected, 12);
  expect(warnings).toEqual([expect.stringMatching(/boundaries.west.*tide starts at 0.6 m.*initial.eta/)]);
  const unknown = { type: "tide", constituents: { X9: { amplitude: 1 } } };
  expect(await refusal(prepared({ ...sea, boundaries: { west: unknown } }))).toMatch(
    /"period", or one of these names: M2/,
  );
  expect(await refusal(prepared({ ...sea, boundaries: { west: "tide" } }))).toMatch(/one of "eta" and "constituents"/);
});
