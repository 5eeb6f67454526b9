import { appendFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { viewCommand } from "../../src/cli/view.ts";
import { runCase } from "../../src/run/run.ts";
import { serveRuns } from "../../src/viewer/server.ts";
import { scratchFolder } from "../helpers/scratch.ts";
import { json, levelAt, SOUTH, serve, tiltedRun, WEST } from "./tilted-run.ts";

test.each([false, true])("a place's history is exact, and stays put (the mesh moves: %s)", async (moves) => {
  const url = await serve(tiltedRun({ moves }));
  const history = (layer, x, y) => json(`${url}runs/0/history?layer=${layer}&x=${WEST + x}&y=${SOUTH + y}`);
  const { times, values } = await history("level", 41.3, 7.7);
  expect(times).toEqual([0, 1, 2]);
  for (const t of times) expect(values[t]).toBeCloseTo(levelAt(41.3, 7.7, t), 7);
  expect((await history("speed", 41.3, 7.7)).values[2]).toBeCloseTo(1, 7);
  // On land there is no level, and no depth; outside there is nothing.
  expect((await history("level", 95, 30)).values).toEqual([null, null, null]);
  expect((await history("depth", 95, 30)).values).toEqual([0, 0, 0]);
  expect((await history("depth", 101, 30)).values).toEqual([null, null, null]);
});

test("a run that is still going gives its new frames, no half-written row, and its maps when it ends", async () => {
  const run = tiltedRun({ times: [0], status: "unfinished" });
  const url = await serve(run);
  appendFileSync(join(run.folder, "gauges.csv"), "1.5,7");
  expect(await json(`${url}runs/0/history?layer=level&gauge=pier`)).toEqual({
    times: [0, 0.5, 1],
    values: [0, null, 0.25],
  });
  run.append(1);
  const [going] = await json(`${url}runs`);
  expect(going.times).toEqual([0, 1]);
  expect(going.layers).not.toContain("maxLevel");
  run.end("completed");
  expect((await json(`${url}runs`))[0].layers).toContain("maxLevel");
});

test("a real run on the sphere gives its last level back at a gauge, whatever the range of its longitude", async () => {
  const folder = scratchFolder();
  const loaded = await loadCase({
    coordinates: "sphere",
    seaLevel: 2,
    mesh: { rectangle: { x: [179, 181], y: [10, 12] }, size: 20_000 },
    bed: -1000,
    initial: { eta: "2 + exp(-4 * ((x - 180)^2 + (y - 11)^2))" },
    time: { end: 200 },
    output: { every: 100, gauges: { buoy: [-179.7, 11.1] } },
  });
  await runCase(loaded, { out: folder, backend: "js" });
  const url = await serve({ folder });
  const [{ gauges, domain }] = await json(`${url}runs`);
  expect(domain.sphere.radius).toBeGreaterThan(6e6);
  expect(gauges[0].at[0]).toBeCloseTo(180.3, 9);
  const ofFrames = await json(`${url}runs/0/history?layer=level&x=180.3&y=11.1`);
  const ofGauge = await json(`${url}runs/0/history?layer=level&gauge=buoy`);
  expect(ofGauge.values.at(-1)).toBeGreaterThan(0.1);
  expect(ofFrames.values.at(-1)).toBeCloseTo(ofGauge.values.at(-1), 6);
});

test("the server is on loopback, and gives only its own page what that needs", async () => {
  const url = await serve(tiltedRun());
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const status = (path, options = {}) =>
    new Promise((done) => request(url, { path, ...options }, (response) => done(response.resume().statusCode)).end());
  expect(await status("/runs")).toBe(200);
  expect(await status("/runs", { headers: { host: "elsewhere.invalid" } })).toBe(403);
  expect(await status("/runs", { headers: { "sec-fetch-site": "cross-site" } })).toBe(403);
  expect(await status("/runs", { method: "POST" })).toBe(405);
  for (const path of ["/case.yaml", "/../package.json", "/runs/1/mesh"]) {
    expect(await status(path)).toBe(404);
  }
  for (const query of ["layer=level&frame=3", "layer=level&frame=0.5", "layer=level", "layer=constructor&frame=0"]) {
    expect(await status(`/runs/0/sheet?${query}`)).toBe(400);
  }
});

test("what cannot be viewed is refused, with the remedy", async () => {
  const run = tiltedRun();
  await expect(viewCommand([])).rejects.toThrow(/seiche view DIR/);
  await expect(viewCommand([run.folder, "--port", "70000"])).rejects.toThrow(/whole number up to/);
  await expect(viewCommand([scratchFolder()])).rejects.toThrow(/summary.json. Name the folder of a run/);
  await expect(serve(tiltedRun({ times: [] }))).rejects.toThrow(/holds no frame/);
  await expect(serve(run, tiltedRun({ west: 0 }))).rejects.toThrow(/cover different places/);
  const url = await serve(run);
  await expect(serveRuns([run.folder], { port: Number(new URL(url).port) })).rejects.toThrow(/EADDRINUSE.*--port/);
  rmSync(join(run.folder, "fields.nc"));
  expect(await (await fetch(`${url}runs`)).text()).toMatch(/There is no .*fields.nc/);
});
