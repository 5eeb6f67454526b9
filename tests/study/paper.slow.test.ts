import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare, loadCase, prepareCase } from "../../src/index.ts";
import { createSimulation } from "../../src/solver/simulation.ts";
import { js } from "../helpers/backends.ts";
import { basin, scratch } from "../helpers/cases.ts";
import { caseOf } from "../solver/pairs.ts";

const sloshing = {
  mesh: { rectangle: { x: [0, 1], y: [0, 0.3] }, size: 0.1 },
  ...{ bed: -1, gravity: 1, initial: "exact", time: { end: 0.3 } },
  exact: { eta: "1e-6 * cos(pi * x) * cos(pi * t)", u: "1e-6 * sin(pi * x) * sin(pi * t)" },
};

test("each figure is a file with no title, a variant keeps its colour, and the table leads to the runs", async () => {
  const out = scratch();
  const vary = ["scheme.reconstruction=first-order,third-order", "mesh.size=0.15,0.1"];
  const gauges = { "../near": [0.2, 0.1] };
  const { verdict } = await compare({ ...sloshing, output: { gauges } }, { backend: "js", repeat: 1, vary, out });
  const textOf = (name) => readFileSync(join(out, name), "utf8");
  const names = readdirSync(join(out, "figures"));
  expect(names).toEqual(["error-size.svg", "error-time.svg", "gauge-near.svg", "section-x.svg", "section-y.svg"]);
  const colours = { "first-order reconstruction": new Set(), "third-order reconstruction": new Set() };
  for (const svg of names.map((name) => textOf(`figures/${name}`))) {
    expect(svg).not.toContain(`>${svg.match(/aria-label="(.*?)"/)[1]}<`);
    const legend = [
      ...svg.matchAll(/<g transform="translate.*?stroke="(.*?)".*?<text x="25">(.*?)(?:, edges of [\d.]+ m)?</g),
    ];
    for (const [, colour, label] of legend) colours[label]?.add(colour);
    expect(legend.map((entry) => entry[2])).toEqual(expect.arrayContaining(Object.keys(colours)));
  }
  expect(Object.values(colours).map((each) => [...each])).toEqual([["#1667a8"], ["#d9662b"]]);
  const links = [...textOf("comparison.html").matchAll(/href="(.*?)"/g)].map(([, link]) => link);
  expect(links.filter((link) => link.endsWith("report.html"))).toHaveLength(4);
  expect(links.filter((link) => !existsSync(join(out, link)))).toEqual([]);
  expect(verdict).toMatch(/At equal cost .* At equal L1 error/);
  expect(textOf("comparison.md")).toContain(verdict);
});

test.for([
  {
    ...basin,
    mesh: { ...basin.mesh, size: 0.25 },
    initial: { eta: "x < 1 ? 0.1 : 0" },
    time: { end: 0.5, local: true },
  },
  caseOf({ adapt: "ale", ground: "earthquake", model: "green-naghdi", west: "tide" }, 1),
])("a run that is put back to be timed again does the same work: %#", async (source) => {
  const simulation = await createSimulation((await prepareCase(await loadCase(source))).problem, js);
  const [first, ends] = [await simulation.save(), []];
  while (ends.length < 2) {
    await simulation.restore(first);
    while (simulation.time < 0.5) await simulation.advance(0.5);
    ends.push([simulation.nodeSteps, await simulation.fields()]);
  }
  expect(ends[1]).toEqual(ends[0]);
});
