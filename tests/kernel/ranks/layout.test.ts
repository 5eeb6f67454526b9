import { expect, test } from "vitest";
import { loadCase } from "../../../src/case/load.ts";
import { kernel, kernelsOf } from "../../../src/kernel/program.ts";
import { inspect } from "../../../src/kernel/ranks/accesses.ts";
import { planJoins } from "../../../src/kernel/ranks/joins.ts";
import { findLauncher } from "../../../src/kernel/ranks/launcher.ts";
import { layOut } from "../../../src/kernel/ranks/layout.ts";
import { shareOut } from "../../../src/kernel/ranks/ownership.ts";
import { countOf, rowsOf } from "../../../src/kernel/ranks/runs.ts";
import { Table } from "../../../src/kernel/table.ts";
import { translate } from "../../../src/kernel/translate.ts";
import { prepareCase } from "../../../src/setup/prepare.ts";
import { assemble } from "../../../src/solver/assemble.ts";
import { cases } from "./cases.ts";

function cut(steps, nodes, ranks) {
  const { accesses } = inspect(kernelsOf(steps).map(translate));
  const ownership = shareOut(accesses, nodes, ranks);
  return { ...ownership, ...layOut(accesses, ownership) };
}

async function cutCase(source, ranks) {
  const { problem } = await prepareCase(await loadCase({ ...source, mesh: { ...source.mesh, size: 0.2 } }));
  const parts = assemble(problem, "f64");
  return { ...parts, mesh: problem.mesh, ...cut(parts.step, parts.nodes, ranks) };
}

test("a rank's ghosts are the neighbours of its nodes, and few more", async () => {
  const { mesh, flow, homes, errands } = await cutCase({ ...cases["beach, moving"], adapt: "none", output: {} }, 3);
  const home = homes.get(flow.water);
  const halo = [...errands.values()].flatMap(({ needs }) => [...needs]).find(({ table }) => table === flow.water);
  const sent = new Set(
    halo.routes.flatMap(({ from, to, runs }) => [...rowsOf(runs)].map((row) => `${row} ${from} ${to}`)),
  );
  const neighbours = new Set();
  mesh.triangles.forEach((node, corner) => {
    const first = corner - (corner % 3);
    for (const other of mesh.triangles.subarray(first, first + 3)) {
      if (home[other] !== home[node]) neighbours.add(`${node} ${home[node]} ${home[other]}`);
    }
  });
  expect([...neighbours].filter((each) => !sent.has(each))).toEqual([]);
  expect(sent.size).toBeLessThan(2 * neighbours.size);
});

test("with local steps, each rank takes its share of every level", () => {
  const table = new Table("values", 50_000, ["value"]);
  const fill = kernel("fill", table.rows, (i) => {
    table[i].value = 1;
  });
  const steps = new Float64Array(table.rows).map((_, i) => (i > 9000 && i < 13_000 ? 1 : i < 20_000 ? 2 : Infinity));
  const home = shareOut(inspect([translate(fill)]).accesses, table.rows, 3, steps).homes.get(table);
  for (const step of [1, 2, Infinity]) {
    const counts = [0, 1, 2].map((rank) => home.filter((each, i) => each === rank && steps[i] === step).length);
    expect(Math.max(...counts) - Math.min(...counts), `step ${step}`).toBeLessThan(1024);
  }
});

test("each of four ranks holds under two fifths of a moving mesh", async () => {
  const { held, nodesPerRank } = await cutCase({ ...cases["far-moving mesh"], output: {} }, 4);
  const cells = (rowsOf) =>
    [...held].reduce((sum, [table, runs]) => sum + table.columns.length * rowsOf(table, runs), 0);
  for (const rank of [1, 2, 3]) {
    expect(cells((_, runs) => countOf(runs[rank])) / cells(({ rows }) => rows)).toBeLessThan(0.4);
  }
  expect(Math.max(...nodesPerRank) / Math.min(...nodesPerRank)).toBeLessThan(1.07);
});

test("what ranks cannot share is refused by name", () => {
  const [values, slots] = [new Table("values", 200, ["value"]), new Table("slots", 200, ["value"])];
  const scatter = kernel("scatter", 200, (i) => {
    slots[values[i].value | 0].value = 1;
  });
  expect(() => cut([scatter], 200, 2)).toThrow(/"scatter" .* rows that it computes/);
  const crowd = kernel("crowd", 200, (i) => {
    slots[i & 1].value = 1;
  });
  expect(() => cut([crowd], 200, 2)).toThrow(/"crowd" .* one row of "slots"/);
  expect(() => cut([crowd], 200, 40)).toThrow(/200 nodes .* 40 ranks\. Use at most 12/);
});

test("however chunks are dealt, ranks join them in the tree of one process", () => {
  const joinPairs = (parts, pairs) => {
    for (let k = 0; k < pairs.length; k += 2) parts[pairs[k]] = `(${parts[pairs[k]]}+${parts[pairs[k + 1]]})`;
    return parts;
  };
  const tree = (from, to, half = 2 ** Math.ceil(Math.log2(to - from) - 1)) =>
    to - from === 1 ? `${from}` : `(${tree(from, from + half)}+${tree(from + half, to)})`;
  for (let chunks = 1; chunks < 70; chunks++) {
    const ranks = 1 + (chunks % 5);
    const owners = new Uint16Array(chunks).map((_, k) => Math.floor((k * k) / 37) % ranks);
    const joins = planJoins(owners, ranks);
    const gathered = joins.flatMap(({ ownPairs, kept, slots }, rank) => {
      const parts = joinPairs([...owners.keys()].filter((k) => owners[k] === rank).map(String), ownPairs);
      return Array.from({ length: slots }, (_, k) => parts[kept[k]]);
    });
    expect(joinPairs(gathered, joins[0].allPairs)[joins[0].last]).toBe(tree(0, chunks));
  }
});

test("a launcher is known by its variables", () => {
  expect(findLauncher({ SLURM_PROCID: "3" })).toBeUndefined();
  expect(findLauncher({ PMI_RANK: "1", PMI_SIZE: "2", SEICHE_MPI: "off" })).toBeUndefined();
  expect(findLauncher({ PMIX_RANK: "3", SLURM_STEP_NUM_TASKS: "8", SEICHE_MPI: "/opt/libmpi.so" })).toEqual({
    rank: 3,
    size: 8,
    libraries: ["/opt/libmpi.so"],
  });
});
