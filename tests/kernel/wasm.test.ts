import { expect, test } from "vitest";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { kernel } from "../../src/kernel/program.ts";
import { Reduction, Table } from "../../src/kernel/table.ts";

const wasm = (threads, precision) => chooseBackend({ backend: "wasm", threads, precision });

/** Doubles the last row of a table. Memory that is never written costs nothing. */
function atEndOf(rows) {
  const table = new Table("large", rows, ["value"]);
  const last = new Reduction("last", "max");
  const steps = [
    kernel("set", 1, () => {
      table[rows - 1].value = 21;
    }),
    kernel("get", 1, () => last.include(2 * table[rows - 1].value)),
  ];
  return { steps, last };
}

test("all 4 GiB can be used, and a case that needs more is refused with a remedy", async () => {
  const { steps, last } = atEndOf(2 ** 29 - 1000);
  const device = await (await wasm(1)).load(steps);
  await device.run(steps);
  expect((await device.read(last.result)).value[0]).toBe(42);
  device.close();
  await expect((await wasm(1)).load(atEndOf(6e8).steps)).rejects.toThrow(/needs 4.5 GiB.* --precision f32/);
});

test("a kernel that fails on a thread ends the run, and does not hang it", async () => {
  const table = new Table("small", 5000, ["value"]);
  const other = new Table("other", 1, ["value"]);
  const stray = kernel("stray", 5000, (i) => {
    table[i].value = other[1000 * i].value;
  });
  const device = await (await wasm(2)).load([stray]);
  await expect(device.run([stray])).rejects.toThrow(/stray reached outside its tables/);
  device.close();
});
