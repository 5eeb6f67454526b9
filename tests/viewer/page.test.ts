import { expect, test } from "vitest";
import { closeBrowsersAfterAll, textsOf } from "./browsers.ts";
import { eventually, LAND, openView, pointsOf } from "./open-view.ts";
import { bedAt, levelAt, serve, tiltedRun } from "./tilted-run.ts";

closeBrowsersAfterAll();

test("two runs are coloured by their values, on a fixed and a moving mesh, with shores, breaking and maps", async (context) => {
  const url = await serve(tiltedRun(), tiltedRun({ times: [0, 2], moves: true }));
  const { page, requests, text, set, colourAt, reader } = await openView(context, url);
  expect(await text("#title")).toBe("Tilted <b>");
  expect(requests.filter((each) => each.includes("/sheet?")).map((each) => each.split("frame=")[1])).toEqual([
    "0",
    "0",
  ]);
  const level = await reader("level", [-0.4, 0.4]);
  await set({ frame: 2 });
  for (const pane of [0, 1]) {
    expect(await level(10, 5, pane)).toBeCloseTo(levelAt(10, 5, 2), 2);
    expect(await level(50, 55, pane)).toBeCloseTo(levelAt(50, 55, 2), 2);
    expect(await colourAt(86, 5, pane)).toEqual(LAND);
    const [red, green] = await colourAt(72, 36, pane);
    expect(green - red).toBeGreaterThan(50);
  }
  await set({ breaking: false });
  expect(await level(72, 36)).toBeCloseTo(levelAt(72, 36, 2), 2);
  // The second run has no frame at 1 s, and says which it shows.
  await set({ frame: 1 });
  expect(await level(10, 5, 1)).toBeCloseTo(0, 2);
  expect(await textsOf(page, ".map")).toEqual([expect.stringContaining("at 1 s"), expect.stringContaining("at 0 s")]);

  const flood = await reader("flood", [0, 1]);
  for (const pane of [0, 1]) {
    expect(await flood(84.5, 30, pane)).toBeCloseTo(1 - bedAt(84.5), 1);
    expect(await flood(70, 30, pane)).toBeNaN();
    expect(await colourAt(96, 30, pane)).toEqual(LAND);
  }
  await set({ low: "2" });
  expect(await text("#message")).toMatch(/two numbers, the lower first/);
});

test("a click gives a time series, and a drag with Shift a section", async (context) => {
  const { page, drawn, text, pixelOf } = await openView(context, await serve(tiltedRun()), { hash: "#time=2" });
  await page.mouse.click(...(await pixelOf(40, 10)));
  await page.waitForSelector("#plots circle");
  const [, reading] = (await text(".map circle > title")).match(/P1: (\S+) m/);
  expect(Number(reading)).toBeCloseTo(levelAt(40, 10, 2), 2);
  await page.mouse.click(...(await pixelOf(20, 45)));
  await page.click("#places button");
  await eventually(() => text("#history-plot")).toMatch(/^Water level at gauge pier\n/);

  await page.mouse.move(...(await pixelOf(10, 55)));
  const end = await pixelOf(50, 5);
  await page.keyboard.down("Shift");
  await page.mouse.down();
  await page.mouse.move(...end);
  await page.mouse.up();
  await drawn();
  // The level rises evenly from A to B, so the line on the plot is straight.
  const points = pointsOf(
    await page.$eval("#profile-plot svg svg > path:last-child", (path) => path.getAttribute("d")),
  );
  const [[x0, y0], [x1, y1]] = [points[0], points.at(-1)];
  expect(y0 - y1).toBeGreaterThan(90);
  for (const [x, y] of points) expect(y).toBeCloseTo(y0 + ((x - x0) * (y1 - y0)) / (x1 - x0), 0);
});

test("the page follows a run as it is written, and says when it fails", async (context) => {
  const run = tiltedRun({ times: [0], status: "unfinished" });
  const url = await serve(run);
  const { text, reader } = await openView(context, url);
  expect((await fetch(`${url}modules/cli/main.ts`)).status).toBe(404);
  expect(await text("option[value=arrival]:disabled")).toBe("Time of arrival (when the run ends)");
  run.append(1.5);
  await eventually(() => text(".map")).toContain("at 1.5 s (unfinished");
  expect(await (await reader("level", [-0.4, 0.4]))(10, 5)).toBeCloseTo(levelAt(10, 5, 1.5), 2);
  run.end("failed", "The step collapsed.");
  await eventually(() => text("#message")).toContain("failed: The step collapsed.");
  expect(await (await reader("arrival", [0, 2]))(50, 20)).toBeCloseTo(1, 1);
});
