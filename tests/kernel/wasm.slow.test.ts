import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { kernel } from "../../src/kernel/program.ts";
import { Table } from "../../src/kernel/table.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { js } from "../helpers/backends.ts";
import { largest, simulate } from "../helpers/simulate.ts";

/** Waves on a beach with friction, on enough nodes for every kernel to be shared. */
const beach = {
  mesh: { rectangle: { x: [0, 20], y: [0, 10] }, size: 0.27 },
  bed: "-1 + x / 16 + 0.05 * sin(y)",
  initial: { eta: "0.1 * exp(-((x - 12)^2 + (y - 5)^2) / 2)" },
  friction: { type: "manning", n: 0.02 },
  time: { end: 0.4 },
};

test.for([
  ["fv", {}, "f64"],
  ["rd", { scheme: "rd" }, "f32"],
  ["local steps", { time: { end: 0.4, local: true } }, "f32"],
  ["a moving mesh", { adapt: "ale" }, "f64"],
  ["dispersion", { model: "green-naghdi" }, "f64"],
])("with %s, wasm gives the same bits on one thread and two, and the water of js", async ([, setting, precision]) => {
  const run = async (backend) => {
    const { problem } = await prepareCase(await loadCase({ ...beach, ...setting }));
    return simulate(problem, backend, beach.time.end);
  };
  const one = await run(await chooseBackend({ backend: "wasm", threads: 1, precision }));
  const two = await run(await chooseBackend({ backend: "wasm", threads: 2, precision }));
  expect(one.eta.length).toBeGreaterThan(3000);
  expect(two).toEqual(one);
  const { eta } = await run(js);
  expect(largest(eta.map((level, i) => level - one.eta[i]))).toBeLessThan(precision === "f64" ? 1e-9 : 1e-4);
});

test.for([1, 2])("the memory of finished runs does not pile up (%i threads)", async (threads) => {
  const backend = await chooseBackend({ backend: "wasm", threads });
  const [rows, runs, before] = [5e6, 30, process.memoryUsage.rss()];
  let most = 0;
  for (let run = 0; run < runs; run++) {
    const table = new Table("table", rows, ["value"]);
    const fill = kernel("fill", rows, (i) => {
      table[i].value = 1;
    });
    const device = await backend.load([fill]);
    await device.run([fill]);
    device.close();
    most = Math.max(most, process.memoryUsage.rss() - before);
  }
  expect(most / (8 * rows)).toBeLessThan(runs / 2);
});
