// What the page draws and saves, against exact values.
import { join } from "node:path";
import { ALL_FORMATS, BufferSource, Input } from "mediabunny";
import { expect, test } from "vitest";
import { runScenarios } from "../../../src/index.ts";
import { scratchFolder } from "../../helpers/scratch.ts";
import { beach, rows } from "../../run/study-case.ts";
import { eventually, LAND, openView, placed, pointsOf } from "../open-view.ts";
import { levelAt, quarteredPicture, serve, serveWith, tiltedRun } from "../tilted-run.ts";

const pathsOf = async (page, selector) =>
  (await page.$$eval(selector, (paths) => paths.map((path) => path.getAttribute("d")))).map(pointsOf);

test("arrows, contours, the scale bar and a logarithmic scale are true, and outlast a reload", async (context) => {
  const hash = "#time=2&arrows=true&contours=layer&levels=0.1&gauges=false";
  const { page, set, text, boxOf, pixelOf, colourAt, drawn } = await openView(context, await serve(tiltedRun()), {
    hash,
  });
  const { width, height } = await boxOf("canvas");
  const per = Math.min(width / 100, height / 60);
  const inMetres = ([x, y]) => [50 + (x - width / 2) / per, 30 - (y - height / 2) / per];

  // Each arrow is five points, from its tail and its tip. The water runs at (0.6, 0.8) m/s.
  await set({ longest: "2" });
  const [points] = await pathsOf(page, ".arrows path");
  expect(points.length / 5).toBeGreaterThan(200);
  for (let k = 0; k < points.length; k += 5) {
    const [[x0, y0], [x1, y1]] = points.slice(k);
    expect([x1 - x0, y0 - y1]).toEqual([expect.closeTo(7.8, 0), expect.closeTo(10.4, 0)]);
    expect(inMetres([x0, y0])[0]).toBeLessThan(84);
  }
  const [contour] = await pathsOf(page, '.map path[stroke-width="0.6"]');
  const atSea = contour.map(inMetres).filter(([x]) => x < 75);
  expect(atSea.length).toBeGreaterThan(15);
  for (const place of atSea) expect(levelAt(...place, 2)).toBeCloseTo(0.1, 3);
  const bar = await page.$eval(".scale path", (path) => path.getBBox().width);
  expect(bar / per).toBeCloseTo(Number.parseFloat(await text(".scale text")), 1);

  await set({ layer: "depth", relief: false, colours: "greys", spacing: "logarithmic", low: "1", high: "9" });
  await page.mouse.move(...(await pixelOf(50, 30)));
  await eventually(() => text("#hint")).toMatch(/Depth: (3|3\.0\d*|2\.9\d*) m.*bed: −(3|2\.9)/);
  await eventually(() => page.url()).toContain("high=9");
  await page.reload();
  await drawn();
  // A depth of 3 m is in the middle, where L* is 54.
  expect(await colourAt(50, 30)).toEqual(Array(3).fill(expect.closeTo(130, -0.7)));
});

test("the page subtracts two runs, finds the maximum, and draws records and a survey", async (context) => {
  const run = tiltedRun({ gain: 2, pier: { record: "t / 4" } });
  run.write("survey.csv", `name,x,y,height,computed,ratio,distance\ntree,${placed(84, 30)},1.25,2,0.6,1\n`);
  const view = await openView(context, await serve(run, tiltedRun({ size: 5.5, times: [0, 2] })));
  const { page, set, text, reader, pixelOf, downloaded } = view;
  await set({ compare: "minus" });
  await page.keyboard.press("ArrowRight");
  const difference = await reader("depth", [-0.4, 0.4], "signed");
  expect(await text(".map")).toMatch(/ − .*: Difference of depth at 2 s/);
  expect(await difference(10, 5)).toBeCloseTo(levelAt(10, 5, 2), 2);

  await set({ compare: "alone", layer: "level" });
  await page.click("#go summary");
  await page.click("#minimum");
  await eventually(() => text("#hint")).toMatch(/^The minimum is −0.8 m, at x = 500.000 m, y = 9.000.060 m/);
  await eventually(() => view.markOf("P1: −0.8 m")).toEqual([expect.closeTo(0, 0), expect.closeTo(0, 0)]);
  await page.click("#whole");
  await page.mouse.click(...(await pixelOf(20, 45)));
  await eventually(() => text("#history-plot")).toMatch(/P1\s+pier\s+pier, record/);
  await page.click("#history-csv");
  expect(`${await downloaded()}`).toMatch(/^time \(s\),.*"pier, record \(m\)"\n.*\n1,-0\.\d+,0\.25,0\.25\n/s);

  await set({ layer: "maxLevel", low: "0", high: "2.5", colours: "greys" });
  expect(await page.$eval(".survey path", (mark) => mark.getAttribute("fill"))).toMatch(/^rgb\(1[23]\d,/);
  await page.mouse.move(...(await pixelOf(84, 30)));
  await eventually(() => text("#hint")).toContain("tree: surveyed 1.25 m, computed 2 m");
});

test.for(["Chromium", "Firefox"])("%s draws the user's files in place, and saves a video", async (browser, context) => {
  const run = tiltedRun();
  run.write("dike.json", `{"type": "LineString", "coordinates": [[${placed(50, 30)}], [${placed(50, 60)}]]}`);
  const overlays = [{ file: quarteredPicture() }, { file: join(run.folder, "dike.json") }];
  const hash = "#relief=false&opacity=50";
  const view = await openView(context, await serveWith({ overlays }, run), { browser, hash });
  const { page, set, text, colourAt, downloaded } = view;
  expect([await colourAt(90, 40), await colourAt(90, 20)]).toEqual([
    [0, 255, 0],
    [0, 0, 0],
  ]);
  expect(await colourAt(90, 55)).toEqual(LAND);
  const water = await colourAt(40, 20);
  expect(await colourAt(70, 20)).toEqual(water.map((part, k) => expect.closeTo((part + [0, 0, 255][k]) / 2, -0.5)));
  const [[[x]]] = await pathsOf(page, ".own path");
  expect(x).toBeCloseTo((await view.boxOf("canvas")).width / 2, 0);

  await set({ width: "480", height: "401", tilted: true, edges: true });
  await page.click("#save summary");
  await page.click("#video");
  await eventually(() => text("#message")).toMatch(/must be even/);
  await set({ height: "400" });
  await page.click("#video");
  const video = new Input({ source: new BufferSource(await downloaded()), formats: ALL_FORMATS });
  const track = await video.getPrimaryVideoTrack();
  expect([(await track.computePacketStats()).packetCount, track.displayWidth, track.displayHeight]).toEqual([
    3, 480, 400,
  ]);
  expect(await text("#message")).toBe("");
});

test("a study opens on its envelope, names the scenario of a value, and goes on to that scenario", async (context) => {
  const folder = scratchFolder();
  await runScenarios({ ...beach, time: { end: 0.5 }, scenarios: rows.slice(0, 2) }, { out: folder, backend: "js" });
  const { page, set, text } = await openView(context, await serve({ folder }), { hash: "#place=4,1.5&run=gone" });
  expect(await text(".map")).toMatch(/^envelope: Highest level.*P1: 0\.[23]\d* m \(large\)/s);
  expect(await text("#notes, #hint")).toMatch(/An envelope has no time series.\n.*passed over: run=gone/);
  await set({ run: "0/large" });
  await set({ layer: "level", compare: "beside", other: "0/small" });
  expect(await text("#history-plot")).toMatch(/P1, large\s+P1, small/);
  await set({ other: "0:envelope" });
  expect(await page.$eval("#layer", (list) => list.value)).toBe("maxLevel");
  expect(await text("#message")).toBe("");
});
