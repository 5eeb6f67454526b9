import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { slitEnds, slitLines } from "../../src/mesh/slit.ts";
import { acrossWeir, BROAD_CRESTED } from "../../src/physics/weir.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { js, on } from "../helpers/backends.ts";
import { refusal, scratch } from "../helpers/cases.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { g, largest, simulate } from "../helpers/simulate.ts";
import { across, channel, overflow, problemFor } from "./weirs.ts";

const bentWall = [
  {
    line: [
      [16, -1],
      [21, 4],
      [18, 11],
    ],
    crest: 0.1,
  },
];
const behind = (result, isBehind) => result.maxima.eta.filter((_, i) => isBehind(result.x[i], result.y[i]));

describe.each(["fv", "rd"])("under %s", (scheme) => {
  const random = seededRandom(3);
  const scattered = Array.from({ length: 200 }, () => [40 * random(), 10 * random()]);
  const rim = [0, 10].flatMap((y) => Array.from({ length: 21 }, (_, k) => [2 * k, y]));
  const meshes = { generated: channel.mesh, given: { points: [...rim, ...scattered] } };

  test.each(Object.keys(meshes))("a wall with 0.1 m of freeboard passes no water on a %s mesh", async (kind) => {
    const walls = bentWall;
    const initial = { wet: "connected" };
    const problem = await problemFor({
      mesh: meshes[kind],
      bed: "-1 - (40 - x) / 40 + 0.2 * sin(y)",
      walls,
      initial,
      scheme,
    });
    const result = await simulate({ ...problem, scheme: { ...problem.scheme, neverRests: true } }, js, 5);
    expect(behind(result, (x) => x > 25).every(Number.isNaN)).toBe(true);
    expect(behind(result, (x) => x < 13).every((level) => level === 0)).toBe(true);
    expect(largest([...result.u, ...result.v])).toBeLessThan(1e-13);
  });

  test("still water stays still over a drowned wall, and at two levels beside a high one", async () => {
    for (const [crest, eta] of [
      [-0.5, "0"],
      [0.1, "x < 20 ? 0 : -0.7"],
    ]) {
      const problem = await problemFor({
        bed: "-2 + 0.3 * sin(x * y)",
        walls: across(crest),
        initial: { eta },
        scheme,
      });
      const result = await simulate({ ...problem, scheme: { ...problem.scheme, neverRests: true } }, js, 2);
      expect(largest([...result.u, ...result.v])).toBeLessThan(1e-13);
    }
  });

  on("js")(test, "free and drowned flow keep to the weir law, and to the volume", async (backend) => {
    for (const tail of [-1.5, 0.3]) {
      const { ratio, volumeError } = await overflow({ scheme }, tail, backend);
      expect(Math.abs(ratio - 1), `tailwater at ${tail}`).toBeLessThan(0.05);
      expect(volumeError).toBeLessThan(1e-12);
    }
  });

  test("a flood over a ring wall onto dry ground keeps its volume to the last digits", async () => {
    const line = [
      [24, 2],
      [34, 3],
      [30, 8],
      [24, 2],
    ];
    const spec = { bed: "x / 40", initial: { eta: "x < 12 ? 4 : -1" }, walls: [{ line, crest: "bed + 0.3" }], scheme };
    const result = await simulate(await problemFor(spec), js, 8);
    expect(behind(result, (x, y) => Math.hypot(x - 29.5, y - 4.5) < 1.5).every((level) => level > 0.8)).toBe(true);
    expect(Math.abs(result.inflow) / result.volume).toBeLessThan(1e-14);
    expect(result.volumeError).toBeLessThan(1e-13);
    expect(result.minDepth).toBeGreaterThanOrEqual(0);
  });

  test("a wave passes a wall that is level with the bed as if it were not there", async () => {
    const spec = {
      bed: -1,
      initial: { eta: "0.05 * exp(-((x - 12) / 4)^2)", u: "0.1566 * exp(-((x - 12) / 4)^2)" },
      scheme,
    };
    const mesh = { rectangle: { x: [0, 40], y: [0, 2] }, size: 0.5 };
    const crests = [];
    for (const walls of [undefined, across(-1)]) {
      crests.push(largest((await simulate(await problemFor({ ...spec, mesh, walls }), js, 5)).eta));
    }
    expect(Math.abs(crests[1] / crests[0] - 1)).toBeLessThan(0.03);
  });
});

test("the two sides of a weir find the same volume, and none comes from below its crest", () => {
  const random = seededRandom(1);
  const side = () => {
    const [bed, h] = [random() - 1, random() < 0.2 ? 0 : 2 * random()];
    return { bed, h, eta: bed + h, un: h > 0 ? 8 * random() - 4 : 0, ut: random() };
  };
  for (let k = 0; k < 2000; k++) {
    const [a, b, weir] = [side(), side(), { crest: 2 * random() - 1, coefficient: BROAD_CRESTED }];
    const { volume, h } = acrossWeir(a, b, weir, g);
    expect(volume + acrossWeir(b, a, weir, g).volume).toBe(0);
    expect(h).toBeGreaterThanOrEqual(0);
    if (a.eta <= weir.crest) expect(volume).toBeLessThanOrEqual(0);
  }
});

test("a crest comes from a field, a property or the third coordinate, and where two run together the higher counts", async () => {
  const file = join(scratch(), "walls.geojson");
  const geometry = {
    type: "LineString",
    coordinates: [
      [20, 0, 1],
      [20, 10, 3],
    ],
  };
  writeFileSync(file, JSON.stringify({ type: "Feature", properties: { top: "2.5" }, geometry }));
  for (const [walls, atFoot, slope] of [
    [[{ file, crest: "z" }], 1, 0.2],
    [[{ file, crest: { property: "top" } }], 2.5, 0],
    [across("bed + 4 + y"), 2, 1],
    [[...across(1), ...across(2), ...across(0)], 2, 0],
  ]) {
    const { mesh, boundaries } = await problemFor({ walls });
    const ends = slitEnds(mesh);
    const expected = Array.from(ends, (own, k) => atFoot + slope * (0.75 * mesh.y[own] + 0.25 * mesh.y[ends[k ^ 1]]));
    expect(expected.length).toBeGreaterThan(8);
    expect(largest(expected.map((crest, k) => crest - boundaries["(walls)"].crest[k]))).toBeLessThan(1e-9);
  }
  expect(await refusal(problemFor({ walls: [{ file, crest: { property: "height" } }] }))).toMatch(
    /walls.*"height".*top/,
  );
});

test("a wall that the mesh cannot hold is refused, and one under the ground is remarked", async () => {
  expect(
    await refusal(
      problemFor({
        walls: [
          {
            line: [
              [50, 0],
              [50, 10],
            ],
            crest: 1,
          },
        ],
      }),
    ),
  ).toMatch(/walls.*no place/);
  const { warnings } = await prepareCase(await loadCase({ ...channel, bed: 3, walls: across(2) }));
  expect(warnings).toEqual([expect.stringMatching(/under the ground.*"bed \+ 2"/)]);
});

test("a wall sinks with the ground in an earthquake", async () => {
  const spec = {
    walls: across(0.1),
    initial: { eta: "x < 20 ? 0 : -5" },
    boundaries: { west: { type: "level", eta: 0 } },
  };
  const problem = await problemFor(spec);
  const uplift = { times: Float64Array.of(0), frames: [problem.bed.map(() => -0.5)] };
  const [still, sunk] = [await simulate(problem, js, 20), await simulate({ ...problem, uplift }, js, 20)];
  expect(behind(still, (x) => x > 21).every(Number.isNaN)).toBe(true);
  expect(behind(sunk, (x) => x > 21).every(Number.isFinite)).toBe(true);
});

test("a wall runs on through periodic sides", async () => {
  const boundaries = { south: "periodic", north: "periodic" };
  const initial = { eta: "x < 20 ? 0 : -5", v: 0.5 };
  const result = await simulate(await problemFor({ walls: across(0.1), boundaries, initial }), js, 5);
  expect(behind(result, (x) => x > 21).every(Number.isNaN)).toBe(true);
  expect(largest(result.v.filter((_, i) => result.depth[i] > 0).map((v) => v - 0.5))).toBeLessThan(1e-12);
});

test("a wall on a dike silences the warning of its crest, and a mesh that is written out takes its walls again", async () => {
  const dike = { ...channel, bed: "abs(x - 20) < 0.4 ? 3 : -1", initial: { wet: "connected" } };
  const prepare = async (spec) => prepareCase(await loadCase(spec));
  expect((await prepare(dike)).warnings[0]).toMatch(/lowered a narrow crest/);
  const walled = await prepare({ ...dike, walls: across(3) });
  expect(walled.warnings).toEqual([]);

  const folder = scratch({ "case.json": JSON.stringify({ ...dike, walls: across(3) }) });
  const file = join(folder, "whole.msh");
  execFileSync(process.execPath, ["dist/cli/main.js", "mesh", join(folder, "case.json"), "--out", file]);
  const { mesh } = (await prepare({ ...dike, walls: across(3), coordinates: "plane", mesh: { file } })).problem;
  expect(slitLines(mesh).flat().sort()).toEqual(slitLines(walled.problem.mesh).flat().sort());
});

test("the land behind a wall starts dry on a moving mesh too", async () => {
  const walls = bentWall;
  const result = await simulate(await problemFor({ walls, initial: { wet: "connected" }, adapt: "ale" }), js, 2);
  const { volume } = await simulate(await problemFor({ walls, initial: { wet: "connected" } }), js, 0.1);
  expect(result.volume / volume).toBeCloseTo(1, 12);
  expect(largest([...result.u, ...result.v])).toBeLessThan(1e-12);
});
