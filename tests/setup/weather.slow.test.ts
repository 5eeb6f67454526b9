import { expect, test } from "vitest";
import { basin, refusal, scratch } from "../helpers/cases.ts";
import { largest } from "../helpers/extremes.ts";
import { expectSameWhenResumed, run, stopAfter } from "../helpers/resuming.ts";
import { runSmall } from "../helpers/run-case.ts";
import { classic } from "../io/raster-files.ts";

/** In the case's own metres, with x as the slowest dimension and time as the fastest. */
const local = (value, times = [0, 1, 2]) =>
  classic(
    { x: 3, y: 2, time: times.length },
    {
      x: [["x"], [0, 0.004, 0.01], { units: "km" }],
      y: [["y"], [0, 0.004], { units: "km" }],
      time: [["time"], times, { units: "s" }],
      p: [
        ["x", "y", "time"],
        [0, 4, 10].flatMap((x) => [0, 4].flatMap((y) => times.map((t) => value(x, y, t)))),
        { units: "Pa" },
      ],
    },
  );

test("an uneven grid with its dimensions in another order is read", async () => {
  const file = local((x, y, t) => 1e5 + 30 * x * t - 20 * y);
  const [read, written] = [
    await runSmall({ ...basin, airPressure: { file } }),
    await runSmall({ ...basin, airPressure: "30 * x * t - 20 * y" }),
  ];
  expect(largest(read.fields.u.map((u, i) => u - written.fields.u[i]))).toBeLessThan(0.002 * largest(written.fields.u));
});

test("a run under a grid resumes to the same bytes, unless its past has changed", async () => {
  const under = (value, times) => ({
    ...basin,
    airPressure: { file: local(value, times) },
    rain: 1e-4,
    time: { end: 2 },
    output: { csv: true },
  });
  const rising = (x, _, t) => 1e5 + 30 * x * t;
  await expectSameWhenResumed(under(rising), { name: "js" });
  const options = { out: scratch(), resume: true };
  await stopAfter(0.3, under(rising), options);
  expect(
    await refusal(
      run(
        under(() => 1e5),
        options,
      ),
    ),
  ).toMatch(/the air pressure is not the same/);
  expect((await run(under(rising, [0, 1, 1.5, 3]), options)).summary.resumedFrom).toBeGreaterThan(0.3);
});
