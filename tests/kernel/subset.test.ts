import { expect, test } from "vitest";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { kernel } from "../../src/kernel/program.ts";
import { Lists, Reduction, Table } from "../../src/kernel/table.ts";
import { native, onEveryBackend } from "../helpers/backends.ts";

const count = 2501;
const sequence = (length, value) => Float64Array.from({ length }, (_, k) => value(k));
const xs = sequence(count, (k) => Math.fround(3 * Math.sin(k * 1.7)));
const ys = sequence(count, (k) => Math.fround(0.25 + (k % 13) / 4));

function expectClose(actual, expected, backend, label) {
  const tolerance = backend.precision === "f64" ? 1e-13 : backend.name === "gpu" ? 3e-4 : 3e-6;
  const worst = Math.max(...expected.map((value, k) => Math.abs(actual[k] - value) / (1 + Math.abs(value))));
  expect(worst, label).toBeLessThan(tolerance);
}

async function runOnce(backend, steps, ...tables) {
  const device = await backend.load(steps);
  await device.run(steps);
  const results = [];
  for (const table of tables) results.push(await device.read(table));
  device.close();
  return results;
}

const scale = 1.5;
const polar = ({ x, y }) => ({ radius: Math.hypot(x, y), angle: Math.atan2(y, x) });
const shift = (out, by = 2) => {
  if (out.a > 0) out.b += by;
};
const methods = {
  twice(x) {
    return 2 * x;
  },
};

const formulas = {
  arithmetic: (x, y) => (x + 1) * (y - 2) - x / y + -x * scale + x ** 3 + y ** -2 + (x % 0.75),
  library: (x, y) => Math.exp(x) + Math.log(y) + Math.sin(x) * Math.cos(y) + Math.tanh(40 * x) + y ** x + Math.atan(x),
  roots: (x, y) => Math.sqrt(y) + Math.cbrt(x * 1e6) / 100 + Math.cbrt(y * 1e-9) * 1e3 + Math.cbrt(x - x),
  rounding: (x, y) => Math.floor(x) + Math.ceil(y) + Math.round(x) + Math.trunc(x) + Math.sign(x) + Math.log10(y),
  extremes: (x, y) => Math.min(x, y, 1) - Math.max(Math.abs(x), y),
  logic: (x, y) => ((x > 0 && y <= 2) || !(x > -1) ? 1 : y === 1 ? 2 : 3),
  chains: (x, y) => (methods.absent?.twice(x).length ?? y) + (methods?.twice(x) ?? y),
  replacedRecords(x, y) {
    let pair = { a: x, b: y };
    if (x > 0) pair.b += 1;
    else pair = { a: y, b: 2 };
    for (let k = 0; k < Math.floor(y); k++) {
      pair.a += 1;
      pair = { a: pair.b, b: pair.a };
    }
    return pair.a + 3 * pair.b;
  },
  records(x, y) {
    const { radius, angle } = polar({ x, y });
    const pair = x > 1 ? { a: radius, b: 1, unused: 3 } : { a: angle - 2, b: y };
    shift(pair);
    return { ...pair, c: 4 }.b * methods.twice(pair.a);
  },
  earlyReturns(x, y) {
    if (x < -2) return 7;
    let z = y;
    if (x < 0) {
      if (y > 2) return z * z;
      z += 1;
    }
    return z - x;
  },
  arrays(x, y) {
    const squares = [x, y, 2].map((value, k) => value * value + k);
    let sum = 0;
    for (const square of squares) sum += square;
    for (let k = 1; k < squares.length; k++) squares[k] -= squares[k - 1];
    return sum + Math.max(...squares);
  },
  loops(x, y) {
    let state = { a: 1, b: x };
    let odd = 0;
    for (let k = 0; k < y * 2; k++) {
      state = { a: state.b, b: 0.5 * state.a + k };
      if ((k & 1) === 0) continue;
      for (let j = k; j < 40; j++) odd += (j >> 1) % 3;
    }
    return state.a - state.b + odd;
  },
};

onEveryBackend(test, "translated functions give what JavaScript gives", async (backend) => {
  const input = new Table("input", count, ["x", "y"], { initial: { x: xs, y: ys } });
  const outputs = Object.keys(formulas).map((name) => new Table(name, count, ["value"]));
  const steps = Object.values(formulas).map((formula, k) => {
    const output = outputs[k];
    return kernel(output.name, count, (i) => {
      output[i].value = formula(input[i].x, input[i].y);
    });
  });
  const results = await runOnce(backend, steps, ...outputs);
  Object.entries(formulas).forEach(([name, formula], k) => {
    const expected = sequence(count, (i) => formula(xs[i], ys[i]));
    expectClose(results[k].value, expected, backend, name);
  });
});

onEveryBackend(test, "rows of any width are gathered and stored whole", async (backend) => {
  const other = (i) => (i * 7 + 3) % count;
  const pick = new Table("pick", count, ["row"], { integers: true, initial: { row: sequence(count, other) } });
  for (const width of [3, 8, 23]) {
    const columns = Array.from({ length: width }, (_, c) => `c${c}`);
    const initial = Object.fromEntries(columns.map((name, c) => [name, sequence(count, (i) => 100 * i + c)]));
    const from = new Table("from", count, columns, { gathered: true, initial });
    const to = new Table("to", count + 5, columns, { gathered: true });
    const copy = kernel("copy", count, (i) => {
      to[i] = from[pick[i].row];
      if (i % 3 === 0) to[i].c1 = from[count - 1 - i].c2;
    });
    const device = await backend.load([copy]);
    device.write(pick, { row: sequence(count, other) });
    await device.run([copy]);
    const result = await device.read(to);
    device.close();
    columns.forEach((name, c) => {
      const value = (i) => (c === 1 && i % 3 === 0 ? 100 * (count - 1 - i) + 2 : 100 * other(i) + c);
      expect(result[name]).toEqual(sequence(count + 5, (i) => (i < count ? value(i) : 0)));
    });
  }
});

function sumOverLists() {
  const members = Array.from({ length: count }, (_, i) =>
    Array.from({ length: (i * i) % 9 }, (_, k) => (i + 31 * k) % count),
  );
  const offsets = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) offsets[i + 1] = offsets[i] + members[i].length;
  const lists = new Lists("lists", offsets, {
    row: Int32Array.from(members.flat()),
    weight: Float64Array.from(members.flat(), (row) => ys[row]),
  });
  const input = new Table("input", count, ["x"], { initial: { x: xs } });
  const sums = new Table("sums", count, ["own", "mirrored"]);
  const reductions = ["sum", "min", "max"].map((kind) => new Reduction(kind, kind));
  const sumOf = (i) => {
    let sum = 0;
    for (const { row, weight } of lists[i]) sum += weight * input[row].x;
    return sum;
  };
  const step = kernel("sum", count, (i) => {
    sums[i] = { own: sumOf(i), mirrored: sumOf(count - 1 - i) };
    for (const reduction of reductions) reduction.include(sums[i].own + 99);
  });
  const expected = members.map((rows) => rows.reduce((sum, row) => sum + ys[row] * xs[row], 0));
  return { step, expected, tables: [sums, ...reductions.map(({ result }) => result)] };
}

onEveryBackend(test, "lists of any length are summed, and reduced to one number", async (backend) => {
  const { step, expected, tables } = sumOverLists();
  const [sums, ...totals] = await runOnce(backend, [step], ...tables);
  expectClose(sums.own, expected, backend);
  expectClose(sums.mirrored, expected.toReversed(), backend);
  const shifted = expected.map((value) => value + 99);
  const reduced = [shifted.reduce((a, b) => a + b), Math.min(...shifted), Math.max(...shifted)];
  expectClose(
    totals.map(({ value }) => value[0]),
    reduced,
    backend,
  );
});

test.for(["native", "wasm"])("a sum has the same bits on any number of threads (%s)", async (backend) => {
  const results = [];
  for (const threads of [1, 2, 3]) {
    const { step, tables } = sumOverLists();
    results.push(await runOnce(await chooseBackend({ backend, threads }), [step], ...tables));
  }
  expect(results[1]).toEqual(results[0]);
  expect(results[2]).toEqual(results[0]);
});

onEveryBackend(test, "an iteration stops on the device as soon as it has converged", async (backend) => {
  const roots = new Table("roots", count, ["square", "root"], { initial: { square: ys, root: ys.map(() => 50) } });
  const flag = new Table("flag", 1, ["going", "trips"], { integers: true, initial: { going: [1] } });
  const residual = new Reduction("residual", "max");
  const steps = [
    kernel("newton", count, (i) => {
      const { square, root } = roots[i];
      const next = 0.5 * (root + square / root);
      roots[i].root = next;
      residual.include(Math.abs(next - root));
    }),
    kernel("check", 1, () => {
      flag[0].going = residual.value > 1e-4 ? 1 : 0;
    }),
    kernel("count", 1, () => {
      flag[0].trips += 1;
    }),
  ];
  const [{ root }, { trips }] = await runOnce(backend, [{ flag, most: 30, steps }], roots, flag);
  let expectedTrips = 0;
  for (let x = 50; x - 0.5 * (x + 0.25 / x) > 1e-4; x = 0.5 * (x + 0.25 / x)) expectedTrips++;
  expect(trips[0]).toBe(expectedTrips);
  expect(Math.max(...root.map((value, k) => Math.abs(value - Math.sqrt(ys[k]))))).toBeLessThan(1e-6);
});

onEveryBackend(test, "Number.isFinite knows NaN and the infinities, and a constant may be NaN", async (backend) => {
  const table = new Table("table", 4, ["x", "isFinite"], { initial: { x: [3, 0, -1, 9] } });
  const step = kernel("finite", 4, (i) => {
    const { x } = table[i];
    table[i].isFinite = Number.isFinite(x > 5 ? Number.NaN : 1 / Math.sqrt(x)) ? 1 : 0;
  });
  expect([...(await runOnce(backend, [step], table))[0].isFinite]).toEqual([1, 0, 0, 0]);
});

let outside = 0;
const refusals = {
  "while statement.*Write a counted loop": (x) => {
    while (x > 1) x /= 2; // refused: while statement.*Write a counted loop
    return x;
  },
  "only a Table can be indexed": (x) => xs[x], // refused: only a Table can be indexed
  "reduce, but only map. Write for…of": (x) => [x, 1].reduce((a, b) => a + b), // refused: reduce, but only map. Write for…of
  "console.*cannot print": (x) => console.log(x), // refused: console.*cannot print
  "throw statement.*Return NaN": () => {
    throw 1; // refused: throw statement.*Return NaN
  },
  "random has no source": () => Math.random(), // refused: random has no source
  "from outside the kernel": (x) => {
    outside += x; // refused: from outside the kernel
    return outside;
  },
};

test.for(Object.keys(refusals))("code outside the subset is refused with its file and line: %s", async (reason) => {
  const { readFileSync } = await import("node:fs");
  const lines = readFileSync(new URL(import.meta.url), "utf8").split("\n");
  const line = lines.findIndex((text) => text.endsWith(`refused: ${reason}`)) + 1;
  const table = new Table("table", 1, ["x"]);
  const formula = refusals[reason];
  const step = kernel("refused", 1, (i) => {
    table[i].x = formula(table[i].x);
  });
  await expect(native.load([step])).rejects.toThrow(new RegExp(`subset.test.ts:${line}: .*${reason}`));
});
