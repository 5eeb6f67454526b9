// Programs that try the rule by which a GPU fuses kernels.
import { expect } from "vitest";
import { kernel } from "../../src/kernel/program.ts";
import { parameters, Reduction, Table } from "../../src/kernel/table.ts";
import { js } from "../helpers/backends.ts";
import { seededRandom } from "../helpers/meshes.ts";

const ROWS = 300;

/** Kernels of each way to reach a table, on small whole numbers, which every precision holds exactly. */
export function createKit() {
  const initial = { x: Array.from({ length: ROWS }, (_, i) => (i * i) % 11) };
  const a = new Table("a", ROWS, ["x"], { initial });
  const b = new Table("b", ROWS, ["x", "y", "z", "w"], { initial, gathered: true });
  const other = new Table("other", ROWS, ["row"], {
    integers: true,
    initial: { row: initial.x.map((_, i) => (7 * i + 131) % ROWS) },
  });
  const split = parameters("split", { at: 200 }, { integers: true });
  const scalar = parameters("scalar", { x: 1 });
  const sum = new Reduction("sum", "sum");
  const bodies = {
    copy: [ROWS, (i) => (a[i].x = (b[i].x + b[i].w + scalar[0].x) % 13)],
    back: [ROWS, (i) => (b[i] = { x: (a[i].x + 1) % 13, y: 1, z: 2, w: b[i].x })],
    nudge: [ROWS, (i) => (b[i].w = (b[i].w + b[i].z) % 13)],
    gather: [ROWS, (i) => (a[i].x = b[other[i].row].x)],
    pull: [ROWS, (i) => (b[i].x = a[other[i].row].x)],
    scatter: [ROWS, (i) => (a[other[i].row].x = i % 5)],
    head: [200, (i) => (a[i].x = i % 3)],
    tail: [100, (k) => (a[split[0].at + k].x = k % 7)],
    overlap: [100, (k) => (a[split[0].at - 1 + k].x = k % 4)],
    add: [ROWS, (i) => sum.include(a[i].x)],
    addFew: [5, (i) => sum.include(b[i].x)],
    use: [ROWS, (i) => (b[i].z = (b[i].z + sum.value) % 13)],
    note: [1, () => (scalar[0].x = (scalar[0].x + sum.value) % 13)],
    peek: [1, () => (scalar[0].x = (scalar[0].x + a[250].x) % 13)],
    poke: [
      1,
      () => {
        scalar[0].x = (scalar[0].x + 1) % 13;
        a[140].x = scalar[0].x;
      },
    ],
    bump: [1, () => (a[290].x = (a[290].x + scalar[0].x) % 13)],
  };
  const kernels = Object.fromEntries(Object.entries(bodies).map(([name, each]) => [name, kernel(name, ...each)]));
  return { kernels, scalar, tables: [a, b, scalar] };
}

/** Loops within loops, whose trips depend on the data. A period is as often wrong as right. */
function randomProgram(seed, length = 4) {
  const random = seededRandom(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const { kernels, scalar, tables } = createKit();
  function loop(depth) {
    const flag = new Table("flag", 1, ["left"], { integers: true });
    const start = kernel("start", 1, () => (flag[0].left = scalar[0].x));
    const end = kernel("end", 1, () => (flag[0].left -= 1));
    const steps = block(depth - 1);
    steps.splice(pick([0, 1, length]), 0, end);
    return [start, { flag, most: pick([1, 3, 11]), ...pick([{}, { settles: true }, { period: 2 }]), steps }];
  }
  const block = (depth) =>
    Array.from({ length }, () => (depth > 0 && random() < 0.3 ? loop(depth) : pick(Object.values(kernels)))).flat();
  return { steps: [kernels.copy, ...block(2), kernels.poke], tables };
}

export async function resultOf(backend, { steps, tables }) {
  const device = await backend.load(steps);
  for (let round = 0; round < 3; round++) await device.run(steps);
  const result = await Promise.all(tables.map((table) => device.read(table)));
  device.close();
  return result;
}

export async function checkRandomPrograms(backend, count) {
  for (let seed = 1; seed <= Number(process.env.SEICHE_PROGRAMS ?? count); seed++) {
    expect(await resultOf(backend, randomProgram(seed)), `seed ${seed}`).toEqual(
      await resultOf(js, randomProgram(seed)),
    );
  }
}
