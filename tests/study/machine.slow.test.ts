import { expect, test } from "vitest";
import { benchTable } from "../../src/cli/bench.ts";
import { InputError } from "../../src/errors.ts";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { measureMachine, TOLERANCE } from "../../src/study/machine/measure.ts";
import { standingWaves } from "../../src/study/machine/standing-wave.ts";
import { simulate } from "../helpers/simulate.ts";

const wasm = await chooseBackend({ backend: "wasm", precision: "f32", threads: 1 });

test("a backend is timed while it has room, and one that gives a wrong answer is not", async () => {
  /** It has no room for the second size, nor for the arrays that measure the bandwidth. */
  const small = {
    ...wasm,
    load: (steps, nodes = Infinity) => (nodes > 3000 ? Promise.reject(new InputError("Too large.")) : wasm.load(steps)),
  };
  /** It lifts each level by a twentieth of the amplitude. */
  async function load(steps) {
    const device = await wasm.load(steps);
    async function read(table, rows) {
      const columns = await device.read(table, rows);
      return columns.eta ? { ...columns, eta: columns.eta.map((level) => level + 1e-4) } : columns;
    }
    return { ...device, read };
  }
  const measured = await measureMachine([small, { ...wasm, load }], { seconds: 1e4, sizes: [1000, 8000] });
  const [right, wrong] = [measured.rows.slice(0, 5), measured.rows.slice(5)];
  for (const { error, rates, limit } of right) {
    expect(error).toBeLessThan(TOLERANCE);
    expect({ timed: rates.map((rate) => rate > 0), limit }).toEqual({ timed: [true], limit: "memory" });
  }
  for (const row of wrong) expect(row).toMatchObject({ limit: "wrong", rates: [], reason: /off by 0\.1/ });
  expect(benchTable(measured)).toMatch(/moving mesh +\d\.\d % +[\d.]+ +no room\n.*dispersion +1\d\.\d % +WRONG$/s);
});

test("with no time left, nothing runs", async () => {
  const { rows, bandwidths } = await measureMachine([{ load: () => expect.unreachable() }], { seconds: -1 });
  expect(rows.map(({ limit }) => limit)).toEqual(Array(5).fill("time"));
  expect(bandwidths.size).toBe(0);
});

test("the check would see that dispersion is missing, and the graded mesh gains by local steps", async () => {
  const waveOf = standingWaves(3700);
  const [plain, dispersive] = [await waveOf("fv"), await waveOf("dispersion")];
  const result = await simulate(plain.problem, wasm, 1.25 * dispersive.period);
  expect(dispersive.errorOf(result, result.time)).toBeGreaterThan(4 * TOLERANCE);

  const graded = await standingWaves(20_000)("local steps");
  expect(graded.triangles / 20_000).toBeCloseTo(1, 0);
  const { nodeSteps, steps, x } = await simulate(graded.problem, wasm, 1);
  expect(nodeSteps / steps / x.length).toBeLessThan(0.6);
});
